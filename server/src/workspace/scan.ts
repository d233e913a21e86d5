// Reads those of a walk's files that may hold something. `check` and "Check Workspace" both start here.
import { addIfNew } from "../text/collections";
import type { Disk } from "./disk";
import { causeOf } from "./files";
import { realPath } from "./paths";
import type { Sieve } from "./sieve";
import { relevanceOf } from "./trigger-search";
import type { Entry, Place } from "./walk";

export type Scanned = Place &
  (
    | { readonly kind: "read" | "nothing to check" | "seen under another name" }
    | { readonly kind: "failed"; readonly problem: string }
  );

export function* scan(entries: Iterable<Entry>, disk: Disk, sieve?: Sieve): Generator<Scanned> {
  const seen = new Set<string>();
  const kindOf = (entry: Entry): Exclude<Scanned["kind"], "failed"> => {
    const { path } = entry;
    if (entry.problem !== undefined) throw new Error(entry.problem);
    const words = sieve?.wordsOf(entry);
    if (words) disk.words.adopt(path, words);
    if (words || !disk.take(path, relevanceOf(path, entry.config.hasTrigger))) return "nothing to check";
    return addIfNew(seen, realPath(path)) ? "read" : "seen under another name";
  };
  for (const entry of entries) {
    const { shown, path } = entry;
    let scanned: Scanned;
    try {
      scanned = { kind: kindOf(entry), shown, path };
    } catch (error) {
      scanned = { kind: "failed", shown, path, problem: causeOf(error) };
    }
    yield scanned;
  }
}
