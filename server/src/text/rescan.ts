// After a keystroke in a long text, a search has to look only around the change.
import { lastAtOrBefore, remember } from "./collections";

/** By halving, as the engine compares two strings far faster than a loop over their characters could. */
function commonLength(limit: number, isSame: (from: number, to: number) => boolean): number {
  let [low, high] = [0, limit];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (isSame(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

interface Ends {
  readonly prefix: number;
  readonly suffix: number;
}

let compared: (Ends & { readonly before: string; readonly after: string }) | undefined;

/** How many characters two texts share at the start, and how many more at the end. */
export function unchangedEnds(before: string, after: string): Ends {
  if (compared?.before === before && compared.after === after) return compared;
  const shortest = Math.min(before.length, after.length);
  const prefix = commonLength(shortest, (from, to) => before.slice(from, to) === after.slice(from, to));
  const tail = (of: string, from: number, to: number): string => of.slice(of.length - to, of.length - from);
  const suffix = commonLength(
    shortest - prefix,
    (from, to) => tail(before, from, to) === tail(after, from, to),
  );
  compared = { before, after, prefix, suffix };
  return compared;
}

interface Searched {
  readonly text: string;
  readonly results: Map<unknown, readonly number[]>;
}

const LONG_TEXT = 32 * 1024;
/** The last long text that was searched, and the one before it. */
let latest: Searched | undefined;
let earlier: Searched | undefined;

/** The offsets that `search` finds, in order. Whether it finds one depends only on the `reach` characters on each side. */
export function rescan(
  text: string,
  key: unknown,
  reach: number,
  search: (part: string) => number[],
): readonly number[] {
  if (text.length < LONG_TEXT) return search(text);
  if (latest?.text !== text) [earlier, latest] = [latest, { text, results: new Map() }];
  return remember(latest.results, key, () => {
    const old = earlier?.results.get(key);
    if (!earlier || !old) return search(text);
    const { prefix, suffix } = unchangedEnds(earlier.text, text);
    const growth = text.length - earlier.text.length;
    const [from, to] = [prefix - reach, text.length - suffix + reach];
    const base = Math.max(0, from - reach);
    const around = search(text.slice(base, to + reach)).map((offset) => base + offset);
    const countBelow = (offset: number): number => lastAtOrBefore(old, offset - 1, Number) + 1;
    return old.slice(0, countBelow(from)).concat(
      around.filter((offset) => offset >= from && offset < to),
      old.slice(countBelow(to - growth)).map((offset) => offset + growth),
    );
  });
}
