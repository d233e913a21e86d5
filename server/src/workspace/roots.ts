// Where the project around a path begins.
import { homedir, tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { isWithin } from "../project/builds/tree";
import { lazy } from "../text/collections";
import { Disk } from "./disk";

const VERSION_CONTROL = [".git", ".svn", ".hg"];
export const TOP_FILE =
  /^(?:\.getzone\.json|platformio\.ini|compile_commands\.json|sdkconfig(?:\.defaults)?|prj\.conf|CMakeLists\.txt|Makefile)$|\.ew[pw]$/i;
export const PART_OF_A_PROJECT = /^(?:src|sources?|inc|includes?|main|app|lib|core|config|port|ewarm|iar)$/i;
const MOST_LEVELS = 4;

const special = lazy(() => ({ temporary: tmpdir(), home: homedir() }));

/** Folders that hold far more than one project. */
export function isTooWide(folder: string): boolean {
  return folder === dirname(folder) || folder === special().temporary || isWithin(folder, special().home);
}

export function foldersUpFrom(folder: string): string[] {
  return isTooWide(folder) ? [] : [folder, ...foldersUpFrom(dirname(folder))];
}

export function hasVersionControl(disk: Disk, folder: string): boolean {
  return disk.list(folder).some((name) => VERSION_CONTROL.includes(name));
}

/** A submodule, whose `.git` is a file, is part of the repository around it. */
export function isSubmodule(disk: Disk, top: string): boolean {
  return disk.read(join(top, ".git"))?.text.includes("modules") === true;
}

/** Without version control, the highest folder nearby that looks like a project's top, or that the user works in. */
export function likelyTop(disk: Disk, folder: string, workingFolder: string | undefined): string {
  const nearby = foldersUpFrom(folder).slice(0, MOST_LEVELS + 1);
  const isTop = (top: string, index: number): boolean =>
    disk.list(top).some((name) => TOP_FILE.test(name)) ||
    PART_OF_A_PROJECT.test(basename(nearby[index - 1] ?? "")) ||
    // Embedded Workbench runs its build actions in a folder beside the sources.
    (workingFolder !== undefined &&
      (top === workingFolder || (top === dirname(workingFolder) && !isWithin(workingFolder, folder))));
  return nearby.findLast(isTop) ?? folder;
}
