import { remember } from "../text/collections";
import { Document } from "../text/document";
import type { Files } from "./files";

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
    return (
      [...this.indexed].every(([path, isIndexed]) => this.files.isIndexed(path) === isIndexed) &&
      this.holders.every((known, asMacro) =>
        [...known].every(([word, paths]) => this.files.mayHold(word, asMacro === 1) === paths),
      ) &&
      [...this.documents].every(([path, document]) => this.files.read(path) === document) &&
      [...this.mentions].every(([word, paths]) => this.files.mentioning(word).join() === paths.join())
    );
  }
}
