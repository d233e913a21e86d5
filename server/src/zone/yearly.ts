// A zone with the same two switches every year: what both formats can say, and what they are compared by.
import { HOUR, startOfYear, yearOf } from "./calendar";
import { fixedZone, LAST_YEAR, pointsWithin, type Zone } from "./model";
import { later, localTime, sameDay, sameSwitch, type Switch } from "./switch";

export type Edge = "start" | "end";
export const EDGES: readonly Edge[] = ["start", "end"];

export interface Summer extends Readonly<Record<Edge, Switch>> {
  readonly name: string;
  /** Seconds added to standard time. Negative in Ireland. */
  readonly amount: number;
}

export interface Yearly {
  readonly name: string;
  /** Standard time, in seconds east of UTC. */
  readonly offset: number;
  readonly summer?: Summer;
}

/** Like glibc, it takes both switches from the instant's year in UTC. */
export function zoneOf({ name, offset, summer: rules }: Yearly): Zone {
  if (!rules) return fixedZone(offset, name);
  const standard = { offset, dst: false, name };
  const summer = { offset: offset + rules.amount, dst: true, name: rules.name };
  const instant = (edge: Edge, year: number): number => localTime(rules[edge], year) - offset;
  return {
    standard,
    summer,
    lastYear: LAST_YEAR,
    clockAt(at) {
      const year = yearOf(at);
      const [start, end] = [instant("start", year), instant("end", year)];
      return (start > end ? at < end || at >= start : at >= start && at < end) ? summer : standard;
    },
    changePoints: (year) =>
      pointsWithin(startOfYear(year), startOfYear(year + 1), [instant("start", year), instant("end", year)]),
  };
}

/** Turns negative DST round, so that standard time is the lower offset. The clocks stay the same. */
export function upright(zone: Yearly): Yearly {
  const { summer } = zone;
  if (!summer || summer.amount >= 0) return zone;
  const [start, end] = [later(summer.end, summer.amount), later(summer.start, summer.amount)];
  return {
    name: summer.name,
    offset: zone.offset + summer.amount,
    summer: { name: zone.name, amount: -summer.amount, start, end },
  };
}

/** DST runs across New Year. */
export function isSouthern({ start, end }: Summer): boolean {
  return localTime(start, 2001) > localTime(end, 2001);
}

export function withSwitch(zone: Yearly, edge: Edge, moment: Switch): Yearly {
  return { ...zone, summer: zone.summer && { ...zone.summer, [edge]: moment } };
}

/** The same for zones whose clocks always agree, whatever their names. */
export function keyOf(zone: Yearly): string {
  const { offset, summer } = upright(zone);
  if (!summer?.amount) return String(offset);
  const switches = EDGES.map((edge) => summer[edge]).map(({ month, day, weekday, seconds }) => [
    month,
    day,
    weekday,
    seconds,
  ]);
  return [offset, summer.amount, ...switches].join();
}

export type Difference =
  /** `dst` is its presence or its amount. */
  | { readonly aspect: "offset" | "dst" }
  | { readonly aspect: "day" | "time"; readonly edge: Edge; readonly own: Switch; readonly other: Switch };

/** In what two upright zones differ. Switches are compared in local standard time. */
export function differences(zone: Yearly, target: Yearly): Difference[] {
  const found: Difference[] = zone.offset === target.offset ? [] : [{ aspect: "offset" }];
  if (zone.summer?.amount !== target.summer?.amount) found.push({ aspect: "dst" });
  if (!zone.summer || !target.summer) return found;
  for (const edge of EDGES) {
    const [own, other] = [zone.summer[edge], target.summer[edge]];
    // An hour across midnight changes the date, yet only the time is wrong.
    const isAnHourOff = [HOUR, -HOUR].some((shift) => sameSwitch(later(own, shift), other));
    if (!sameDay(own, other) && !isAnHourOff) found.push({ aspect: "day", edge, own, other });
    if (own.seconds !== other.seconds) found.push({ aspect: "time", edge, own, other });
  }
  return found;
}

/** A string in one of the formats, or why the format has none. */
export type Printed =
  | { readonly text: string; readonly reason?: undefined }
  | { readonly text?: undefined; readonly reason: string };
