// The latest check of each file that is followed, and which of them a change has put in doubt.
import type { Analysis } from "../lint/analyze";
import type { Finding } from "../rules/rule";
import { concatMap, groupBy, remember, uniqueBy } from "../text/collections";
import { holdsAny } from "../text/search";
import type { Reading } from "../workspace/reading";
import type { Texts } from "./texts";

interface Check {
  /** By the file that they stand in. */
  readonly found: ReadonlyMap<string, readonly Finding[]>;
  readonly reading: Reading;
}

/** After more changes than this, as from a checkout, it is quicker to check everything than to ask who has read what. */
const MOST_CHANGES = 64;

export class Checks {
  /** The files whose findings may be other than the editor was last told. */
  readonly touched = new Set<string>();
  private readonly checks = new Map<string, Check>();
  private readonly finders = new Map<string, Set<string>>();
  private readonly doubted = new Set<string>();
  /** Who depends on them is worked out later, off the path of the keystroke. */
  private readonly changed = new Map<string, Set<string>>();

  constructor(private readonly texts: Texts) {}

  /** Without an analysis, the file is excluded, gone or past the limits. */
  set(key: string, analysis: Analysis | undefined, reading: Reading): void {
    const findings = analysis ? [...analysis.findings, ...analysis.elsewhere] : [];
    this.delete(key);
    const found = groupBy(findings, ({ file }) => this.texts.keyOfFile(file));
    this.checks.set(key, { found, reading });
    for (const target of found.keys()) {
      this.touched.add(target);
      remember(this.finders, target, () => new Set()).add(key);
    }
    for (const checkedSince of this.changed.values()) checkedSince.add(key);
  }

  delete(key: string): void {
    this.touched.add(key);
    for (const target of this.checks.get(key)?.found.keys() ?? []) {
      this.touched.add(target);
      this.finders.get(target)?.delete(key);
    }
    this.checks.delete(key);
    this.doubted.delete(key);
  }

  touch(key: string): void {
    for (const target of this.checks.get(key)?.found.keys() ?? []) this.touched.add(target);
  }

  /** Without a file, every check is in doubt. */
  doubt(changed?: string): void {
    if (changed !== undefined && this.changed.size < MOST_CHANGES) {
      this.changed.set(changed, new Set());
      return;
    }
    this.changed.clear();
    for (const key of this.checks.keys()) this.doubted.add(key);
  }

  /** Whether a file has no check that is sure to hold. */
  isDue(key: string): boolean {
    for (const [path, checkedSince] of this.changed) this.doubtReadersOf(path, checkedSince);
    this.changed.clear();
    return this.doubted.has(key) || !this.checks.has(key);
  }

  /** The other files whose checks have found something in this one. */
  findersOf(key: string): string[] {
    return [...(this.finders.get(key) ?? [])].filter((other) => other !== key);
  }

  /** Each fault once, whichever of the checks that count have found it. */
  findingsIn(key: string, counts: (finder: string) => boolean = () => true): Finding[] {
    const finders = [key, ...this.findersOf(key)].filter(counts);
    const all = concatMap(finders, (by) => this.checks.get(by)?.found.get(key) ?? []);
    const text = all.length > 0 ? this.texts.fileOf(key)?.text : undefined;
    return uniqueBy(
      all.filter(({ file }) => file.text === text),
      ({ rule, span }) => `${rule.code} ${span.start} ${span.end}`,
    );
  }

  private doubtReadersOf(path: string, checkedSince: ReadonlySet<string>): void {
    const mentions = new Map<string, boolean>();
    const mentioned = (word: string): boolean =>
      remember(mentions, word, () => holdsAny(this.texts.fileOf(path)?.text ?? "", word));
    for (const [key, { reading }] of this.checks) {
      if (checkedSince.has(key) || this.doubted.has(key)) continue;
      if (key === path || reading.paths.has(path) || [...reading.words].some(mentioned))
        this.doubted.add(key);
    }
  }
}
