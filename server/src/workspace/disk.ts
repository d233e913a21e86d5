// What has been read from the disk, kept until it is forgotten.
import { readdirSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isBuildFile } from "../project/builds/names";
import { isWithin } from "../project/builds/tree";
import { isCFile } from "../project/source-names";
import { remember } from "../text/collections";
import { Document } from "../text/document";
import type { TextFile } from "./encoding";
import { LARGEST_FILE, readIfRelevant } from "./files";
import { WordIndex } from "./word-index";

/** Undefined for what is missing or out of reach. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "";
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function isWorthIndexing(path: string): boolean {
  return isCFile(path) || isBuildFile(path);
}

export class Disk {
  readonly words = new WordIndex();
  private readonly documents = new Map<string, Document | undefined>();
  private readonly stamps = new Map<string, string>();
  private readonly listings = new Map<string, readonly string[]>();

  read(path: string): Document | undefined {
    return remember(this.documents, path, () => this.load(path));
  }

  list(folder: string): readonly string[] {
    return remember(this.listings, folder, () => namesIn(folder));
  }

  noteListing(folder: string, names: readonly string[]): void {
    this.listings.set(folder, names);
  }

  /** Whether anyone has asked for the file, be it there or not. */
  hasRead(path: string): boolean {
    return this.documents.has(path);
  }

  hasListed(folder: string): boolean {
    return this.listings.has(folder);
  }

  /** Notes the words of a file, and gives its text if `isRelevant` wants it. Throws when the file cannot be read. */
  take(path: string, isRelevant: (bytes: Buffer) => boolean): TextFile | undefined {
    const isIndexed = isWorthIndexing(path);
    this.words.delete(path);
    let size = 0;
    const file = readIfRelevant(path, (bytes) => {
      const isWanted = isRelevant(bytes);
      size += bytes.length;
      if (isIndexed && !isWanted && size <= LARGEST_FILE) this.words.add(path, bytes);
      return isWanted;
    });
    if (!file) return undefined;
    if (isIndexed) this.words.add(path, file.encoding === "utf-8" ? file.bytes : Buffer.from(file.text));
    if (this.documents.get(path)?.text !== file.text) this.documents.set(path, new Document(path, file.text));
    return file;
  }

  index(path: string): void {
    try {
      if (isWorthIndexing(path) && !this.words.has(path)) this.take(path, () => false);
    } catch {
      // A file that is checked itself says why it cannot be read.
    }
  }

  /** For a file that may have changed, come or gone. A text that is as before keeps its document. */
  refresh(path: string): void {
    this.words.delete(path);
    if (!this.hasRead(path)) return;
    const now = this.load(path);
    if (now?.text !== this.documents.get(path)?.text) this.documents.set(path, now);
  }

  /** Frees what has been read in a folder, and all that was worked out from it. */
  dropTexts(folder: string): void {
    for (const path of this.documents.keys()) if (isWithin(folder, path)) this.documents.delete(path);
  }

  /** For a folder that has come or gone. */
  forget(folder: string): void {
    for (const known of [this.documents, this.stamps, this.listings])
      for (const path of known.keys()) if (isWithin(folder, path)) known.delete(path);
  }

  /** Brings one name of a folder's listing up to date, and tells whether it was not. */
  relist(path: string, exists: boolean): boolean {
    const [folder, name] = [dirname(path), basename(path)];
    if ((this.listings.get(folder)?.includes(name) ?? exists) === exists) return false;
    this.listings.set(folder, namesIn(folder));
    return true;
  }

  /** Looks at each thing that was read or listed, and yields the paths there that are no longer as they were. */
  *differences(): Generator<string[]> {
    for (const path of [...this.documents.keys()])
      yield this.stamps.get(path) === stampOf(statsOf(path)) ? [] : [path];
    for (const [folder, before] of [...this.listings]) {
      const now = new Set(namesIn(folder));
      const gone = before.filter((name) => !now.delete(name));
      yield [...gone, ...now].map((name) => join(folder, name));
    }
  }

  private load(path: string): Document | undefined {
    const stats = statsOf(path);
    this.stamps.set(path, stampOf(stats));
    try {
      // A pipe or a device could keep us waiting for ever.
      const text = stats?.isFile() ? readIfRelevant(path)?.text : undefined;
      return text === undefined ? undefined : new Document(path, text);
    } catch {
      // A file that is checked itself says why it cannot be read.
      return undefined;
    }
  }
}
