// What avr-libc's calls stand for.
import { type AvrCalls, findAvrCalls, mayHaveAvrCalls, type SetDst, showsAvr } from "../../readers/avr";
import { memoize } from "../../text/collections";
import { HOUR } from "../../zone/calendar";
import { US_RULES } from "../../zone/posix/parse";
import { inWeek, LAST_WEEK, later } from "../../zone/switch";
import type { Yearly } from "../../zone/yearly";
import type { FileContext } from "../rule";

const NO_CALLS: AvrCalls = { setZones: [], setDsts: [], times: [], partners: new Map() };

export function isAvr({ source, options }: FileContext): boolean {
  return options.libc === "avr-libc" || showsAvr(source);
}

/** Other projects have a `set_zone` of their own, so nothing counts unless the file, its build or `libc` shows AVR. */
export const avrCallsOf = memoize((file: FileContext): AvrCalls =>
  mayHaveAvrCalls(file.source) && isAvr(file) ? findAvrCalls(file.source) : NO_CALLS,
);

export function yearlyOfAvr(offset: number, region: SetDst["region"]): Yearly {
  // The EU switches at 01:00 UTC in all its zones.
  const inEu = (month: number): ReturnType<typeof inWeek> =>
    inWeek({ month, week: LAST_WEEK }, 0, HOUR + offset);
  const rules =
    region === "eu" ? { start: inEu(3), end: inEu(10) } : { ...US_RULES, end: later(US_RULES.end, -HOUR) };
  return { name: "", offset, summer: region && { name: "", amount: HOUR, ...rules } };
}
