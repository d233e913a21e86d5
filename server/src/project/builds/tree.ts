// The project's folders, as the readers of build files search them.
import { basename, dirname, join, resolve, sep } from "node:path";
import { groupBy, remember } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Build, BuildProblem, Define } from "../build";
import type { Files } from "../files";
import { type BuildFileKind, buildFileKind } from "./names";
import { UNKNOWN } from "./quoting/traced";

/** Reads one kind of build file, and keeps what it has read. */
export interface BuildReader {
  /** The builds that compile a source file, or may include a header. */
  buildsOf(path: string): readonly Build[];
  /** May hold defines of the files that this one includes or is included by. */
  definesIn(file: Document): readonly Define[];
}

export function isHeader(path: string): boolean {
  return !/\.(?:c|cc|cpp|cxx|c\+\+|ino|pde|s)$/i.test(path);
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** A path as a build file writes it, with either kind of slash. */
export function pathFrom(folder: string, written: string): string {
  return resolve(folder, written.replaceAll("\\", "/"));
}

/** Sorts by how much of its path each item shares with `path`. */
export function nearestFirst<T>(items: readonly T[], path: string, pathOf: (item: T) => string): T[] {
  const shared = (other: string): number => {
    let length = 0;
    while (length < path.length && other[length] === path[length]) length++;
    return length;
  };
  const ranked = items.map((item) => ({ item, rank: shared(pathOf(item)) }));
  return ranked.sort((a, b) => b.rank - a.rank).map(({ item }) => item);
}

const TOP_OF_A_PROJECT = /^(?:platformio\.ini|sdkconfig|sdkconfig\.defaults|prj\.conf)$/;

export class Tree {
  readonly problems = new Map<Document, BuildProblem>();
  private readonly listings = new Map<string, readonly string[]>();
  private readonly buildFiles = new Map<string, Map<BuildFileKind | undefined, string[]>>();
  private readonly resolved = new Map<string, string>();
  private readonly tops = new Map<string, boolean>();
  private walkedByKind: Map<BuildFileKind | undefined, string[]> | undefined;

  constructor(readonly files: Files) {}

  report(file: Document, offset: number, cause: string): void {
    remember(this.problems, file, () => ({ file, offset, cause }));
  }

  list(folder: string): readonly string[] {
    return remember(this.listings, folder, () => this.files.list(folder).toSorted());
  }

  has(path: string): boolean {
    return this.list(dirname(path)).includes(basename(path));
  }

  /** The paths of a folder's build files of one kind. */
  pathsIn(folder: string, kind: BuildFileKind): string[] {
    const byKind = remember(this.buildFiles, folder, () => groupBy(this.list(folder), buildFileKind));
    return (byKind.get(kind) ?? []).map((name) => join(folder, name));
  }

  filesIn(folder: string, kind: BuildFileKind, name: RegExp): Document[] {
    return this.readAll(this.pathsIn(folder, kind).filter((path) => name.test(basename(path))));
  }

  readAll(paths: readonly string[]): Document[] {
    return paths.flatMap((path) => this.files.read(path) ?? []);
  }

  /** Those that the walk has found. */
  walked(kind: BuildFileKind): readonly string[] {
    return (this.walkedByKind ??= groupBy(this.files.paths(), buildFileKind)).get(kind) ?? [];
  }

  foldersIn(folder: string, name: RegExp): string[] {
    return this.list(folder).flatMap((entry) => (name.test(entry) ? join(folder, entry) : []));
  }

  /** From the file's own folder up to the root. */
  foldersAbove(path: string): string[] {
    const folders = [dirname(path)];
    for (let folder = dirname(path); folder !== this.files.root && isWithin(this.files.root, folder);) {
      folders.push((folder = dirname(folder)));
    }
    return folders;
  }

  /** The same, but only up to the top of the innermost project, whose sources are not those of one around it. */
  ownFolders(path: string): string[] {
    const folders = this.foldersAbove(path);
    const top = folders.findIndex((folder) => remember(this.tops, folder, () => this.isTop(folder)));
    return top < 0 ? folders : folders.slice(0, top + 1);
  }

  /** The path in the letter case that it has on the disk, as far as it exists. */
  onDisk(path: string): string {
    const { root } = this.files;
    if (!isWithin(root.toLowerCase(), path.toLowerCase())) return path;
    return path
      .slice(root.length)
      .split(sep)
      .reduce((folder, name) => {
        const names = this.list(folder);
        const found = names.includes(name) ? name : names.find((n) => n.toLowerCase() === name.toLowerCase());
        return join(folder, found ?? name);
      }, root);
  }

  /** A file that a build file names. */
  readFrom(folder: string, written: string): Document | undefined {
    return written.includes(UNKNOWN) ? undefined : this.files.read(this.onDisk(pathFrom(folder, written)));
  }

  /** The folders that a build file names, without those that we cannot work out. */
  foldersFrom(folder: string, written: readonly string[]): string[] {
    const known = written.filter((path) => path !== "" && !path.includes(UNKNOWN));
    return [
      ...new Set(
        known.map((path) =>
          remember(this.resolved, `${folder}\n${path}`, () => this.onDisk(pathFrom(folder, path))),
        ),
      ),
    ];
  }

  private isTop(folder: string): boolean {
    if (this.list(folder).some((name) => TOP_OF_A_PROJECT.test(name))) return true;
    const listsOf = (at: string): string => this.filesIn(at, "cmake", /^CMakeLists/i)[0]?.text ?? "";
    const lists = listsOf(folder);
    if (lists.includes("idf_component_register")) return false;
    if (!/^[ \t\ufeff]*project\s*\(/im.test(lists)) {
      const makefiles = lists ? [] : this.filesIn(folder, "make", /^(?:GNU)?makefile$/i);
      return makefiles.some((file) => /^(?:CC|CXX)\s*[:?]?=/m.test(file.text));
    }
    const added = this.foldersAbove(folder).flatMap((above) => [
      ...listsOf(above).matchAll(/^[ \t]*add_subdirectory\s*\(\s*"?([^\s")]+)/gim),
    ]);
    return !added.some((match) => basename(match[1] ?? "") === basename(folder));
  }
}
