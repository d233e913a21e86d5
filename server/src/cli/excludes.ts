// `--exclude` takes a pattern as in .gitignore, or a path.
import { existsSync, statSync } from "node:fs";
import { dirname, join, parse, sep } from "node:path";
import { canonicalPath, IS_WINDOWS, pathWithin } from "../workspace/paths";
import { excludePatterns, Patterns } from "../workspace/patterns";

/** Patterns count from the current folder, so a path outside it needs them anew. */
function basesOf(paths: readonly string[]): string[] {
  const here = canonicalPath(".");
  const outside = paths
    .map(canonicalPath)
    .filter((path) => pathWithin(here, path) === undefined && existsSync(path))
    .map((path) => (statSync(path).isDirectory() ? path : dirname(path)));
  return [...new Set([here, ...outside])];
}

/** `/build` is also a pattern for the `build` of this folder, and that meaning comes first. */
function isPath(pattern: string, bases: readonly string[]): boolean {
  if (IS_WINDOWS) return /^(?:[a-z]:|[\\/]|\.\.)[\\/]/i.test(pattern);
  if (!pattern.startsWith("/")) return pattern.startsWith("../");
  const fixed = pattern.replace(/[^/]*[*?].*/, "");
  return (
    existsSync(fixed) &&
    !bases.some((base) => existsSync(join(base, fixed))) &&
    pathWithin(canonicalPath(pattern), canonicalPath(".")) === undefined
  );
}

function pathPattern(sign: string, given: string): Patterns {
  const path = canonicalPath(given);
  const { root } = parse(path);
  const plain = path.slice(root.length).replaceAll(sep, "/").replace(/[[\\]/g, "\\$&");
  return new Patterns(root, [`${sign}/${plain}${/[\\/]$/.test(given) ? "/" : ""}`]);
}

/** The last pattern first, as it has the last word. `paths` are those to check. */
export function commandExcludes(patterns: readonly string[], paths: readonly string[]): Patterns[] {
  const bases = patterns.length > 0 ? basesOf(paths) : [];
  return patterns.toReversed().flatMap((pattern) => {
    const sign = pattern.startsWith("!") ? "!" : "";
    const body = pattern.slice(sign.length);
    return isPath(body, bases)
      ? pathPattern(sign, body)
      : bases.map((base) => excludePatterns(base, [pattern]));
  });
}
