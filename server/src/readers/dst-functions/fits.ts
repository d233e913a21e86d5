// Whether a function is a DST function at all, and of which zones, by one look at the coming year.
import { CALENDAR_CYCLE, DAY, dayNumber, yearOf } from "../../zone/calendar";
import type { Convention } from "./conventions";
import { families, type Family, middleDays } from "./families";
import { isSameArea } from "./hints";
import { type Answers, changesAmong, type Probe, range } from "./probe";

export interface Trial {
  readonly answers: Answers;
  readonly conventions: readonly Convention[];
  readonly hints: readonly string[];
  /** Summer is mostly a season, as of heating, and summer time may be one. */
  readonly nameSays: "DST" | "summer time" | "summer";
  /** Its name says that it is true outside DST. */
  readonly isNegated: boolean;
  readonly seesHours: boolean;
  readonly today: number;
}

/** A convention and a family under which the function looks like a DST function. */
export interface Fit {
  readonly probe: Probe;
  readonly family: Family;
  /** Its changes in the first year. */
  readonly changes: readonly number[];
  /** How much better than others it has to do, to be the one that was meant. */
  readonly doubt: number;
}

export const WEEK = 7;
/** For the first look. It is no multiple of a week, so that every weekday is tried. */
const STRIDE = 6;
const MOST_CHANGES_IN_A_YEAR = 12;

export function firstYear(today: number): number {
  return yearOf((today + 60) * DAY);
}

/** The years of a whole cycle from today. */
export function yearsFrom(today: number): number[] {
  return range(yearOf(today * DAY), firstYear(today) + CALENDAR_CYCLE);
}

export function daysOf(year: number, step: number): number[] {
  return [...range(dayNumber(year, 1, 1), dayNumber(year + 1, 1, 1), step), dayNumber(year + 1, 1, 1)];
}

/** A season has the same dates in every year, while DST keeps to a weekday. */
function hasFixedDates(probe: Probe, changes: readonly number[], year: number): boolean {
  const shifts = [1, 2].map((later) => dayNumber(year + later, 7, 1) - dayNumber(year, 7, 1));
  return changes.every((day) =>
    shifts.every((shift) =>
      range(-1, 2).some(
        (leap) => probe.isJulyOn(day + shift + leap) !== probe.isJulyOn(day + shift + leap - 1),
      ),
    ),
  );
}

/** How many of a family's two switches the changes are within a week of, in its average year or with `slack` in any. */
function nearness(
  probe: Probe,
  changes: readonly number[],
  family: Family,
  year: number,
  slack: number,
): number {
  return middleDays(family, year).filter((real, edge) =>
    changes.some((day) => Math.abs(day - real) <= WEEK + slack && probe.isJulyOn(day) === (edge === 0)),
  ).length;
}

export function fitsOf(probe: Probe, { hints, nameSays, isNegated, today }: Trial): Fit[] {
  const year = firstYear(today);
  const changes = probe.hasSeasons ? changesAmong(daysOf(year, STRIDE), (day) => probe.isJulyOn(day)) : [];
  if (probe.isBroken || changes.length < 2 || changes.length > MOST_CHANGES_IN_A_YEAR) return [];
  const isSeason = nameSays !== "DST" && hasFixedDates(probe, changes, year);
  if (isSeason && (nameSays === "summer" || probe.convention.oddness > 0)) return [];
  // `isAfterDstStart` also changes at New Year.
  const isHalf = probe.isJulyOn(dayNumber(year, 12, 31));
  const isJulyHigher = (probe.july ?? 0) > (probe.january ?? 0);
  const fits = families().map((family) => {
    const near = nearness(probe, changes, family, year, isSeason ? 0 : 3);
    const isInverse = isJulyHigher === (family.isSouthern !== isNegated);
    const needsBoth = isSeason || isHalf || isInverse || !family.isCommon;
    const isHinted = hints.some((hint) => isSameArea(hint, family.zones[0].name));
    const doubts = [
      probe.convention.oddness / 3,
      2 - near,
      family.isCommon ? 0 : 2,
      isInverse ? 2 : 0,
      isHinted ? 0 : 3,
    ];
    return {
      fit: { probe, family, changes, doubt: 2 ** doubts.reduce((sum, doubt) => sum + doubt) },
      isNear: near >= (needsBoth ? 2 : 1) && !(isSeason && (isInverse || !family.isCommon)),
      isMeant: isHinted && !needsBoth,
    };
  });
  // Once it counts as a DST function, it is also held to the zone that it names.
  return fits.some(({ isNear }) => isNear)
    ? fits.flatMap(({ fit, isNear, isMeant }) => (isNear || isMeant ? fit : []))
    : [];
}
