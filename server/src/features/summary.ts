// What a string makes the device do, in sentences. The hover, the inlay hint and `explain` all say it from here.
import type { Subject } from "../rules/rule";
import { comparedFrom } from "../rules/support/consequences";
import { hasError } from "../rules/support/errors";
import { comparisonOf, writtenZone } from "../rules/zones/comparison";
import { memoize } from "../text/collections";
import { list, plural, quote } from "../text/words";
import { namesOf } from "../zone/dialects";
import { type RealZone, zoneDatabase } from "../zone/iana/database";
import { describeException } from "../zone/iana/generate";
import { zonesNamed } from "../zone/iana/names";
import { nearestZone } from "../zone/iana/nearness";
import { documentedZone, groupsOf } from "../zone/iar/evaluate";
import { type Clock, horizon, type Transition, transitions, type Zone } from "../zone/model";
import {
  datedWeekday,
  dayAndMonth,
  describeDifferences,
  nextWrongTime,
  timeOfDay,
  utcOffset,
} from "../zone/wording";
import { differences, type Yearly } from "../zone/yearly";

const MOST_ZONES_NAMED = 3;
/** The characters that a line of the hover has for their names. */
const ROOM_FOR_ZONES = 52;
const LONGEST_NAME_IN_TABLE = 5;

/** Any other name goes in a code span, where Markdown leaves it alone, and stays out of tables. */
const PLAIN_NAME = /^[A-Za-z\d+-]*$/;

function showName(name: string): string {
  return PLAIN_NAME.test(name) ? name : quote(name);
}

/** False for a malformed POSIX string, which each library reads in its own way. */
export function isPredictable({ parsed, isWhole }: Subject): boolean {
  return isWhole && (parsed.dialect !== "posix" || !parsed.problem);
}

function describeNames({ standard, summer }: Zone): string {
  return [standard.name, summer?.name ?? ""].filter(Boolean).map(showName).join(" / ");
}

export function describeOffsets({ standard, summer }: Zone): string {
  if (!summer) return `${utcOffset(standard.offset)}, no DST`;
  return `${utcOffset(standard.offset)}, in ${summer.offset < standard.offset ? "winter" : "summer"} ${utcOffset(summer.offset)}`;
}

/** The names and offsets in a sentence. A DST that never comes or never goes is no summer time. */
export function describeClocks(zone: Zone, now: number, stress = (names: string): string => names): string {
  const isStuck = zone.summer && transitions(zone, now, horizon(now)).next().done;
  const offsets = isStuck ? `${utcOffset(zone.clockAt(now).offset)} all year` : describeOffsets(zone);
  const names = describeNames(zone);
  return `${names && `${stress(names)}, `}${offsets}.`;
}

/** The real zones with these rules: the preferred one first, then those that use the names, then by fame. */
export function zonesEqualTo(yearly: Yearly, names: readonly string[], preferred?: RealZone): RealZone[] {
  const equal = zoneDatabase().equalTo(yearly);
  const named = zonesNamed(names.slice(0, 1)).filter((zone) => equal.includes(zone));
  return [
    ...new Set([...(preferred && equal[0]?.key === preferred.key ? [preferred] : []), ...named, ...equal]),
  ];
}

export function equalZones(subject: Subject): RealZone[] {
  const yearly = isPredictable(subject) && !hasError(subject) ? writtenZone(subject) : undefined;
  return yearly ? zonesEqualTo(yearly, namesOf(subject.parsed), subject.declared) : [];
}

export function describeEqualZones(zones: readonly RealZone[], now: number): string {
  const [first] = zones;
  const named = zones.slice(0, MOST_ZONES_NAMED).map(({ name }) => name);
  if (named.join(", ").length > ROOM_FOR_ZONES) named.pop();
  const others = zones.length - named.length;
  const names = [...named, ...(others > 0 ? [plural(others, "other zone")] : [])];
  const exception = first && describeException(first, now);
  return `Same as ${list(names)} (IANA ${zoneDatabase().release}).${exception ? ` ${exception}` : ""}`;
}

