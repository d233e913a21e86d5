// One rule as it is written: a `TimeChangeRule`, or the arguments of the NTP library's `ruleDST` or `ruleSTD`.
import { fold } from "../../c/evaluate/fold";
import type { Token } from "../../c/lex/tokens";
import { join } from "../../c/preprocess/join";
import type { SourceFile } from "../../c/preprocess/source-file";
import { type Expression, is, split } from "../../c/syntax/tree";
import {
  ENUMERATORS,
  type FieldName,
  FIELDS,
  NUMBER_FIELDS,
  type NumberField,
  type RuleValues,
} from "../../zone/struct/parse";

export interface RuleLibrary {
  /** The number of Sunday and of January. */
  readonly base: number;
  readonly takes: (rule: RuleValues) => boolean;
}

export const TIMEZONE_LIBRARY: RuleLibrary = {
  base: 1,
  takes: ({ week, hour }) => week <= 5 && hour >= -24 && hour <= 127,
};
/** It ignores a call with any other value. */
export const NTP_LIBRARY: RuleLibrary = {
  base: 0,
  takes: ({ week, hour }) => week <= 4 && hour >= 0 && hour <= 23,
};

export interface WrittenRule {
  /** The brackets around its fields. */
  readonly group: Token;
  readonly library: RuleLibrary;
  readonly values: RuleValues;
  readonly fields: Readonly<Partial<Record<FieldName, Expression>>>;
}

const MEMBERS = ["abbrev", "week", "dow", "month", "hour", "offset"];
const LARGEST_OFFSET = 24 * 60;

/** `Last`, `week_t::Last` or `TimeChangeRule::Last`. */
export function enumeratorIn(value: Expression, field: FieldName): number | undefined {
  const index = ENUMERATORS[field]?.indexOf(value.at(-1)?.text ?? "") ?? -1;
  return index >= 0 && (value.length === 1 || is(value.at(-2), "::")) ? index : undefined;
}

function numberIn(source: SourceFile, value: Expression, field: NumberField, { base }: RuleLibrary): number {
  const enumerator = enumeratorIn(value, field);
  if (enumerator !== undefined) return enumerator;
  const number = (fold(source, value)?.actual ?? NaN) - (field === "weekday" || field === "month" ? base : 0);
  const isNamed =
    !ENUMERATORS[field] || (number >= 0 && (field === "week" || number < ENUMERATORS[field].length));
  return isNamed ? number : NaN;
}

function fieldsIn(group: Token): WrittenRule["fields"] | undefined {
  const cells = split(group.children);
  if (cells.length !== FIELDS.length && cells.length !== NUMBER_FIELDS.length) return undefined;
  const fields = cells.map((cell, index) => {
    const isDesignated = is(cell[0], ".") && is(cell[2], "=");
    const field = isDesignated
      ? FIELDS[MEMBERS.indexOf(cell[1]?.text ?? "")]
      : FIELDS.at(index - cells.length);
    return [field ?? "", isDesignated ? cell.slice(3) : cell] as const;
  });
  return Object.fromEntries(fields);
}

/** Undefined unless each field is a constant that the library takes. */
export function ruleIn(source: SourceFile, group: Token, library: RuleLibrary): WrittenRule | undefined {
  const isPlain =
    is(group, "{", "(") &&
    group.children.length < 64 &&
    group.children.every(({ branch }) => branch === group.branch);
  const fields = isPlain && !group.chunk.origin.macro ? fieldsIn(group) : undefined;
  if (!fields) return undefined;
  const names = fields.name ? join(source, fields.name).map(({ content }) => content.text) : [undefined];
  const [name] = names;
  if (names.length !== 1 || !/^[\w +:.<>-]*$/.test(name ?? "")) return undefined;
  const number = (field: NumberField): number => numberIn(source, fields[field] ?? [], field, library);
  const values = {
    name,
    week: number("week"),
    weekday: number("weekday"),
    month: number("month"),
    hour: number("hour"),
    offset: number("offset"),
  };
  const isConstant = NUMBER_FIELDS.every((field) => Number.isInteger(values[field]));
  return isConstant && library.takes(values) && Math.abs(values.offset) <= LARGEST_OFFSET
    ? { group, library, values, fields }
    : undefined;
}
