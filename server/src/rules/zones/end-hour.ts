import { quote } from "../../text/words";
import { DAY, HOUR, yearOf } from "../../zone/calendar";
import { spanOf } from "../../zone/dialects";
import { type RealZone, zoneDatabase } from "../../zone/iana/database";
import { edgesOf, groupIn } from "../../zone/iar/evaluate";
import type { IarString } from "../../zone/iar/parse";
import { moveRule } from "../../zone/iar/print";
import { horizon, transitions } from "../../zone/model";
import { later, localTime, sameSwitch, type Switch } from "../../zone/switch";
import { localDate, longDate, timeOfDay } from "../../zone/wording";
import { EDGES } from "../../zone/yearly";
import { pitfallsOf } from "../iar/strictly-before";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { comparedFrom, sentences, yearsAhead } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { moveSwitch } from "../support/proposals";
import { hourTitle } from "../support/titles";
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

function cause(field: string): string {
  return `${quote(field)} gives the hour on the clock, but DLIB reads it as standard time.`;
}

/** Where the offset is not known, the dates alone tell: no zone has these rules, and some have them but for the hour. */
function inConstantRules(subject: Subject<IarString>): Report[] {
  const { parsed, options } = subject;
  const edges = parsed.badRules.length === 0 ? edgesOf(groupIn(parsed, yearOf(options.now))) : undefined;
  if (!edges) return [];
  const [start, end] = EDGES.map((edge) => pitfallsOf(subject).get(edges[edge]) ?? edges[edge].moment);
  if (!start || !end) return [];
  const isEndSomewhere = (moment: Switch): boolean =>
    zoneDatabase()
      .representatives()
      .some(
        ({ yearly: { summer } }) =>
          summer && sameSwitch(summer.start, start) && sameSwitch(summer.end, moment),
      );
  if (isEndSomewhere(end) || !isEndSomewhere(later(end, -HOUR))) return [];
  const written = edges.end.moment;
  const next = yearsAhead(subject)
    .map((year) => localTime(written, year))
    .find((time) => time > options.now + DAY);
  const effect =
    next !== undefined &&
    `On ${longDate(next)} DST ends an hour late, at ${timeOfDay(next + HOUR)} on the clock.`;
  const meant = later(written, -HOUR);
  const fixes = (): Proposal[] => {
    const edit = moveRule(edges.end, meant);
    return [{ title: hourTitle("end", meant, HOUR, edit?.text ?? ""), edits: [edit], preferred: true }];
  };
  return [{ span: edges.end.body, message: sentences(cause(edges.end.body.text), effect), fixes }];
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
    if (!subject.isWhole) yield* inConstantRules(subject);
    const { endHour: difference, real, written } = comparisonOf(subject) ?? {};
    const end = written?.summer?.end;
    if (!difference || !real || !end) return;
    const span = spanOf(subject.parsed, [difference], subject.options.now);
    yield {
      span,
      message: sentences(cause(subject.parsed.text.slice(span.start, span.end)), nextLateEnd(subject, real)),
      fixes: () => [moveSwitch(subject, "end", later(end, -HOUR))],
    };
  },
};
