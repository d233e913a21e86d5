import type { Argument, SetDst } from "../../readers/avr";
import { LARGEST_HOURS, unitMeant } from "../../readers/config-time";
import { replace } from "../../text/span";
import { quote } from "../../text/words";
import { HOUR, MINUTE } from "../../zone/calendar";
import { duration, utcOffset } from "../../zone/wording";
import { isNorthAmerican } from "../posix/candidates";
import type { Proposal, Report, Rule } from "../rule";
import { inAvrFile } from "../support/examples";
import { avrCallsOf } from "./avr";

const LARGEST_INT = 32767;

/** An expression for the offset that a 16-bit `int` cannot spoil. */
function spell(offset: number): string {
  const long = Math.abs(offset) > LARGEST_INT ? "L" : "";
  return offset % HOUR === 0 ? `${offset / HOUR}${long} * ONE_HOUR` : `${offset / MINUTE}${long} * 60`;
}

function setTo(argument: Argument, offset: number, preferred = true): Proposal {
  const isWritable = offset % MINUTE === 0 && Math.abs(offset) <= LARGEST_HOURS * HOUR;
  // A variable or macro may be meant to be changed in one place, so it is converted and not replaced.
  const [only, ...rest] = argument.expression;
  const actual = argument.value?.actual ?? 0;
  const factor =
    only?.kind === "name" && rest.length === 0 && actual === argument.value?.ideal ? offset / actual : 0;
  const converted = {
    [HOUR]: `(int32_t)(${only?.text}) * ONE_HOUR`,
    [MINUTE]: `(int32_t)(${only?.text}) * 60`,
  }[factor];
  const text = converted ?? spell(offset);
  return {
    title: `Change to ${quote(text)}`,
    edits: isWritable ? [replace(argument, text)] : undefined,
    preferred,
  };
}

function suits(region: SetDst["region"], offset: number): boolean {
  // Greenland and Cyprus keep the EU's dates, and Saint Pierre those of the US.
  return region === "eu" ? Math.abs(offset) <= 2 * HOUR : isNorthAmerican(offset) || offset === -3 * HOUR;
}

function check(argument: Argument, dst: SetDst | undefined): Report | undefined {
  if (!argument.value) return undefined;
  const { actual, ideal } = argument.value;
  const report = (message: string, ...fixes: Proposal[]): Report => ({
    span: argument,
    message,
    fixes: () => fixes,
  });
  // An unsigned value that wraps round to the intended one does no harm.
  const offset = Math.trunc(actual) | 0;
  if (offset !== Math.trunc(ideal) && Math.abs(ideal) <= LARGEST_HOURS * HOUR) {
    return report(
      `\`int\` has 16 bits on AVR, so this overflows: the device gets ${offset} seconds instead of ${ideal}.`,
      setTo(argument, ideal),
    );
  }
  const unit = unitMeant(actual);
  if (unit) {
    return report(
      `\`set_zone\` takes seconds, so the device is ${duration(offset)} from UTC, not ${duration(actual * unit)}.`,
      setTo(argument, actual * unit),
    );
  }
  if (Math.abs(offset) > LARGEST_HOURS * HOUR)
    return report(`\`set_zone\` takes seconds, and no zone is ${duration(offset)} from UTC.`);
  if (!dst?.region || suits(dst.region, offset)) return undefined;
  const isReversed = suits(dst.region, -offset);
  const hint = isReversed ? " `set_zone` counts east as positive." : "";
  const message = `This is ${utcOffset(offset)}, where nobody switches on the dates of ${quote(dst.rule.text)}.${hint}`;
  const other = dst.region === "eu" ? "usa" : "eu";
  return report(message, ...(isReversed ? [setTo(argument, -offset, !suits(other, offset))] : []));
}

export const avrZone: Rule = {
  code: "GZ402",
  name: "avr-zone",
  severity: "warning",
  page: {
    finds:
      "avr-libc's `set_zone` in hours or minutes, overflowing a 16-bit `int`, or at odds with the `set_dst` beside it.",
    why: "`set_zone` takes seconds, east positive. `ONE_HOUR` is a plain 3600, so `10 * ONE_HOUR` overflows where `10L * ONE_HOUR` does not.",
    wrong: inAvrFile("set_zone(-5);"),
    right: inAvrFile("set_zone(-5 * ONE_HOUR);"),
  },
  checkFile(file) {
    const { setZones, partners } = avrCallsOf(file);
    return setZones.flatMap((argument) => check(argument, partners.get(argument)) ?? []);
  },
};
