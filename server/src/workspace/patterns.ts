// Patterns in the syntax of .gitignore, which `exclude` shares.
import { dirname, sep } from "node:path";
import { lazy, remember } from "../text/collections";
import { type Glob, leadOf, matchesGlob, mayEnd, mayStart, parseGlob } from "./glob";
import { canonicalPath, IGNORES_CASE, pathWithin } from "./paths";

interface Pattern {
  readonly glob: Glob;
  readonly takesBack: boolean;
  readonly needsFolder: boolean;
  /** Whether it speaks of the whole path, and not of the last name alone. */
  readonly isAnchored: boolean;
  /** The plain text that an anchored one starts with. */
  readonly lead: string;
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
  return [{ glob, takesBack, needsFolder, isAnchored: body.includes("/"), lead: leadOf(glob) }];
}

export class Patterns {
  private readonly latestFirst: () => readonly Pattern[];
  private readonly byEnding = new Map<number, readonly Pattern[]>();
  private readonly candidates = new Map<number, readonly Pattern[]>();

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
    const candidates = this.candidatesFor(path, isFolder);
    const within = candidates.length > 0 && pathWithin(this.folder, path);
    if (!within) return undefined;
    const way = this.spelt(within);
    const last = [way.slice(way.lastIndexOf("/") + 1)];
    let names: string[] | undefined;
    const found = candidates.find(({ glob, isAnchored, lead }) =>
      isAnchored
        ? way.startsWith(lead) && matchesGlob(glob, (names ??= way.split("/")))
        : matchesGlob(glob, last),
    );
    return found && !found.takesBack;
  }

  private spelt(text: string): string {
    const units = this.matching.countsBytes ? asBytes(text) : text;
    return this.matching.ignoresCase ? units.toLowerCase() : units;
  }

  /** The first and last character of a name leave next to no pattern to try. */
  private candidatesFor(path: string, isFolder: boolean): readonly Pattern[] {
    const start = path.lastIndexOf(sep) + 1;
    const ending = path.charCodeAt(path.length - 1) * 2 + Number(isFolder);
    const key = path.charCodeAt(start) * 0x20000 + ending;
    let found = this.candidates.get(key);
    if (!found) {
      const name = this.spelt(path.slice(start));
      const alike = remember(this.byEnding, ending, () =>
        this.latestFirst().filter(
          ({ glob, needsFolder }) => (isFolder || !needsFolder) && mayEnd(glob, name),
        ),
      );
      found = alike.filter(({ glob }) => mayStart(glob, name));
      this.candidates.set(key, found);
    }
    return found;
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
