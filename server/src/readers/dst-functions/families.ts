// The real zones that switch on the same days, whatever their offsets and hours.
import { groupBy, lazy } from "../../text/collections";
import { CALENDAR_CYCLE, DAY, HOUR } from "../../zone/calendar";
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
  const years = Array.from({ length: CALENDAR_CYCLE }, (_, index) => 2001 + index);
  const daysOf = ({ yearly: { summer } }: RealZone): string | undefined =>
    summer && EDGES.map((edge) => years.map((year) => dayOf(summer[edge], year))).join();
  const { places, representatives } = zoneDatabase();
  return [...groupBy(representatives(), daysOf).values()].flatMap((alike) => {
    const [first, ...others] = places.filter(({ key }) => alike.some((zone) => zone.key === key));
    const summer = first?.yearly.summer;
    if (!first || !summer) return [];
    const zones = [first, ...others] as const;
    return {
      zones,
      summer,
      isSouthern: isSouthern(summer),
      isCommon: zones.some(({ name }) => COMMON.includes(name)),
    };
  });
});
