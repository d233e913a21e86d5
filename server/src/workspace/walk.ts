// Lists the files to check under some paths.
import * as fs from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { isCheckedFile } from "../readers/triggers";
import { addIfNew } from "../text/collections";
import { type Configs, type FolderConfig, isExcluded } from "./configs";
import { causeOf } from "./files";
import { Patterns } from "./patterns";

export interface Place {
  /** As the user would write it. */
  readonly shown: string;
  readonly path: string;
}

export type Entry = Place &
  ({ readonly config: FolderConfig; readonly problem?: undefined } | { readonly problem: string });

export interface WalkOptions {
  readonly configs: Configs;
  readonly usesGitignore: boolean;
  /** From the command line. */
  readonly excludes?: readonly Patterns[];
}

const VERSION_CONTROL = new Set([".git", ".svn", ".hg"]);

function readPatterns(folder: string, file: string): Patterns[] {
  try {
    return [new Patterns(folder, fs.readFileSync(join(folder, file), "utf8").replace(/^\uFEFF/, ""))];
  } catch {
    // Like git, go on without it: the worst that follows is that more files are checked.
    return [];
  }
}

/** The ignore files between a folder and the top of its repository, the nearest first. */
function ignoresAbove(start: string): Patterns[] {
  const found: Patterns[] = [];
  for (let folder = start; ; folder = dirname(folder)) {
    if (folder !== start) found.push(...readPatterns(folder, ".gitignore"));
    if (fs.existsSync(join(folder, ".git"))) {
      // A folder that was asked for by name is checked even if git ignores it.
      return [...found, ...readPatterns(folder, ".git/info/exclude")].filter(
        (patterns) => patterns.verdict(start, true) !== true,
      );
    }
    if (dirname(folder) === folder) return [];
  }
}

function isIgnored(ignores: readonly Patterns[], path: string, isFolder: boolean): boolean {
  for (const patterns of ignores) {
    const verdict = patterns.verdict(path, isFolder);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

function inside(folder: string, name: string): string {
  return folder === ""
    ? name
    : folder.endsWith(sep) || folder.endsWith("/")
      ? folder + name
      : folder + sep + name;
}

class Walker {
  private readonly seenFolders = new Set<string>();
  /** Links come last, so that a file with two names is reported under its real one. */
  readonly links: (Place & { ignores: readonly Patterns[] })[] = [];

  constructor(private readonly options: WalkOptions) {}

  private isLeftOut(
    path: string,
    isFolder: boolean,
    config: FolderConfig,
    ignores: readonly Patterns[],
  ): boolean {
    return (
      isExcluded(config, path, isFolder) ||
      isIgnored(this.options.excludes ?? [], path, isFolder) ||
      isIgnored(ignores, path, isFolder)
    );
  }

  /** `ignores` is undefined for a path that was asked for by name. */
  *visit({ shown, path }: Place, ignores: readonly Patterns[] | undefined): Generator<Entry> {
    const config = this.options.configs.forFolder(dirname(path));
    const isWanted = !ignores || isCheckedFile(path);
    try {
      const stats = fs.statSync(path);
      if (this.isLeftOut(path, stats.isDirectory(), config, ignores ?? [])) return;
      if (stats.isDirectory())
        yield* this.folder(
          { shown, path },
          ignores ?? (this.options.usesGitignore ? ignoresAbove(path) : []),
        );
      else if (isWanted && (stats.isFile() || !ignores)) yield { shown, path, config };
    } catch (error) {
      if (isWanted && !this.isLeftOut(path, false, config, ignores ?? []))
        yield { shown, path, problem: causeOf(error) };
    }
  }

  private *folder(place: Place, outer: readonly Patterns[]): Generator<Entry> {
    let entries: fs.Dirent[];
    try {
      const real = fs.realpathSync.native(place.path);
      if (!addIfNew(this.seenFolders, real)) return;
      entries = fs
        .readdirSync(place.path, { withFileTypes: true })
        .sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      yield { ...place, problem: causeOf(error) };
      return;
    }
    const hasIgnoreFile = this.options.usesGitignore && entries.some(({ name }) => name === ".gitignore");
    const ignores = hasIgnoreFile ? [...readPatterns(place.path, ".gitignore"), ...outer] : outer;
    const config = this.options.configs.forFolder(place.path);
    for (const entry of entries) {
      const { name } = entry;
      const [shown, path] = [inside(place.shown === "." ? "" : place.shown, name), inside(place.path, name)];
      if (entry.isFile()) {
        if (isCheckedFile(name) && !this.isLeftOut(path, false, config, ignores))
          yield { shown, path, config };
      } else if (entry.isSymbolicLink()) {
        this.links.push({ shown, path, ignores });
      } else if (
        entry.isDirectory() &&
        !VERSION_CONTROL.has(name) &&
        !this.isLeftOut(path, true, config, ignores)
      ) {
        yield* this.folder({ shown, path }, ignores);
      }
    }
  }
}

export function* walk(paths: readonly string[], options: WalkOptions): Generator<Entry> {
  const walker = new Walker(options);
  for (const shown of paths) yield* walker.visit({ shown, path: resolve(shown) }, undefined);
  for (const link of walker.links) yield* walker.visit(link, link.ignores);
}
