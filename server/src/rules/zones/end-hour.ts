import { quote } from "../../text/words";
import { HOUR } from "../../zone/calendar";
import { spanOf } from "../../zone/dialects";
import type { RealZone } from "../../zone/iana/database";
import { horizon, transitions } from "../../zone/model";
import { later } from "../../zone/switch";
import { localDate, timeOfDay } from "../../zone/wording";
import type { Rule, Subject } from "../rule";
import { comparedFrom, sentences } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { moveSwitch } from "../support/proposals";
import { comparisonOf, UNSOUND } from "./comparison";

function nextLateEnd(subject: Subject, { zone, name }: RealZone): string {
  const from = comparedFrom(subject);
  for (const { at, after } of transitions(subject.zone, from, horizon(from))) {
    const isAnHourLate = !after.dst && zone.clockAt(at - HOUR - 1).offset > zone.clockAt(at - HOUR).offset;
    if (isAnHourLate) {
      return `On ${localDate(subject.zone, at)} DST ends an hour late: at ${timeOfDay(at)} UTC, in ${name} at ${timeOfDay(at - HOUR)} UTC.`;
    }
  }
  return "";
}

export const endHour: Rule = {
  code: "GZ201",
  name: "end-hour",
  severity: "warning",
  yieldsTo: UNSOUND,
  page: {
    finds: "A real zone's rules, but for an end hour that is given as the time on the clock.",
    why: "HH is local standard time, also in the rule that ends DST. The US ends DST at 02:00 on the clock, which is `01`. IAR does not document this; a published test on a device shows it.",
    wrong: inGetzone(":EST:EDT:-0500:030802+0:110102+0"),
    right: inGetzone(":EST:EDT:-0500:030802+0:110101+0"),
  },
  *checkIar(subject) {
    const { endHour: difference, real, written } = comparisonOf(subject) ?? {};
    const end = written?.summer?.end;
    if (!difference || !real || !end) return;
    const span = spanOf(subject.parsed, [difference], subject.options.now);
    const cause = `${quote(subject.parsed.text.slice(span.start, span.end))} gives the hour on the clock, but DLIB reads it as standard time.`;
    yield {
      span,
      message: sentences(cause, nextLateEnd(subject, real)),
      fixes: () => [moveSwitch(subject, "end", later(end, -HOUR))],
    };
  },
};
