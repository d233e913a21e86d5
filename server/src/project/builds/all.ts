// Finds the builds of a file. Build files are read, never run.
import { concatMap, memoize, remember } from "../../text/collections";
import type { Document } from "../../text/document";
import { byPosition } from "../../text/span";
import type { Build, BuildProblem, Define } from "../build";
import type { Files } from "../files";
import { cmakeReader } from "./cmake";
import { compileCommandsReader } from "./compile-commands";
import { ewpReader } from "./ewp";
import { distinct } from "./flags";
import { iarOptionsReader } from "./iar-options";
import { kconfigReader } from "./kconfig";
import { makeReader } from "./make";
import { type BuildFileKind, buildFileKind } from "./names";
import { platformioReader } from "./platformio";
import { type BuildReader, Tree } from "./tree";

export { isBuildFile } from "./names";

const READERS: Record<BuildFileKind, (tree: Tree) => BuildReader> = {
  ewp: ewpReader,
  compileCommands: compileCommandsReader,
  platformio: platformioReader,
  kconfig: kconfigReader,
  cmake: cmakeReader,
  make: makeReader,
  iarOptions: iarOptionsReader,
};

/** A vendored library brings its own Makefile, which says nothing of the C library of the project that uses it. */
const besideASureBuild = memoize((build: Build): Build => {
  const kind = buildFileKind(build.file.path);
  return build.libc && (kind === "make" || kind === "cmake") ? { ...build, libc: undefined } : build;
});

/**
 * The project's builds at one time. Make another when a build file changes, comes or goes, and when the walk
 * ends. That is cheap, since a file is parsed once for as long as its document lives.
 */
export class Builds {
  private readonly tree: Tree;
  private readonly readers = new Map<string, BuildReader>();
  private readonly byPath = new Map<string, readonly Build[]>();

  constructor(files: Files) {
    this.tree = new Tree(files);
    for (const [kind, reader] of Object.entries(READERS)) this.readers.set(kind, reader(this.tree));
  }

  /** The damaged files among those that were needed so far. */
  get problems(): readonly BuildProblem[] {
    return [...this.tree.problems.values()];
  }

  /** The builds that compile a source file, or may include a header. */
  of(path: string): readonly Build[] {
    return remember(this.byPath, path, () => {
      const builds = concatMap(this.readers.values(), (reader) => reader.buildsOf(path));
      return builds.some((build) => build.compiles?.(path)) ? builds.map(besideASureBuild) : builds;
    });
  }

  /** Those of one kind of build file, without reading the others. */
  ofKind(kind: BuildFileKind, path: string): readonly Build[] {
    return this.readers.get(kind)?.buildsOf(path) ?? [];
  }

  /** Every define whose value is written in a build file, used or not. */
  definesIn(file: Document): readonly Define[] {
    const defines = this.readers.get(buildFileKind(file.path) ?? "")?.definesIn(file) ?? [];
    const nowhere = { start: 0, end: 0 };
    return distinct(defines.filter(({ value, place }) => (value ?? place)?.file === file)).sort((a, b) =>
      byPosition(a.place ?? nowhere, b.place ?? nowhere),
    );
  }
}

export function definesIn(files: Files, file: Document): readonly Define[] {
  return new Builds(files).definesIn(file);
}
