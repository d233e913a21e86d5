// Compares a function with the real zones, day by day, under every convention.
import { DAY, dayNumber, HOUR, yearOf } from "../../zone/calendar";
import type { Convention } from "./conventions";
import { type Family, switchDays } from "./families";
import { daysOf, firstYear, type Fit, fitsOf, type Trial, WEEK, yearsFrom } from "./fits";
import { changesAmong, NOON, Probe, range } from "./probe";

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

function isLateAtBoth({ probe, family }: Fit, today: number): boolean {
  return switchDays(family, firstYear(today)).every((day) => probe.isJulyOn(day) !== probe.isJulyOn(day + 1));
}

function missedSwitches(fit: Fit, today: number): number {
  const days = yearsFrom(today).flatMap((year) => switchDays(fit.family, year));
  return days.filter((day) => day > today && (isDayWrong(fit, day - 1) || isDayWrong(fit, day))).length;
}

function verdictOf(fit: Fit, today: number): Verdict {
  const { probe, family } = fit;
  const first = firstYear(today);
  const found = yearsFrom(today).flatMap((year) => {
    const shift = dayNumber(year, 7, 1) - dayNumber(first, 7, 1);
    const switches = [...switchDays(family, year), ...fit.changes.map((day) => day + shift)];
    // Code tells months and the days near a switch apart, so that is where it can slip.
    const monthEnds = range(1, 14).flatMap((month) => [dayNumber(year, month, 0), dayNumber(year, month, 1)]);
    const close = switches.flatMap((day) => range(day - WEEK - 1, day + WEEK + 2));
    const tried = year <= first ? daysOf(year, 1) : [...monthEnds.slice(1), ...close].sort((a, b) => a - b);
    return changesAmong(tried, (day) => probe.isJulyOn(day));
  });
  const changes = [...new Set(found)];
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
      // A week that starts a day late looks, with weekdays counted from another day, like switching at midnight.
      if (isLateAtBoth(fit, today) && failed.some((earlier) => earlier.fit.family === fit.family)) continue;
      const missed = missedSwitches(fit, today);
      const verdict = missed === 0 ? verdictOf(fit, today) : undefined;
      if (verdict && !verdict.fault && !probe.isBroken) return verdict;
      failed.push({ fit, cost: (missed + 2) * fit.doubt });
    }
  }
  // A slip in a common rule must not be blamed on a rare one that it happens to resemble.
  const likely = failed.filter(
    ({ fit: { family } }) => family.isCommon || family.zones.some(({ name }) => trial.hints.includes(name)),
  );
  const [best] = (likely.length > 0 ? likely : failed).sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;
  const verdict = verdictOf(best.fit, today);
  const likelier = probes.filter(({ convention }) => convention.oddness < verdict.convention.oddness);
  // It may be right under the very convention that could not be followed to the end.
  return [...likelier, ...failed.map(({ fit }) => fit.probe)].some(({ isBroken }) => isBroken)
    ? undefined
    : verdict;
}
