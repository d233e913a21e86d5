// The one model of a zone: which clock holds at an instant. Every format and the real zones map onto it.
import { CALENDAR_CYCLE, startOfYear, yearOf } from "./calendar";

export interface Clock {
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly dst: boolean;
  readonly name: string;
}

export interface Zone {
  readonly standard: Clock;
  /** Undefined when there is no DST. */
  readonly summer: Clock | undefined;
  /** The last year for which the library's calendar is right. */
  readonly lastYear: number;
  clockAt(instant: number): Clock;
  /** In order, the instants of a year at which the clock may change. The years' lists do not overlap. */
  changePoints(year: number): readonly number[];
}

export interface Transition {
  readonly at: number;
  readonly before: Clock;
  readonly after: Clock;
}

export const LAST_YEAR = 9998;

export function fixedZone(offset: number, name: string): Zone {
  const standard = { offset, dst: false, name };
  return {
    standard,
    summer: undefined,
    lastYear: LAST_YEAR,
    clockAt: () => standard,
    changePoints: () => [],
  };
}

/** The year's start and those of the instants that fall into the year, in order. */
export function pointsWithin(start: number, end: number, instants: readonly number[]): number[] {
  const points = [start];
  let isSorted = true;
  for (const instant of instants) {
    if (instant <= start || instant >= end) continue;
    isSorted &&= instant >= (points.at(-1) ?? start);
    points.push(instant);
  }
  return isSorted ? points : points.sort((a, b) => a - b);
}

/** The end of the period over which the future of a zone is judged. */
export function horizon(from: number): number {
  return startOfYear(yearOf(from) + CALENDAR_CYCLE + 1);
}

/** The transitions strictly after `from` and before `until`. */
export function* transitions(zone: Zone, from: number, until = Infinity): Generator<Transition> {
  let before = zone.clockAt(from);
  const last = Math.min(zone.lastYear, until === Infinity ? LAST_YEAR : yearOf(until) + 1);
  for (let year = yearOf(from) - 1; year <= last; year++) {
    for (const at of zone.changePoints(year)) {
      if (at <= from) continue;
      if (at >= until) return;
      const after = zone.clockAt(at);
      if (after.offset !== before.offset || after.dst !== before.dst) yield { at, before, after };
      before = after;
    }
  }
}

export function nextTransitions(zone: Zone, from: number, count: number): Transition[] {
  const found: Transition[] = [];
  if (count <= 0 || !zone.summer) return found;
  for (const transition of transitions(zone, from)) if (found.push(transition) >= count) break;
  return found;
}

/** A period in which two zones show different times. */
export interface Disagreement {
  readonly start: number;
  /** Undefined when it lasts to the end of the period that was asked about. */
  readonly end: number | undefined;
  /** How far the first zone is ahead of the second when it starts, in seconds. */
  readonly ahead: number;
}

/** Each period has one value of `ahead`. */
export function* disagreements(
  a: Zone,
  b: Zone,
  from: number,
  until = horizon(from),
): Generator<Disagreement> {
  const limit = Math.min(until, startOfYear(Math.min(a.lastYear, b.lastYear) + 1));
  const aheadAt = (instant: number): number => a.clockAt(instant).offset - b.clockAt(instant).offset;
  const [first, second] = [transitions(a, from, limit), transitions(b, from, limit)];
  const advance = (stream: Generator<Transition>): number => {
    const step = stream.next();
    return step.done ? Infinity : step.value.at;
  };
  let [nextA, nextB] = [advance(first), advance(second)];
  let start = from;
  let ahead = aheadAt(from);
  for (let at = Math.min(nextA, nextB); at < Infinity; at = Math.min(nextA, nextB)) {
    if (nextA === at) nextA = advance(first);
    if (nextB === at) nextB = advance(second);
    if (aheadAt(at) === ahead) continue;
    if (ahead !== 0) yield { start, end: at, ahead };
    start = at;
    ahead = aheadAt(at);
  }
  if (ahead !== 0) yield { start, end: undefined, ahead };
}

export function firstDisagreement(a: Zone, b: Zone, from: number, until?: number): Disagreement | undefined {
  for (const disagreement of disagreements(a, b, from, until)) return disagreement;
  return undefined;
}

/** No offset and no transition differs, from 1970 to 2099. This is what makes a fix safe. */
export function actsTheSame(a: Zone, b: Zone): boolean {
  if (a.standard.offset !== b.standard.offset || a.clockAt(0).offset !== b.clockAt(0).offset) return false;
  const until = startOfYear(2100);
  const others = transitions(b, 0, until);
  for (const { at, after } of transitions(a, 0, until)) {
    const other = others.next();
    if (other.done || other.value.at !== at) return false;
    if (other.value.after.offset !== after.offset || other.value.after.dst !== after.dst) return false;
  }
  return others.next().done === true;
}
