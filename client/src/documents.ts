// Which documents the server is for, and when one of them needs it.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { type TextDocument, type TextDocumentChangeEvent, workspace } from "vscode";
import { CONFIG_NAME, isTzFile, triggerPattern } from "../../server/src/readers/triggers";

const LANGUAGES = ["c", "cpp", "arduino", "posix-tz"];
const TRIGGERS = triggerPattern();

export const DOCUMENT_SELECTOR = ["file", "untitled"].flatMap((scheme) =>
  LANGUAGES.map((language) => ({ scheme, language })),
);

export function isOurs({ uri, languageId }: TextDocument): boolean {
  return DOCUMENT_SELECTOR.some(({ scheme, language }) => scheme === uri.scheme && language === languageId);
}

function hasConfigAbove(path: string): boolean {
  const folder = dirname(path);
  return folder !== path && (existsSync(join(folder, CONFIG_NAME)) || hasConfigAbove(folder));
}

/** Settings can make any function matter, and only the server reads them. */
export function needsServer(document: TextDocument): boolean {
  if (!isOurs(document)) return false;
  const settings = workspace.getConfiguration("getzone", document);
  const isConfigured =
    settings.get<unknown[]>("functions", []).length > 0 || settings.get("libc") === "avr-libc";
  const { scheme, fsPath } = document.uri;
  return (
    isConfigured ||
    isTzFile(fsPath) ||
    TRIGGERS.test(document.getText()) ||
    (scheme === "file" && hasConfigAbove(fsPath))
  );
}

/** Looks at the changed lines only, as this runs on every keystroke until the server is up. */
export function changeNeedsServer({ document, contentChanges }: TextDocumentChangeEvent): boolean {
  if (!isOurs(document)) return false;
  return contentChanges.some(({ range, text }) => {
    const line = Math.min(range.start.line, document.lineCount - 1);
    return TRIGGERS.test(text) || TRIGGERS.test(document.lineAt(line).text);
  });
}
