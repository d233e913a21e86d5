// Tells apart repositories that lie side by side without their `.git`, as after a download or `git archive`.
import { join, relative, sep } from "node:path";
import { isBuildFile } from "../project/builds/names";
import { isCFile } from "../project/source-names";
import { remember } from "../text/collections";
import type { Disk } from "./disk";
import { PART_OF_A_PROJECT, TOP_FILE } from "./roots";

/** What hardly stands anywhere but at a repository's top. */
const PUBLISHED =
  /^(?:(?:un)?licen[cs]e|copying)(?:[.-][\w.-]+)?$|^\.(?:github|gitmodules|gitlab-ci\.yml|git)$/i;
const GIT_SETTINGS = /^\.git(?:ignore|attributes)$/;
const README = /^readme(?:\.\w+)?$/i;
/** Those in such a folder are parts of the project beside it. */
const HOLDS_LIBRARIES =
  /^(?:lib(?:s|raries)?|(?:third|3rd)[-_ ]?party|vendors?|ext(?:ern(?:als?)?)?|deps|components|(?:sub)?modules|middlewares?|drivers|packages)$/i;

function belongsToAProject(name: string): boolean {
  return (
    isCFile(name) ||
    isBuildFile(name) ||
    [TOP_FILE, PART_OF_A_PROJECT, PUBLISHED, GIT_SETTINGS].some((pattern) => pattern.test(name))
  );
}

function isPublished(names: readonly string[]): boolean {
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  return has(PUBLISHED) || (has(GIT_SETTINGS) && has(README));
}

export class Downloads {
  /** By folder: the names of the repositories in it. Undefined for a folder that is part of a project. */
  private readonly known = new Map<string, ReadonlySet<string> | undefined>();

  constructor(private readonly disk: Disk) {}

  /** The one on the way from `top` down to `folder`. None where anything above it looks like a project. */
  between(top: string, folder: string): string | undefined {
    let above = top;
    for (const name of relative(top, folder).split(sep).filter(Boolean)) {
      const repositories = remember(this.known, above, () => this.repositoriesIn(above));
      if (!repositories || HOLDS_LIBRARIES.test(name)) return undefined;
      above = join(above, name);
      if (repositories.has(name)) return above;
    }
    return undefined;
  }

  forget(): void {
    this.known.clear();
  }

  /** Where half of the folders are clearly repositories, a lesser sign will do for the others. */
  private repositoriesIn(folder: string): Set<string> | undefined {
    const names = this.disk.list(folder);
    if (names.some(belongsToAProject)) return undefined;
    const folders = names
      .filter((name) => !name.startsWith("."))
      .map((name) => ({ name, inside: this.unwrapped(join(folder, name)) }))
      .filter(({ inside }) => inside.length > 0);
    const published = folders.filter(({ inside }) => isPublished(inside)).length;
    const hasSign = (name: string): boolean =>
      [PUBLISHED, GIT_SETTINGS, README].some((sign) => sign.test(name));
    const repositories = published >= Math.max(2, folders.length / 2) ? folders : [];
    return new Set(repositories.filter(({ inside }) => inside.some(hasSign)).map(({ name }) => name));
  }

  /** Windows unpacks `clock-main.zip` to `clock-main\clock-main`. */
  private unwrapped(folder: string): readonly string[] {
    const names = this.disk.list(folder);
    const [only] = names;
    const inner = only !== undefined && names.length === 1 ? this.disk.list(join(folder, only)) : [];
    return inner.length > 0 ? inner : names;
  }
}
