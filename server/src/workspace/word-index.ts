// Which files may hold a name. Each file has a small filter of its names, made while its bytes are at hand anyway.
import { append } from "../text/collections";
import { FILTER_AT, loadWindow, MOST_SLOTS, type Scanner, scanner, TEXT_AT, WINDOW } from "./scanner";

/** About one slot for each distinct name in C, which lets through one file in some hundreds. */
const BYTES_PER_SLOT = 48;
const SLAB_SLOTS = 4 * MOST_SLOTS;
/** Without the scanner, any file may hold any name. */
const HOLDS_ALL = Int32Array.of(-1);

/** Leaves the filter in the scanner's memory, and gives the slot of the last name. */
function fillFilter(tool: Scanner, bytes: Uint8Array, slots: number, isMacro = false): number {
  tool.words.fill(0, FILTER_AT / 4, FILTER_AT / 4 + slots);
  let slot = 0;
  for (let base = 0; base < bytes.length; base += WINDOW)
    slot = tool.index(
      TEXT_AT,
      loadWindow(tool, bytes, base),
      FILTER_AT,
      slots - 1,
      Number(isMacro || base > 0),
    );
  return slot;
}

export class WordIndex {
  private readonly filters = new Map<string, Int32Array[]>();
  /** Filters are cut from a larger array, as thousands of small ones would keep the collector busy. */
  private slab = new Int32Array(0);

  has(path: string): boolean {
    return this.filters.has(path);
  }

  /** A large file comes in several parts. */
  add(path: string, bytes: Uint8Array): void {
    const tool = scanner();
    append(this.filters, path, tool ? this.filterOf(tool, bytes) : HOLDS_ALL);
  }

  delete(path: string): void {
    this.filters.delete(path);
  }

  /** Tells of a name which of these files may hold it, or may define it as a macro. */
  searchIn(paths: readonly string[]): (word: string, asMacro?: boolean) => string[] {
    const entries: { path: string; filter: Int32Array }[] = [];
    for (const path of paths)
      for (const filter of this.filters.get(path) ?? []) entries.push({ path, filter });
    return (word, asMacro) => {
      const tool = scanner();
      const slot = tool ? fillFilter(tool, Buffer.from(word), 1, asMacro) : 0;
      const bits = tool?.words[FILTER_AT / 4] ?? 0;
      const found = entries.filter(
        ({ filter }) => ((filter[slot & (filter.length - 1)] ?? 0) & bits) === bits,
      );
      return [...new Set(found.map(({ path }) => path))];
    };
  }

  private filterOf(tool: Scanner, bytes: Uint8Array): Int32Array {
    const slots = Math.min(MOST_SLOTS, 1 << (32 - Math.clz32(8 + bytes.length / BYTES_PER_SLOT)));
    fillFilter(tool, bytes, slots);
    if (this.slab.length < slots) this.slab = new Int32Array(SLAB_SLOTS);
    const filter = this.slab.subarray(0, slots);
    this.slab = this.slab.subarray(slots);
    filter.set(tool.words.subarray(FILTER_AT / 4, FILTER_AT / 4 + slots));
    return filter;
  }
}
