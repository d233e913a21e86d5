import { remember } from "../text/collections";
import { Document } from "../text/document";
import type { Files } from "./files";

/** Notes what a piece of work has read, so that its result can be kept until one of those things changes. */
export class Trace {
  private readonly documents = new Map<string, Document | undefined>();
  private readonly mentions = new Map<string, readonly string[]>();

  constructor(private readonly files: Files) {}

  read(path: string): Document | undefined {
    return remember(this.documents, path, () => this.files.read(path));
  }

  mentioning(word: string): readonly string[] {
    return remember(this.mentions, word, () => this.files.mentioning(word));
  }

  isCurrent(): boolean {
    return (
      [...this.documents].every(([path, document]) => this.files.read(path) === document) &&
      [...this.mentions].every(([word, paths]) => this.files.mentioning(word).join() === paths.join())
    );
  }
}
