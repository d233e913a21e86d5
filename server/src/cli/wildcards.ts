// Expands `*`, `?` and `**` in paths, which cmd.exe and PowerShell leave to the program.
import { type Dirent, existsSync, readdirSync } from "node:fs";
import { parse } from "node:path";
import { matchesGlob, parseGlob } from "../workspace/glob";
import { childOf, IGNORES_CASE, IS_WINDOWS } from "../workspace/paths";

const WILDCARD = /[*?]/;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder || ".", { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    // It is a file, or is not there.
    return [];
  }
}

function withFoldersBelow(folder: string): string[] {
  const below = entriesOf(folder).filter((entry) => entry.isDirectory() && !entry.name.startsWith("."));
  return [folder, ...below.flatMap(({ name }) => withFoldersBelow(childOf(folder, name)))];
}

/** Brackets are plain characters, as they are to Windows. As in a shell, only a dot matches a dot at the start. */
function matchesIn(folders: readonly string[], part: string): string[] {
  const glob = parseGlob(part.replace(/[[\\]/g, "\\$&"), IGNORES_CASE);
  const fits = ({ name }: Dirent): boolean =>
    (part.startsWith(".") || !name.startsWith(".")) &&
    matchesGlob(glob, [IGNORES_CASE ? name.toLowerCase() : name]);
  return folders.flatMap((folder) =>
    entriesOf(folder)
      .filter(fits)
      .map(({ name }) => childOf(folder, name)),
  );
}

function expand(pattern: string): string[] {
  const { root } = parse(pattern);
  const parts = pattern.slice(root.length).split(IS_WINDOWS ? /[\\/]+/ : /\/+/);
  const found = parts.reduce(
    (folders, part, index) => {
      if (part === "**" && index < parts.length - 1) return folders.flatMap(withFoldersBelow);
      return WILDCARD.test(part) ? matchesIn(folders, part) : folders.map((folder) => childOf(folder, part));
    },
    [root],
  );
  return [...new Set(found)].filter((path) => existsSync(path));
}

/** A pattern that matches nothing stays as it is, and is then reported as missing. */
export function expandWildcards(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const found = WILDCARD.test(path) && !existsSync(path) ? expand(path) : [];
    return found.length > 0 ? found : [path];
  });
}
