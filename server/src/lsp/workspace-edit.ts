// Edits of one or more files in the protocol's terms.
import { pathToFileURL } from "node:url";
import type { TextDocumentEdit, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { groupBy } from "../text/collections";
import type { Document, FileEdit } from "../text/document";
import { canonicalPath } from "../workspace/paths";
import { toTextEdit } from "./convert";
import type { Analyzed, Session } from "./session";
import { pathOf } from "./settings";

/** An open file keeps the editor's spelling of its URI. */
function documentOf(session: Session, { document, analysis }: Analyzed, file: Document): TextDocument {
  if (file === analysis.source.document) return document;
  const open = session.documents.all().find(({ uri }) => {
    const path = pathOf(uri);
    return path !== undefined && canonicalPath(path) === canonicalPath(file.path);
  });
  return TextDocument.create(open?.uri ?? pathToFileURL(file.path).href, "", 0, file.text);
}

export function documentEdits(
  session: Session,
  analyzed: Analyzed,
  edits: readonly FileEdit[],
): TextDocumentEdit[] {
  return [...groupBy(edits, ({ file }) => file)].map(([file, own]) => {
    const document = documentOf(session, analyzed, file);
    const { uri } = document;
    // With the version in it, the editor refuses the edit once the text has moved on.
    const textDocument = { uri, version: session.documents.get(uri)?.version ?? null };
    return { textDocument, edits: own.map((edit) => toTextEdit(document, edit)) };
  });
}

export function workspaceEdit({ capabilities }: Session, documentChanges: TextDocumentEdit[]): WorkspaceEdit {
  if (capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  const changes = documentChanges.map(
    ({ textDocument, edits }) => [textDocument.uri, edits as TextEdit[]] as const,
  );
  return { changes: Object.fromEntries(changes) };
}
