// Each field of an IAR string in plain words.
import { type Field, touches } from "../../text/span";
import { quote } from "../../text/words";
import { HOUR } from "../calendar";
import { weekOf } from "../switch";
import { direction, monthName, switchDay, switchTime, utcOffset, verb, weekdayName } from "../wording";
import type { Edge } from "../yearly";
import { groupsOf, isOpener } from "./evaluate";
import type { IarString, Rule } from "./parse";

/** Rules toggle, so a rule's place in its group says what it does. Unknown for a rule on its own. */
function edgeOf(parsed: IarString, rule: Rule): Edge | undefined {
  if (parsed.known === "single rules") return undefined;
  const group = groupsOf(parsed).find((candidate) => candidate.includes(rule)) ?? [];
  const inGroup = (field: Field): boolean =>
    field.start >= (group[0]?.start ?? 0) && field.start < rule.start;
  return parsed.ruleFields.filter(inGroup).length % 2 === 0 ? "start" : "end";
}

function describeDay({ sign, weekday = 0, day, month, hour = 0, moment }: Rule): string {
  const isAsWritten = sign === "-" && !weekOf(moment) && hour < 24;
  return isAsWritten
    ? `the last ${weekdayName(weekday)} strictly before ${day} ${monthName(month)}`
    : switchDay(moment);
}

function describeRule(parsed: IarString, rule: Rule): string {
  const edge = edgeOf(parsed, rule);
  const since = rule.writtenYear === undefined ? "" : `, from ${rule.writtenYear} on`;
  if (isOpener(rule) && edge !== "end") return `turns DST on at New Year, as a southern zone needs${since}`;
  return `${edge ? verb(edge) : "switches"} DST on ${describeDay(rule)}, at ${switchTime(rule.moment, edge ?? "start", HOUR)}${since}`;
}

function describeOffset({ offset, offsetProblem }: IarString): string {
  if (offsetProblem) return "is not an offset that the runtime accepts, so it counts as 0";
  return `is standard time as HHMM, east positive: ${utcOffset(offset)}, ${direction(offset)}`;
}

export function describeIarField(
  parsed: IarString,
  index: number,
): { field: Field; words: string } | undefined {
  const described: [Field | undefined, () => string][] = [
    [parsed.standardName, () => 'names standard time. Only `strftime("%Z")` uses it'],
    [parsed.summerName, () => 'names DST. Only `strftime("%Z")` uses it'],
    [parsed.known === "all" ? parsed.offsetField : undefined, () => describeOffset(parsed)],
    ...parsed.rules.map((rule): [Field, () => string] => [rule, () => describeRule(parsed, rule)]),
    ...parsed.badRules.map((rule): [Field, () => string] => [rule, () => `is not a rule: ${rule.problem}`]),
  ];
  const [field, words] = described.find(([candidate]) => candidate && touches(candidate, index)) ?? [];
  return field && words && { field, words: `${quote(field.text)} ${words()}` };
}
