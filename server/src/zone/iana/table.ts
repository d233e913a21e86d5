import type { Yearly } from "../yearly";

/** Strings from this year on are still in firmware, however briefly they were right. */
export const RECENT_YEAR = 2007;

/** The shape of `table.json`, which `npm run zones` writes. */
export interface Table {
  readonly release: string;
  /** The table says nothing of instants before this one, the start of the release's year. */
  readonly since: number;
  readonly countries: Readonly<Record<string, string>>;
  readonly ruleSets: readonly RuleSetRow[];
  /** Other names of zones. */
  readonly links: Readonly<Record<string, string>>;
  readonly formerRules: readonly FormerRow[];
}

export interface RuleSetRow {
  /** The yearly rule, as a POSIX string. */
  readonly tz: string;
  /** The same rule, parsed and upright. Parsing them all would delay the first diagnostics. */
  readonly yearly: Yearly;
  /** Where the zone leaves that rule: `[from, until, offset, is DST, name]`. */
  readonly exceptions?: readonly (readonly [number, number, number, boolean, string])[];
  /** `[name, country code, region]`. Zones outside zone.tab have only a name. */
  readonly zones: readonly (readonly [string, string?, string?])[];
}

export interface FormerRow {
  /** The rule's `keyOf`. */
  readonly key: string;
  /** What standard time was then called. Empty where IANA has only a number. */
  readonly name: string;
  /** Each zone that followed it, with the last year in which it did. */
  readonly zones: Readonly<Record<string, number>>;
}
