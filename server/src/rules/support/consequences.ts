// Sentences on what the device will do. Every date in them is checked against the model of the device.
import { CALENDAR_CYCLE, DAY, startOfYear, yearOf } from "../../zone/calendar";
import { evaluate } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { horizon, transitions, type Zone } from "../../zone/model";
import { localTime, type Switch } from "../../zone/switch";
import { dayAndMonth, longDate, nextWrongTime, utcOffset, verb } from "../../zone/wording";
import type { Edge } from "../../zone/yearly";
import type { Proposal, Subject } from "../rule";
import { resultOf } from "./proposals";

export function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

/** Which switch, if any, the device makes at a local standard time. */
export function edgeAt(zone: Zone, local: number): Edge | undefined {
  const instant = local - zone.standard.offset;
  const [before, after] = [zone.clockAt(instant - 1).dst, zone.clockAt(instant).dst];
  return before === after ? undefined : after ? "start" : "end";
}

export function yearsAhead({ options, zone }: Subject, firstYear = 0): number[] {
  const first = Math.max(yearOf(options.now), firstYear);
  return Array.from({ length: CALENDAR_CYCLE + 1 }, (_, index) => first + index).filter(
    (year) => year <= zone.lastYear,
  );
}

/** The next year in which two weekday rules pick different days. */
export function nextWrongDay(subject: Subject, written: Switch, meant: Switch, firstYear?: number): string {
  for (const year of yearsAhead(subject, firstYear)) {
    const [actual, wanted] = [localTime(written, year), localTime(meant, year)];
    const isPast = Math.max(actual, wanted) - subject.zone.standard.offset <= subject.options.now;
    if (isPast || Math.floor(actual / DAY) === Math.floor(wanted / DAY)) continue;
    const edge = subject.isWhole ? edgeAt(subject.zone, actual) : undefined;
    const dateOf = (time: number): string => (yearOf(time) === year ? dayAndMonth(time) : longDate(time));
    return `In ${year} ${edge ? `DST ${verb(edge)} on` : "it gives"} ${dateOf(actual)} instead of ${dateOf(wanted)}.`;
  }
  return "";
}

/** The next of these switches that the device does not make. */
export function nextMissedSwitch(
  subject: Subject,
  rules: readonly { moment: Switch; year: number }[],
): string {
  const { zone, options } = subject;
  for (const year of subject.isWhole ? yearsAhead(subject) : []) {
    const times = rules.filter((rule) => rule.year <= year).map(({ moment }) => localTime(moment, year));
    const missed = times.filter((time) => time - zone.standard.offset > options.now && !edgeAt(zone, time));
    if (missed.length > 0) return `It misses the switch on ${longDate(Math.min(...missed))}.`;
  }
  return "";
}

export function neverHasDst({ zone, options: { now } }: Subject): boolean {
  return !zone.clockAt(now).dst && transitions(zone, now, horizon(now)).next().done === true;
}

/** When DST is on in one year. */
export function dstIn(zone: Zone, year: number): string {
  const [from, until] = [
    startOfYear(year) - zone.standard.offset,
    startOfYear(year + 1) - zone.standard.offset,
  ];
  const changes = [...transitions(zone, from, until)].map(({ at }) => dayAndMonth(at + zone.standard.offset));
  const limits = [...(zone.clockAt(from).dst ? ["New Year"] : []), ...changes];
  const periods = limits.flatMap((start, index) =>
    index % 2 ? [] : [`from ${start} to ${limits[index + 1] ?? "the year's end"}`],
  );
  return periods.length > 0
    ? `In ${year} DST is on ${periods.slice(0, 3).join(" and ")}.`
    : `In ${year} DST never turns on.`;
}

export function runsOn({ zone }: Subject): string {
  return `the device runs on ${utcOffset(zone.standard.offset)}${zone.summer ? "" : ", without DST"}`;
}

/** The next time at which the device differs from what the preferred fix would make it do. */
export function untilFixed(subject: Subject, fixes: readonly Proposal[]): string {
  const preferred = fixes.find((fix) => fix.preferred);
  const fixed = preferred && subject.isWhole ? resultOf(subject, preferred) : undefined;
  return fixed ? nextWrongTime(subject.zone, evaluate(fixed), "the intended time", subject.options.now) : "";
}

/** The table knows nothing of earlier instants. */
export function comparedFrom({ options }: Pick<Subject, "options">): number {
  return Math.max(options.now, zoneDatabase().since);
}
