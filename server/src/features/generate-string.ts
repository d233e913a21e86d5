// The string for a real zone, in a spelling that the target's C library reads.
import { type Libc, librariesOf } from "../project/libraries";
import { groupBy } from "../text/collections";
import { list } from "../text/words";
import type { Dialect } from "../zone/dialects";
import type { RealZone } from "../zone/iana/database";
import { generate, type Generated } from "../zone/iana/generate";
import { posixStringFor } from "../zone/iana/rewrite";

export interface GeneratedFor extends Generated {
  /** The embedded libraries that misread the string. Empty where it was written for one library. */
  readonly misreadBy: readonly string[];
}

/** IANA's names, which users expect, but never a negative time, which hardly any embedded library reads. */
const USUAL = {
  readsQuotedNames: true,
  readsLateTimes: true,
  readsNegativeTimes: false,
  longestName: Infinity,
};
const MOST_ZONES_NAMED = 3;

export function generateFor(real: RealZone, dialect: Dialect, libc: Libc, now: number): GeneratedFor {
  const generated = { ...generate(real, dialect, now), misreadBy: [] };
  const libraries = librariesOf(libc);
  const [library] = libraries;
  if (dialect === "iar" || !library) return generated;
  if (libc === "any") {
    const string = posixStringFor(real, USUAL) ?? real.tz;
    const misreading = libraries.filter((other) => posixStringFor({ ...real, tz: string }, other) !== string);
    return { ...generated, string, misreadBy: misreading.map(({ title }) => title) };
  }
  const string = posixStringFor(real, library);
  if (string !== undefined) return { ...generated, string };
  const reason = `${library.title} cannot hold ${real.name}: its switch needs a time outside 0 to 24 hours.`;
  return { ...generated, string: null, exact: false, reason };
}

/** All that the user must be told about the strings, a sentence each. */
export function notesOn(all: readonly (Generated & Partial<GeneratedFor>)[]): string[] {
  const byLibraries = groupBy(all, ({ misreadBy = [] }) => list(misreadBy));
  byLibraries.delete("");
  const misread = [...byLibraries].map(([libraries, group]) => {
    const names = group.slice(0, MOST_ZONES_NAMED).map(({ zone }) => zone);
    const rest = group.length > names.length ? [`${group.length - names.length} more`] : [];
    const strings = group.length === 1 ? "string" : "strings";
    return `${libraries} would misread the ${strings} for ${list([...names, ...rest])}.`;
  });
  return [...all.flatMap(({ reason }) => reason ?? []), ...misread];
}
