// Compares a function with the real zones, day by day, under every convention.
import { CALENDAR_CYCLE, DAY, dayNumber, HOUR, yearOf } from "../../zone/calendar";
import type { Convention } from "./conventions";
import { families, type Family, middleDays, switchDays } from "./families";
import { isSameArea } from "./hints";
import { type Answers, changesAmong, NOON, Probe, range } from "./probe";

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

export interface Verdict {
  readonly convention: Convention;
  readonly family: Family;
  /** Its results in standard time and in DST. */
  readonly results: readonly [number, number];
  /** The days on which its result at noon changes. */
  readonly changes: readonly number[];
  /** The first time that it is a day or more wrong. */
  readonly fault: { readonly day: number; readonly days: number; readonly saysDst: boolean } | undefined;
}

/** A convention and a family under which the function looks like a DST function. */
interface Fit {
  readonly probe: Probe;
  readonly family: Family;
  /** Its changes in the first year. */
  readonly changes: readonly number[];
  /** How much better than others it has to do, to be the one that was meant. */
  readonly doubt: number;
}

const WEEK = 7;
/** No multiple of a week, so that the days between the switches are tried on every weekday. */
const STRIDE = 6;
/** This many days around a switch, every day is tried. */
const CLOSE = 10;
const MOST_CHANGES_IN_A_YEAR = 12;

export function firstYear(today: number): number {
  return yearOf((today + 60) * DAY);
}

/** The years of a whole cycle from today. */
export function yearsFrom(today: number): number[] {
  return range(yearOf(today * DAY), firstYear(today) + CALENDAR_CYCLE);
}

function daysOf(year: number, step: number): number[] {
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

function fitsOf(probe: Probe, { hints, nameSays, isNegated, today }: Trial): Fit[] {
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

/**
 * A function that sees only the date switches at one midnight or the next, and one on UTC up to half a day from the
 * local time. Neither is a day wrong.
 */
function isDayWrong({ probe, family }: Fit, day: number): boolean {
  const [first, second] = switchDays(family, yearOf(day * DAY));
  const isWrong = (days: number, seconds: number): boolean =>
    probe.isJulyAt((day + days) * DAY + seconds) !== (first <= day + days && day + days < second);
  if (!isWrong(0, NOON)) return false;
  if (isWrong(1, NOON) || isWrong(-1, NOON)) return true;
  if (day !== first && day !== second) return isWrong(0, 8.5 * HOUR);
  // An instant may be moved to American time before its date is taken.
  const mayBeMidnight = probe.convention.epoch !== undefined && family.zones[0].yearly.offset < 0;
  if (mayBeMidnight && isWrong(1, 3.5 * HOUR) && !isWrong(1, 8.5 * HOUR)) return false;
  return isWrong(0, DAY - 30) && isWrong(1, 30);
}

function missedSwitches(fit: Fit, today: number): number {
  const days = yearsFrom(today).flatMap((year) => switchDays(fit.family, year));
  return days.filter((day) => day > today && (isDayWrong(fit, day - 1) || isDayWrong(fit, day))).length;
}

function verdictOf(fit: Fit, today: number): Verdict {
  const { probe, family } = fit;
  const first = firstYear(today);
  const changes = yearsFrom(today).flatMap((year) => {
    const shift = dayNumber(year, 7, 1) - dayNumber(first, 7, 1);
    const switches = [...switchDays(family, year), ...fit.changes.map((day) => day + shift)];
    const isTried = (day: number, index: number, all: readonly number[]): boolean =>
      year <= first ||
      index % STRIDE === 0 ||
      index === all.length - 1 ||
      switches.some((other) => Math.abs(other - day) <= CLOSE);
    return changesAmong(daysOf(year, 1).filter(isTried), (day) => probe.isJulyOn(day));
  });
  // A wrong period starts where either of the two changes.
  const real = yearsFrom(today).flatMap((year) => switchDays(family, year));
  const starts = [today, ...changes, ...real].filter((day) => day >= today).sort((a, b) => a - b);
  const day = starts.find((start) => isDayWrong(fit, start));
  const end = day && starts.find((start) => start > day && !isDayWrong(fit, start));
  const [january = 0, july = 0] = [probe.january, probe.july];
  return {
    convention: probe.convention,
    family,
    results: family.isSouthern ? [july, january] : [january, july],
    changes,
    fault:
      day === undefined
        ? undefined
        : { day, days: (end ?? Infinity) - day, saysDst: probe.isJulyOn(day) !== family.isSouthern },
  };
}

/** Under the first convention that makes it right, or else the likeliest. Undefined for no DST function, or one that cannot be evaluated. */
export function judge(trial: Trial): Verdict | undefined {
  const { answers, conventions, today } = trial;
  const failed: { fit: Fit; cost: number }[] = [];
  const probes: Probe[] = [];
  for (const convention of conventions) {
    const probe = new Probe(answers, convention, firstYear(today));
    probes.push(probe);
    for (const fit of fitsOf(probe, trial).sort((a, b) => a.doubt - b.doubt)) {
      const missed = missedSwitches(fit, today);
      const verdict = missed === 0 ? verdictOf(fit, today) : undefined;
      if (verdict && !verdict.fault && !probe.isBroken) return verdict;
      failed.push({ fit, cost: (missed + 2) * fit.doubt });
    }
  }
  const [best] = failed.sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;
  const verdict = verdictOf(best.fit, today);
  const likelier = probes.filter(({ convention }) => convention.oddness < verdict.convention.oddness);
  // It may be right under the very convention that could not be followed to the end.
  return [...likelier, ...failed.map(({ fit }) => fit.probe)].some(({ isBroken }) => isBroken)
    ? undefined
    : verdict;
}
