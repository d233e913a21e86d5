// Which files may hold a name. Each file has a small filter of its names, made while its bytes are at hand anyway.
import { append, concatMap } from "../text/collections";
import { FILTER_AT, loadWindow, MOST_SLOTS, type Scanner, scanner, TEXT_AT, WINDOW } from "./scanner";

/** About one slot for each distinct name in C, which lets through one file in some hundreds. */
const BYTES_PER_SLOT = 48;
const SLAB_SLOTS = 32 * 1024;

/** It is cut from a larger array, as thousands of small ones would keep the collector busy. */
export interface Filter {
  readonly slab: Int32Array<ArrayBuffer>;
  readonly start: number;
  readonly slots: number;
}

/** Without the scanner, any file may hold any name. */
function holdingAll(): Filter {
  return { slab: Int32Array.of(-1), start: 0, slots: 1 };
}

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

function powerOfTwoAbove(value: number): number {
  return 1 << (32 - Math.clz32(value));
}

/** Tables and generated code have few names for their size. Folding the filter onto itself loses none. Gives its new size. */
function shrinkFilter({ words }: Scanner, slots: number): number {
  const start = FILTER_AT / 4;
  let taken = 0;
  for (let slot = 0; slot < slots; slot++) taken += Number(words[start + slot] !== 0);
  const fewer = Math.min(slots, powerOfTwoAbove(8 + 2 * taken));
  for (let slot = fewer; slot < slots; slot++) {
    const target = start + (slot & (fewer - 1));
    words[target] = (words[target] ?? 0) | (words[start + slot] ?? 0);
  }
  return fewer;
}

export class WordIndex {
  private readonly filters = new Map<string, Filter[]>();
  private slab = new Int32Array(0);
  private used = 0;

  has(path: string): boolean {
    return this.filters.has(path);
  }

  /** A large file comes in several parts. */
  add(path: string, bytes: Uint8Array): void {
    const tool = scanner();
    append(this.filters, path, tool ? this.filterOf(tool, bytes) : holdingAll());
  }

  filtersOf(path: string): Filter[] {
    return this.filters.get(path) ?? [];
  }

  /** Takes what another index knows of a file. */
  adopt(path: string, filters: Filter[]): void {
    if (filters.length > 0) this.filters.set(path, filters);
  }

  delete(path: string): void {
    this.filters.delete(path);
  }

  /** Tells of a name which of these files may hold it, or may define it as a macro. */
  searchIn(paths: readonly string[]): (word: string, asMacro?: boolean) => Set<string> {
    const owners = concatMap(paths, (path) => this.filtersOf(path).map(() => path));
    const filters = concatMap(paths, (path) => this.filtersOf(path));
    // Apart, so that a search reads memory in order.
    const slabs = filters.map(({ slab }) => slab);
    const starts = Int32Array.from(filters, ({ start }) => start);
    const masks = Int32Array.from(filters, ({ slots }) => slots - 1);
    return (word, asMacro) => {
      // Until a project is walked there is nothing to search, and no need to load the scanner.
      const tool = slabs.length > 0 ? scanner() : undefined;
      const slot = tool ? fillFilter(tool, Buffer.from(word), 1, asMacro) : 0;
      const bits = tool?.words[FILTER_AT / 4] ?? 0;
      const found = new Set<string>();
      for (let index = 0; index < slabs.length; index++) {
        const present = slabs[index]?.[(starts[index] ?? 0) + (slot & (masks[index] ?? 0))] ?? 0;
        if ((present & bits) === bits) found.add(owners[index] ?? "");
      }
      return found;
    };
  }

  private filterOf(tool: Scanner, bytes: Uint8Array): Filter {
    const room = Math.min(MOST_SLOTS, powerOfTwoAbove(8 + bytes.length / BYTES_PER_SLOT));
    fillFilter(tool, bytes, room);
    const slots = shrinkFilter(tool, room);
    if (this.used + slots > this.slab.length)
      [this.slab, this.used] = [new Int32Array(Math.max(slots, SLAB_SLOTS)), 0];
    const start = this.used;
    this.used += slots;
    this.slab.set(tool.words.subarray(FILTER_AT / 4, FILTER_AT / 4 + slots), start);
    return { slab: this.slab, start, slots };
  }
}
