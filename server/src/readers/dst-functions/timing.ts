// The hours at which a function switches, and from those the zone and the clock that it was written for.
import { lastAtOrBefore } from "../../text/collections";
import { DAY, HOUR, MINUTE, startOfYear, yearOf } from "../../zone/calendar";
import { BEST_KNOWN } from "../../zone/iana/best-known";
import type { RealZone } from "../../zone/iana/database";
import { pointsWithin, type Zone } from "../../zone/model";
import { localTime } from "../../zone/switch";
import type { Edge } from "../../zone/yearly";
import { type Convention, describeConvention } from "./conventions";
import { firstYear, type Trial, yearsFrom } from "./fits";
import { judge, type Verdict } from "./judge";
import { changesAmong, NOON, Probe, range } from "./probe";

export type TimeBase = "UTC" | "standard time" | "the time on the clock";

export interface Timing {
  readonly convention: Convention;
  readonly base: TimeBase;
  /** It switches at the very minute that the zones do. */
  readonly isExact: boolean;
  /** The zones that it fits best on that base, the likeliest first. */
  readonly zones: readonly [RealZone, ...RealZone[]];
  /** What a device in the first of them does. */
  readonly device: Zone;
}

/** On the function's own clock. */
interface Change {
  readonly time: number;
  readonly edge: Edge;
}

/** For this many changes, every hour of the days around is tried. */
const CLOSELY_TRIED = 6;

function changesOf(trial: Trial, { convention, changes, family }: Verdict): Change[] | undefined {
  const probe = new Probe(trial.answers, convention, firstYear(trial.today));
  const noon = (day: number): number => Math.floor((day * DAY + NOON) / MINUTE);
  const minutes = changes.flatMap((day, index) =>
    index < CLOSELY_TRIED ? range(noon(day - 2), noon(day + 2) + 1, 60) : [noon(day - 1), noon(day)],
  );
  const isJuly = (minute: number): boolean => probe.isJulyAt(minute * MINUTE + 30);
  const found = changesAmong(
    [...new Set(minutes)].sort((a, b) => a - b),
    isJuly,
  ).map((minute): Change => ({
    time: minute * MINUTE,
    edge: isJuly(minute) === family.isSouthern ? "end" : "start",
  }));
  return probe.isBroken ? undefined : found;
}

/** The instant of a change, and how far that is from the zone's own switch. */
function place(
  { time, edge }: Change,
  { yearly: { offset, summer } }: RealZone,
  base: TimeBase,
): { at: number; error: number } {
  const real = (summer ? localTime(summer[edge], yearOf(time)) : 0) - offset;
  let at = base === "UTC" ? time : time - offset;
  if (base === "the time on the clock" && at > real) {
    // The clock skips or repeats an hour, and any time within that is as good as another.
    const amount = summer?.amount ?? 0;
    at = at <= real + amount ? real : at - (edge === "end" ? amount : 0);
  } else if (base === "the time on the clock" && edge === "end") {
    at -= summer?.amount ?? 0;
  }
  return { at, error: Math.abs(at - real) };
}

function deviceZone(changes: readonly Change[], real: RealZone, base: TimeBase, lastYear: number): Zone {
  const { standard, summer = standard } = real.zone;
  const placed = changes
    .map((change) => ({ ...change, at: place(change, real, base).at }))
    .sort((a, b) => a.at - b.at);
  const instants = placed.map(({ at }) => at);
  return {
    standard,
    summer,
    lastYear,
    clockAt(instant) {
      const last = placed[lastAtOrBefore(placed, instant, ({ at }) => at)];
      return (last ? last.edge === "start" : placed[0]?.edge === "end") ? summer : standard;
    },
    changePoints: (year) => pointsWithin(startOfYear(year), startOfYear(year + 1), instants),
  };
}

/** The zones that the hints or the results single out, or else the well-known ones. */
function likelyZones(
  { hints }: Trial,
  { family: { zones }, results: [standard, dst] }: Verdict,
): readonly RealZone[] {
  const hinted = hints.flatMap((hint) => zones.find(({ name }) => name === hint) ?? []);
  const known = zones.filter(({ name }, index) => index === 0 || BEST_KNOWN.includes(name));
  // Results such as -5 and -4, or 3600 and 7200, are the offsets.
  const offset = standard === 0 ? undefined : (standard / (dst - standard)) * HOUR;
  const atOffset = known.filter(({ yearly }) => yearly.offset === offset);
  return hinted.length > 0 ? hinted.slice(0, 1) : atOffset.length > 0 ? atOffset : known;
}

function timingUnder(trial: Trial, verdict: Verdict): Timing | undefined {
  const { seesHours } = trial;
  const changes = changesOf(trial, verdict);
  if (!changes) return undefined;
  const local: TimeBase[] = ["standard time", "the time on the clock"];
  const bases: TimeBase[] = !seesHours
    ? local.slice(1)
    : verdict.convention.epoch
      ? ["UTC", ...local]
      : [...local, "UTC"];
  // Whole days that it is out say nothing of its clock.
  const errorOf = (zone: RealZone, base: TimeBase): number =>
    changes.reduce((sum, change) => {
      const error = place(change, zone, base).error % DAY;
      return sum + Math.min(error, DAY - error);
    }, 0);
  const likely = likelyZones(trial, verdict);
  const fits = likely.flatMap((zone) => bases.map((base) => ({ zone, base, error: errorOf(zone, base) })));
  const exact = seesHours ? fits.find(({ error }) => error === 0) : undefined;
  const best = exact ?? fits.slice(0, bases.length).sort((a, b) => a.error - b.error)[0];
  if (!best) return undefined;
  const { zone, base } = best;
  const others = exact
    ? verdict.family.zones.filter((other) => other !== zone && errorOf(other, base) === 0)
    : [];
  const lastYear = Math.max(...yearsFrom(trial.today));
  const device = deviceZone(changes, zone, base, lastYear);
  return {
    convention: verdict.convention,
    base,
    isExact: exact !== undefined,
    zones: [zone, ...others],
    device,
  };
}

/** Undefined when the hours around a switch cannot be evaluated. */
export function timingOf(trial: Trial, verdict: Verdict): Timing | undefined {
  const timing = timingUnder(trial, verdict);
  if (timing?.isExact || verdict.fault || !trial.seesHours) return timing;
  // Two conventions may agree on the days, and only one get the hours right.
  const tried = trial.conventions
    .map(describeConvention)
    .map(String)
    .indexOf(String(describeConvention(verdict.convention)));
  const rest = { ...trial, conventions: trial.conventions.slice(tried + 1) };
  const other = judge(rest);
  const better = other && !other.fault ? timingOf(rest, other) : undefined;
  return better?.isExact ? better : timing;
}

export function likeliestZone(trial: Trial, verdict: Verdict): RealZone {
  return likelyZones(trial, verdict)[0] ?? verdict.family.zones[0];
}
