// What git ignores in one folder.
import { lstatSync } from "node:fs";
import { dirname, join } from "node:path";
import { IGNORES_CASE } from "../paths";
import { leavesOut, leavesOutWithFolders, type Patterns } from "../patterns";
import { readIgnoreFile, Repository, repositoryRoot } from "./repository";

export const IGNORE_FILE = ".gitignore";

/** What a folder has that bears on the ignoring. */
export interface GitMarks {
  readonly isRepository: boolean;
  /** Git does not follow one that is a link. */
  readonly hasIgnoreFile: boolean;
}

export class Ignores {
  private static readonly NONE = new Ignores([]);

  private constructor(
    /** The nearest first. */
    private readonly lists: readonly Patterns[],
    private readonly repository?: Repository,
    /** In an ignored folder, only what is tracked counts. */
    private readonly isInIgnored = false,
  ) {}

  /** Those around a folder that was asked for by name. It is checked even if git ignores it. */
  static around(start: string): Ignores {
    const root = repositoryRoot(start);
    if (root === undefined || root === start) return Ignores.NONE;
    const within = (folder: string): Ignores =>
      (folder === root ? Ignores.NONE : within(dirname(folder))).inside(folder, {
        isRepository: folder === root,
        hasIgnoreFile: lstatSync(join(folder, IGNORE_FILE), { throwIfNoEntry: false })?.isFile() === true,
      });
    const { lists, repository } = within(dirname(start));
    const ignoresStart = (some: readonly Patterns[]): boolean => leavesOutWithFolders(some, start, true);
    return new Ignores(ignoresStart(lists) ? lists.filter((one) => !ignoresStart([one])) : lists, repository);
  }

  /** Those inside `folder`, which lies in the folder that these are for. */
  inside(folder: string, { isRepository, hasIgnoreFile }: GitMarks): Ignores {
    if (isRepository) {
      const repository = new Repository(folder);
      return new Ignores([repository.excludes], repository).inside(folder, {
        isRepository: false,
        hasIgnoreFile,
      });
    }
    if (!hasIgnoreFile || this.isInIgnored) return this;
    const ignoresCase = this.repository?.ignoresCase ?? IGNORES_CASE;
    const own = readIgnoreFile(folder, join(folder, IGNORE_FILE), ignoresCase);
    return new Ignores([own, ...this.lists], this.repository);
  }

  /** Undefined for an entry that git ignores. Otherwise those to go on with, if it is a folder. */
  admit(path: string, isFolder: boolean): Ignores | undefined {
    if (!this.isInIgnored && !leavesOut(this.lists, path, isFolder)) return this;
    return this.repository?.tracks(path) ? new Ignores([], this.repository, true) : undefined;
  }
}
