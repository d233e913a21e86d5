import { applyAfter } from "../../c/meaning/insertion";
import { enclosingFunction } from "../../c/syntax/functions";
import { findWrongFields, type WrongField, YEAR_BASE } from "../../readers/struct-tm/fields";
import { programFiles } from "../../readers/zone-settings";
import { cover } from "../../text/span";
import type { FileContext, Report, Rule } from "../rule";

/** Code that takes the member to count as the RTC or the calendar does. Mending one side alone would break the pair. */
const OWN_COUNTING = {
  tm_mon:
    /Month\s*=[^;+\n]{0,60}tm_mon\b[^;+\n]{0,20};|LL_RTC_DATE_(?:Config|SetMonth)\s*\([^;]{0,200}(?<!\+[\s\w>.-]{0,30})tm_mon\s*[,)](?!\s*\+)/,
  tm_year: /tm_year\s*(?:-=?|[<>]=?)\s*(?:19[7-9]\d|20\d\d)(?!\d|\s*-)/,
};

const CORRECTION = { tm_mon: /tm_mon\s*(?:--|-=|- ?1\b)/, tm_year: /tm_year\s*-=?\s*1900/ };

function check(
  { source, project }: FileContext,
  { member, value, year, fate }: WrongField,
): Report | undefined {
  const [first, last] = [value[0], value.at(-1)];
  const countsOwnWay =
    (member === "tm_mon" || fate !== "library") &&
    programFiles(source, project, [member]).some(({ text }) => OWN_COUNTING[member].test(text));
  if (!first || !last || countsOwnWay) return undefined;
  const filler = fate === "caller" ? enclosingFunction(first)?.name.text : undefined;
  const callers =
    filler === undefined ? [] : programFiles(source, project, [filler]).filter((other) => other !== source);
  if (callers.some(({ text }) => CORRECTION[member].test(text))) return undefined;
  const base = year === undefined ? 1 : YEAR_BASE;
  return {
    span: cover(first, last),
    message:
      year === undefined
        ? "The RTC counts months from 1 and `tm_mon` from 0, so the date is a month ahead."
        : `\`tm_year\` counts from 1900, so this is the year ${year + YEAR_BASE}.`,
    // A driver that we cannot see may count in its own way.
    severity: fate === "unseen" ? "information" : undefined,
    fixes: () => [
      {
        title: `Subtract ${base}`,
        edits: applyAfter(source, value, ` - ${base}`),
        preferred: fate !== "unseen",
      },
    ],
  };
}

const DATE = (year: string): string =>
  `time_t first_day(void)\n{\n    struct tm t = {.tm_year = ${year}, .tm_mday = 1, .tm_isdst = -1};\n    return mktime(&t);\n}`;

export const calendarField: Rule = {
  code: "GZ406",
  name: "calendar-field",
  severity: "warning",
  page: {
    finds: "A constant `tm_year` with its 1900, or the month of an STM32's RTC used as `tm_mon`.",
    why: "`tm_year` counts from 1900 and `tm_mon` from 0. The rule is quiet where the program shows that it counts in its own way, and information where the struct goes to a function that we cannot see.",
    wrong: DATE("2026"),
    right: DATE("2026 - 1900"),
  },
  checkFile: (file) => findWrongFields(file.source).flatMap((field) => check(file, field) ?? []),
};
