// One spelling for each path, so that paths can be compared as strings.
import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

export const IS_WINDOWS = process.platform === "win32";
export const IGNORES_CASE = process.platform !== "linux";

/** Absolute, with an upper-case drive letter: VS Code writes `c:`, and a shell what was typed. It does no I/O. */
export function canonicalPath(path: string): string {
  const absolute = resolve(path);
  if (!IS_WINDOWS) return absolute;
  return absolute
    .replace(/^\\\\\?\\UNC\\/i, "\\\\")
    .replace(/^(?:\\\\\?\\)?([a-z]):/i, (_, drive: string) => `${drive.toUpperCase()}:`);
}

/** With links followed and each letter in the case that it has on disk, as far as the path exists. */
export function realPath(path: string): string {
  const absolute = canonicalPath(path);
  try {
    return canonicalPath(realpathSync.native(absolute));
  } catch {
    const parent = dirname(absolute);
    return parent === absolute ? absolute : join(realPath(parent), basename(absolute));
  }
}

/** The way down from a folder to a path, with `/`. Empty for the folder itself, undefined for a path outside it. */
export function pathWithin(folder: string, path: string): string | undefined {
  const isPlain = path[folder.length] === sep && path.startsWith(folder);
  const way = isPlain ? path.slice(folder.length + 1) : relative(folder, path);
  if (!isPlain && (way === ".." || way.startsWith(`..${sep}`) || isAbsolute(way))) return undefined;
  return IS_WINDOWS ? way.replaceAll(sep, "/") : way;
}

/** Unlike `join`, it keeps the folder as it was written, and costs next to nothing. */
export function childOf(folder: string, name: string): string {
  const isOpen = folder === "" || folder.endsWith(sep) || folder.endsWith("/");
  return isOpen || (IS_WINDOWS && folder.endsWith(":")) ? folder + name : folder + sep + name;
}
