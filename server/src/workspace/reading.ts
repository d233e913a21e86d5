// What a piece of work has asked of the files, which tells the changes that may alter its result.
import type { Files } from "../project/files";

export class Reading {
  readonly paths = new Set<string>();
  readonly words = new Set<string>();
}

/** Tells the reading at hand, if there is one, of each question. */
export function noting(files: Files, current: () => Reading | undefined): Files {
  return {
    root: files.root,
    read: (path) => {
      current()?.paths.add(path);
      return files.read(path);
    },
    list: (folder) => files.list(folder),
    paths: () => files.paths(),
    mentioning: (word) => {
      const [reading, paths] = [current(), files.mentioning(word)];
      reading?.words.add(word);
      for (const path of paths) reading?.paths.add(path);
      return paths;
    },
    isIndexed: (path) => {
      current()?.paths.add(path);
      return files.isIndexed(path);
    },
    mayHold: (word, asMacro) => {
      current()?.words.add(word);
      return files.mayHold(word, asMacro);
    },
    get isComplete() {
      return files.isComplete;
    },
  };
}
