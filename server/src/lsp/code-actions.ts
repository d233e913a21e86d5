// Code actions in the protocol's terms: as literals, or as commands for a client that knows none.
import type {
  ClientCapabilities,
  CodeAction,
  Command,
  ServerCapabilities,
  WorkspaceEdit,
} from "vscode-languageserver";
import { codeActions, findingsAt } from "../features/actions";
import { bulkFixes } from "../features/bulk-fixes";
import { fixAll } from "../lint/fix-all";
import type { Edit, Span } from "../text/span";
import { toSpan } from "./convert";
import { SHOW_RULE_COMMAND } from "./protocol";
import type { Analyzed, Session } from "./session";

const FIX_ALL = "source.fixAll.getzone";
const APPLY_COMMAND = "getzone.applyEdit";
const TEXT_CHANGED = "The text has changed since this fix was offered.";
/** In a file with more zones, a fix of them all is worked out only when it is chosen. */
const MOST_ZONES_FIXED_AHEAD = 20;

/** An edit, and the open texts as they were when it was worked out. */
interface PendingEdit {
  readonly edit: WorkspaceEdit;
  readonly versions: readonly (readonly [uri: string, version: number])[];
}

/** Where a fix of all findings was offered. */
interface Deferred {
  readonly uri: string;
  readonly version: number;
  readonly span: Span;
}

function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

export function codeActionCapabilities(client: ClientCapabilities): ServerCapabilities {
  const codeActionKinds = ["quickfix", "refactor.rewrite", FIX_ALL];
  return takesLiterals(client)
    ? { codeActionProvider: { codeActionKinds, resolveProvider: true } }
    : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_COMMAND] } };
}

function ownEdit(session: Session, { analysis }: Analyzed, edits: readonly Edit[]): WorkspaceEdit {
  return session.workspaceEdit(edits.map((edit) => ({ ...edit, file: analysis.source.document })));
}

function bulkOffers(session: Session, analyzed: Analyzed, span: Span): CodeAction[] {
  const { document, analysis } = analyzed;
  const resolves = session.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
  const data: Deferred = { uri: document.uri, version: document.version, span };
  const findings = findingsAt(analysis, span).filter(({ file }) => file === analysis.source.document);
  return bulkFixes(analysis, findings).map(({ title, edits }) => ({
    title,
    kind: "quickfix",
    // The editor lists an action without these after the suppressions.
    diagnostics: findings.map((finding) => session.diagnosticOf(finding)),
    ...(resolves && analysis.subjects.length > MOST_ZONES_FIXED_AHEAD
      ? { data }
      : { edit: ownEdit(session, analyzed, edits()) }),
  }));
}

function pageOffers({ analysis }: Analyzed, span: Span): CodeAction[] {
  return [...new Set(findingsAt(analysis, span).map(({ rule }) => rule.name))].map((name) => {
    const title = `Open the page of ${name}`;
    return { title, kind: "quickfix", command: { title, command: SHOW_RULE_COMMAND, arguments: [name] } };
  });
}

function offersAt(session: Session, analyzed: Analyzed, span: Span): CodeAction[] {
  const { analysis } = analyzed;
  const single = codeActions(analysis, span).map(({ title, kind, edits, finding, isPreferred }) => ({
    // Menus show no Markdown.
    title: title.replaceAll("`", ""),
    kind,
    isPreferred,
    diagnostics: finding?.file === analysis.source.document ? [session.diagnosticOf(finding)] : undefined,
    edit: session.workspaceEdit(edits),
  }));
  // Only a fix says whether it is preferred, and the fixes lead the list.
  return [
    ...single.filter(({ isPreferred }) => isPreferred !== undefined),
    ...bulkOffers(session, analyzed, span),
    ...single.filter(({ isPreferred }) => isPreferred === undefined),
    ...(session.isExtension ? pageOffers(analyzed, span) : []),
  ];
}

function fixAllOffers(session: Session, analyzed: Analyzed): CodeAction[] {
  const { edits } = fixAll(analyzed.analysis, false);
  const title = "Make all safe time-zone fixes";
  return edits.length > 0 ? [{ title, kind: FIX_ALL, edit: ownEdit(session, analyzed, edits) }] : [];
}

function asCommands({ documents }: Session, actions: readonly CodeAction[]): Command[] {
  const versions = documents.all().map(({ uri, version }) => [uri, version] as const);
  return actions.flatMap(({ title, edit }) =>
    edit ? [{ title, command: APPLY_COMMAND, arguments: [{ edit, versions } satisfies PendingEdit] }] : [],
  );
}

export function serveCodeActions(session: Session): void {
  const { connection, documents } = session;

  connection.onCodeAction(async ({ textDocument, range, context: { only } }) => {
    const isWanted = (kind: string): boolean =>
      only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? kind !== FIX_ALL;
    if (isWanted(FIX_ALL)) await session.walked(textDocument.uri);
    const analyzed = await session.analyzed(textDocument.uri);
    if (!analyzed) return [];
    const local =
      isWanted("quickfix") || isWanted("refactor.rewrite")
        ? offersAt(session, analyzed, toSpan(analyzed.document, range))
        : [];
    const actions = [
      ...local.filter(({ kind = "" }) => isWanted(kind)),
      ...(isWanted(FIX_ALL) ? fixAllOffers(session, analyzed) : []),
    ];
    if (takesLiterals(session.capabilities)) return actions;
    return session.capabilities.workspace?.applyEdit ? asCommands(session, actions) : [];
  });

  connection.onCodeActionResolve(async (action) => {
    if (!action.data) return action;
    const { uri, version, span } = action.data as Deferred;
    const analyzed = await session.analyzed(uri);
    if (analyzed?.document.version !== version) throw new Error(TEXT_CHANGED);
    const { analysis } = analyzed;
    const fix = bulkFixes(analysis, findingsAt(analysis, span)).find(({ title }) => title === action.title);
    if (!fix) throw new Error(TEXT_CHANGED);
    return { ...action, edit: ownEdit(session, analyzed, fix.edits()) };
  });

  connection.onExecuteCommand(async ({ command, arguments: given }) => {
    const { edit, versions = [] } = (given?.[0] ?? {}) as Partial<PendingEdit>;
    if (command !== APPLY_COMMAND || !edit)
      throw new Error(`The only command is ${APPLY_COMMAND}, with the arguments that a code action gave it.`);
    if (versions.some(([uri, version]) => (documents.get(uri)?.version ?? version) !== version))
      throw new Error(TEXT_CHANGED);
    await connection.workspace.applyEdit({ edit });
    return null;
  });
}
