// What an offset that is not plain HHMM may have been meant as.
import { uniqueBy } from "../../text/collections";
import { HOUR, MINUTE } from "../../zone/calendar";
import { zoneDatabase } from "../../zone/iana/database";
import { offsetInName, zonesWithStandardName } from "../../zone/iana/names";
import { type IarString, secondsOfHhmm } from "../../zone/iar/parse";
import type { Subject } from "../rule";

export interface Reading {
  readonly offset: number;
  readonly unit: "HHMM" | "hours" | "minutes" | "seconds" | "hundredths of an hour";
  /** The string's name or its comment stands for this offset. */
  readonly isNamed: boolean;
  readonly preferred: boolean;
}

export function offsetsNamed({ parsed, declared }: Subject<IarString>): number[] {
  if (declared) return [declared.yearly.offset];
  const name = parsed.standardName?.text.trim() ?? "";
  const spelled = offsetInName(name);
  return spelled === undefined
    ? [...new Set(zonesWithStandardName(name).map(({ yearly }) => yearly.offset))]
    : [spelled];
}

/** The readings of a number that give an offset in real use. */
export function offsetReadings(subject: Subject<IarString>, text: string): Reading[] {
  const value = Number(text);
  const isHhmm = Number.isInteger(value) && Math.abs(value) % 100 < 60;
  const all: [number, Reading["unit"]][] = [
    [isHhmm ? secondsOfHhmm(value) : NaN, "HHMM"],
    [value * HOUR, "hours"],
    [value * MINUTE, "minutes"],
    [value, "seconds"],
    [/(?:50|75)$/.test(text) ? value * 36 : NaN, "hundredths of an hour"],
  ];
  const named = offsetsNamed(subject);
  const plausible = all.filter(
    ([offset]) => named.includes(offset) || zoneDatabase().isStandardOffset(offset) || offset === -12 * HOUR,
  );
  const real = uniqueBy(plausible, ([offset]) => offset);
  const choice = real.find(([offset]) => named.includes(offset)) ?? (real.length === 1 ? real[0] : undefined);
  return real.map(([offset, unit]) => ({
    offset,
    unit,
    isNamed: named.includes(offset),
    preferred: offset === choice?.[0],
  }));
}
