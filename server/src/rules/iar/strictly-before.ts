import { memoize } from "../../text/collections";
import { quote } from "../../text/words";
import { HOUR, longestMonth, monthLength } from "../../zone/calendar";
import { yearlyOf } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { isRealWindow } from "../../zone/iana/nearness";
import { isOpener } from "../../zone/iar/evaluate";
import type { IarString, Rule as ZoneRule } from "../../zone/iar/parse";
import { printSwitch } from "../../zone/iar/print";
import { inWeek, LAST_WEEK, sameDay, slideWindow, type Switch, weekOf } from "../../zone/switch";
import { monthName, switchDay, weekdayName } from "../../zone/wording";
import { EDGES } from "../../zone/yearly";
import type { Rule, Subject } from "../rule";
import { nextWrongDay, sentences } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { changeTo } from "../support/proposals";
import { malformedZone } from "./malformed-zone";

const SATURDAY = 6;

/** What the rule would be if `-W` meant "on or before", where that is the nth or last weekday. */
function onOrBefore({ sign, month, day, hour = 0, weekday, moment }: ZoneRule): Switch | undefined {
  if (sign !== "-" || weekday === undefined || day > longestMonth(month) || hour > 23) return undefined;
  if (day >= monthLength(month)) return inWeek({ month, week: LAST_WEEK }, weekday, moment.seconds);
  const meant = slideWindow(moment, 1);
  return weekOf(meant) ? meant : undefined;
}

/** Some laws do name such a day: the eve of the last Sunday, or Gaza's Saturday on or before the 30th. */
function isDeliberate(subject: Subject<IarString>, { moment }: ZoneRule): boolean {
  if (moment.weekday === SATURDAY && moment.seconds === 23 * HOUR) return true;
  if (!isRealWindow(moment)) return false;
  const { declared, isWhole, parsed, options } = subject;
  const summer = declared?.yearly.summer;
  if (declared) return EDGES.some((edge) => summer && sameDay(summer[edge], moment));
  const yearly = isWhole ? yearlyOf(parsed, options.now) : undefined;
  return !yearly || zoneDatabase().equalTo(yearly).length > 0 || weekOf(moment) !== undefined;
}

/** Each rule with the pitfall, and what it was meant as. */
export const pitfallsOf = memoize((subject: Subject<IarString>): Map<ZoneRule, Switch> => {
  const pitfalls = new Map<ZoneRule, Switch>();
  for (const rule of subject.parsed.rules) {
    const meant = onOrBefore(rule);
    if (meant && !isOpener(rule) && !isDeliberate(subject, rule)) pitfalls.set(rule, meant);
  }
  return pitfalls;
});

export const strictlyBefore: Rule = {
  code: "GZ107",
  name: "strictly-before",
  severity: "warning",
  yieldsTo: [malformedZone],
  page: {
    finds: '`-W` written as if it meant "on or before": one day later would make it the nth or last weekday.',
    why: "`033102-0` is the Sunday strictly before 31 March. It is right six years in seven, and a week early when the 31st is a Sunday. `040102-0` and `032502+0` are both the last Sunday of March.",
    wrong: inGetzone(":CET:CEST:0100:033102-0:103102-0"),
    right: inGetzone(":CET:CEST:0100:032502+0:102502+0"),
  },
  *checkIar(subject) {
    for (const [{ body, day, month, weekday = 0, moment, year }, meant] of pitfallsOf(subject)) {
      const date = `${day} ${monthName(month)}`;
      const cause = `${quote(body.text)} is the ${weekdayName(weekday)} strictly before ${date}, so it misses ${switchDay(meant)} whenever that is ${month === 2 && day >= 28 ? "the month's last day" : date}.`;
      const message = sentences(cause, nextWrongDay(subject, moment, meant, year));
      yield { span: body, message, fixes: () => [changeTo(body, printSwitch(meant))] };
    }
  },
};
