// Walks paths and reads the files that may hold something. `check` and "Check Workspace" both start here.
import { isTzFile } from "../readers/triggers";
import { addIfNew } from "../text/collections";
import type { FolderConfig } from "./configs";
import { Disk } from "./disk";
import type { TextFile } from "./encoding";
import { causeOf } from "./files";
import { realPath } from "./paths";
import { type Place, walk, type WalkOptions } from "./walk";

export type Scanned = Place &
  (
    | { readonly kind: "read"; readonly file: TextFile; readonly config: FolderConfig }
    | { readonly kind: "nothing to check" }
    | { readonly kind: "failed"; readonly problem: string }
  );

export function* scan(paths: readonly string[], options: WalkOptions, disk: Disk): Generator<Scanned> {
  const seen = new Set<string>();
  for (const entry of walk(paths, options)) {
    const { shown, path } = entry;
    let scanned: Scanned | undefined;
    try {
      if (entry.problem !== undefined) throw new Error(entry.problem);
      const file = disk.take(path, isTzFile(path) ? () => true : entry.config.hasTrigger);
      if (!file) scanned = { kind: "nothing to check", shown, path };
      else if (addIfNew(seen, realPath(path)))
        scanned = { kind: "read", shown, path, file, config: entry.config };
    } catch (error) {
      scanned = { kind: "failed", shown, path, problem: causeOf(error) };
    }
    if (scanned) yield scanned;
  }
}
