import { applyAfter } from "../../c/meaning/insertion";
import type { SourceFile } from "../../c/preprocess/source-file";
import { is } from "../../c/syntax/tree";
import { configTimes, type WrongUnit, wrongUnitsOf } from "../../readers/config-time";
import { ntpClientCalls, type OffsetCall } from "../../readers/offset-calls";
import { cover, type Edit } from "../../text/span";
import { list, plural, quote } from "../../text/words";
import { HOUR } from "../../zone/calendar";
import { duration } from "../../zone/wording";
import { tzMissingRules } from "../posix/tz-missing-rules";
import type { Report, Rule } from "../rule";

/** NTPClient also runs where `int` has 16 bits. */
const LARGEST_INT = 32767;

function multiply(source: SourceFile, { expression, value, unit }: WrongUnit): Edit[] {
  return applyAfter(source, expression, ` * ${unit}${Math.abs(value * unit) > LARGEST_INT ? "L" : ""}`);
}

/** Code that reads the same name elsewhere may add the offset by hand, and would then add it twice. */
function isUsedElsewhere(source: SourceFile, { expression }: WrongUnit): boolean {
  return expression.some(
    (token) =>
      token.kind === "name" &&
      source.occurrences(token.text).length > (source.macros(token).length > 0 ? 1 : 2),
  );
}

function report(source: SourceFile, { call, amount }: OffsetCall, wrong: readonly WrongUnit[]): Report[] {
  const [first, last] = [wrong[0]?.expression[0], wrong.at(-1)?.expression.at(-1)];
  if (!first || !last) return [];
  const taker = is(call.name, "configTime", "setTimeOffset") ? call.name.text : "NTPClient";
  const effects = wrong.map(({ expression, value, unit }) => {
    const what = expression === amount?.expression ? "DST adds" : "the device is off UTC by";
    return `${what} ${plural(Math.abs(Math.trunc(value)), "second")} instead of ${duration(Math.round(value * unit))}`;
  });
  const units = list([...new Set(wrong.map(({ unit }) => (unit === HOUR ? "hours" : "minutes")))]);
  const fix = {
    title: `Convert ${units} to seconds`,
    edits: wrong.flatMap((one) => multiply(source, one)),
    preferred:
      wrong.every((one) => one.unit === HOUR || amount) && !wrong.some((one) => isUsedElsewhere(source, one)),
  };
  return [
    {
      span: cover(first, last),
      message: `${quote(taker)} takes seconds, so ${list(effects)}.`,
      fixes: () => [fix],
      formerly: amount?.value ? tzMissingRules : undefined,
    },
  ];
}

export const offsetUnits: Rule = {
  code: "GZ307",
  name: "offset-units",
  severity: "warning",
  page: {
    finds: "Hours or minutes given to `configTime` or NTPClient, which take seconds.",
    why: "An offset of 2 leaves the device two seconds from UTC. A constant up to 14 is taken for hours, and a multiple of 15 up to 840 for minutes.",
    wrong: 'void setup() { configTime(2, 0, "pool.ntp.org"); }',
    right: 'void setup() { configTime(2 * 3600, 0, "pool.ntp.org"); }',
  },
  checkFile: ({ source, project }) => [
    ...configTimes(source, project).flatMap((found) => report(source, found, found.wrongUnits)),
    ...ntpClientCalls(source).flatMap((found) => report(source, found, wrongUnitsOf(found))),
  ],
};
