// Writes rule structs, and the least edits that make a pair act like another zone.
import { cover, type Edit, insert, replace, type Span } from "../../text/span";
import { DAY, HOUR, MINUTE } from "../calendar";
import { LAST_WEEK, later, sameSwitch, type Switch, weekOf } from "../switch";
import type { Difference, Printed, Yearly } from "../yearly";
import {
  ENUMERATORS,
  type FieldName,
  FIELDS,
  onClock,
  rolesOf,
  type RuleValues,
  type StructRule,
  type StructText,
} from "./parse";

type RuleDate = Omit<RuleValues, "name" | "offset">;

/** The field is a `char[6]`. */
const LONGEST_NAME = 5;
/** The hour may be an `int8_t`, and in older releases it has no sign. */
const DAY_SHIFTS = [0, 1, 2, 3, 4];
const ANY_DATE: RuleDate = { week: 0, weekday: 0, month: 2, hour: 1 };

export function printField(rule: RuleValues, field: FieldName): string {
  if (field === "name") return rule.name === undefined ? "" : `"${rule.name}"`;
  return ENUMERATORS[field]?.[rule[field]] ?? String(rule[field]);
}

export function printRules(rules: readonly RuleValues[]): string {
  const fieldsOf = (rule: RuleValues): string[] => FIELDS.map((field) => printField(rule, field));
  return rules.map((rule) => `{${fieldsOf(rule).filter(Boolean).join(", ")}}`).join(", ");
}

function dateOf(moment: Switch, own: RuleValues | undefined): RuleDate | undefined {
  if (own && sameSwitch(onClock(own), moment)) return own;
  for (const days of moment.seconds % HOUR === 0 ? DAY_SHIFTS : []) {
    const earlier = later(moment, -days * DAY);
    const { month, week } = weekOf(earlier) ?? {};
    if (month === undefined || week === undefined || earlier.weekday === undefined) continue;
    const hour = moment.seconds / HOUR + 24 * days;
    return { week: week % LAST_WEEK, weekday: earlier.weekday, month: month - 1, hour };
  }
  return undefined;
}

/** Standard time's rule, then DST's. Without DST the two are the same, which is how the libraries say it. */
function rulesFor(target: Yearly, own: ReturnType<typeof rolesOf>): [RuleValues, RuleValues] | undefined {
  const rule = (
    date: RuleDate,
    name: string,
    neutral: string,
    offset: number,
    old?: RuleValues,
  ): RuleValues => {
    const fitting = old?.name?.trim() === name ? old.name : name.length <= LONGEST_NAME ? name : neutral;
    return {
      ...date,
      name: own.standard && own.standard.name === undefined ? undefined : fitting,
      offset: offset / MINUTE,
    };
  };
  const { name, offset, summer } = target;
  if (!summer) {
    const only = rule(own.standard ?? ANY_DATE, name, "STD", offset, own.standard);
    return [only, only];
  }
  const [start, end] = [
    dateOf(summer.start, own.summer),
    dateOf(later(summer.end, summer.amount), own.standard),
  ];
  return (
    start &&
    end && [
      rule(end, name, "STD", offset, own.standard),
      rule(start, summer.name, "DST", offset + summer.amount, own.summer),
    ]
  );
}

export function printStruct(zone: Yearly): Printed {
  const rules = rulesFor(zone, {});
  if (!rules) return { reason: "a rule can only give a weekday and a whole hour" };
  return { text: printRules(zone.summer ? rules.toReversed() : rules.slice(1)) };
}

function ruleEdits(own: StructRule, target: RuleValues): Edit[] {
  return FIELDS.flatMap((field) => {
    const span = own.spans[field];
    return span && own[field] !== target[field] ? replace(span, printField(target, field)) : [];
  });
}

/** They also give it the names of `target`. */
export function structEditsTo(parsed: StructText, target: Yearly): Edit[] | undefined {
  const own = rolesOf(parsed);
  const [standard, summer] = rulesFor(target, own) ?? [];
  if (!own.standard || !standard || !summer) return undefined;
  const added = target.summer ? [insert(0, `${printRules([summer])}, `)] : [];
  return [...(own.summer ? ruleEdits(own.summer, summer) : added), ...ruleEdits(own.standard, standard)];
}

/** The fields of the first rule with a difference. The other rule may stand anywhere in the file. */
export function structSpanOf(parsed: StructText, found: readonly Difference[]): Span {
  const { standard, summer = standard } = rolesOf(parsed);
  const ruleOf = (difference: Difference | undefined): StructRule | undefined =>
    difference?.aspect === "offset" || (difference && "edge" in difference && difference.edge === "end")
      ? standard
      : summer;
  const rule = ruleOf(found[0]);
  if (!rule) return { start: 0, end: parsed.text.length };
  const { week = rule, month = rule, hour = rule, offset = rule } = rule.spans;
  const places = { day: cover(week, month), time: hour, offset, dst: rule };
  const spans = found.filter((difference) => ruleOf(difference) === rule).map(({ aspect }) => places[aspect]);
  if (spans.length === 0) return rule;
  return {
    start: Math.min(...spans.map(({ start }) => start)),
    end: Math.max(...spans.map(({ end }) => end)),
  };
}
