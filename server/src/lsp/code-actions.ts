// Code actions in the protocol's terms: as literals, or as commands for a client that knows none.
import type {
  ClientCapabilities,
  CodeAction,
  Command,
  ServerCapabilities,
  WorkspaceEdit,
} from "vscode-languageserver";
import { codeActions, findingsAt } from "../features/actions";
import { fixAll } from "../lint/fix-all";
import type { Edit, Span } from "../text/span";
import { toDiagnostic, toSpan, toTextEdit } from "./convert";
import { SHOW_RULE_COMMAND } from "./protocol";
import type { Analyzed, Session } from "./session";

const FIX_ALL = "source.fixAll.getzone";
const APPLY_COMMAND = "getzone.applyEdit";

/** An edit, and the text that it was worked out for. */
interface PendingEdit {
  readonly uri: string;
  readonly version: number;
  readonly edit: WorkspaceEdit;
}

function takesLiterals({ textDocument }: ClientCapabilities): boolean {
  return textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}

export function codeActionCapabilities(client: ClientCapabilities): ServerCapabilities {
  return takesLiterals(client)
    ? { codeActionProvider: { codeActionKinds: ["quickfix", "refactor.rewrite", FIX_ALL] } }
    : { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_COMMAND] } };
}

/** With the version in it, the editor refuses the edit once the text has moved on. */
function workspaceEdit(session: Session, { document }: Analyzed, edits: readonly Edit[]): WorkspaceEdit {
  const { uri, version } = document;
  const textEdits = edits.map((edit) => toTextEdit(document, edit));
  if (!session.capabilities.workspace?.workspaceEdit?.documentChanges)
    return { changes: { [uri]: textEdits } };
  return { documentChanges: [{ textDocument: { uri, version }, edits: textEdits }] };
}

function actionsAt(session: Session, analyzed: Analyzed, span: Span): CodeAction[] {
  const { document, analysis } = analyzed;
  const edits = codeActions(analysis, span).map(({ title, kind, edits: own, finding, isPreferred }) => ({
    // Menus show no Markdown.
    title: title.replaceAll("`", ""),
    kind,
    isPreferred,
    diagnostics: finding && [toDiagnostic(document, finding, session.isExtension)],
    edit: workspaceEdit(session, analyzed, own),
  }));
  const rules = new Set(session.isExtension ? findingsAt(analysis, span).map(({ rule }) => rule.name) : []);
  const pages = [...rules].map((name) => {
    const title = `Open the page of ${name}`;
    return { title, kind: "quickfix", command: { title, command: SHOW_RULE_COMMAND, arguments: [name] } };
  });
  return [...edits, ...pages];
}

function fixAllAction(session: Session, analyzed: Analyzed): CodeAction[] {
  const { edits } = fixAll(analyzed.analysis, false);
  return edits.length > 0
    ? [
        {
          title: "Make all safe time-zone fixes",
          kind: FIX_ALL,
          edit: workspaceEdit(session, analyzed, edits),
        },
      ]
    : [];
}

function asCommands({ document: { uri, version } }: Analyzed, actions: readonly CodeAction[]): Command[] {
  return actions.flatMap(({ title, edit }) =>
    edit
      ? [{ title, command: APPLY_COMMAND, arguments: [{ uri, version, edit } satisfies PendingEdit] }]
      : [],
  );
}

export function serveCodeActions(session: Session): void {
  const { connection } = session;

  connection.onCodeAction(async ({ textDocument, range, context: { only } }) => {
    const analyzed = await session.analyzed(textDocument.uri);
    if (!analyzed) return [];
    const isWanted = (kind: string): boolean =>
      only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? kind !== FIX_ALL;
    const local =
      isWanted("quickfix") || isWanted("refactor.rewrite")
        ? actionsAt(session, analyzed, toSpan(analyzed.document, range))
        : [];
    const actions = [
      ...local.filter(({ kind = "" }) => isWanted(kind)),
      ...(isWanted(FIX_ALL) ? fixAllAction(session, analyzed) : []),
    ];
    if (takesLiterals(session.capabilities)) return actions;
    return session.capabilities.workspace?.applyEdit ? asCommands(analyzed, actions) : [];
  });

  connection.onExecuteCommand(async ({ command, arguments: given }) => {
    const { uri = "", version, edit } = (given?.[0] ?? {}) as Partial<PendingEdit>;
    if (command !== APPLY_COMMAND || !edit)
      throw new Error(`The only command is ${APPLY_COMMAND}, with the arguments that a code action gave it.`);
    if (session.documents.get(uri)?.version !== version)
      throw new Error("The text has changed since this fix was offered.");
    await connection.workspace.applyEdit({ edit });
    return null;
  });
}
