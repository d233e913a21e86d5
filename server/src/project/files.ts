import type { Document } from "../text/document";

/** All that the core knows of the disk. Paths are absolute, and unsaved text counts. */
export interface Files {
  /** The project's top folder. */
  readonly root: string;
  /** The same object for as long as the file is unchanged. Undefined for one that is missing or cannot be read. */
  read(path: string): Document | undefined;
  /** The names of the files and folders in a folder, also of those that git ignores. */
  list(folder: string): readonly string[];
  /** The project's source and build files. None until the project has been walked. */
  paths(): readonly string[];
  /** Those of them, and of the unsaved files, that may hold a word of letters, digits and `_`. */
  mentioning(word: string): readonly string[];
  /** Whether `mayHold` speaks for a file. */
  isIndexed(path: string): boolean;
  /** The indexed files that may hold a name, or may define it as a macro. It reads none, and gives the same set while nothing changes. */
  mayHold(word: string, asMacro: boolean): ReadonlySet<string>;
  /** The whole project has been walked, so a word that no file mentions is used nowhere. */
  readonly isComplete: boolean;
}
