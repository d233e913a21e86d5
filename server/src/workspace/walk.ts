// Lists the files to check under some paths.
import * as fs from "node:fs";
import { dirname } from "node:path";
import { CONFIG_NAME, isCheckedFile } from "../readers/triggers";
import { addIfNew } from "../text/collections";
import { type Configs, type FolderConfig, isExcluded } from "./configs";
import { causeOf } from "./files";
import { IGNORE_FILE, Ignores } from "./git/ignores";
import { GIT } from "./git/repository";
import { canonicalPath, childOf, realPath } from "./paths";
import { leavesOutWithFolders, type Patterns } from "./patterns";

export interface Place {
  /** As the user would write it. */
  readonly shown: string;
  /** Canonical. */
  readonly path: string;
}

export type Entry = Place &
  (
    | { readonly config: FolderConfig; readonly isPlainFile: boolean; readonly problem?: undefined }
    | { readonly problem: string }
  );

export interface WalkOptions {
  readonly configs: Pick<Configs, "forFolder">;
  readonly usesGitignore: boolean;
  /** From the command line. */
  readonly excludes?: readonly Patterns[];
  /** Is told all the names in each folder, so that nobody has to list it again. */
  readonly onListing?: (folder: string, names: readonly string[]) => void;
}

interface Folder extends Place {
  /** Tells a folder that was seen under another name. Only a link makes it worth asking the system. */
  readonly real: string;
  /** Those around it. Undefined where git has no say. */
  readonly ignores: Ignores | undefined;
}

const VERSION_CONTROL = new Set([GIT, ".svn", ".hg"]);

class Walker {
  private readonly seenFolders = new Set<string>();
  /** Links come last, so that a file with two names is reported under its real one. */
  private readonly links: (Place & Pick<Folder, "ignores">)[] = [];

  constructor(private readonly options: WalkOptions) {}

  *walk(paths: readonly string[]): Generator<Entry> {
    for (const shown of paths) yield* this.visit({ shown, path: canonicalPath(shown) }, true);
    for (const { ignores, ...link } of this.links) yield* this.visit(link, false, ignores);
  }

  private isExcluded(path: string, isFolder: boolean, config: FolderConfig): boolean {
    return (
      isExcluded(config, path, isFolder) || leavesOutWithFolders(this.options.excludes ?? [], path, isFolder)
    );
  }

  /** A path that was asked for by name, or a link. */
  private *visit(place: Place, isNamed: boolean, around?: Ignores): Generator<Entry> {
    const { path } = place;
    const config = this.options.configs.forFolder(dirname(path));
    const isWanted = (): boolean =>
      (isNamed || isCheckedFile(path)) &&
      !this.isExcluded(path, false, config) &&
      (!around || around.admit(path, false) !== undefined);
    try {
      const stats = fs.statSync(path);
      if (stats.isDirectory()) {
        const ignores =
          isNamed && this.options.usesGitignore ? Ignores.around(path) : around?.admit(path, true);
        if ((!around || ignores) && !this.isExcluded(path, true, config))
          yield* this.tree({ ...place, real: realPath(path), ignores });
      } else if ((isNamed || stats.isFile()) && isWanted()) {
        yield { ...place, config, isPlainFile: stats.isFile() };
      }
    } catch (error) {
      if (isWanted()) yield { ...place, problem: causeOf(error) };
    }
  }

  /** With a stack, as each file would pass through every generator of a recursion. */
  private *tree(top: Folder): Generator<Entry> {
    const pending: (Folder | Entry)[] = [top];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (!("real" in next)) yield next;
      else if (addIfNew(this.seenFolders, next.real))
        for (const child of this.childrenOf(next).reverse()) pending.push(child);
    }
  }

  private childrenOf(folder: Folder): (Folder | Entry)[] {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(folder.path, { withFileTypes: true });
    } catch (error) {
      return [{ shown: folder.shown, path: folder.path, problem: causeOf(error) }];
    }
    this.options.onListing?.(
      folder.path,
      entries.map(({ name }) => name),
    );
    const hidden = entries.filter(({ name }) => name.startsWith("."));
    const hasConfig = hidden.some(({ name }) => name.toLowerCase() === CONFIG_NAME);
    const config = this.options.configs.forFolder(folder.path, hasConfig);
    const here = folder.ignores?.inside(folder.path, {
      isRepository: hidden.some(({ name }) => name === GIT),
      hasIgnoreFile: hidden.some((entry) => entry.name === IGNORE_FILE && entry.isFile()),
    });
    const children: (Folder | Entry)[] = [];
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = childOf(folder.path, entry.name);
      const isWanted = entry.isFile()
        ? isCheckedFile(path)
        : (entry.isDirectory() || entry.isSymbolicLink()) && !VERSION_CONTROL.has(entry.name);
      if (!isWanted) continue;
      const shown = childOf(folder.shown === "." ? "" : folder.shown, entry.name);
      if (entry.isSymbolicLink()) {
        this.links.push({ shown, path, ignores: here });
        continue;
      }
      const isFolder = entry.isDirectory();
      const ignores = here?.admit(path, isFolder);
      if ((here && !ignores) || this.isExcluded(path, isFolder, config)) continue;
      children.push(
        isFolder
          ? { shown, path, real: childOf(folder.real, entry.name), ignores }
          : { shown, path, config, isPlainFile: true },
      );
    }
    return children;
  }
}

export function walk(paths: readonly string[], options: WalkOptions): Generator<Entry> {
  return new Walker(options).walk(paths);
}
