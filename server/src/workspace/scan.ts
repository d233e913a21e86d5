// Walks paths and reads the files that may hold something. `check` and "Check Workspace" both start here.
import { realpathSync } from "node:fs";
import { isTzFile } from "../readers/triggers";
import { addIfNew } from "../text/collections";
import type { FolderConfig } from "./configs";
import type { TextFile } from "./encoding";
import { causeOf, readIfRelevant } from "./files";
import { type Place, walk, type WalkOptions } from "./walk";

export type Scanned = Place &
  (
    | { readonly kind: "read"; readonly file: TextFile; readonly config: FolderConfig }
    | { readonly kind: "nothing to check" }
    | { readonly kind: "failed"; readonly problem: string }
  );

export function* scan(paths: readonly string[], options: WalkOptions): Generator<Scanned> {
  const seen = new Set<string>();
  for (const entry of walk(paths, options)) {
    const { shown, path } = entry;
    let scanned: Scanned | undefined;
    try {
      if (entry.problem !== undefined) throw new Error(entry.problem);
      const file = readIfRelevant(path, isTzFile(path) ? undefined : entry.config.hasTrigger);
      if (!file) scanned = { kind: "nothing to check", shown, path };
      else if (addIfNew(seen, identityOf(path)))
        scanned = { kind: "read", shown, path, file, config: entry.config };
    } catch (error) {
      scanned = { kind: "failed", shown, path, problem: causeOf(error) };
    }
    if (scanned) yield scanned;
  }
}

function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // A pipe has no real path.
    return path;
  }
}
