// Code actions in the protocol's terms: as literals, or as commands for a client that knows none.
import type {
  ClientCapabilities,
  CodeAction,
  Command,
  ServerCapabilities,
  TextDocumentEdit,
} from "vscode-languageserver";
import { codeActions, findingsAt } from "../features/actions";
import { bulkFixes } from "../features/bulk-fixes";
import { fixAll } from "../lint/fix-all";
import type { Edit, Span } from "../text/span";
import { toDiagnostic, toSpan } from "./convert";
import { SHOW_RULE_COMMAND } from "./protocol";
import type { Analyzed, Session } from "./session";
import { documentEdits, workspaceEdit } from "./workspace-edit";

const FIX_ALL = "source.fixAll.getzone";
const APPLY_COMMAND = "getzone.applyEdit";
const TEXT_CHANGED = "The text has changed since this fix was offered.";
/** In a file with more zones, a fix of them all is worked out only when it is chosen. */
const MOST_ZONES_FIXED_AHEAD = 20;

type Offer = Omit<CodeAction, "edit"> & { readonly changes?: TextDocumentEdit[] };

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

function ownEdits(session: Session, analyzed: Analyzed, edits: readonly Edit[]): TextDocumentEdit[] {
  const file = analyzed.analysis.source.document;
  return documentEdits(
    session,
    analyzed,
    edits.map((edit) => ({ ...edit, file })),
  );
}

function bulkOffers(session: Session, analyzed: Analyzed, span: Span): Offer[] {
  const { document, analysis } = analyzed;
  const resolves = session.capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
  const data: Deferred = { uri: document.uri, version: document.version, span };
  return bulkFixes(analysis, findingsAt(analysis, span)).map(({ title, edits }) => ({
    title,
    kind: "quickfix",
    ...(resolves && analysis.subjects.length > MOST_ZONES_FIXED_AHEAD
      ? { data }
      : { changes: ownEdits(session, analyzed, edits()) }),
  }));
}

function pageOffers({ analysis }: Analyzed, span: Span): Offer[] {
  return [...new Set(findingsAt(analysis, span).map(({ rule }) => rule.name))].map((name) => {
    const title = `Open the page of ${name}`;
    return { title, kind: "quickfix", command: { title, command: SHOW_RULE_COMMAND, arguments: [name] } };
  });
}

function offersAt(session: Session, analyzed: Analyzed, span: Span): Offer[] {
  const { document, analysis } = analyzed;
  const single = codeActions(analysis, span).map(({ title, kind, edits, finding, isPreferred }) => ({
    // Menus show no Markdown.
    title: title.replaceAll("`", ""),
    kind,
    isPreferred,
    diagnostics:
      finding?.file === analysis.source.document
        ? [toDiagnostic(document, finding, session.isExtension)]
        : undefined,
    changes: documentEdits(session, analyzed, edits),
  }));
  // Only a fix says whether it is preferred, and the fixes lead the list.
  return [
    ...single.filter(({ isPreferred }) => isPreferred !== undefined),
    ...bulkOffers(session, analyzed, span),
    ...single.filter(({ isPreferred }) => isPreferred === undefined),
    ...(session.isExtension ? pageOffers(analyzed, span) : []),
  ];
}

function fixAllOffers(session: Session, analyzed: Analyzed): Offer[] {
  const changes = ownEdits(session, analyzed, fixAll(analyzed.analysis, false).edits);
  return changes.length > 0 ? [{ title: "Make all safe time-zone fixes", kind: FIX_ALL, changes }] : [];
}

function forClient(session: Session, offers: readonly Offer[]): (CodeAction | Command)[] {
  if (takesLiterals(session.capabilities))
    return offers.map(({ changes, ...action }) => ({
      ...action,
      edit: changes && workspaceEdit(session, changes),
    }));
  if (!session.capabilities.workspace?.applyEdit) return [];
  return offers.flatMap(({ title, changes }) =>
    changes ? [{ title, command: APPLY_COMMAND, arguments: changes }] : [],
  );
}

export function serveCodeActions(session: Session): void {
  const { connection, documents } = session;

  connection.onCodeAction(async ({ textDocument, range, context: { only } }) => {
    const analyzed = await session.analyzed(textDocument.uri);
    if (!analyzed) return [];
    const isWanted = (kind: string): boolean =>
      only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? kind !== FIX_ALL;
    const local =
      isWanted("quickfix") || isWanted("refactor.rewrite")
        ? offersAt(session, analyzed, toSpan(analyzed.document, range))
        : [];
    return forClient(session, [
      ...local.filter(({ kind = "" }) => isWanted(kind)),
      ...(isWanted(FIX_ALL) ? fixAllOffers(session, analyzed) : []),
    ]);
  });

  connection.onCodeActionResolve(async (action) => {
    if (!action.data) return action;
    const { uri, version, span } = action.data as Deferred;
    const analyzed = await session.analyzed(uri);
    if (analyzed?.document.version !== version) throw new Error(TEXT_CHANGED);
    const { analysis } = analyzed;
    const fix = bulkFixes(analysis, findingsAt(analysis, span)).find(({ title }) => title === action.title);
    if (!fix) throw new Error(TEXT_CHANGED);
    return { ...action, edit: workspaceEdit(session, ownEdits(session, analyzed, fix.edits())) };
  });

  connection.onExecuteCommand(async ({ command, arguments: given }) => {
    if (command !== APPLY_COMMAND || !given?.length)
      throw new Error(`The only command is ${APPLY_COMMAND}, with the arguments that a code action gave it.`);
    const changes = given as TextDocumentEdit[];
    if (
      changes.some(({ textDocument: { uri, version } }) => (documents.get(uri)?.version ?? null) !== version)
    )
      throw new Error(TEXT_CHANGED);
    await connection.workspace.applyEdit({ edit: workspaceEdit(session, changes) });
    return null;
  });
}
