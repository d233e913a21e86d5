// Which files may hold a word. Each file has a small filter of its words, made while its bytes are at hand anyway.
import { isWordChar } from "../c/lex/scan";
import { append } from "../text/collections";

const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) => Number(isWordChar(code) && code < 128));
/** About one slot for each distinct word of C, which lets through one file in some hundreds. */
const BYTES_PER_SLOT = 48;

function mixed(hash: number): number {
  const product = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
  return product ^ (product >>> 13);
}

function bitsOf(hash: number): number {
  const bits = Math.imul(hash, 0x85ebca6b);
  return (1 << (bits >>> 27)) | (1 << (bits >>> 22)) | (1 << (bits >>> 17)) | (1 << (bits >>> 12));
}

function forEachWord(bytes: Uint8Array, take: (hash: number) => void): void {
  let hash = 0;
  for (let at = 0; at <= bytes.length; at++) {
    const code = bytes[at] ?? 0;
    if (IS_WORD[code] === 1) hash = ((hash << 5) + hash + code) | 0;
    else if (hash !== 0) {
      take(mixed(hash));
      hash = 0;
    }
  }
}

function filterOf(bytes: Uint8Array): Int32Array {
  const filter = new Int32Array(2 ** Math.ceil(Math.log2(8 + bytes.length / BYTES_PER_SLOT)));
  const mask = filter.length - 1;
  forEachWord(bytes, (hash) => {
    filter[hash & mask] = (filter[hash & mask] ?? 0) | bitsOf(hash);
  });
  return filter;
}

export class WordIndex {
  private readonly filters = new Map<string, Int32Array[]>();

  has(path: string): boolean {
    return this.filters.has(path);
  }

  /** A large file comes in several parts. */
  add(path: string, bytes: Uint8Array): void {
    append(this.filters, path, filterOf(bytes));
  }

  delete(path: string): void {
    this.filters.delete(path);
  }

  /** Tells of a word which of these files may hold it. */
  searchIn(paths: readonly string[]): (word: string) => string[] {
    const entries = paths.flatMap((path) =>
      (this.filters.get(path) ?? []).map((filter) => ({ path, filter })),
    );
    return (word) => {
      const found = new Set<string>();
      forEachWord(Buffer.from(word), (hash) => {
        const bits = bitsOf(hash);
        for (const { path, filter } of entries)
          if (((filter[hash & (filter.length - 1)] ?? 0) & bits) === bits) found.add(path);
      });
      return [...found];
    };
  }
}
