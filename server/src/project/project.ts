// What builds with what. It answers the C reader's questions about other files.
import { dirname, join } from "node:path";
import type { Host } from "../c/preprocess/host";
import { groupBy, memoize, remember } from "../text/collections";
import { Document } from "../text/document";
import type { Build } from "./build";
import { Builds } from "./builds/all";
import { isWithin } from "./builds/tree";
import { definitionsOf } from "./defines";
import type { Files } from "./files";
import { Headers } from "./headers";
import type { Libc } from "./libraries";
import { nearestTo, sharedFolders } from "./nearness";
import { isCFile } from "./source-names";
import { Trace } from "./trace";

/** A word in more files than this is followed in the nearest of them. */
export const MOST_FILES_WITH_A_WORD = 256;

function isSketch(path: string): boolean {
  return /\.ino$/i.test(path);
}

const agreedLibc = memoize((all: readonly Build[]): Libc | undefined => {
  const byFile = [...groupBy(all, ({ file }) => file).values()];
  const telling = byFile.filter((builds) => builds.some(({ libc }) => libc !== undefined)).flat();
  const [only, ...others] = new Set(telling.map(({ libc }) => libc));
  return others.length === 0 ? only : undefined;
});

/** The build files that say which sources they compile. */
const listingFiles = memoize((builds: readonly Build[]) => [
  ...new Set(builds.filter(({ compiles }) => compiles).map(({ file }) => file)),
]);

/** It outlives edits of C files. Make another when a build file changes, when a file comes or goes, and when the walk ends. */
export class Project {
  readonly builds: Builds;
  private readonly headers: Headers;
  private readonly buildNumbers = new Map<Build, number>();
  private readonly sameBuilds = new Map<string, readonly Build[]>();
  private readonly buildsByPath = new Map<string, readonly Build[]>();

  /** With `isStill`, no file changes for as long as it is used. */
  constructor(
    readonly files: Files,
    readonly isStill = false,
  ) {
    this.builds = new Builds(files);
    this.headers = new Headers(files);
  }

  /** The C library of a file, where its builds agree on one. */
  libcOf(path: string): Libc | undefined {
    return agreedLibc(this.buildsOf(path));
  }

  /** Of some files, those that are likeliest to be built into one program with `from`. */
  linked(from: Document, candidates: readonly Document[]): readonly Document[] {
    const possible = candidates.filter(
      ({ path }) => !isSketch(path) || isWithin(dirname(path), from.path) || !isSketch(from.path),
    );
    const own = possible.length > 1 ? listingFiles(this.buildsOf(from.path)) : [];
    const listed = possible.filter(
      ({ path }) => own.length > 0 && listingFiles(this.buildsOf(path)).some((file) => own.includes(file)),
    );
    return listed.length > 0 ? listed : nearestTo(from.path, possible, ({ path }) => path);
  }

  /** `trace` is told of all that is read. */
  host(trace = new Trace(this.files)): Host {
    const mentions = memoize<Document, Map<string, ReturnType<Host["mentioning"]>>>(() => new Map());
    return {
      read: (path) => trace.read(path),
      isIndexed: (path) => trace.isIndexed(path),
      mayHold: (word, asMacro) => trace.mayHold(word, asMacro),
      headers: (main, from, name, isAngled) =>
        this.headers.find(from, name, isAngled, this.buildsOf(main.path)),
      prelude: (main) => this.otherTabs(main, trace),
      defines: (main, name) => definitionsOf(this.buildsOf(main.path), name),
      mentioning: (from, word) => remember(mentions(from), word, () => this.mentioning(from, word, trace)),
      linked: (from, candidates) => this.linked(from, candidates),
    };
  }

  /** One list for all files with the same builds, so that they share what is worked out from it. */
  private buildsOf(path: string): readonly Build[] {
    return remember(this.buildsByPath, path, () => {
      const builds = this.builds.of(path);
      const key = builds
        .map((build) => remember(this.buildNumbers, build, () => this.buildNumbers.size))
        .join();
      return remember(this.sameBuilds, key, () => builds);
    });
  }

  private mentioning(from: Document, word: string, trace: Trace): ReturnType<Host["mentioning"]> {
    const paths = trace.mentioning(word).filter(isCFile);
    const nearest = paths
      .map((path) => ({ path, shared: sharedFolders(from.path, path) }))
      .sort((a, b) => b.shared - a.shared);
    const documents = nearest.slice(0, MOST_FILES_WITH_A_WORD).flatMap(({ path }) => trace.read(path) ?? []);
    return { documents, isAll: this.files.isComplete && documents.length === paths.length };
  }

  /** Arduino joins the `.ino` files of a folder. Several with a `setup` each are sketches of their own. */
  private otherTabs(main: Document, trace: Trace): Document[] {
    const folder = dirname(main.path);
    const paths = isSketch(main.path) ? this.files.list(folder).filter(isSketch).sort() : [];
    const tabs = paths.flatMap((name) => trace.read(join(folder, name)) ?? []);
    const mains = tabs.filter(({ text }) => /^\s*void\s+setup\s*\(/m.test(text));
    return mains.length > 1 ? [] : [...new Set([...mains, ...tabs])].filter(({ path }) => path !== main.path);
  }
}
