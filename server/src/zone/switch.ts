// A moment that comes back every year, such as "the last Sunday of March at 02:00".
import { DAY, dayNumber, modulo, monthLength, weekdayOf } from "./calendar";

export interface Switch {
  readonly month: number;
  /** May lie outside the month: day 0 of March is the last of February. */
  readonly day: number;
  /** When set, the date is the first such weekday on or after `day`. */
  readonly weekday: number | undefined;
  /** Local standard time, from midnight. */
  readonly seconds: number;
}

/** The switch in a year, as local standard time counted like an instant. */
export function localTime({ month, day, weekday, seconds }: Switch, year: number): number {
  const earliest = dayNumber(year, month, day);
  return (earliest + (weekday === undefined ? 0 : modulo(weekday - weekdayOf(earliest), 7))) * DAY + seconds;
}

/**
 * The one spelling of a switch: a time within the day, and a day within its month. Days never move
 * across the end of February or of the year, where that would change the date in some years.
 */
export function normalize(moment: Switch): Switch {
  const days = Math.floor(moment.seconds / DAY);
  let { month, day } = moment;
  day += days;
  while (day < 1 && month !== 1 && month !== 3) day += monthLength(--month);
  while (day > monthLength(month) && month !== 2 && month < 12) day -= monthLength(month++);
  const weekday = moment.weekday === undefined ? undefined : modulo(moment.weekday + days, 7);
  return { month, day, weekday, seconds: moment.seconds - days * DAY };
}

export function later(moment: Switch, seconds: number): Switch {
  return normalize({ ...moment, seconds: moment.seconds + seconds });
}

/** The same weekday, searched for from `days` later. */
export function slideWindow(moment: Switch, days: number): Switch {
  return normalize({ ...moment, day: moment.day + days });
}

export function sameDay(a: Switch, b: Switch): boolean {
  return a.month === b.month && a.day === b.day && a.weekday === b.weekday;
}

export function sameSwitch(a: Switch, b: Switch): boolean {
  return sameDay(a, b) && a.seconds === b.seconds;
}

export const LAST_WEEK = 5;

export interface WeekOfMonth {
  readonly month: number;
  /** 1 to 4, or `LAST_WEEK`. */
  readonly week: number;
}

export function inWeek({ month, week }: WeekOfMonth, weekday: number, seconds: number): Switch {
  const window = week === LAST_WEEK ? { month: month + 1, day: -6 } : { month, day: 7 * week - 6 };
  return normalize({ ...window, weekday, seconds });
}

/** For a normalized switch that is the nth or the last weekday of a month: which. */
export function weekOf({ month, day, weekday }: Switch): WeekOfMonth | undefined {
  if (weekday === undefined) return undefined;
  if (day >= 1 && day <= 22 && day % 7 === 1) return { month, week: (day + 6) / 7 };
  if (month === 3 && day === -6) return { month: 2, week: LAST_WEEK };
  return month !== 2 && day === monthLength(month) - 6 ? { month, week: LAST_WEEK } : undefined;
}

/** The nth or last weekday, also when midnight or the hour before it puts it on the neighbouring day. */
export function isOrdinaryWeek(moment: Switch): boolean {
  const neighbour = moment.seconds === 0 ? later(moment, -1) : later(moment, 3600);
  return weekOf(moment) !== undefined || weekOf(neighbour) !== undefined;
}
