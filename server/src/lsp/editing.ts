// Hover, code actions, completion and inlay hints.
import type { CompletionItemKind, MarkupContent, ServerCapabilities } from "vscode-languageserver";
import { completions } from "../features/completion";
import { inlayHints } from "../features/hints";
import { hover } from "../features/hover";
import { plainText } from "../features/plain-text";
import { pad } from "../text/words";
import { codeActionCapabilities, serveCodeActions } from "./code-actions";
import { toRange, toSpan, toTextEdit } from "./convert";
import { COMPLETION_TRIGGERS } from "./protocol";
import type { Session } from "./session";

const VALUE: CompletionItemKind = 12;

export function editingCapabilities({ capabilities, isExtension }: Session): ServerCapabilities {
  return {
    hoverProvider: true,
    inlayHintProvider: true,
    ...codeActionCapabilities(capabilities),
    // Our extension asks for completions by itself, as they may be what starts the server.
    ...(!isExtension && { completionProvider: { triggerCharacters: COMPLETION_TRIGGERS } }),
  };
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

  serveCodeActions(session);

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
