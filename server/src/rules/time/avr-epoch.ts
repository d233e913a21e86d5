import { applyAfter } from "../../c/meaning/insertion";
import type { SourceFile } from "../../c/preprocess/source-file";
import { is } from "../../c/syntax/tree";
import { type Argument, NTP_OFFSET, UNIX_OFFSET } from "../../readers/avr";
import { replace } from "../../text/span";
import { AVERAGE_YEAR, startOfYear } from "../../zone/calendar";
import { longDate } from "../../zone/wording";
import type { FileContext, Proposal, Report, Rule } from "../rule";
import { inAvrFile } from "../support/examples";
import { avrCallsOf } from "./avr";

const EPOCHS = [
  { name: "Unix", macro: "UNIX_OFFSET", offset: UNIX_OFFSET },
  { name: "NTP", macro: "NTP_OFFSET", offset: NTP_OFFSET },
] as const;

const FAR_AHEAD = 15 * AVERAGE_YEAR;
/** Methods of the usual RTC and NTP libraries that return Unix time. */
const UNIX_SOURCES = ["unixtime", "getEpochTime", "getUnixTime"];

function subtract(source: SourceFile, { expression }: Argument, macro: string): Proposal {
  return {
    title: `Subtract \`${macro}\``,
    edits: applyAfter(source, expression, ` - ${macro}`),
    preferred: true,
  };
}

/** Flags a constant only when it is far in the future as it stands, and of our time once the offset is off. */
function checkConstant(
  { source, options: { now } }: FileContext,
  argument: Argument,
  value: number,
): Report | undefined {
  const asRead = value + UNIX_OFFSET;
  const epoch = EPOCHS.find(
    ({ offset }) => asRead - offset >= startOfYear(2001) && asRead - offset <= now + FAR_AHEAD,
  );
  // The largest values are limits, not dates.
  if (!epoch || asRead <= now + FAR_AHEAD || value >= 0xffff0000 || value === 0x7fffffff) return undefined;
  return {
    span: argument,
    message: `avr-libc counts from 2000, so the device takes this for ${longDate(asRead)}. As ${epoch.name} time it is ${longDate(asRead - epoch.offset)}.`,
    fixes: () => [subtract(source, argument, epoch.macro)],
  };
}

function checkExpression({ source }: FileContext, argument: Argument): Report | undefined {
  const [operator, last] = argument.expression.slice(-2);
  if (operator?.text === "+" && last && EPOCHS.some(({ macro }) => macro === last.text)) {
    const fix = { title: `Subtract \`${last.text}\``, edits: [replace(operator, "-")], preferred: true };
    return {
      span: argument,
      message: `avr-libc counts from 2000, so \`${last.text}\` has to be subtracted. Added, it puts the device decades out.`,
      fixes: () => [fix],
    };
  }
  const isLoneCall = !argument.expression.some((token) => is(token, "-"));
  if (!isLoneCall || !is(operator, ...UNIX_SOURCES) || !is(last, "(")) return undefined;
  const message = "This is Unix time, and avr-libc counts from 2000, so the device's date is 30 years ahead.";
  return { span: argument, message, fixes: () => [subtract(source, argument, "UNIX_OFFSET")] };
}

function check(file: FileContext, argument: Argument): Report | undefined {
  const { value } = argument;
  return value ? checkConstant(file, argument, value.actual >>> 0) : checkExpression(file, argument);
}

export const avrEpoch: Rule = {
  code: "GZ403",
  name: "avr-epoch",
  severity: "warning",
  page: {
    finds: "A Unix or NTP time given to avr-libc without its offset.",
    why: "avr-libc's `time_t` counts from 1 January 2000. Unix time needs `- UNIX_OFFSET` and NTP time `- NTP_OFFSET`. A constant is reported only when, as it stands, it lies more than 15 years ahead.",
    wrong: inAvrFile("set_system_time(1700000000);"),
    right: inAvrFile("set_system_time(1700000000 - UNIX_OFFSET);"),
  },
  checkFile: (file) => avrCallsOf(file).times.flatMap((argument) => check(file, argument) ?? []),
};
