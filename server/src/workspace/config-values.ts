// Checks the values that `.getzone.json` and the editor's settings have in common.
import { findRule, RULES } from "../rules/all";
import { type Libc, LIBC_NAMES } from "../project/libraries";
import { type Level, SEVERITIES } from "../rules/rule";
import type { ZoneFunction } from "../readers/c-strings/sinks";
import { didYouMean, list, quote, similar } from "../text/words";
import { DIALECTS } from "../zone/dialects";

export interface ConfigValues {
  readonly rules?: Readonly<Record<string, Level>>;
  readonly exclude?: readonly string[];
  readonly libc?: Libc;
  readonly functions?: readonly ZoneFunction[];
}

export type KeyPath = readonly (string | number)[];

/** Told of each value that is wrong. That value is then left out. */
export type Complain = (path: KeyPath, problem: string) => void;

export const CONFIG_KEYS = ["rules", "exclude", "libc", "functions"] as const;
export const LEVELS: readonly Level[] = ["off", ...SEVERITIES];

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function oneOf<T extends string>(
  value: unknown,
  choices: readonly T[],
  path: KeyPath,
  complain: Complain,
): T | undefined {
  const choice = choices.find((candidate) => candidate === value);
  const given = value === undefined ? "" : `, not ${quote(JSON.stringify(value))}`;
  if (choice === undefined)
    complain(
      path,
      `must be ${list(
        choices.map((name) => `"${name}"`),
        "or",
      )}${given}.`,
    );
  return choice;
}

function checkKeys(value: object, known: readonly string[], path: KeyPath, complain: Complain): void {
  for (const key of Object.keys(value).filter((name) => !known.includes(name))) {
    complain(
      [...path, key],
      `is not a known key.${didYouMean(similar(key, known, (name) => [name])) || ` The keys are ${list(known)}.`}`,
    );
  }
}

function readRules(value: unknown, complain: Complain): Record<string, Level> {
  if (!isObject(value)) complain(["rules"], "must be an object that gives rules a level.");
  const levels: Record<string, Level> = {};
  for (const [key, given] of Object.entries(isObject(value) ? value : {})) {
    const rule = findRule(key);
    if (!rule)
      complain(
        ["rules", key],
        `is not a rule.${didYouMean(
          similar(
            key,
            RULES.map(({ name }) => name),
            (name) => [name],
          ),
        )}`,
      );
    const level = rule && oneOf(given, LEVELS, ["rules", key], complain);
    if (rule && level) levels[rule.name] = level;
  }
  return levels;
}

function readList<T>(
  key: string,
  value: unknown,
  complain: Complain,
  read: (item: unknown, path: KeyPath) => T | undefined,
): T[] {
  if (Array.isArray(value)) return value.flatMap((item: unknown, index) => read(item, [key, index]) ?? []);
  complain([key], "must be a list.");
  return [];
}

function readFunction(value: unknown, path: KeyPath, complain: Complain): ZoneFunction | undefined {
  if (!isObject(value)) {
    complain(path, 'must be an object such as { "name": "board_zone", "dialect": "iar" }.');
    return undefined;
  }
  checkKeys(value, ["name", "dialect", "argument"], path, complain);
  const { name, argument } = value;
  const isName = typeof name === "string" && /^[A-Za-z_]\w*$/.test(name);
  const isPosition =
    argument === undefined || (typeof argument === "number" && Number.isInteger(argument) && argument >= 1);
  if (!isName) complain([...path, "name"], "must be the name of a C function.");
  if (!isPosition) complain([...path, "argument"], "must be the argument's position, counted from 1.");
  const dialect = oneOf(value.dialect, DIALECTS, [...path, "dialect"], complain);
  return isName && isPosition && dialect ? { name, dialect, argument } : undefined;
}

export function readConfigValues(
  value: Readonly<Record<string, unknown>>,
  otherKeys: readonly string[],
  complain: Complain,
): ConfigValues {
  checkKeys(value, [...CONFIG_KEYS, ...otherKeys], [], complain);
  const { rules, exclude, libc, functions } = value;
  const readPattern = (item: unknown, path: KeyPath): string | undefined => {
    if (typeof item === "string") return item;
    complain(path, "must be a pattern in quotes.");
    return undefined;
  };
  return {
    rules: rules === undefined ? undefined : readRules(rules, complain),
    exclude: exclude === undefined ? undefined : readList("exclude", exclude, complain, readPattern),
    libc: libc === undefined ? undefined : oneOf(libc, LIBC_NAMES, ["libc"], complain),
    functions:
      functions === undefined
        ? undefined
        : readList("functions", functions, complain, (item, path) => readFunction(item, path, complain)),
  };
}

export function describeKey(path: KeyPath): string {
  return quote(
    path
      .map((step, index) => (typeof step === "number" ? `[${step}]` : `${index > 0 ? "." : ""}${step}`))
      .join(""),
  );
}
