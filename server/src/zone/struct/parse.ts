// Arduino's rule structs as text: `{"CEST", Last, Sun, Mar, 2, 120}, {"CET", Last, Sun, Oct, 3, 60}`.
// The reader writes it from the values of the fields, so it is always in this one form.
import { memoize } from "../../text/collections";
import type { Span } from "../../text/span";
import { HOUR, MINUTE } from "../calendar";
import { inWeek, LAST_WEEK, later, type Switch } from "../switch";
import type { Yearly } from "../yearly";

export const NUMBER_FIELDS = ["week", "weekday", "month", "hour", "offset"] as const;
export type NumberField = (typeof NUMBER_FIELDS)[number];
export type FieldName = "name" | NumberField;
export const FIELDS: readonly FieldName[] = ["name", ...NUMBER_FIELDS];

/** By value, counted from 0. */
export const ENUMERATORS: Readonly<Partial<Record<FieldName, readonly string[]>>> = {
  week: ["Last", "First", "Second", "Third", "Fourth"],
  weekday: ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"],
  month: ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
};

/** The hour is on the clock before the switch, and the offset is minutes east after it. */
export interface RuleValues extends Readonly<Record<NumberField, number>> {
  /** Some copies of the library have no such field. */
  readonly name: string | undefined;
}

export interface StructRule extends RuleValues, Span {
  readonly spans: Readonly<Partial<Record<FieldName, Span>>>;
}

export interface StructText {
  readonly dialect: "struct";
  readonly text: string;
  /** One for a zone without DST, or else two. */
  readonly rules: readonly StructRule[];
}

const RULE = /\{(?:"([^"]*)", )?(\w+), (\w+), (\w+), (-?\d+), (-?\d+)\}/dg;

function ruleOf(match: RegExpExecArray): StructRule {
  const valueOf = (field: NumberField): number => {
    const text = match[FIELDS.indexOf(field) + 1] ?? "";
    return /\d/.test(text) ? Number(text) : (ENUMERATORS[field]?.indexOf(text) ?? 0);
  };
  const spans = FIELDS.flatMap((field, index) => {
    const [start, end] = match.indices?.[index + 1] ?? [];
    const quotes = field === "name" ? 1 : 0;
    return start === undefined || end === undefined
      ? []
      : [[field, { start: start - quotes, end: end + quotes }] as const];
  });
  return {
    name: match[1],
    week: valueOf("week"),
    weekday: valueOf("weekday"),
    month: valueOf("month"),
    hour: valueOf("hour"),
    offset: valueOf("offset"),
    spans: Object.fromEntries(spans),
    start: match.index,
    end: match.index + match[0].length,
  };
}

export function parseStruct(text: string): StructText {
  return { dialect: "struct", text, rules: [...text.matchAll(RULE)].map(ruleOf) };
}

/** A fifth week is not the last: the library counts on into the next month. */
export function onClock({ week, weekday, month, hour }: RuleValues): Switch {
  const first = inWeek({ month: month + 1, week: week === 0 ? LAST_WEEK : 1 }, weekday, 0);
  return later({ ...first, day: first.day + 7 * Math.max(week - 1, 0) }, hour * HOUR);
}

/** The clocks are the same whichever rule the library is given first, so DST is the one further east. */
export function rolesOf({ rules }: StructText): { standard?: StructRule; summer?: StructRule } {
  const [first, second] = rules;
  if (!first || !second) return { standard: first };
  return first.offset >= second.offset
    ? { standard: second, summer: first }
    : { standard: first, summer: second };
}

export const structYearly = memoize((parsed: StructText): Yearly => {
  const { standard, summer } = rolesOf(parsed);
  const fixed = { name: standard?.name?.trim() ?? "", offset: (standard?.offset ?? 0) * MINUTE };
  if (!standard || !summer || summer.offset === standard.offset) return fixed;
  const amount = (summer.offset - standard.offset) * MINUTE;
  const [start, end] = [onClock(summer), later(onClock(standard), -amount)];
  return { ...fixed, summer: { name: summer.name?.trim() ?? "", amount, start, end } };
});
