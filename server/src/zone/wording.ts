// Dates, times and rules in words. Always English and UTC-based, whatever the host's locale.
import { pad, plural } from "../text/words";
import { DAY, HOUR, MINUTE, modulo, monthLength } from "./calendar";
import { type Disagreement, firstDisagreement, type Zone } from "./model";
import { LAST_WEEK, type Switch, weekOf } from "./switch";
import type { Difference, Edge, Yearly } from "./yearly";

const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const ORDINALS = ["first", "second", "third", "fourth"];

export function monthName(month: number): string {
  return MONTHS[modulo(month - 1, 12)] ?? "";
}

export function weekdayName(weekday: number): string {
  return WEEKDAYS[weekday] ?? "";
}

function fieldsOf(time: number): { day: number; month: string; year: number; weekday: string } {
  const date = new Date(time * 1000);
  const weekday = weekdayName(date.getUTCDay());
  return {
    day: date.getUTCDate(),
    month: monthName(date.getUTCMonth() + 1),
    year: date.getUTCFullYear(),
    weekday,
  };
}

/** `28 March` */
export function dayAndMonth(time: number): string {
  const { day, month } = fieldsOf(time);
  return `${day} ${month}`;
}

/** `28 March 2027` */
export function longDate(time: number): string {
  return `${dayAndMonth(time)} ${fieldsOf(time).year}`;
}

/** `28 Mar 2027` */
export function shortDate(time: number): string {
  const { day, month, year } = fieldsOf(time);
  return `${day} ${month.slice(0, 3)} ${year}`;
}

/** `Sun 28 Mar 2027` */
export function datedWeekday(time: number): string {
  return `${fieldsOf(time).weekday.slice(0, 3)} ${shortDate(time)}`;
}

function hoursAndMinutes(seconds: number): string {
  const rest = seconds % MINUTE;
  return `${pad(Math.floor(seconds / HOUR))}:${pad(Math.floor((seconds % HOUR) / MINUTE))}${rest ? `:${pad(rest)}` : ""}`;
}

export function timeOfDay(time: number): string {
  return hoursAndMinutes(modulo(time, DAY));
}

export function isoInstant(instant: number): string {
  return new Date(instant * 1000).toISOString().replace(".000", "");
}

/** `UTC+01:00` */
export function utcOffset(offset: number): string {
  return offset === 0 ? "UTC" : `UTC${offset < 0 ? "-" : "+"}${hoursAndMinutes(Math.abs(offset))}`;
}

export function duration(seconds: number): string {
  const total = Math.abs(seconds);
  const units = [
    [Math.floor(total / HOUR), "hour"],
    [Math.floor((total % HOUR) / MINUTE), "minute"],
    [total % MINUTE, "second"],
  ] as const;
  const parts = units.filter(([count]) => count > 0).map(([count, unit]) => plural(count, unit));
  return parts.join(" ") || "0 hours";
}

export function direction(offset: number): string {
  return offset === 0
    ? "the same as UTC"
    : `${duration(offset)} ${offset > 0 ? "east" : "west"} of Greenwich`;
}

function calendarDay({ month, day }: Switch): string {
  if (day < 1) return `the day ${plural(1 - day, "day")} before 1 ${monthName(month)}`;
  if (day <= monthLength(month) || (month === 2 && day === 29)) return `${day} ${monthName(month)}`;
  return `the day ${plural(day - 1, "day")} after 1 ${monthName(month)}`;
}

/** `the last Sunday of March` */
export function switchDay(moment: Switch): string {
  if (moment.weekday === undefined) return calendarDay(moment);
  const weekday = weekdayName(moment.weekday);
  const place = weekOf(moment);
  if (place) {
    return `the ${place.week === LAST_WEEK ? "last" : (ORDINALS[place.week - 1] ?? "")} ${weekday} of ${monthName(place.month)}`;
  }
  if (moment.day < 1) return `the last ${weekday} before ${calendarDay({ ...moment, day: moment.day + 7 })}`;
  return `the first ${weekday} on or after ${calendarDay(moment)}`;
}

export function verb(edge: Edge): string {
  return edge === "start" ? "starts" : "ends";
}

/** At the end of DST the clock is ahead of standard time, so both are given. */
export function switchTime(moment: Switch, edge: Edge, amount: number): string {
  const onClock =
    edge === "end" && amount !== 0 ? ` (${timeOfDay(moment.seconds + amount)} on the clock)` : "";
  return `${timeOfDay(moment.seconds)} standard time${onClock}`;
}

function describeDifference(difference: Difference, zone: Yearly, target: Yearly): string {
  switch (difference.aspect) {
    case "offset":
      return `is at ${utcOffset(target.offset)}, not ${utcOffset(zone.offset)}`;
    case "dst":
      if (!target.summer) return "has no DST";
      if (zone.summer)
        return `adds ${duration(target.summer.amount)} for DST, not ${duration(zone.summer.amount)}`;
      return `has DST from ${switchDay(target.summer.start)} to ${switchDay(target.summer.end)}`;
    case "day":
      return `${verb(difference.edge)} DST on ${switchDay(difference.other)}, not ${switchDay(difference.own)}`;
    case "time": {
      const { edge, own, other } = difference;
      return `${verb(edge)} DST at ${timeOfDay(other.seconds)} standard time, not ${timeOfDay(own.seconds)}`;
    }
  }
}

/** What `target` does where `zone` differs from it, to follow "which" or "it". */
export function describeDifferences(found: readonly Difference[], zone: Yearly, target: Yearly): string {
  return found.map((difference) => describeDifference(difference, zone, target)).join("; it ");
}

/** The date on the wall in a zone. At a switch, the one just after it. */
export function localDate(zone: Zone, instant: number): string {
  return longDate(instant + zone.clockAt(instant).offset);
}

function describePeriod({ start, end, ahead }: Disagreement, right: Zone, name: string, now: number): string {
  const error = `the device is ${duration(ahead)} ${ahead > 0 ? "ahead of" : "behind"} ${name}`;
  if (start <= now)
    return end === undefined ? `Right now ${error}.` : `From now until ${localDate(right, end)} ${error}.`;
  const first = localDate(right, start);
  if (end === undefined) return `From ${first} ${error}.`;
  if (end - start >= DAY) return `From ${first} to ${localDate(right, end)} ${error}.`;
  const utcDate = longDate(start) === first ? "" : ` on ${dayAndMonth(start)}`;
  return `On ${first} ${error}, for ${duration(end - start)} from ${timeOfDay(start)} UTC${utcDate}.`;
}

/** A sentence on the next time that the device's clock is wrong, or "" when it never is. */
export function nextWrongTime(device: Zone, right: Zone, name: string, now: number): string {
  const disagreement = firstDisagreement(device, right, now);
  if (!disagreement) return "";
  // With the offset itself wrong, the end of one period only starts the next.
  const isLasting = disagreement.start <= now && device.standard.offset !== right.standard.offset;
  return describePeriod(isLasting ? { ...disagreement, end: undefined } : disagreement, right, name, now);
}
