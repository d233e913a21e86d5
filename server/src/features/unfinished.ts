// Which findings say only that a string is not finished yet.
import type { Analysis } from "../lint/analyze";
import type { Dialect, Site } from "../readers/site";
import { malformedOffset } from "../rules/iar/malformed-offset";
import { nonCanonical } from "../rules/iar/non-canonical";
import { strictlyBefore } from "../rules/iar/strictly-before";
import { suspiciousOffset } from "../rules/iar/suspicious-offset";
import { tzSign } from "../rules/posix/tz-sign";
import type { Finding } from "../rules/rule";
import { memoize } from "../text/collections";
import { type Document, isAt } from "../text/document";
import { parseIar } from "../zone/iar/parse";
import { parsePosix } from "../zone/posix/parse";

interface Format {
  readonly isWellFormed: (text: string) => boolean;
  /** One of them finishes any start of a well-formed string. */
  readonly endings: readonly string[];
  /** What of a string's start the next key can still add to. */
  readonly openField: RegExp;
}

const POSIX_ENDINGS = ["", "1", "AA", "AAA1", "AAA>", "AAA>1", "1.1.1", ".1.1", "1.1", ".1"];
const FORMATS: Record<Dialect, Format> = {
  iar: {
    isWellFormed: (text) => {
      const { separator, offsetProblem, badRules } = parseIar(text);
      return separator === ":" && offsetProblem === undefined && badRules.length === 0;
    },
    endings: ["", ":", "1", "01", "101", "0101", ")0101", "9)0101", "99)0101", "999)0101", "2000)0101"],
    // The names are judged by the offset.
    openField: /^(?::[^:]*){0,3}$|(?<![^:])(?![^:]*\d{4}[+-]\d$)[^:]*$/,
  },
  posix: {
    isWellFormed: (text) => parsePosix(text).problem === undefined,
    endings: POSIX_ENDINGS.flatMap((ending) => [ending, `${ending},1`]),
    openField: /[^,]*$/,
  },
};

/** A place that is typed for the completion list, a zone's name, or a format that is filled at run time. */
const OTHER_START = /^[A-Za-z][A-Za-z_/ -]*$|[%\uFDD0\uFDD1]/;
/** They judge one field, and nothing that is typed after it changes their mind. */
const OF_ONE_FIELD = [malformedOffset, suspiciousOffset, strictlyBefore, nonCanonical, tzSign];

/** How much of a site's text stands before the cursor. Undefined for a cursor outside it. */
function lengthBefore(
  { content: { characters }, literals }: Site,
  file: Document,
  cursor: number,
): number | undefined {
  const literal = literals.find((one) => isAt(one, file, cursor));
  if (!literal) return undefined;
  const inside = characters.flatMap((one, index) => (isAt(literal, one.file, one.start) ? [index] : []));
  if (inside.length === 0) return characters.length;
  const last = inside.find((index) => characters[index]?.end === cursor);
  return last === undefined ? inside.find((index) => characters[index]?.start === cursor) : last + 1;
}

/** Where in the file the field begins that is being typed. Undefined unless the site is being typed and can become right. */
function openFrom(site: Site, file: Document, cursor: number): number | undefined {
  const length = lengthBefore(site, file, cursor);
  if (site.dialect === "struct" || length === undefined) return undefined;
  const format = FORMATS[site.dialect];
  const start = site.text.slice(0, length);
  // A change inside a string that is whole again is finished.
  if (length < site.text.length && format.isWellFormed(site.text)) return undefined;
  const isGoodStart = format.endings.some((ending) => format.isWellFormed(start + ending));
  if (!isGoodStart && !OTHER_START.test(start) && site.extent !== "part") return undefined;
  const first = site.content.characters[format.openField.exec(start)?.index ?? length];
  return first?.file === file ? Math.min(first.start, cursor) : cursor + 1;
}

/**
 * A test for the findings that the next keys may take back, after a keystroke that has left the cursor there.
 * One about the code around a string, such as a missing linker option, is the string's doing only if it `isNew`.
 */
export function unfinishedAt(
  analysis: Analysis,
  cursor: number,
): (finding: Finding, isNew: boolean) => boolean {
  const file = analysis.source.document;
  const typed = memoize((site: Site) => openFrom(site, file, cursor));
  // Nearly all rows of a table are far from the cursor, and not worth remembering.
  const fromOf = (site: Site): number | undefined =>
    site.literals.some((literal) => isAt(literal, file, cursor)) ? typed(site) : undefined;
  return ({ rule, subjects, span, file: home }, isNew) => {
    if (subjects.length === 0)
      return isNew && analysis.subjects.some(({ site }) => fromOf(site) !== undefined);
    return subjects.every(({ site }) => {
      const from = fromOf(site);
      return from !== undefined && !(OF_ONE_FIELD.includes(rule) && home === file && span.end < from);
    });
  };
}
