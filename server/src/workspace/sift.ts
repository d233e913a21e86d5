// Finds the files without a trigger, which are nearly all, and notes their words. Any thread can do that.
import { triggersFor } from "../readers/triggers";
import { memoizeText } from "../text/collections";
import { Disk } from "./disk";
import { relevanceOf, triggerSearch } from "./trigger-search";
import type { Filter } from "./word-index";

export const [WAITING, TAKEN, DONE] = [0, 1, 2];

export interface Batch {
  readonly number: number;
  readonly paths: readonly string[];
  /** The names of the functions that their settings add to the triggers, with blanks between. */
  readonly functions: string;
  /** One number that all threads share. */
  readonly state: Int32Array;
}

export interface Sifted {
  readonly number: number;
  /** For each file its words, or nothing where it needs a closer look. */
  readonly filters: readonly (Filter[] | undefined)[];
}

const searchFor = memoizeText((names) =>
  triggerSearch(triggersFor({ functions: (names.match(/\S+/g) ?? []).map((name) => ({ name })) })),
);

/** True for the one thread that is to sift it. */
export function claim({ state }: Batch): boolean {
  return Atomics.compareExchange(state, 0, WAITING, TAKEN) === WAITING;
}

function wordsUnlessWanted(disk: Disk, path: string, functions: string): Filter[] | undefined {
  const isRelevant = relevanceOf(path, searchFor(functions));
  let hits = 0;
  try {
    const file = disk.take(path, (bytes) => {
      if (hits === 0 && isRelevant(bytes)) hits++;
      return false;
    });
    return file || hits > 0 ? undefined : disk.words.filtersOf(path);
  } catch {
    // The closer look says why it cannot be read.
    return undefined;
  }
}

export function sift({ number, paths, functions }: Batch): Sifted {
  const disk = new Disk();
  return { number, filters: paths.map((path) => wordsUnlessWanted(disk, path, functions)) };
}
