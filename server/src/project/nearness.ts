import { sep } from "node:path";

/** How many folders two paths share, counted from the top. */
export function sharedFolders(a: string, b: string): number {
  let count = 0;
  for (let at = 0; at < a.length && a[at] === b[at]; at++) if (a[at] === sep) count++;
  return count;
}

/** Those that share the most folders with `path`. One in the very same folder is nearer than one below it. */
export function nearestTo<T>(path: string, candidates: readonly T[], pathOf: (candidate: T) => string): T[] {
  const rank = (other: string): number =>
    2 * sharedFolders(path, other) + Number(sharedFolders(path, other) === sharedFolders(other, other));
  const best = candidates.reduce((most, candidate) => Math.max(most, rank(pathOf(candidate))), 0);
  return candidates.filter((candidate) => rank(pathOf(candidate)) === best);
}
