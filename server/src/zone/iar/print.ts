// The canonical spelling of IAR strings, and the least edits that make one act like another zone.
import { cover, type Edit, insert, replace } from "../../text/span";
import { pad } from "../../text/words";
import { HOUR, longestMonth, MINUTE } from "../calendar";
import { sameDay, sameSwitch, type Switch } from "../switch";
import { duration, timeOfDay, utcOffset } from "../wording";
import { EDGES, isSouthern, type Printed, upright, type Yearly } from "../yearly";
import { edgesOf, groupIn, groupsOf, isOpener } from "./evaluate";
import type { IarString, Rule } from "./parse";

export const OPENER = "010100";
const OFFSET_LIMIT = 13 * HOUR;

export function printOffset(offset: number): string | undefined {
  const size = Math.abs(offset);
  if (size >= OFFSET_LIMIT || size % MINUTE !== 0) return undefined;
  return `${offset < 0 ? "-" : ""}${pad(Math.floor(size / HOUR))}${pad((size % HOUR) / MINUTE)}`;
}

export function printSwitch({ month, day, weekday, seconds }: Switch): string | undefined {
  // A window that begins in the month before, as February's last week does, can only be given by its end.
  const [writtenDay, sign] = day < 1 && weekday !== undefined ? [day + 7, "-"] : [day, "+"];
  if (seconds % HOUR !== 0 || writtenDay < 1 || writtenDay > longestMonth(month)) return undefined;
  return `${pad(month)}${pad(writtenDay)}${pad(seconds / HOUR)}${weekday === undefined ? "" : `${sign}${weekday}`}`;
}

/** The rule's canonical spelling, without its year. */
function canonicalBody(parsed: IarString, rule: Rule): string | undefined {
  const opensGroup = groupsOf(parsed).some((group) => group[0] === rule);
  return opensGroup && isOpener(rule) ? OPENER : printSwitch(rule.moment);
}

/** Moves a rule to another day or hour. The date keeps its spelling when only the hour changes. */
export function moveRule(rule: Rule, moment: Switch): Edit | undefined {
  const { body } = rule;
  const keepsDate = sameDay(rule.moment, moment) && (rule.hour ?? 0) < 24 && moment.seconds % HOUR === 0;
  const weekday = rule.sign ? body.text.slice(-2) : "";
  const text = keepsDate
    ? `${body.text.slice(0, 4)}${pad(moment.seconds / HOUR)}${weekday}`
    : printSwitch(moment);
  return text === undefined ? undefined : replace(body, text);
}

function printRules({ summer }: Yearly): Printed {
  if (!summer) return { text: "" };
  if (summer.amount !== HOUR)
    return { reason: `its DST adds ${duration(summer.amount)}, and DLIB always adds one hour` };
  const offHour = EDGES.map((edge) => summer[edge]).find(({ seconds }) => seconds % HOUR !== 0);
  if (offHour)
    return { reason: `it switches at ${timeOfDay(offHour.seconds)}, and DLIB switches on the hour only` };
  const [start, end] = [printSwitch(summer.start), printSwitch(summer.end)];
  if (!start || !end) return { reason: "one of its dates has no spelling as MMDD" };
  return { text: (isSouthern(summer) ? [OPENER, end, start] : [start, end]).join(":") };
}

export function printIar(given: Yearly): Printed {
  const zone = upright(given);
  const offset = printOffset(zone.offset);
  if (offset === undefined) {
    const limit =
      zone.offset % MINUTE === 0 ? "DLIB reads 13 hours or more as 0" : "DLIB has no seconds there";
    return { reason: `its offset is ${utcOffset(zone.offset)}, and ${limit}` };
  }
  const rules = printRules(zone);
  if (rules.text === undefined) return rules;
  return {
    text: `:${zone.name}:${zone.summer?.name ?? zone.name}:${offset}${rules.text && `:${rules.text}`}`,
  };
}

/** Sets the offset, and adds the fields before it when they are missing. */
export function setOffset(parsed: IarString, seconds: number): Edit | undefined {
  const { offsetField, summerName, standardName, text } = parsed;
  const offset = printOffset(seconds);
  if (offset === undefined) return undefined;
  if (offsetField) return replace(offsetField, offset);
  return insert(text.length, summerName ? `:${offset}` : `:${standardName?.text ?? ""}:${offset}`);
}

function ruleEdits(parsed: IarString, target: Yearly, year: number): (Edit | undefined)[] {
  const rules = printRules(target).text;
  if (rules === undefined) return [undefined];
  const group = groupIn(parsed, year);
  const edges = groupsOf(parsed).every(([rule]) => (rule?.year ?? 0) <= year) ? edgesOf(group) : undefined;
  const { summer } = target;
  if (edges && summer && parsed.badRules.length === 0 && isSouthern(summer) === (group.length === 3)) {
    const moved = EDGES.filter((edge) => !sameSwitch(edges[edge].moment, summer[edge]));
    return moved.map((edge) => moveRule(edges[edge], summer[edge]));
  }
  const [first] = parsed.ruleFields;
  const last = parsed.ruleFields.at(-1);
  if (!first || !last) return rules ? [insert(parsed.text.length, `:${rules}`)] : [];
  if (!rules) return [replace({ start: first.start - 1, end: last.end }, "")];
  const since = group[0]?.writtenYear;
  return [replace(cover(first, last), since === undefined ? rules : `(${since})${rules}`)];
}

/** Edits that make the string act like `target` from `year` on. They keep the names and the `(YYYY)`. */
export function iarEditsTo(parsed: IarString, target: Yearly, year: number): Edit[] | undefined {
  const zone = upright(target);
  const needsOffset =
    parsed.offset !== zone.offset || parsed.offsetProblem !== undefined || !parsed.offsetField;
  const edits = [...(needsOffset ? [setOffset(parsed, zone.offset)] : []), ...ruleEdits(parsed, zone, year)];
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

/** Edits that give the string the names of `target`. Without DST its second name is never shown, and is the first. */
export function iarNameEdits({ standardName, summerName }: IarString, target: Yearly): Edit[] {
  const fields = [
    { field: standardName, name: target.name },
    { field: summerName, name: target.summer?.name ?? target.name },
  ];
  return fields.flatMap(({ field, name }) =>
    field?.text && field.text.trim() !== name ? replace(field, name) : [],
  );
}

/** The edits to canonical form, one for each field that is not in it. None changes what the string does. */
export function iarCanonicalEdits(parsed: IarString): Edit[] {
  const { offsetField, offsetProblem, known } = parsed;
  const offset =
    known === "all" && offsetField?.text && !offsetProblem ? printOffset(parsed.offset) : undefined;
  const fields = [
    ...(offsetField ? [{ field: offsetField, text: offset }] : []),
    ...parsed.rules.map((rule) => ({ field: rule.body, text: canonicalBody(parsed, rule) })),
  ];
  return fields.flatMap(({ field, text }) =>
    text === undefined || text === field.text ? [] : [replace(field, text)],
  );
}
