// Patterns in the syntax of .gitignore, which `exclude` shares.
import { isAbsolute, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";

export class Patterns {
  private readonly matcher: Ignore;
  private readonly prefix: string;

  constructor(
    private readonly folder: string,
    patterns: string | readonly string[],
  ) {
    this.prefix = folder.endsWith(sep) ? folder : folder + sep;
    this.matcher = ignore({ ignorecase: process.platform !== "linux", allowRelativePaths: true }).add(
      patterns,
    );
  }

  /** True when a pattern leaves the path out, false when one takes it back in, undefined when none speaks of it. */
  verdict(path: string, isFolder: boolean): boolean | undefined {
    const inside = path.startsWith(this.prefix)
      ? path.slice(this.prefix.length)
      : relative(this.folder, path);
    if (inside === "" || inside === ".." || inside.startsWith(`..${sep}`) || isAbsolute(inside))
      return undefined;
    const { ignored, unignored } = this.matcher.test(inside.replaceAll(sep, "/") + (isFolder ? "/" : ""));
    return ignored ? true : unignored ? false : undefined;
  }
}

/** People on Windows write `lib\vendor`, where a backslash would otherwise be an escape. */
export function excludePatterns(folder: string, patterns: readonly string[]): Patterns {
  return new Patterns(
    folder,
    patterns.map((pattern) => pattern.replace(/\\(?![#![\] ])/g, "/").replace(/^(!?)\.\//, "$1/")),
  );
}
