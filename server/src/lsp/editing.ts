// Hover, code actions, completion and inlay hints.
import type {
  CodeAction,
  CompletionItemKind,
  MarkupContent,
  ServerCapabilities,
  WorkspaceEdit,
} from "vscode-languageserver";
import { codeActions, findingsAt } from "../features/actions";
import { completions } from "../features/completion";
import { inlayHints } from "../features/hints";
import { hover } from "../features/hover";
import { plainText } from "../features/plain-text";
import { fixAll } from "../lint/fix-all";
import type { Edit, Span } from "../text/span";
import { pad } from "../text/words";
import { toDiagnostic, toRange, toSpan, toTextEdit } from "./convert";
import { SHOW_RULE_COMMAND } from "./protocol";
import type { Analyzed, Session } from "./session";

const FIX_ALL = "source.fixAll.getzone";
const VALUE: CompletionItemKind = 12;

export const EDITING_CAPABILITIES: ServerCapabilities = {
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: ["quickfix", "refactor.rewrite", FIX_ALL] },
  completionProvider: { triggerCharacters: ['"', ":", "/"] },
  inlayHintProvider: true,
};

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

export function serveEditing(session: Session): void {
  const { connection } = session;

  connection.onHover(async ({ textDocument, position }) => {
    const { document, analysis } = (await session.analyzed(textDocument.uri)) ?? {};
    const found =
      document && analysis && hover(analysis, document.offsetAt(position), { theme: session.theme });
    if (!found) return null;
    // The formats are in the client's order of preference.
    const contents: MarkupContent =
      session.capabilities.textDocument?.hover?.contentFormat?.[0] === "markdown"
        ? { kind: "markdown", value: found.markdown }
        : { kind: "plaintext", value: plainText(found.markdown) };
    return { contents, range: toRange(document, found.span) };
  });

  connection.onCodeAction(async ({ textDocument, range, context: { only } }) => {
    const analyzed = await session.analyzed(textDocument.uri);
    if (!analyzed) return [];
    const isWanted = (kind: string): boolean =>
      only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? kind !== FIX_ALL;
    const local =
      isWanted("quickfix") || isWanted("refactor.rewrite")
        ? actionsAt(session, analyzed, toSpan(analyzed.document, range))
        : [];
    return [
      ...local.filter(({ kind = "" }) => isWanted(kind)),
      ...(isWanted(FIX_ALL) ? fixAllAction(session, analyzed) : []),
    ];
  });

  connection.onCompletion(async ({ textDocument, position }) => {
    const { document, analysis } = (await session.analyzed(textDocument.uri)) ?? {};
    if (!document || !analysis) return null;
    const offset = document.offsetAt(position);
    const items = completions(analysis, offset).map(({ edit, ...shown }, index) => ({
      ...shown,
      kind: VALUE,
      textEdit: toTextEdit(document, edit),
      // The search is ours, by city, country and abbreviation, so the editor's own filter must let all through.
      filterText: document.getText().slice(edit.start, offset) || undefined,
      sortText: pad(index, 4),
    }));
    return { isIncomplete: items.length > 0, items };
  });

  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const analyzed = await session.analyzed(textDocument.uri);
    if (!analyzed?.showsHints) return [];
    const { document, analysis } = analyzed;
    return inlayHints(analysis, toSpan(document, range)).map(({ offset, label }) => ({
      position: document.positionAt(offset),
      label,
      paddingLeft: true,
    }));
  });
}
