import { quote } from "../../text/words";
import { startOfYear, yearOf } from "../../zone/calendar";
import { zonesSwitchingAt } from "../../zone/iana/nearness";
import { firstYear, type Group, groupIn, groupsOf, isOpener } from "../../zone/iar/evaluate";
import type { IarString, Rule as ZoneRule } from "../../zone/iar/parse";
import { OPENER } from "../../zone/iar/print";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { edgeAt, sentences, untilFixed, yearsAhead } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { changeTo, matchZone } from "../support/proposals";
import { malformedZone } from "./malformed-zone";
import { ruleOrder } from "./rule-order";

/** The real zones that the lone rule may be half of. */
function completions(subject: Subject<IarString>, rule: ZoneRule, group: Group): Proposal[] {
  if (!subject.isWhole || group.length > 2 || groupsOf(subject.parsed).length > 1) return [];
  const zones = subject.declared ? [subject.declared] : zonesSwitchingAt(subject.parsed.offset, rule.moment);
  return zones.map((real) => matchZone(subject, real, zones.length === 1));
}

function nextJumpAtNewYear(subject: Subject): string {
  const { zone, options, isWhole } = subject;
  const isAhead = (year: number): boolean => startOfYear(year) - zone.standard.offset > options.now;
  const year = yearsAhead(subject).find(
    (candidate) => isAhead(candidate) && edgeAt(zone, startOfYear(candidate)),
  );
  if (!isWhole || year === undefined) return "";
  return `The clock jumps ${edgeAt(zone, startOfYear(year)) === "end" ? "back" : "forward"} on 1 January ${year}.`;
}

function checkGroup(subject: Subject<IarString>, group: Group): Report | undefined {
  const [first] = group;
  const last = group.at(-1);
  // An opener alone is DST all year, which some zones have had.
  if (!first || !last || (group.length === 1 && isOpener(first))) return undefined;
  if (group.filter((rule) => !isOpener(rule)).length % 2 === 0) return undefined;
  const isLateOpener = group.length === 3 && first.month === 1 && first.day <= 8 && !isOpener(first);
  if (isLateOpener) {
    const fixes = [changeTo(first.body, OPENER)];
    const cause = `${quote(first.body.text)} is not reached when every year begins, so DST can drop out at New Year.`;
    return { span: first.body, message: sentences(cause, untilFixed(subject, fixes)), fixes: () => fixes };
  }
  const cause = isOpener(first)
    ? `No rule starts DST again after ${quote(last.body.text)}, so it comes back only at New Year.`
    : `${quote(last.body.text)} starts DST and no rule ends it, so it stops at New Year.`;
  return {
    span: last.body,
    message: sentences(cause, nextJumpAtNewYear(subject)),
    fixes: () => completions(subject, last, group),
  };
}

export const unpairedRule: Rule = {
  code: "GZ105",
  name: "unpaired-rule",
  severity: "warning",
  yieldsTo: [malformedZone, ruleOrder],
  page: {
    finds: "A start without an end, or a southern zone whose opening rule has gone wrong.",
    why: "Each year begins with DST off, and each rule toggles it. With a rule left over, the clock jumps at New Year. A southern zone's first rule must already be reached on 1 January at 00:00, which `010100+0` is not.",
    wrong: inGetzone(":CET:CEST:0100:032502+0"),
    right: inGetzone(":CET:CEST:0100:032502+0:102502+0"),
  },
  *checkIar(subject) {
    const { parsed, options } = subject;
    const hasAllRules = parsed.known === "all" || parsed.known === "rules";
    if (!hasAllRules || parsed.badRules.length > 0) return;
    const current = firstYear(groupIn(parsed, yearOf(options.now)));
    yield* groupsOf(parsed).flatMap(
      (group) => (firstYear(group) >= current && checkGroup(subject, group)) || [],
    );
  },
};
