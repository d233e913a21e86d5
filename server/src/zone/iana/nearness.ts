// How close a zone's switches are to those of real zones.
import { CALENDAR_CYCLE, HOUR, startOfYear, WEEK, yearOf } from "../calendar";
import { disagreements } from "../model";
import { localTime, sameDay, sameSwitch, type Switch } from "../switch";
import { differences, EDGES, isSouthern, keyOf, type Summer, type Yearly, zoneOf } from "../yearly";
import { type RealZone, zoneDatabase } from "./database";
import { zonesNamed } from "./names";

const YEARS_OF_NEARNESS = 7;

function isWithinAWeek(a: Switch, b: Switch): boolean {
  if (Math.abs(a.month - b.month) > 1) return false;
  for (let year = 2001; year < 2001 + CALENDAR_CYCLE; year++) {
    if (Math.abs(localTime(a, year) - localTime(b, year)) > WEEK + HOUR) return false;
  }
  return true;
}

export function isNear(own: Summer, { summer }: Yearly): boolean {
  return summer?.amount === own.amount && EDGES.every((edge) => isWithinAWeek(own[edge], summer[edge]));
}

/** Of the candidates within a week at both switches, the one that differs in fewer fields than any other. */
export function onlyNearest(zone: Yearly, candidates: readonly RealZone[]): RealZone | undefined {
  const { summer } = zone;
  const [best, second] = candidates
    .filter(({ yearly }) => summer && yearly.offset === zone.offset && isNear(summer, yearly))
    .map((real) => ({ real, count: differences(zone, real.yearly).length }))
    .sort((a, b) => a.count - b.count);
  return best?.count === second?.count ? undefined : best?.real;
}

/**
 * How well a zone with DST fits a real one, for choosing between repairs: 3 when it is one, 2 within a week
 * of one, 1 in the hemisphere of one that it is declared or named as, else 0.
 */
export function resemblance(zone: Yearly, names: readonly string[], declared: RealZone | undefined): number {
  const { summer } = zone;
  if (!summer) return 0;
  const atOffset = (zones: readonly RealZone[]): RealZone[] =>
    zones.filter(({ yearly }) => yearly.offset === zone.offset);
  const candidates = atOffset(declared ? [declared] : zoneDatabase().representatives());
  if (candidates.some(({ key }) => key === keyOf(zone))) return 3;
  if (candidates.some(({ yearly }) => isNear(summer, yearly))) return 2;
  const named = declared ? [declared] : atOffset(zonesNamed(names));
  return Number(
    named.some(({ yearly }) => yearly.summer && isSouthern(yearly.summer) === isSouthern(summer)),
  );
}

/** The zones at an offset that have a switch at this moment, or else within a week of it. */
export function zonesSwitchingAt(offset: number, moment: Switch): RealZone[] {
  const having = (matches: (a: Switch, b: Switch) => boolean): RealZone[] =>
    zoneDatabase()
      .representatives()
      .filter(
        ({ yearly: { summer, offset: own } }) =>
          own === offset && EDGES.some((edge) => summer && matches(summer[edge], moment)),
      );
  const exact = having(sameSwitch);
  return exact.length > 0 ? exact : having(isWithinAWeek);
}

/** Some real zone looks for this weekday from this day on. */
export function isRealWindow(moment: Switch): boolean {
  return zoneDatabase()
    .representatives()
    .some(({ yearly: { summer } }) => EDGES.some((edge) => summer && sameDay(summer[edge], moment)));
}

/** The real zone whose clock is least wrong over the next years. It is for showing, and raises nothing. */
export function nearestZone(zone: Yearly, now: number): RealZone | undefined {
  const until = startOfYear(yearOf(now) + YEARS_OF_NEARNESS + 1);
  const own = zoneOf(zone);
  const errorOf = (real: RealZone): number =>
    [...disagreements(own, real.zone, now, until)].reduce(
      (sum, { start, end = until, ahead }) => sum + Math.abs(ahead) * (end - start),
      0,
    );
  const ranked = zoneDatabase()
    .representatives()
    .map((real) => ({ real, error: errorOf(real) }));
  return ranked.sort((a, b) => a.error - b.error)[0]?.real;
}
