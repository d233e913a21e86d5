import { librariesOf } from "../../project/libraries";
import { insert, replace } from "../../text/span";
import { quote } from "../../text/words";
import { namesOf } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { zonesNamed } from "../../zone/iana/names";
import { type PosixString, posixYearly } from "../../zone/posix/parse";
import { printPosixRules } from "../../zone/posix/print";
import { nextWrongTime } from "../../zone/wording";
import { keyOf, type Yearly } from "../../zone/yearly";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { comparedFrom, sentences } from "../support/consequences";
import { inSetenv } from "../support/examples";
import { matchZone } from "../support/proposals";
import { isDominant, isNorthAmerican, withDstAt } from "./candidates";
import { configTimeReports } from "./config-time";
import { tzMalformed } from "./tz-malformed";
import { tzSign } from "./tz-sign";

function nameWithoutRules(subject: Subject<PosixString>, written: Yearly): Report | undefined {
  const { parsed, options, declared } = subject;
  const { summerName } = parsed;
  const named = withDstAt(written.offset, zonesNamed(namesOf(parsed)));
  const candidates = declared
    ? [declared]
    : named.length > 0
      ? named
      : withDstAt(written.offset, zoneDatabase().places);
  const [likeliest] = candidates;
  const wantsUsRules = likeliest ? likeliest.key === keyOf(written) : isNorthAmerican(written.offset);
  const libraries = librariesOf(options.libc);
  const other = libraries.find(({ withoutRules }) => withoutRules !== "US dates");
  if (!summerName || (wantsUsRules && !other)) return undefined;
  const usDates = libraries.some(({ withoutRules }) => withoutRules === "US dates");
  const effect =
    other && !usDates
      ? `with ${other.title} the device has ${other.withoutRules}`
      : options.libc === "any"
        ? "most libraries use US dates, and musl keeps DST nearly all year"
        : "the device uses US dates";
  const isEvident = declared !== undefined || named.length > 0;
  const wrongTime =
    usDates &&
    likeliest &&
    isEvident &&
    nextWrongTime(subject.zone, likeliest.zone, likeliest.name, comparedFrom(subject));
  const rules = written.summer && printPosixRules(written.summer);
  const fixes = (): Proposal[] => [
    ...candidates.map((real) => matchZone(subject, real, isEvident && isDominant(real, candidates))),
    ...(rules && !candidates.some(({ key }) => key === keyOf(written))
      ? [{ title: "Write out the US rules", edits: [insert(parsed.text.length, rules)] }]
      : []),
    { title: "Remove DST", edits: [replace({ start: summerName.start, end: parsed.text.length }, "")] },
  ];
  return {
    span: { start: summerName.start, end: parsed.text.length },
    // `EST5EDT` is right everywhere but on musl.
    severity: wantsUsRules && usDates ? "information" : undefined,
    message: sentences(
      `${quote(summerName.text)} turns DST on and no rules say when, so ${effect}.`,
      wrongTime && `With US dates: ${wrongTime}`,
    ),
    // On musl, writing out the US rules does change the transitions.
    fixes: () => fixes().map((fix) => (other ? { ...fix, safe: false } : fix)),
  };
}

export const tzMissingRules: Rule = {
  code: "GZ304",
  name: "tz-missing-rules",
  severity: "warning",
  yieldsTo: [tzMalformed, tzSign],
  page: {
    finds:
      "A DST name without rules, or Arduino's `configTime` with a DST amount, unless an ESP32 is in North America.",
    why: "Without rules, most libraries switch on US dates wherever the device is, and musl keeps DST nearly all year. `EST5EDT`, which wants the US rules, is only information, and raises nothing once `libc` names a library that assumes them.",
    wrong: inSetenv("CET-1CEST"),
    right: inSetenv("CET-1CEST,M3.5.0,M10.5.0/3"),
  },
  *checkPosix(subject) {
    const written = posixYearly(subject.parsed);
    if (!subject.isWhole || !written?.summer?.amount || subject.parsed.start) return;
    const found = nameWithoutRules(subject, written);
    if (found) yield found;
  },
  checkFile: configTimeReports,
};
