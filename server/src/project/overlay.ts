// Files with some texts put in the place of what is on the disk: unsaved edits, or fixes not yet written.
import { sep } from "node:path";
import { Document } from "../text/document";
import { holdsAny } from "../text/search";
import { isWithin } from "./builds/tree";
import type { Files } from "./files";

const NONE: ReadonlySet<string> = new Set();

export function noFiles(root: string): Files {
  return {
    root,
    read: () => undefined,
    list: () => [],
    paths: () => [],
    mentioning: () => [],
    isIndexed: () => false,
    mayHold: () => NONE,
    isComplete: true,
  };
}

function withMore(known: readonly string[], more: readonly string[]): readonly string[] {
  return more.length > 0 ? [...new Set([...known, ...more])] : known;
}

/** Later changes to `documents` count too. */
export function overlay(files: Files, documents: ReadonlyMap<string, Document>): Files {
  const inside = (folder: string): string[] =>
    [...documents.keys()].filter((path) => path !== folder && isWithin(folder, path));
  const nameIn = (folder: string, path: string): string =>
    path.slice(folder.length).split(sep).find(Boolean) ?? "";
  return {
    root: files.root,
    read: (path) => documents.get(path) ?? files.read(path),
    list: (folder) =>
      withMore(
        files.list(folder),
        inside(folder).map((path) => nameIn(folder, path)),
      ),
    paths: () => withMore(files.paths(), inside(files.root)),
    mentioning: (word) =>
      [
        ...files.mentioning(word).filter((path) => !documents.has(path)),
        ...inside(files.root).filter((path) => holdsAny(documents.get(path)?.text ?? "", word)),
      ].sort(),
    isIndexed: (path) => !documents.has(path) && files.isIndexed(path),
    mayHold: (word, asMacro) => files.mayHold(word, asMacro),
    get isComplete() {
      return files.isComplete;
    },
  };
}
