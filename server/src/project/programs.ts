// Which files of a repository make one program. A library's examples, its tests and a folder of sketches are many.
import { basename, dirname, join, relative, sep } from "node:path";
import { lazy, memoize, remember } from "../text/collections";
import type { Document } from "../text/document";
import type { Build } from "./build";
import { isWithin, Tree } from "./builds/tree";
import { nearestTo } from "./nearness";
import type { Project } from "./project";

/** `around` is code outside the program, such as the library of an example, which the program may call. */
export type Relation = "same" | "around" | "apart";

const HOLDS_PROGRAMS = /^(?:examples|samples|demos|sketches|tests|tools|extras)$/i;
const IS_A_PROGRAM = /^(?:example|sample|demo|test|unit_?tests?)$/i;
const MAIN_FILE = /(?:^|_)main\.(?:c|cc|cpp|cxx)$/i;
const SKETCH = /\.ino$/i;
const LIBRARY_MANIFEST = /^library\.(?:properties|json)$/i;
const ENTRY_POINT =
  /^(?:extern "C" )?(?:int|void)\s+(?:(?:app_)?main\s*\([^;{]{0,80}|setup\s*\(\s*(?:void\s*)?\)\s*)\{/m;

const hasEntryPoint = memoize(({ text }: Document) => ENTRY_POINT.test(text));

function filesCompiling(builds: readonly Build[], path: string): Document[] {
  return [...new Set(builds.filter(({ compiles }) => compiles?.(path)).map(({ file }) => file))];
}

class Programs {
  private readonly tree: Tree;
  private readonly compilers = new Map<string, Document[]>();
  private readonly lists = new Map<string, Document[]>();
  private readonly mains = lazy(() =>
    this.project.files.paths().filter((path) => MAIN_FILE.test(basename(path))),
  );
  private readonly tops = new Map<string, string>();
  private readonly mainsByFolder = new Map<string, readonly string[]>();

  constructor(private readonly project: Project) {
    this.tree = new Tree(project.files);
  }

  relation(own: string, other: string): Relation {
    if (own === other) return "same";
    if (this.isEntry(own) && this.isEntry(other)) return "apart";
    if (this.areInDifferentSketches(own, other)) return "apart";
    const byFolder = (a: string, b: string): Relation =>
      a === b ? "same" : isWithin(b, a) ? "around" : "apart";
    const [ownLists, otherLists] = [this.listsWith(own), this.listsWith(other)];
    if (ownLists.length > 0 && otherLists.length > 0)
      return ownLists.some((file) => otherLists.includes(file)) ? "same" : "apart";
    const bySide = byFolder(this.sideOf(own), this.sideOf(other));
    if (bySide !== "same" || this.shareABuild(own, other)) return bySide;
    const byTop = byFolder(this.topOf(own), this.topOf(other));
    if (byTop !== "same") return byTop;
    const [ownMains, otherMains] = [this.mainsOf(own), this.mainsOf(other)];
    const shared = otherMains.filter((main) => ownMains.includes(main));
    return shared.length === otherMains.length ? "same" : shared.length > 0 ? "around" : "apart";
  }

  private isEntry(path: string): boolean {
    const document = this.project.files.read(path);
    return document !== undefined && hasEntryPoint(document);
  }

  /** Also where one lies inside the other, unless the outer one is the demo of a library. */
  private areInDifferentSketches(own: string, other: string): boolean {
    const [ownTop, otherTop] = [this.topOf(own), this.topOf(other)];
    const hasSetup = (folder: string): boolean =>
      this.tree.list(folder).some((name) => SKETCH.test(name) && this.isEntry(join(folder, name)));
    return (
      ownTop !== otherTop &&
      [ownTop, otherTop].every(hasSetup) &&
      !this.tree.list(otherTop).some((name) => LIBRARY_MANIFEST.test(name))
    );
  }

  private compiling(path: string): Document[] {
    return remember(this.compilers, path, () => filesCompiling(this.project.builds.of(path), path));
  }

  /** Only an `.ewp` names the sources of just one program. */
  private listsWith(path: string): Document[] {
    return remember(this.lists, path, () => filesCompiling(this.project.builds.ofKind("ewp", path), path));
  }

  private shareABuild(a: string, b: string): boolean {
    const builds = new Set(this.compiling(a));
    return builds.size > 0 && this.compiling(b).some((file) => builds.has(file));
  }

  /** The example or test that a file is part of, or else the root. */
  private sideOf(path: string): string {
    const { root } = this.project.files;
    const folders = relative(root, dirname(path)).split(sep);
    const last = folders.findLastIndex((name) => HOLDS_PROGRAMS.test(name) || IS_A_PROGRAM.test(name));
    // Below `src`, such a name is a module's.
    if (last < 0 || (folders[0] === "src" && !/^examples?$/i.test(folders[last] ?? ""))) return root;
    return join(root, ...folders.slice(0, last + (HOLDS_PROGRAMS.test(folders[last] ?? "") ? 2 : 1)));
  }

  /** The innermost sketch or build of its own around a file. */
  private topOf(path: string): string {
    return remember(this.tops, dirname(path), () => this.findTop(path));
  }

  private findTop(path: string): string {
    const folders = this.tree.ownFolders(path);
    const isSketch = (folder: string): boolean =>
      basename(folder) !== "src" && this.tree.list(folder).some((name) => SKETCH.test(name));
    return folders.find(isSketch) ?? folders.at(-1) ?? dirname(path);
  }

  private mainsOf(path: string): readonly string[] {
    const [side, top] = [this.sideOf(path), this.topOf(path)];
    const mains = remember(this.mainsByFolder, `${side}\n${top}`, () =>
      this.mains().filter((main) => this.sideOf(main) === side && this.topOf(main) === top),
    );
    return nearestTo(path, mains, (main) => main);
  }
}

const programsOf = memoize((project: Project) => new Programs(project));

/** What `other` is to the program that `own` is part of. */
export function relationOf(project: Project, own: string, other: string): Relation {
  return programsOf(project).relation(own, other);
}