/** The zone that the string falls short of: the one it is declared as or meant for, or else the nearest. */
export const missedZone = memoize((subject: Subject): RealZone | undefined => {
  const equal = equalZones(subject);
  const intended = subject.declared ?? comparisonOf(subject)?.real;
  if (intended) return equal[0]?.key === intended.key ? undefined : intended;
  const yearly =
    isPredictable(subject) && !hasError(subject) && equal.length === 0 ? writtenZone(subject) : undefined;
  return yearly && nearestZone(yearly, subject.options.now);
});

/** The zone that the string misses, and exactly how. */
export function describeMissed(subject: Subject): string[] {
  const real = missedZone(subject);
  if (!real) return [];
  const yearly = writtenZone(subject);
  const details = yearly && describeDifferences(differences(yearly, real.yearly), yearly, real.yearly);
  const source = subject.stated?.by === "comment" ? "Declared as" : "Labelled as";
  const lead = subject.declared ? source : "Nearest real zone:";
  const sentence = `${lead} ${real.name} (IANA ${zoneDatabase().release})${details ? `, which ${details}` : ""}.`;
  return [sentence, nextWrongTime(subject.zone, real.zone, real.name, comparedFrom(subject))].filter(Boolean);
}

export function describeEquals(subject: Subject): string[] {
  const equal = equalZones(subject);
  return equal.length > 0 ? [describeEqualZones(equal, subject.options.now)] : [];
}

/** What stands between the string as written and what the device does. */
export function describeCaveats(subject: Subject): string[] {
  const { parsed, zone, options, isWhole } = subject;
  if (!isWhole) return ["This string is finished at run time, so only its constant rules are known."];
  if (parsed.dialect === "struct") return [];
  if (parsed.dialect === "posix") {
    if (parsed.problem)
      return [
        "This is not a POSIX TZ string. A library without a zone database falls back to UTC, or makes up the part that it cannot read.",
      ];
    return parsed.summerName && !parsed.start
      ? ["No rules are given. These are the US dates that most libraries then assume."]
      : [];
  }
  const isSplit = groupsOf(parsed).length > 1;
  const disagreement =
    isSplit && nextWrongTime(zone, documentedZone(parsed), "the documented reading", options.now);
  return [
    parsed.separator !== ":" &&
      parsed.text !== "" &&
      `The device takes ${quote(parsed.separator)} for the separator.`,
    !parsed.offsetField && parsed.text.length > 1 && "The device finds no offset field, so it runs on UTC.",
    parsed.offsetProblem && "The device cannot read the offset, and uses 0 instead.",
    parsed.badRules.length > 0 && "The device rejects a rule, so it drops all DST and `tm_isdst` is -1.",
    disagreement && `IAR documents another reading of the year groups than the one shown. ${disagreement}`,
  ].filter((caveat) => typeof caveat === "string");
}

export const TRANSITION_COLUMNS = ["Next", "Clock", "UTC", "`time_t`"];

export function transitionRow({ at, before, after }: Transition, epoch = 0): string[] {
  const onWall = ({ offset }: Clock): number => at + offset;
  const utcDay = dayAndMonth(at) === dayAndMonth(onWall(before)) ? "" : ` ${datedWeekday(at).slice(0, 3)}`;
  const name = PLAIN_NAME.test(after.name) && after.name.length <= LONGEST_NAME_IN_TABLE ? after.name : "";
  const clock = `${timeOfDay(onWall(before))} → ${timeOfDay(onWall(after))} ${name}`.trim();
  return [datedWeekday(onWall(before)), clock, timeOfDay(at) + utcDay, String(at - epoch)];
}

export function describeNoTransition(zone: Zone, now: number): string | undefined {
  if (!zone.summer) return undefined;
  return zone.clockAt(now).dst ? "DST is on and never turns off." : "DST never turns on.";
}
