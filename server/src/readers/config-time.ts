// What is wrong with a call that takes an offset: it undoes the zone, or its numbers are not seconds.
import { originsOf } from "../c/flow/origins";
import type { SourceFile } from "../c/preprocess/source-file";
import type { Call } from "../c/syntax/tree";
import type { Project } from "../project/project";
import { memoize } from "../text/collections";
import { HOUR, MINUTE } from "../zone/calendar";
import { evaluate, parse } from "../zone/dialects";
import { isBuiltWith, settingUndoneBy, type Undone } from "./call-order";
import { type OffsetCall, offsetCalls, type Seconds } from "./offset-calls";
import { type ZoneSetting, zoneSettings } from "./zone-settings";

export interface WrongUnit extends Seconds {
  readonly value: number;
  /** The seconds in the unit that was meant. */
  readonly unit: number;
}

export interface ConfigTime extends OffsetCall {
  readonly undoes: Undone | undefined;
  readonly wrongUnits: readonly WrongUnit[];
}

export const LARGEST_HOURS = 14;

/** The unit of an offset that is too small to be seconds. Every zone is a whole number of quarter hours from UTC. */
export function unitMeant(offset: number): number | undefined {
  const size = Math.abs(offset);
  if (size === 0) return undefined;
  if (size <= LARGEST_HOURS) return HOUR;
  return size <= LARGEST_HOURS * 60 && size % 15 === 0 ? MINUTE : undefined;
}

export function wrongUnitsOf({ offset, amount }: OffsetCall): WrongUnit[] {
  return [offset, amount].flatMap((seconds) => {
    if (seconds?.value === undefined) return [];
    const { expression, value } = seconds;
    const unit = unitMeant(value);
    const largest = (seconds === amount ? 2 : LARGEST_HOURS) * HOUR;
    return unit && Math.abs(value * unit) <= largest ? [{ expression, value, unit }] : [];
  });
}

function changesNothing({ offset, amount }: OffsetCall, { source, expression }: ZoneSetting): boolean {
  const zones = originsOf(source, [expression]).map(({ content }) =>
    evaluate(parse("posix", content.text.replace(/^TZ=/, ""), "whole")),
  );
  const isSame = zones.every(
    ({ standard, summer }) => !summer && standard.offset === (offset.value ?? standard.offset),
  );
  return zones.length > 0 && isSame && !amount?.value;
}

const configTimesOf = memoize((source: SourceFile) =>
  memoize((project: Project): ConfigTime[] => {
    const calls = offsetCalls(source, project).filter(({ setsZone }) => setsZone);
    const strings =
      calls.length > 0 ? zoneSettings(source, project).filter(({ offsets, call }) => call && !offsets) : [];
    return calls.map((found) => {
      const undone = settingUndoneBy(source, found.call.name, strings);
      const undoes = undone && !changesNothing(found, undone.setting) ? undone : undefined;
      // Where a string sets the zone afterwards, the numbers do not count.
      const isOverridden =
        !undone && strings.some((setting) => isBuiltWith(source, found.call.name, setting));
      return { ...found, undoes, wrongUnits: undoes || isOverridden ? [] : wrongUnitsOf(found) };
    });
  }),
);

export function configTimes(source: SourceFile, project: Project): readonly ConfigTime[] {
  return configTimesOf(source)(project);
}

/** Whether `tz-overwritten` or `offset-units` speaks of this `configTime`. */
export function isFaultyCall(source: SourceFile, project: Project, { name }: Call): boolean {
  return configTimes(source, project).some(
    ({ call, undoes, wrongUnits }) => call.name === name && (undoes !== undefined || wrongUnits.length > 0),
  );
}
