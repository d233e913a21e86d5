import { quote } from "../../text/words";
import { spanOf } from "../../zone/dialects";
import { isOpener } from "../../zone/iar/evaluate";
import type { IarString } from "../../zone/iar/parse";
import { moveRule } from "../../zone/iar/print";
import { slideWindow, weekOf } from "../../zone/switch";
import { switchDay, verb } from "../../zone/wording";
import { strictlyBefore } from "../iar/strictly-before";
import { unpairedRule } from "../iar/unpaired-rule";
import { yearGroups } from "../iar/year-groups";
import { isIar, type Report, type Rule, type Subject } from "../rule";
import { nextWrongDay, sentences } from "../support/consequences";
import { ERRORS } from "../support/errors";
import { inGetzone } from "../support/examples";
import { asEdit, moveSwitch } from "../support/proposals";
import { isFieldReported } from "../support/reports";
import { type Comparison, comparisonOf, isOddWindow } from "./comparison";

function* againstRealZone(subject: Subject, { windows, real, written }: Comparison): Generator<Report> {
  for (const difference of windows) {
    const { edge, other } = difference;
    const own = written?.summer?.[edge] ?? difference.own;
    const span = spanOf(subject.parsed, [difference], subject.options.now);
    const field = quote(subject.parsed.text.slice(span.start, span.end));
    const cause = `${field} is ${switchDay(own)}, but ${real.name} ${verb(edge)} DST on ${switchDay(other)}.`;
    const fixes = (): ReturnType<typeof moveSwitch>[] => [
      moveSwitch(subject, edge, { ...other, seconds: own.seconds }),
    ];
    yield { span, message: sentences(cause, nextWrongDay(subject, own, other)), fixes };
  }
}

/** With no real zone in sight, only a window that is one day off is clearly a slip. */
function* offByOneDay(subject: Subject<IarString>): Generator<Report> {
  const earlier = [unpairedRule, yearGroups, strictlyBefore];
  for (const rule of subject.parsed.rules) {
    const { moment, body, year } = rule;
    const neighbours = [1, -1].map((days) => slideWindow(moment, days)).filter((window) => weekOf(window));
    const [likeliest] = neighbours;
    if (!likeliest || isOpener(rule) || !isOddWindow(moment) || isFieldReported(subject, earlier, body))
      continue;
    const cause = `${quote(body.text)} is ${switchDay(moment)}, one day off ${switchDay(likeliest)}, and no real zone has such a rule.`;
    yield {
      span: body,
      message: sentences(cause, nextWrongDay(subject, moment, likeliest, year)),
      fixes: () => neighbours.map((window) => asEdit(moveRule(rule, window), neighbours.length === 1)),
    };
  }
}

export const weekWindow: Rule = {
  code: "GZ202",
  name: "week-window",
  severity: "warning",
  yieldsTo: ERRORS,
  page: {
    finds:
      "A weekday rule that is neither the nth nor the last and is no real zone's, or the fourth week where the zone uses the last.",
    why: "Such a rule gives the right day in most years, so it passes every test on the bench. Where the string resembles no real zone, only a window that is one day off is reported.",
    wrong: inGetzone(":CET:CEST:0100:032402+0:102502+0"),
    right: inGetzone(":CET:CEST:0100:032502+0:102502+0"),
  },
  checkString(subject) {
    const comparison = comparisonOf(subject);
    if (comparison) return againstRealZone(subject, comparison);
    return isIar(subject) ? offByOneDay(subject) : [];
  },
};
