// Finds the files without a trigger, which are nearly all, and notes their words. Any thread can do that.
import type { ZoneFunction } from "../readers/c-strings/sinks";
import { Disk } from "./disk";
import type { Relevance } from "./files";
import { relevanceOf, searchWith } from "./trigger-search";
import type { Filter } from "./word-index";

export const [WAITING, TAKEN, DONE] = [0, 1, 2];

export interface Batch {
  readonly number: number;
  readonly paths: readonly string[];
  /** Those that their settings add to the triggers. */
  readonly functions: readonly ZoneFunction[];
  /** One number that all threads share. */
  readonly state: Int32Array;
}

export interface Sifted {
  readonly number: number;
  /** For each file its words, or nothing where it needs a closer look. */
  readonly filters: readonly (Filter[] | undefined)[];
}

/** True for the one thread that is to sift it. */
export function claim({ state }: Batch): boolean {
  return Atomics.compareExchange(state, 0, WAITING, TAKEN) === WAITING;
}

function wordsUnlessWanted(disk: Disk, path: string, hasTrigger: Relevance): Filter[] | undefined {
  const isRelevant = relevanceOf(path, hasTrigger);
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
  const [disk, hasTrigger] = [new Disk(), searchWith(functions)];
  return { number, filters: paths.map((path) => wordsUnlessWanted(disk, path, hasTrigger)) };
}
