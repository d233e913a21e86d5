import { fold } from "../../c/evaluate/fold";
import { libraryCalls } from "../../c/meaning/calls";
import type { Call } from "../../c/syntax/tree";
import { librariesOf } from "../../project/libraries";
import { mayBeOverridden } from "../../readers/c-strings/sinks";
import { cover, insert, replace } from "../../text/span";
import { quote } from "../../text/words";
import { DAY, HOUR } from "../../zone/calendar";
import { namesOf } from "../../zone/dialects";
import { type RealZone, zoneDatabase } from "../../zone/iana/database";
import { ruleSets, zonesNamed } from "../../zone/iana/names";
import { type PosixString, posixYearly, US_RULES } from "../../zone/posix/parse";
import { printPosix, printPosixRules } from "../../zone/posix/print";
import { later } from "../../zone/switch";
import { nextWrongTime } from "../../zone/wording";
import { keyOf, type Yearly, zoneOf } from "../../zone/yearly";
import type { FileContext, Proposal, Report, Rule, Subject } from "../rule";
import { comparedFrom, sentences } from "../support/consequences";
import { inSetenv } from "../support/examples";
import { matchZone } from "../support/proposals";
import { tzMalformed } from "./tz-malformed";
import { tzSign } from "./tz-sign";

/** From the Aleutians to Newfoundland. */
export function isNorthAmerican(offset: number): boolean {
  return offset >= -10 * HOUR && offset <= -3.5 * HOUR;
}

function withDstAt(offset: number, zones: readonly RealZone[]): RealZone[] {
  return ruleSets(zones.filter(({ yearly }) => yearly.offset === offset && yearly.summer));
}

/** The first is the best known. It is preferred only when it has more zones than the others together. */
function isDominant(real: RealZone, candidates: readonly RealZone[]): boolean {
  const size = ({ yearly }: RealZone): number => zoneDatabase().equalTo(yearly).length;
  return real === candidates[0] && 2 * size(real) > candidates.reduce((sum, other) => sum + size(other), 0);
}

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
  if (!summerName || (wantsUsRules && libraries.every((library) => library.assumesUsRules))) return undefined;
  const usDates = libraries.some((library) => library.assumesUsRules);
  const effect = !usDates
    ? "musl keeps DST nearly all year"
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
    fixes: () =>
      fixes().map((fix) =>
        libraries.every((library) => library.assumesUsRules) ? fix : { ...fix, safe: false },
      ),
  };
}

function configTime({ source, options }: FileContext, { name, args, parentheses }: Call): Report | undefined {
  // With `#if` among the arguments, their positions are not known.
  if (parentheses.children.some((token) => token.branch !== name.branch)) return undefined;
  const [first = [], second = []] = args;
  const [offset, amount] = [first, second].map((argument) => fold(source, argument)?.actual);
  const [from, to] = [first[0], second.at(-1)];
  if (args.length < 3 || !from || !to || offset === undefined || !amount || isNorthAmerican(offset))
    return undefined;
  if (
    !Number.isInteger(offset) ||
    !Number.isInteger(amount) ||
    Math.abs(offset) > DAY ||
    Math.abs(amount) > DAY
  )
    return undefined;
  if (mayBeOverridden(source, name)) return undefined;
  const summer = { name: "DST", amount, start: US_RULES.start, end: later(US_RULES.end, -amount) };
  const candidates = withDstAt(offset, zoneDatabase().places);
  const [likeliest] = candidates;
  const since = comparedFrom({ options });
  const wrongTime =
    likeliest &&
    nextWrongTime(zoneOf({ name: "UTC", offset, summer }), likeliest.zone, likeliest.name, since);
  const isEsp8266 =
    source.includes().some((header) => header.includes("8266")) && !source.includes().includes("WiFi.h");
  const use = (tz: string | undefined, label: string, preferred: boolean): Proposal => ({
    title: `Use \`configTzTime\` ${label}: ${quote(tz ?? "")}`,
    edits:
      tz === undefined ? undefined : [replace(name, "configTzTime"), replace(cover(from, to), `"${tz}"`)],
    preferred,
  });
  return {
    span: cover(from, to),
    message: isEsp8266
      ? "`configTime` takes no DST rules, so on ESP8266 the device adds the DST amount all year."
      : sentences("`configTime` takes no DST rules, so on ESP32 the device switches on US dates.", wrongTime),
    fixes: () => [
      ...candidates.map((real) => use(real.tz, `for ${real.name}`, isDominant(real, candidates))),
      use(printPosix({ name: "STD", offset, summer: undefined }).text, "without DST", false),
    ],
  };
}

export const tzMissingRules: Rule = {
  code: "GZ304",
  name: "tz-missing-rules",
  severity: "warning",
  yieldsTo: [tzMalformed, tzSign],
  page: {
    finds: "A DST name without rules, or Arduino's `configTime` with a DST amount outside North America.",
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
  checkFile: (file) =>
    libraryCalls(file.source, "configTime").flatMap((call) => configTime(file, call) ?? []),
};
