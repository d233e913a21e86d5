// The real zones that switch on the same days, whatever their offsets and hours.
import { groupBy, lazy } from "../../text/collections";
import { DAY, HOUR } from "../../zone/calendar";
import { type RealZone, zoneDatabase } from "../../zone/iana/database";
import { localTime, type Switch } from "../../zone/switch";
import { EDGES, isSouthern, type Summer } from "../../zone/yearly";

export interface Family {
  /** The best known first. */
  readonly zones: readonly [RealZone, ...RealZone[]];
  readonly summer: Summer;
  readonly isSouthern: boolean;
  /** Most DST functions are written for one of these. */
  readonly isCommon: boolean;
}

const COMMON = ["Europe/Berlin", "America/New_York", "Australia/Sydney", "Pacific/Auckland"];

/** In these, a date after February falls on each weekday once. */
const YEARS_OF_EVERY_WEEKDAY = [2001, 2002, 2003, 2004, 2005, 2006, 2009];

/** The first day whose noon comes after the switch. */
export function dayOf(moment: Switch, year: number): number {
  return Math.floor((localTime(moment, year) + 12 * HOUR) / DAY);
}

/** The days on which a family's clocks change to those of July, and back. */
export function switchDays({ summer, isSouthern }: Family, year: number): [number, number] {
  const [start, end] = [dayOf(summer.start, year), dayOf(summer.end, year)];
  return isSouthern ? [end, start] : [start, end];
}

/** The middle of the week in which each of those days falls from year to year. */
export function middleDays({ summer: { start, end }, isSouthern }: Family, year: number): number[] {
  return (isSouthern ? [end, start] : [start, end]).map(
    (moment) => dayOf({ ...moment, weekday: undefined }, year) + (moment.weekday === undefined ? 0 : 3),
  );
}

export const families = lazy((): Family[] => {
  const daysOf = ({ yearly: { summer } }: RealZone): string | undefined =>
    summer && EDGES.map((edge) => YEARS_OF_EVERY_WEEKDAY.map((year) => dayOf(summer[edge], year))).join();
  const { places, representatives } = zoneDatabase();
  const days = new Map(representatives().map((zone) => [zone.key, daysOf(zone)]));
  return [...groupBy(places, ({ key }) => days.get(key)).values()].flatMap(([first, ...others]) => {
    const summer = first?.yearly.summer;
    // Nobody writes a function for a zone that keeps leaving its rule, as for Ramadan.
    if (!first || !summer || first.exceptions.length > 1) return [];
    const zones = [first, ...others] as const;
    return {
      zones,
      summer,
      isSouthern: isSouthern(summer),
      isCommon: zones.some(({ name }) => COMMON.includes(name)),
    };
  });
});
