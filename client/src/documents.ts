// Which documents the server is for, and when one of them needs it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Range, type TextDocument, type TextDocumentChangeEvent, Uri, window, workspace } from "vscode";
import { CONFIG_NAME, type FileKind, isCheckedFile, kindOf } from "../../server/src/readers/triggers";
import { hasZoneSign } from "../../server/src/readers/zone-signs";

const LANGUAGES = ["c", "cpp", "arduino", "ino", "posix-tz"];
/** No sign of a zone is longer. A minified script is all one line. */
const REACH = 400;

/** The documents that a running server always gets. It gets a build file or a table only when that has a zone. */
export const DOCUMENT_SELECTOR = ["file", "untitled"].flatMap((scheme) =>
  LANGUAGES.map((language) => ({ scheme, language })),
);

export function isAlwaysSent({ uri, languageId }: TextDocument): boolean {
  return DOCUMENT_SELECTOR.some(({ scheme, language }) => scheme === uri.scheme && language === languageId);
}

/** Undefined for a document that is none of ours. Most build files have no language of their own, so the name tells. */
export function kindOfDocument(document: TextDocument): FileKind | undefined {
  const { uri, languageId } = document;
  if (isAlwaysSent(document)) return languageId === "posix-tz" ? "tz" : kindOf(uri.fsPath);
  return uri.scheme === "file" && isCheckedFile(uri.fsPath) ? kindOf(uri.fsPath) : undefined;
}

/** Of text, diff and merge editors alike. */
export function urisInTabs(): Uri[] {
  const inputs = window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ input }) => input ?? {}));
  return inputs.flatMap((input) => Object.values(input).filter((value) => value instanceof Uri));
}

function nearestConfig(path: string): string {
  const folder = dirname(path);
  if (folder === path) return "";
  const config = join(folder, CONFIG_NAME);
  try {
    return existsSync(config) ? readFileSync(config, "latin1").replaceAll("\0", "") : nearestConfig(folder);
  } catch {
    // The server says why, once a zone has started it.
    return "";
  }
}

const configuredNames = new WeakMap<TextDocument, string[]>();

/** The functions that the settings say take a zone. Only the server parses settings, so this errs towards more. */
function readConfiguredNames(document: TextDocument): string[] {
  const own = JSON.stringify(workspace.getConfiguration("getzone", document).get("functions", []));
  const config = document.uri.scheme === "file" ? nearestConfig(document.uri.fsPath) : "";
  const names = [...(own + config).matchAll(/"name"\s*:\s*"(\w+)"/g)].map(([, name = ""]) => name);
  configuredNames.set(document, names);
  return names;
}

export function needsServer(document: TextDocument): boolean {
  const kind = kindOfDocument(document);
  if (kind === undefined) return false;
  const text = document.getText();
  return (
    hasZoneSign(kind, text) ||
    (kind === "c" && readConfiguredNames(document).some((name) => text.includes(name)))
  );
}

/** Looks around the changes only, as this runs on every keystroke in a document that the server does not have. */
export function changeNeedsServer({ document, contentChanges }: TextDocumentChangeEvent): boolean {
  const kind = kindOfDocument(document);
  if (kind === undefined || contentChanges.length === 0) return false;
  // With several changes, the place of each has moved with the others.
  const [change] = contentChanges;
  if (!change || contentChanges.length > 1) return needsServer(document);
  const [from, to] = [change.rangeOffset - REACH, change.rangeOffset + change.text.length + REACH];
  const text = document.getText(new Range(document.positionAt(from), document.positionAt(to)));
  return hasZoneSign(kind, text) || (configuredNames.get(document) ?? []).some((name) => text.includes(name));
}
