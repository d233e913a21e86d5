// Instants are seconds since 1970, and days are days since then. Nothing here knows the host's zone.

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86400;
export const WEEK = 7 * DAY;
export const AVERAGE_YEAR = 365.2425 * DAY;

/** Every kind of year comes round within this many, so it is how far two yearly rules are compared. */
export const CALENDAR_CYCLE = 28;

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** In a common year. */
export function monthLength(month: number): number {
  return MONTH_LENGTHS[month - 1] ?? 0;
}

/** In a leap year. */
export function longestMonth(month: number): number {
  return month === 2 ? 29 : monthLength(month);
}

/** From 1 March of year 0 to 1 January 1970. */
const DAYS_BEFORE_EPOCH = 719468;

/**
 * A day outside its month rolls over into the next or the one before. `Date.UTC` does the same, but too
 * slowly for a table of zones. Here years start in March, so that the leap day comes last.
 */
export function dayNumber(year: number, month: number, day: number): number {
  const years = month <= 2 ? year - 1 : year;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysBeforeMonth = Math.floor((153 * (month <= 2 ? month + 9 : month - 3) + 2) / 5);
  return 365 * years + leapDays + daysBeforeMonth + day - 1 - DAYS_BEFORE_EPOCH;
}

export function startOfYear(year: number): number {
  return dayNumber(year, 1, 1) * DAY;
}

export function yearOf(instant: number): number {
  const estimate = 1970 + Math.floor(instant / AVERAGE_YEAR);
  if (instant < startOfYear(estimate)) return estimate - 1;
  return instant < startOfYear(estimate + 1) ? estimate : estimate + 1;
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** 0 is Sunday. */
export function weekdayOf(day: number): number {
  return modulo(day + 4, 7);
}
