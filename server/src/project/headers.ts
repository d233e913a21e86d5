// Finds the file that an `#include` means: beside the file, then on the build's include paths, then the nearest of that name.
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import type { Choice } from "../c/preprocess/host";
import { groupBy, lazy, remember } from "../text/collections";
import type { Build } from "./build";
import { isWithin } from "./builds/tree";
import { choiceOf } from "./defines";
import type { Files } from "./files";
import { nearestTo } from "./nearness";

export interface Header {
  readonly path: string;
  readonly when?: Choice;
}

/** With more files of one name equally near, the name is too common to guess at. */
const MOST_GUESSES = 8;
/** A copy of the C library inside the project tells nothing that we need. */
const STANDARD_HEADER =
  /^(?:std\w+|assert|ctype|errno|float|inttypes|limits|locale|math|setjmp|signal|strings?|time|wchar|unistd|fcntl|sys\/.*)\.h$|^[^.]*$/;

export class Headers {
  private readonly listings = new Map<string, Map<string, string[]>>();
  private readonly beside = new Map<string, string | undefined>();
  private readonly onPaths = new Map<readonly Build[], Map<string, Header[]>>();
  private readonly guesses = new Map<string, Header[]>();
  private readonly byName = lazy(() => groupBy(this.files.paths(), (path) => basename(path).toLowerCase()));

  constructor(private readonly files: Files) {}

  find(from: string, written: string, isAngled: boolean, builds: () => readonly Build[]): readonly Header[] {
    const name = written.replace(/\\+/g, "/");
    if (isAngled && STANDARD_HEADER.test(name)) return [];
    const folder = dirname(from);
    const key = `${folder}\0${name}`;
    const near = remember(this.beside, key, () => this.inFolder(folder, name));
    // A header may wrap the library's header of the same name.
    const beside = near === undefined || near === from ? undefined : [{ path: near }];
    if (beside && !isAngled) return beside;
    const known = remember(this.onPaths, builds(), () => new Map<string, Header[]>());
    const built = remember(known, name, () => this.onIncludePaths(builds(), name));
    return built.length > 0 ? built : (beside ?? remember(this.guesses, key, () => this.nearest(from, name)));
  }

  /** In any letter case, as on Windows. */
  private inFolder(folder: string, name: string): string | undefined {
    if (isAbsolute(name)) return this.files.read(resolve(name)) && resolve(name);
    let path = folder;
    for (const step of name.split("/").filter((part) => part !== "" && part !== ".")) {
      const at = path;
      const listing = remember(this.listings, at, () =>
        groupBy(this.files.list(at), (entry) => entry.toLowerCase()),
      );
      const entries = step === ".." ? [step] : (listing.get(step.toLowerCase()) ?? []);
      const entry = entries.includes(step) ? step : entries[0];
      if (entry === undefined) return undefined;
      path = join(path, entry);
    }
    return path;
  }

  private onIncludePaths(builds: readonly Build[], name: string): Header[] {
    const inFolder = new Map<string, string | undefined>();
    const found = builds.flatMap((build) => {
      const folder = build.includePaths.find((one) =>
        remember(inFolder, one, () => this.inFolder(one, name)),
      );
      const path = folder && inFolder.get(folder);
      return path ? [{ path, build }] : [];
    });
    const byPath = groupBy(found, ({ path }) => path);
    return [...byPath].map(([path, own]) => ({
      path,
      when:
        byPath.size > 1
          ? choiceOf(
              builds,
              own.map(({ build }) => build),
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
      this.files.list(dirname(path)).some((entry) => /^main\.c(?:pp)?$|\.ino$/i.test(entry));
    return !isWithin(dirname(header), from) && hasProgram(from) && hasProgram(header);
  }
}
