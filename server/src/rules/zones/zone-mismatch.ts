import type { ZoneComment } from "../../readers/annotations";
import { declarationsFor } from "../../readers/declared-zones";
import type { Statement } from "../../readers/labels/statement";
import { replace } from "../../text/span";
import { didYouMean, quote } from "../../text/words";
import { spanOf } from "../../zone/dialects";
import { MINUTE } from "../../zone/calendar";
import { type RealZone, zoneDatabase } from "../../zone/iana/database";
import { followed, plausible } from "../../zone/iana/former";
import { describeLimit } from "../../zone/iana/generate";
import { describeDifferences, nextWrongTime, utcOffset } from "../../zone/wording";
import { type Difference, keyOf, type Yearly } from "../../zone/yearly";
import type { Proposal, Rule, Subject } from "../rule";
import { comparedFrom, sentences } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { matchZone, writeZone } from "../support/proposals";
import { type Comparison, comparisonOf, UNSOUND } from "./comparison";

const MOST_READINGS = 4;
const MOST_DETAILS = 2;

/** Where nearly all is different, the zone's DST is told as a whole. */
function describe(found: readonly Difference[], meant: Yearly, real: Yearly): string {
  if (found.length <= MOST_DETAILS) return describeDifferences(found, meant, real);
  const offset = found.filter(({ aspect }) => aspect === "offset");
  return describeDifferences([...offset, { aspect: "dst" }], { ...meant, summer: undefined }, real);
}

function byLabel({ text, zones }: Statement, real: RealZone): string {
  if (zones.length > 1) return `This fits no zone of the label ${quote(text)}. The likeliest is ${real.name}`;
  return text === real.name ? `This is labelled ${text}` : `The label ${quote(text)} points to ${real.name}`;
}

function cause({ parsed, stated }: Subject, { meant, real, guess, others }: Comparison): string {
  if (!meant) return `${real.name} follows one yearly rule, and this string does not.`;
  const details = describe(others, meant, real.yearly);
  if (guess?.evidence === "sign") {
    const positive = parsed.dialect === "posix" ? "west" : "east";
    return `The offset's sign is reversed: ${positive} is positive, so this is ${utcOffset(meant.offset)}, and ${real.name} is at ${utcOffset(real.yearly.offset)}.`;
  }
  const [former] = plausible(followed(meant).filter(({ zone }) => zone.name === real.name));
  if (former) {
    const which = keyOf(former.rules) === keyOf(meant) ? "them" : "nearly the same";
    return `These rules are outdated: ${real.name} followed ${which} up to ${former.lastYear}. Today it ${details}.`;
  }
  if (stated?.by === "label" && stated.isSure) return `${byLabel(stated, real)}, which ${details}.`;
  if (!guess) return `This is declared as ${real.name}, which ${details}.`;
  return `${guess.evidence === "names" ? "The names point to" : "This looks meant for"} ${real.name}, which ${details}.`;
}

/** A transmitter of DCF77 or MSF sends the minute to come, and gets it from a zone that is one minute ahead. */
function mayBeOnPurpose({ parsed, stated }: Subject, { meant, real, others }: Comparison): boolean {
  const isAhead = meant?.offset === real.yearly.offset + MINUTE;
  return parsed.dialect === "posix" && stated?.by !== "comment" && isAhead && others.length === 1;
}

function fixes(subject: Subject, comparison: Comparison): Proposal[] {
  const { real, guess } = comparison;
  const zones = (guess?.zones ?? [real]).slice(0, MOST_READINGS);
  return zones.map((zone) => {
    const preferred = (guess?.isClear ?? true) && !mayBeOnPurpose(subject, comparison);
    const least = matchZone(subject, zone, preferred);
    return least.edits ? least : writeZone(subject, zone, preferred);
  });
}

export const zoneMismatch: Rule = {
  code: "GZ203",
  name: "zone-mismatch",
  severity: "warning",
  yieldsTo: UNSOUND,
  page: {
    finds:
      "A string that differs from the zone that it is declared as, labelled as or clearly meant for, outdated rules, or a misspelt zone in a `getzone:` comment.",
    why: "A comment `getzone: Europe/Kyiv` on or above the line declares the zone, and any difference from its yearly rule is then reported, also after a government has changed it. So does a label that names a place: a string in the same row, a macro's or variable's name, or a short comment. Without either, only strong evidence counts, and a fix is preferred only when every plausible place gets the same string. A `TZ` string that is just one minute ahead, as a DCF77 transmitter needs it, is information and is left alone by `--fix`.",
    wrong: inGetzone(":EST:EDT:-0500:040102+0:102501+0"),
    right: `${inGetzone(":EST:EDT:-0500:030802+0:110101+0")} // getzone: America/New_York`,
  },
  *checkString(subject) {
    const comparison = comparisonOf(subject);
    if (!comparison || (comparison.meant && comparison.others.length === 0)) return;
    const { parsed, options } = subject;
    const { real, others } = comparison;
    const message = sentences(
      cause(subject, comparison),
      nextWrongTime(subject.zone, real.zone, real.name, comparedFrom(subject)),
      describeLimit(real, parsed.dialect),
    );
    yield {
      span: spanOf(parsed, others, options.now),
      message,
      severity: mayBeOnPurpose(subject, comparison) ? "information" : undefined,
      fixes: () => fixes(subject, comparison),
    };
  },
  *checkFile({ annotations, subjects, source }) {
    const isUnknown = ({ zone }: ZoneComment): boolean => zone.text !== "" && !zoneDatabase().find(zone.text);
    if (!annotations.zones.some(isUnknown)) return;
    const sites = subjects.map(({ site }) => site);
    const attached = new Set(declarationsFor(sites, annotations, source.document).values());
    for (const { zone, hasMore } of [...attached].filter(isUnknown)) {
      const suggestions = zoneDatabase().suggest(zone.text);
      // `getzone: returns the zone` is prose.
      if (!zone.text.includes("/") && (hasMore || suggestions.length === 0)) continue;
      yield {
        span: zone,
        message: `${quote(zone.text)} is not a zone of IANA release ${zoneDatabase().release}, so the string is not checked against it.${didYouMean(suggestions)}`,
        fixes: () =>
          suggestions.map((name) => ({
            title: `Check it against ${name}`,
            edits: [replace(zone, name)],
            safe: true,
          })),
      };
    }
  },
};
