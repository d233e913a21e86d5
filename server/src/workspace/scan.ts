// Walks paths and reads the files that may hold something. `check` and "Check Workspace" both start here.
import { kindOf, TABLE_TRIGGERS } from "../readers/triggers";
import { addIfNew } from "../text/collections";
import type { FolderConfig } from "./configs";
import { Disk } from "./disk";
import type { TextFile } from "./encoding";
import { causeOf } from "./files";
import { realPath } from "./paths";
import { triggerSearch } from "./trigger-search";
import { type Place, walk, type WalkOptions } from "./walk";

export type Scanned = Place &
  (
    | { readonly kind: "read"; readonly file: TextFile; readonly config: FolderConfig }
    | { readonly kind: "nothing to check" }
    | { readonly kind: "failed"; readonly problem: string }
  );

const hasTableTrigger = triggerSearch(TABLE_TRIGGERS);

export function* scan(paths: readonly string[], options: WalkOptions, disk: Disk): Generator<Scanned> {
  const seen = new Set<string>();
  for (const entry of walk(paths, options)) {
    const { shown, path } = entry;
    let scanned: Scanned | undefined;
    try {
      if (entry.problem !== undefined) throw new Error(entry.problem);
      const kind = kindOf(path);
      const hasTrigger = kind === "table" ? hasTableTrigger : entry.config.hasTrigger;
      const file = disk.take(path, kind === "tz" ? () => true : hasTrigger);
      if (!file) scanned = { kind: "nothing to check", shown, path };
      else if (addIfNew(seen, realPath(path)))
        scanned = { kind: "read", shown, path, file, config: entry.config };
    } catch (error) {
      scanned = { kind: "failed", shown, path, problem: causeOf(error) };
    }
    if (scanned) yield scanned;
  }
}
