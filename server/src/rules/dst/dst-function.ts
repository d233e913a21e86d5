import { showsAvr } from "../../readers/avr";
import { describeConvention } from "../../readers/dst-functions/conventions";
import { type DstFunction, findDstFunctions } from "../../readers/dst-functions/find";
import { lazy, memoize } from "../../text/collections";
import { list, quote } from "../../text/words";
import { DAY } from "../../zone/calendar";
import { longDate, switchDay } from "../../zone/wording";
import type { FileContext, Rule } from "../rule";

export const dstFunctionsOf = memoize(({ source, options }: FileContext): DstFunction[] =>
  findDstFunctions(
    source,
    lazy(() => options.libc === "avr-libc" || showsAvr(source)),
    options.now,
  ),
);

function describeFault({
  name,
  real,
  outdatedAfter,
  verdict: { fault, family, convention },
}: DstFunction): string | undefined {
  if (!fault) return undefined;
  const { day, days, saysDst } = fault;
  const when =
    days === 1
      ? `On ${longDate(day * DAY)}`
      : `From ${longDate(day * DAY)}${days === Infinity ? "" : ` to ${longDate((day + days - 1) * DAY)}`}`;
  const [own, other] = saysDst ? ["DST", "standard time"] : ["standard time", "DST"];
  const rule = `DST there runs from ${switchDay(family.summer.start)} to ${switchDay(family.summer.end)}`;
  const outdated = outdatedAfter ? ` The function has the rules that ended in ${outdatedAfter}.` : "";
  const hasChoices = convention.week !== undefined || convention.yearBase !== undefined;
  const assumed = hasChoices
    ? ` This assumes that ${list(describeConvention(convention))}, and no other numbering makes it right.`
    : "";
  return `${when}, ${quote(name.text)} gives ${own} while ${real.name} is on ${other}. ${rule}.${outdated}${assumed}`;
}

const example = (march: string): string => `bool is_dst(int month, int day, int weekday)
{
    int sunday = day - weekday;
    if (month == 3)
        return sunday ${march} 25;
    return month == 10 ? sunday < 25 : month > 3 && month < 10;
}`;

export const dstFunction: Rule = {
  code: "GZ501",
  name: "dst-function",
  severity: "warning",
  page: {
    finds: "A hand-written DST function that is wrong by a day or more.",
    why: "A slip in such a function may show only in one year of seven, long after the tests. The function is run for the next 28 years under each usual numbering of months, weekdays and years, and is reported only when none of them matches a real zone. An error of hours is shown in its hover.",
    wrong: example(">"),
    right: example(">="),
  },
  checkFile: (file) =>
    dstFunctionsOf(file).flatMap((found) => {
      const message = describeFault(found);
      return message === undefined ? [] : { span: found.name, message };
    }),
};
