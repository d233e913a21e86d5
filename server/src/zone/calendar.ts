// Instants are seconds since 1970, and days are days since then. Nothing here knows the host's zone.

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86400;
export const WEEK = 7 * DAY;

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

/** A day outside its month rolls over into the next or the one before. */
export function dayNumber(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / (DAY * 1000);
}

export function startOfYear(year: number): number {
  return dayNumber(year, 1, 1) * DAY;
}

export function yearOf(instant: number): number {
  return new Date(instant * 1000).getUTCFullYear();
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** 0 is Sunday. */
export function weekdayOf(day: number): number {
  return modulo(day + 4, 7);
}
