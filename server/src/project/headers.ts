// Finds the file that an `#include` means: beside the file, then on the build's include paths, then the nearest of that name.
import { basename, dirname, isAbsolute, resolve, sep } from "node:path";
import type { Header } from "../c/preprocess/host";
import { append, groupBy, lazy, memoize, remember } from "../text/collections";
import type { Build } from "./build";
import { buildFileKind } from "./builds/names";
import { isWithin } from "./builds/tree";
import { choiceOf } from "./defines";
import type { Files } from "./files";
import { nearestTo } from "./nearness";

/** With more files of one name equally near, the name is too common to guess at. */
const MOST_GUESSES = 8;
/** A copy of the C library inside the project tells nothing that we need. */
const STANDARD_HEADER =
  /^(?:std\w+|assert|ctype|errno|float|inttypes|limits|locale|math|setjmp|signal|strings?|time|wchar|unistd|fcntl|sys\/.*)\.h$|^[^.]*$/;

const bySearchPath = memoize((builds: readonly Build[]) => [
  ...groupBy(builds, ({ includePaths }) => includePaths.join("\0")).values(),
]);

const foldersOf = memoize((builds: readonly Build[]) => [
  ...new Set(builds.flatMap(({ includePaths }) => includePaths)),
]);

export class Headers {
  private readonly listings = new Map<string, Map<string, string[]>>();
  private readonly found = memoize<readonly Build[], Map<string, Map<string, readonly Header[]>>>(
    () => new Map(),
  );
  private readonly onPaths = memoize<readonly Build[], Map<string, Header[]>>(() => new Map());
  /** A project may have hundreds of boards, each with an include folder of its own. */
  private readonly foldersByEntry = memoize((builds: readonly Build[]) => {
    const folders = new Map<string, string[]>();
    for (const folder of foldersOf(builds))
      for (const entry of this.listing(folder).keys()) append(folders, entry, folder);
    return folders;
  });
  private readonly programs = new Map<string, boolean>();
  private readonly byName = lazy(() => groupBy(this.files.paths(), (path) => basename(path).toLowerCase()));

  constructor(private readonly files: Files) {}

  find(from: string, written: string, isAngled: boolean, builds: readonly Build[]): readonly Header[] {
    const ofFile = remember(this.found(builds), from, () => new Map<string, readonly Header[]>());
    return remember(ofFile, isAngled ? `<${written}` : written, () =>
      this.search(from, written.replace(/\\+/g, "/"), isAngled, builds),
    );
  }

  private search(from: string, name: string, isAngled: boolean, builds: readonly Build[]): readonly Header[] {
    if (isAngled && STANDARD_HEADER.test(name)) return [];
    // These are written from the Kconfig files, where a fix has to go.
    if (
      /(?:^|\/)(?:sdkconfig|autoconf)\.h$/.test(name) &&
      builds.some(({ file }) => buildFileKind(file.path) === "kconfig")
    )
      return [];
    const near = this.inFolder(dirname(from), name);
    // A header may wrap the library's header of the same name.
    const beside = near === undefined || near === from ? undefined : [{ path: near }];
    if (beside && !isAngled) return beside;
    const built = remember(this.onPaths(builds), name, () => this.onIncludePaths(builds, name));
    return built.length > 0 ? built : (beside ?? this.nearest(from, name));
  }

  private listing(folder: string): Map<string, string[]> {
    return remember(this.listings, folder, () =>
      groupBy(this.files.list(folder), (entry) => entry.toLowerCase()),
    );
  }

  /** In any letter case, as on Windows. */
  private inFolder(folder: string, name: string): string | undefined {
    if (isAbsolute(name)) return this.files.read(resolve(name)) && resolve(name);
    let path = folder;
    for (const step of name.split("/").filter((part) => part !== "" && part !== ".")) {
      const entries = step === ".." ? [step] : (this.listing(path).get(step.toLowerCase()) ?? []);
      const entry = entries.includes(step) ? step : entries[0];
      if (entry === undefined) return undefined;
      path = entry === ".." ? dirname(path) : path + (path.endsWith(sep) ? "" : sep) + entry;
    }
    return path;
  }

  private onIncludePaths(builds: readonly Build[], name: string): Header[] {
    const first = /^(?:\.\/)*([^/]*)/.exec(name)?.[1]?.toLowerCase() ?? "";
    const folders =
      first === ".." || isAbsolute(name) ? foldersOf(builds) : (this.foldersByEntry(builds).get(first) ?? []);
    const paths = new Map(
      folders.flatMap((folder) =>
        [this.inFolder(folder, name)].flatMap((path) => (path ? [[folder, path] as const] : [])),
      ),
    );
    if (paths.size <= 1) return [...paths.values()].map((path) => ({ path }));
    const found = bySearchPath(builds).flatMap((alike) => {
      const path = paths.get(alike[0]?.includePaths.find((folder) => paths.has(folder)) ?? "");
      return path ? [{ path, alike }] : [];
    });
    const byPath = groupBy(found, ({ path }) => path);
    return [...byPath].map(([path, own]) => ({
      path,
      when:
        byPath.size > 1
          ? choiceOf(
              builds,
              own.flatMap(({ alike }) => alike),
            )
          : undefined,
    }));
  }

  private nearest(from: string, name: string): Header[] {
    const ending = `/${name.replace(/^(?:\.\.?\/)+/, "")}`.replaceAll("/", sep).toLowerCase();
    const named = (this.byName().get(basename(ending)) ?? []).filter(
      (path) => path !== from && path.toLowerCase().endsWith(ending),
    );
    const paths = nearestTo(
      from,
      named.filter((path) => !this.isPrivateToProgram(path, from)),
      String,
    );
    if (paths.length <= 1) return paths.map((path) => ({ path }));
    const choice = { variable: `header ${paths.join()}`, count: paths.length, isGuess: true };
    return paths.length > MOST_GUESSES
      ? []
      : paths.map((path, index) => ({ path, when: { ...choice, among: [index] } }));
  }

  /** A header beside another program's `main.c` or sketch is that program's own, unless we are part of it. */
  private isPrivateToProgram(header: string, from: string): boolean {
    const hasProgram = (path: string): boolean =>
      remember(this.programs, dirname(path), () =>
        this.files.list(dirname(path)).some((entry) => /^main\.c(?:pp)?$|\.ino$/i.test(entry)),
      );
    return !isWithin(dirname(header), from) && hasProgram(from) && hasProgram(header);
  }
}
