// The ways in which a date may be counted, and the arguments that each gives.
import type { Argument } from "../../c/evaluate/evaluator";
import { DAY, startOfYear } from "../../zone/calendar";
import type { Input, Role } from "./inputs";

/** It has only the choices that the inputs leave open. */
export interface Convention {
  readonly january?: number;
  readonly firstDay?: 0;
  /** What Sunday and Monday are. */
  readonly week?: readonly [number, number];
  /** The year that counts as 0. */
  readonly yearBase?: number;
  readonly firstYearday?: number;
  /** The year from which seconds count. */
  readonly epoch?: number;
  readonly isBcd?: boolean;
  /** The members are those of a `struct tm`, and are counted in another way. */
  readonly isUnlikeTm?: boolean;
  /** In how many choices it departs from what the names and types suggest. */
  readonly oddness: number;
}

const WEEKS = [
  [0, 1],
  [1, 2],
  [7, 1],
  [6, 0],
] as const;

function firstOf<T>(usual: T, all: readonly T[]): T[] {
  return [usual, ...all.filter((choice) => choice !== usual)];
}

/** The likeliest first. */
export function conventionsFor(inputs: readonly Input[], epoch: number): Convention[] {
  const withRole = (wanted: Role): Input | undefined =>
    inputs.find(({ role, name }) => role === wanted && name !== "valueOf");
  const isTm = inputs.some(({ name }) => name.startsWith("tm_"));
  const isTimeLib = inputs.some(({ name }) => name === "Wday");
  const isRtcLib = inputs.some(({ name }) => name === "dayOfTheWeek");
  const yearBases = withRole("year")?.bits === 8 ? [2000, 1970, 1900] : [0, 2000, 1900, 1970];
  const choices: [Role, Omit<Convention, "oddness">[]][] = [
    ["month", firstOf(isTm ? 0 : 1, [0, 1]).map((january) => ({ january }))],
    ["weekday", firstOf(WEEKS[isTimeLib ? 1 : 0], isRtcLib ? [] : WEEKS).map((week) => ({ week }))],
    [
      "year",
      firstOf(isTm ? 1900 : isTimeLib ? 1970 : yearBases[0], yearBases).map((yearBase) => ({ yearBase })),
    ],
    ["yearday", firstOf(isTm ? 0 : 1, [0, 1]).map((firstYearday) => ({ firstYearday }))],
    ["instant", firstOf(epoch, [1970, 2000, 1900]).map((year) => ({ epoch: year }))],
  ];
  const plain = choices
    .filter(([role]) => withRole(role))
    .reduce<Convention[]>(
      (all, [, options]) =>
        all.flatMap((base) =>
          options.map((option, index) => ({ ...base, ...option, oddness: base.oddness + Math.sign(index) })),
        ),
      [{ oddness: 0 }],
    );
  // As the registers of a calendar chip are.
  const bcd = plain
    .filter(({ january, yearBase = 2000 }) => january === 1 && yearBase === 2000)
    .map((base) => ({ ...base, isBcd: true, oddness: base.oddness + 1 }));
  // Code that counts its own months from 0 may count its days so too.
  const fromZero = plain
    .filter(({ january }) => january === 0 && !isTm)
    .map((base) => ({ ...base, firstDay: 0 as const, oddness: base.oddness + 1 }));
  return [...plain, ...bcd, ...fromZero]
    .map((one) => ({ ...one, isUnlikeTm: isTm && one.oddness > 0 }))
    .sort((a, b) => a.oddness - b.oddness);
}

function valueOf(role: Role, time: number, date: Date, convention: Convention): number {
  const { january = 1, week = WEEKS[0], yearBase = 0, firstYearday = 0, epoch = 1970 } = convention;
  switch (role) {
    case "year":
      return date.getUTCFullYear() - yearBase;
    case "month":
      return date.getUTCMonth() + january;
    case "day":
      return date.getUTCDate() - 1 + (convention.firstDay ?? 1);
    case "weekday":
      return date.getUTCDay() === 0 ? week[0] : date.getUTCDay() - 1 + week[1];
    case "yearday":
      return Math.floor((time - startOfYear(date.getUTCFullYear())) / DAY) + firstYearday;
    case "hour":
      return date.getUTCHours();
    case "minute":
      return date.getUTCMinutes();
    case "second":
      return date.getUTCSeconds();
    case "instant":
      return time - startOfYear(epoch);
    case "zone":
      return 0;
  }
}

function nested(outer: Argument | undefined, [member, ...rest]: readonly string[], value: number): Argument {
  if (member === undefined) return value;
  const members = (outer ?? Object.create(null)) as Record<string, Argument>;
  members[member] = nested(members[member], rest, value);
  return members;
}

/** For a time on the function's own clock. */
export function argumentsAt(
  time: number,
  inputs: readonly Input[],
  convention: Convention,
): (Argument | undefined)[] {
  const date = new Date(time * 1000);
  const args: (Argument | undefined)[] = [];
  for (const { parameter, members, role } of inputs) {
    if (!role) continue;
    const value = valueOf(role, time, date, convention);
    const coded = convention.isBcd && value < 100 ? value + 6 * Math.floor(value / 10) : value;
    args[parameter] = nested(args[parameter], members, coded);
  }
  return args;
}

/** In words, as `January is 1`. */
export function describeConvention({
  january,
  firstDay,
  week,
  yearBase,
  firstYearday,
  epoch,
  isBcd,
}: Convention): string[] {
  return [
    january !== undefined && `January is ${january}`,
    firstDay === 0 && "days count from 0",
    week && (week[0] < 2 ? `Sunday is ${week[0]}` : `Monday is ${week[1]}`),
    yearBase !== undefined && (yearBase === 0 ? "years have four digits" : `years count from ${yearBase}`),
    firstYearday !== undefined && `1 January is day ${firstYearday}`,
    epoch !== undefined && `seconds count from ${epoch}`,
    isBcd && "numbers are BCD",
  ].filter((words) => typeof words === "string");
}
