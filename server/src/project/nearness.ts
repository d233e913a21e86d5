import { sep } from "node:path";

const SEPARATOR = sep.charCodeAt(0);

/** How many folders two paths share, counted from the top. */
export function sharedFolders(a: string, b: string): number {
  let count = 0;
  for (let at = 0; at < a.length && at < b.length && a.charCodeAt(at) === b.charCodeAt(at); at++)
    if (a.charCodeAt(at) === SEPARATOR) count++;
  return count;
}

/** Those that share the most folders with `path`. One in the very same folder is nearer than one below it. */
export function nearestTo<T>(path: string, candidates: readonly T[], pathOf: (candidate: T) => string): T[] {
  if (candidates.length < 2) return [...candidates];
  const ranks = candidates.map(pathOf).map((other) => {
    const shared = sharedFolders(path, other);
    return 2 * shared + Number(shared === sharedFolders(other, other));
  });
  const best = ranks.reduce((most, rank) => Math.max(most, rank), 0);
  return candidates.filter((_, index) => ranks[index] === best);
}
