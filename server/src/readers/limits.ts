import { LimitError } from "../c/lex/limits";

export const MOST_ZONES = 50_000;

export function withinLimit<T>(strings: Iterable<T>, alreadyFound = 0): T[] {
  const found: T[] = [];
  for (const string of strings)
    if (found.push(string) + alreadyFound > MOST_ZONES) throw new LimitError(MOST_ZONES, "zone strings");
  return found;
}

/** For another file than the one at hand. Past the limits, it says so when it is checked itself. */
export function unlessTooLarge<T>(read: () => readonly T[]): readonly T[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}
