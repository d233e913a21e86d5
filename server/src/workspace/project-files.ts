// One project's files on the disk.
import { dirname, join } from "node:path";
import type { Files } from "../project/files";
import { isCheckedFile } from "../readers/triggers";
import { addIfNew, lazy, remember } from "../text/collections";
import { Document } from "../text/document";
import { holdsAny } from "../text/search";
import { Configs } from "./configs";
import { Disk } from "./disk";
import { isTooWide } from "./roots";
import { walk } from "./walk";
import { WordIndex } from "./word-index";

/** A project with more source and build files than this is read only in part, and no fix in it is proved safe. */
export const MOST_FILES = 100_000;

/** What is excluded is not checked, but it is still compiled. */
const WITHOUT_EXCLUDES = lazy(() => {
  const { fallback } = new Configs({ values: {}, excludes: undefined }, () => undefined);
  return { forFolder: () => fallback };
});

export class ProjectFiles implements Files {
  private walked: { readonly paths: readonly string[]; readonly isAll: boolean } | undefined;
  private entries: Set<string> | undefined;
  private search: ReturnType<WordIndex["searchIn"]> | undefined;
  private indexed: ReadonlySet<string> | undefined;
  private readonly holders = [
    new Map<string, ReadonlySet<string>>(),
    new Map<string, ReadonlySet<string>>(),
  ] as const;
  private readonly mentions = new Map<string, readonly string[]>();

  /** With `walksWhenAsked`, the first question about the whole project waits for the walk. */
  constructor(
    readonly root: string,
    private readonly disk: Disk,
    private readonly walksWhenAsked: boolean,
  ) {}

  get isComplete(): boolean {
    return this.listing()?.isAll ?? false;
  }

  get isWalked(): boolean {
    return this.walked !== undefined;
  }

  read(path: string): Document | undefined {
    return this.disk.read(path);
  }

  list(folder: string): readonly string[] {
    return this.disk.list(folder);
  }

  paths(): readonly string[] {
    return this.listing()?.paths ?? [];
  }

  /** Whether the walk has found this file, or a file in this folder. */
  holds(path: string): boolean {
    if (!this.entries) {
      this.entries = new Set();
      for (const file of this.paths()) for (let at = file; addIfNew(this.entries, at);) at = dirname(at);
    }
    return this.entries.has(path);
  }

  isIndexed(path: string): boolean {
    return (this.indexed ??= new Set(this.paths().filter((one) => this.disk.words.has(one)))).has(path);
  }

  mayHold(word: string, asMacro: boolean): ReadonlySet<string> {
    return remember(this.holders[asMacro ? 1 : 0], word, () => {
      this.search ??= this.disk.words.searchIn(this.paths());
      return this.search(word, asMacro);
    });
  }

  mentioning(word: string): readonly string[] {
    return remember(this.mentions, word, () => {
      return [...this.mayHold(word, false)].filter((path) => holdsAny(this.read(path)?.text ?? word, word));
    });
  }

  /** Yields after each file, so that the caller can let other work in. Files that are indexed already are not read again. */
  *walk(): Generator<void> {
    const paths: string[] = [];
    const isFlat = isTooWide(this.root);
    const starts = isFlat
      ? this.list(this.root)
          .filter(isCheckedFile)
          .map((name) => join(this.root, name))
      : [this.root];
    for (const { path, problem } of walk(starts, { configs: WITHOUT_EXCLUDES(), usesGitignore: true })) {
      if (problem === undefined && paths.push(path) > MOST_FILES) break;
      this.disk.index(path);
      yield;
    }
    this.know(paths);
  }

  /** For one who has walked the project, and indexed its files on the way. */
  know(paths: readonly string[]): void {
    this.walked = { paths, isAll: paths.length <= MOST_FILES };
    this.entries = undefined;
    this.forgetMentions();
  }

  forgetMentions(): void {
    this.search = this.indexed = undefined;
    for (const known of this.holders) known.clear();
    this.mentions.clear();
  }

  private listing(): typeof this.walked {
    if (!this.walked && this.walksWhenAsked) Array.from(this.walk());
    return this.walked;
  }
}
