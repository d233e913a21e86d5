// What has been read from the disk, kept until it is forgotten.
import { readdirSync, statSync } from "node:fs";
import { isWithin } from "../project/builds/tree";
import { isCFile } from "../project/source-names";
import { remember } from "../text/collections";
import { Document } from "../text/document";
import type { TextFile } from "./encoding";
import { readIfRelevant } from "./files";
import { WordIndex } from "./word-index";

export class Disk {
  readonly words = new WordIndex();
  private readonly documents = new Map<string, Document | undefined>();
  private readonly listings = new Map<string, readonly string[]>();

  read(path: string): Document | undefined {
    return remember(this.documents, path, () => {
      try {
        // A pipe or a device could keep us waiting for ever.
        const text = statSync(path).isFile() ? readIfRelevant(path)?.text : undefined;
        return text === undefined ? undefined : new Document(path, text);
      } catch {
        // A file that is checked itself says why it cannot be read.
        return undefined;
      }
    });
  }

  list(folder: string): readonly string[] {
    return remember(this.listings, folder, () => {
      try {
        return readdirSync(folder);
      } catch {
        return [];
      }
    });
  }

  /** Notes the words of a file, and gives its text if `isRelevant` wants it. Throws when the file cannot be read. */
  take(path: string, isRelevant: (bytes: Buffer) => boolean): TextFile | undefined {
    const isIndexed = isCFile(path);
    this.words.delete(path);
    const file = readIfRelevant(path, (bytes) => {
      const isWanted = isRelevant(bytes);
      if (isIndexed && !isWanted) this.words.add(path, bytes);
      return isWanted;
    });
    if (!file) return undefined;
    if (isIndexed) this.words.add(path, file.encoding === "utf-8" ? file.bytes : Buffer.from(file.text));
    if (this.documents.get(path)?.text !== file.text) this.documents.set(path, new Document(path, file.text));
    return file;
  }

  index(path: string): void {
    try {
      if (isCFile(path) && !this.words.has(path)) this.take(path, () => false);
    } catch {
      // As above.
    }
  }

  /** For a file or folder that has changed, come or gone. */
  forget(path: string): void {
    for (const known of [...this.documents.keys()].filter((other) => isWithin(path, other)))
      this.documents.delete(known);
    this.words.delete(path);
    this.listings.clear();
  }
}
