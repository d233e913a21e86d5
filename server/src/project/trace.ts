import { remember } from "../text/collections";
import { Document } from "../text/document";
import type { Files } from "./files";

function holdsForAll<V>(known: ReadonlyMap<string, V>, test: (key: string, value: V) => boolean): boolean {
  for (const [key, value] of known) if (!test(key, value)) return false;
  return true;
}

/** Notes what a piece of work has read, so that its result can be kept until one of those things changes. */
export class Trace {
  private readonly documents = new Map<string, Document | undefined>();
  private readonly mentions = new Map<string, readonly string[]>();

  private readonly indexed = new Map<string, boolean>();
  private readonly holders = [
    new Map<string, ReadonlySet<string>>(),
    new Map<string, ReadonlySet<string>>(),
  ] as const;

  constructor(private readonly files: Files) {}

  read(path: string): Document | undefined {
    return remember(this.documents, path, () => this.files.read(path));
  }

  mentioning(word: string): readonly string[] {
    return remember(this.mentions, word, () => this.files.mentioning(word));
  }

  isIndexed(path: string): boolean {
    return remember(this.indexed, path, () => this.files.isIndexed(path));
  }

  mayHold(word: string, asMacro: boolean): ReadonlySet<string> {
    return remember(this.holders[asMacro ? 1 : 0], word, () => this.files.mayHold(word, asMacro));
  }

  isCurrent(): boolean {
    const { files } = this;
    return (
      holdsForAll(this.documents, (path, document) => files.read(path) === document) &&
      holdsForAll(this.indexed, (path, isIndexed) => files.isIndexed(path) === isIndexed) &&
      this.holders.every((known, asMacro) =>
        holdsForAll(known, (word, paths) => files.mayHold(word, asMacro === 1) === paths),
      ) &&
      holdsForAll(this.mentions, (word, paths) => files.mentioning(word).join() === paths.join())
    );
  }
}
