// Patterns in the syntax of .gitignore, which `exclude` shares.
import { dirname } from "node:path";
import { lazy, remember } from "../text/collections";
import { type Glob, matchesGlob, parseGlob } from "./glob";
import { canonicalPath, IGNORES_CASE, pathWithin } from "./paths";

interface Pattern {
  readonly glob: Glob;
  readonly takesBack: boolean;
  readonly needsFolder: boolean;
  /** Whether it speaks of the whole path, and not of the last name alone. */
  readonly isAnchored: boolean;
}

export interface Matching {
  readonly ignoresCase: boolean;
  /** To git, `?` is one byte of UTF-8. */
  readonly countsBytes: boolean;
}

const NOT_ASCII = /[^ -~]/;

/** Each byte of the text's UTF-8 as one character. */
export function asBytes(text: string): string {
  return NOT_ASCII.test(text) ? Buffer.from(text).toString("latin1") : text;
}

function parsePattern(line: string, ignoresCase: boolean): Pattern[] {
  // Spaces at the end count only behind a backslash.
  const trimmed = line.replace(/(\\[^])| +$/g, "$1");
  const [takesBack, needsFolder] = [trimmed.startsWith("!"), trimmed.endsWith("/")];
  const body = trimmed.slice(Number(takesBack), needsFolder ? -1 : undefined);
  if (line.startsWith("#") || body === "") return [];
  const glob = parseGlob(body.replace(/^\//, ""), ignoresCase);
  return [{ glob, takesBack, needsFolder, isAnchored: body.includes("/") }];
}

export class Patterns {
  private readonly latestFirst: () => readonly Pattern[];
  /** Few patterns can match a name that ends in `c` or `h`, so most files meet next to none. */
  private readonly forFiles = new Map<string, readonly Pattern[]>();
  private readonly forFolders = new Map<string, readonly Pattern[]>();

  /** `folder` is canonical. */
  constructor(
    private readonly folder: string,
    lines: readonly string[],
    private readonly matching: Matching = { ignoresCase: IGNORES_CASE, countsBytes: false },
  ) {
    this.latestFirst = lazy(() =>
      lines.flatMap((line) => parsePattern(line, matching.ignoresCase)).reverse(),
    );
  }

  /**
   * True when a pattern leaves the path out, false when one takes it back in, undefined when none speaks of it.
   * The folders above the path are not looked at.
   */
  verdict(path: string, isFolder: boolean): boolean | undefined {
    const within = pathWithin(this.folder, path);
    if (!within) return undefined;
    const spelt = this.matching.countsBytes ? asBytes(within) : within;
    const way = this.matching.ignoresCase ? spelt.toLowerCase() : spelt;
    const last = way.slice(-1);
    const candidates = remember(isFolder ? this.forFolders : this.forFiles, last, () =>
      this.latestFirst().filter(
        ({ glob, needsFolder }) => (isFolder || !needsFolder) && (!glob.ending || glob.ending.endsWith(last)),
      ),
    );
    if (candidates.length === 0) return undefined;
    const name = way.slice(way.lastIndexOf("/") + 1);
    const found = candidates.find(({ glob, isAnchored }) => matchesGlob(glob, isAnchored ? way : name));
    return found && !found.takesBack;
  }
}

/** The first of the lists that speaks of the path decides. */
export function leavesOut(lists: readonly Patterns[], path: string, isFolder: boolean): boolean {
  for (const patterns of lists) {
    const verdict = patterns.verdict(path, isFolder);
    if (verdict !== undefined) return verdict;
  }
  return false;
}

/** Nothing inside a folder that is left out can be taken back in. */
export function leavesOutWithFolders(lists: readonly Patterns[], path: string, isFolder: boolean): boolean {
  if (lists.length === 0) return false;
  const parent = dirname(path);
  return leavesOut(lists, path, isFolder) || (parent !== path && leavesOutWithFolders(lists, parent, true));
}

/** People on Windows write `lib\vendor`, where a backslash would otherwise be an escape. */
export function excludePatterns(folder: string, patterns: readonly string[]): Patterns {
  return new Patterns(
    canonicalPath(folder),
    patterns.map((pattern) => pattern.replace(/\\(?![#![\] ])/g, "/").replace(/^(!?)\.\//, "$1/")),
  );
}
