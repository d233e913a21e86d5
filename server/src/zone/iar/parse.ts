// Reads `:STD:DST:OFFSET:RULE:RULE…` as IAR's DLIB does. It never throws.
import { hasHole, TEXT_HOLE } from "../../text/holes";
import type { Field } from "../../text/span";
import { HOUR, MINUTE } from "../calendar";
import { normalize, type Switch } from "../switch";

export interface Rule extends Field {
  /** The rule without its `(YYYY)`. */
  readonly body: Field;
  readonly writtenYear: number | undefined;
  /** The first year in which it applies: its own, or that of the rule before. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number | undefined;
  readonly sign: "+" | "-" | undefined;
  readonly weekday: number | undefined;
  readonly moment: Switch;
}

export interface BadRule extends Field {
  readonly problem: string;
}

export interface IarString {
  readonly dialect: "iar";
  readonly text: string;
  readonly separator: string;
  readonly standardName: Field | undefined;
  readonly summerName: Field | undefined;
  readonly offsetField: Field | undefined;
  /** What the runtime makes of the offset field, in seconds east. */
  readonly offset: number;
  readonly offsetProblem: "junk" | "range" | undefined;
  /** The fields after the offset, as far as they are constant. */
  readonly ruleFields: readonly Field[];
  readonly rules: readonly Rule[];
  /** One of these drops all DST. */
  readonly badRules: readonly BadRule[];
  /** How much of it is constant: all of it, all of its rules, its first rules, or only single ones. */
  readonly known: "all" | "rules" | "first rules" | "single rules";
}

const ALWAYS = 1900;
const RULE = /^(?:\((\d{4})\))?(\d\d)(\d\d)(\d\d)?(?:([+-])([0-6]))?$/;
/** Enough like a rule to be judged as one where its place in the string is not known. */
const RULE_LIKE = /^(?:\(\d+\)\d{4,}|\d{4,7}[+-]\d$)/;

function ruleProblem(text: string): string {
  if (text === "") return "it is empty";
  const [, year, digits = "", rest = ""] = /^(?:\((\d*)\))?(\d*)(.*)$/s.exec(text) ?? [];
  if (year !== undefined && year.length !== 4) return "the year must have four digits";
  if (Number(year) < ALWAYS) return `the year is before ${ALWAYS}`;
  if (/\s/.test(text)) return "it holds a blank";
  if (digits.length !== 4 && digits.length !== 6) return "it must start with MMDD or MMDDHH, two digits each";
  if (!/^(?:0[1-9]|1[0-2])/.test(digits)) return `there is no month ${digits.slice(0, 2)}`;
  if (digits.slice(2, 4) === "00") return "there is no day 00";
  if (/^[+-][7-9]$/.test(rest)) return `the weekday is 0 (Sunday) to 6, not ${rest.slice(1)}`;
  return /^[+-]$/.test(rest) ? "the weekday after the sign is missing" : "only +W or -W may follow the date";
}

export function parseRule(field: Field, previousYear = ALWAYS): Rule | undefined {
  const match = RULE.exec(field.text);
  if (!match) return undefined;
  const [writtenYear, month = 0, day = 0, hour, , weekday] = match
    .slice(1)
    .map((digits: string | undefined) => (digits === undefined ? undefined : Number(digits)));
  if (month < 1 || month > 12 || day < 1 || (writtenYear ?? ALWAYS) < ALWAYS) return undefined;
  // The runtime keeps the year in one byte.
  const year = writtenYear === undefined ? previousYear : ALWAYS + ((writtenYear - ALWAYS) % 256);
  const sign = match[5] as Rule["sign"];
  const skipped = writtenYear === undefined ? 0 : "(YYYY)".length;
  const body = { text: field.text.slice(skipped), start: field.start + skipped, end: field.end };
  // "Strictly before day D" is "on or after day D - 7".
  const moment = normalize({
    month,
    day: sign === "-" ? day - 7 : day,
    weekday,
    seconds: (hour ?? 0) * HOUR,
  });
  const { text, start, end } = field;
  return { text, start, end, body, writtenYear, year, month, day, hour, sign, weekday, moment };
}

/** The runtime reads one decimal number: its hundreds are hours, and the rest is minutes. */
export function secondsOfHhmm(value: number): number {
  return Math.trunc(value / 100) * HOUR + (value % 100) * MINUTE || 0;
}

function readOffset(text: string): Pick<IarString, "offset" | "offsetProblem"> {
  if (text === "" || hasHole(text)) return { offset: 0, offsetProblem: undefined };
  if (!/^[ \t-\r]*[+-]?\d+$/.test(text)) return { offset: 0, offsetProblem: "junk" };
  const value = Number(text);
  return Math.abs(value) < 1300
    ? { offset: secondsOfHhmm(value), offsetProblem: undefined }
    : { offset: 0, offsetProblem: "range" };
}

function splitFields(text: string, separator: string, from: number): Field[] {
  let start = from;
  return text
    .slice(from)
    .split(separator)
    .map((part) => {
      const field = { text: part, start, end: start + part.length };
      start = field.end + 1;
      return field;
    });
}

function readRules(ruleFields: readonly Field[]): Pick<IarString, "ruleFields" | "rules" | "badRules"> {
  const rules: Rule[] = [];
  const badRules: BadRule[] = [];
  for (const field of ruleFields) {
    const rule = parseRule(field, rules.at(-1)?.year);
    if (rule) rules.push(rule);
    else badRules.push({ ...field, problem: ruleProblem(field.text) });
  }
  return { ruleFields, rules, badRules };
}

/** Takes the rules out of a string of which too little is known to count its fields. */
function parseFragment(text: string): IarString {
  const fields = splitFields(text, ":", 0).filter(
    (field) => !hasHole(field.text) && RULE_LIKE.test(field.text),
  );
  const header = {
    standardName: undefined,
    summerName: undefined,
    offsetField: undefined,
    ...readOffset(""),
  };
  return { dialect: "iar", text, separator: ":", ...header, ...readRules(fields), known: "single rules" };
}

export function parseIar(text: string, extent: "whole" | "start" | "part" = "whole"): IarString {
  const separator = text.charAt(0);
  const fields = text === "" ? [] : splitFields(text, separator, 1);
  const [standardName, summerName, offsetField, ...ruleFields] = fields;
  const isComplete = extent === "whole" && !hasHole(text);
  // Text in place of a name is taken for a name, unless a rule then lands among the first three fields.
  const isShifted = [standardName, summerName, offsetField].some((field) =>
    RULE_LIKE.test(field?.text ?? ""),
  );
  const hasFixedPlaces =
    separator === ":" &&
    !isShifted &&
    !offsetField?.text.includes(TEXT_HOLE) &&
    !ruleFields.some((field) => hasHole(field.text));
  if (!isComplete && (extent === "part" || !hasFixedPlaces)) return parseFragment(text);
  // The last field of a string that goes on may be half of one.
  if (extent === "start" && !RULE_LIKE.test(ruleFields.at(-1)?.text ?? "")) ruleFields.pop();
  const known = isComplete ? "all" : extent === "whole" ? "rules" : "first rules";
  const header = { standardName, summerName, offsetField, ...readOffset(offsetField?.text ?? "") };
  return { dialect: "iar", text, separator, ...header, ...readRules(ruleFields), known };
}
