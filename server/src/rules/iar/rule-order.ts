import { uniqueBy } from "../../text/collections";
import { applyEdits, cover, type Edit, insert, replace } from "../../text/span";
import { quote } from "../../text/words";
import { firstYear, type Group, groupsOf, isOpener } from "../../zone/iar/evaluate";
import type { IarString, Rule as ZoneRule } from "../../zone/iar/parse";
import { OPENER } from "../../zone/iar/print";
import { localTime, sameSwitch } from "../../zone/switch";
import { monthName } from "../../zone/wording";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { dstIn, neverHasDst, nextMissedSwitch, sentences, yearsAhead } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { preferReal } from "../support/proposals";
import { malformedZone } from "./malformed-zone";

/** The years in which the second rule does not come after the first. */
function yearsOutOfOrder(first: ZoneRule, second: ZoneRule, years: readonly number[]): number[] {
  if (second.moment.month - first.moment.month > 2) return [];
  return years.filter((year) => localTime(second.moment, year) <= localTime(first.moment, year));
}

/** Writes other rules in the group's places, so that its `(YYYY)` stays in front. */
function rewrite(group: Group, bodies: readonly string[]): Edit[] {
  const edits = group.slice(0, bodies.length).map(({ body }, index) => replace(body, bodies[index] ?? ""));
  const [lastKept, last] = [group[bodies.length - 1], group.at(-1)];
  return lastKept && last && lastKept !== last
    ? [...edits, replace({ start: lastKept.end, end: last.end }, "")]
    : edits;
}

function readings(subject: Subject<IarString>, group: Group, years: readonly number[]): Proposal[] {
  const [year = 0] = years;
  const distinct = uniqueBy(group, ({ moment }) => JSON.stringify(moment));
  const sorted = distinct.toSorted((a, b) => localTime(a.moment, year) - localTime(b.moment, year));
  // Rules that change places from year to year have no right order.
  if (
    sorted.some(
      (rule, index) =>
        yearsOutOfOrder(rule, sorted[index + 1] ?? rule, years).length > 0 && index + 1 < sorted.length,
    )
  )
    return [];
  const [first] = group;
  const edits = rewrite(
    group,
    sorted.map(({ body }) => body.text),
  );
  const show = (changes: readonly Edit[]): string => quote(applyEdits(subject.parsed.text, changes));
  const isRepeat = distinct.length < group.length;
  const isComplete = sorted.filter((rule) => !isOpener(rule)).length % 2 === 0;
  const [early = "", late = ""] = sorted.map(({ month }) => monthName(month));
  const period = sorted.length === 2 && !sorted.some(isOpener) ? `, for DST from ${early} to ${late}` : "";
  const sort = {
    title: `${isRepeat ? "Remove the repeated rule" : "Sort the rules"}${period}: ${show(edits)}`,
    edits,
  };
  if (!first || isRepeat || sorted.length !== 2 || sorted.some(isOpener))
    return [{ ...sort, preferred: isComplete && (isRepeat || sorted.some(isOpener)) }];
  const southern = [insert(first.body.start, `${OPENER}:`), ...edits];
  return preferReal(subject, [
    sort,
    {
      title: `Use the southern three-rule form, for DST from ${late} to ${early}: ${show(southern)}`,
      edits: southern,
    },
  ]);
}

function checkGroup(subject: Subject<IarString>, group: Group): Report | undefined {
  const years = yearsAhead(subject, firstYear(group));
  for (const [index, second] of group.entries()) {
    const first = group[index - 1];
    const badYears = first ? yearsOutOfOrder(first, second, years) : [];
    const year =
      badYears.find((candidate) => localTime((first ?? second).moment, candidate) > subject.options.now) ??
      badYears[0];
    if (!first || year === undefined) continue;
    const when = badYears.length < years.length ? " in some years" : "";
    const cause = sameSwitch(first.moment, second.moment)
      ? `${quote(second.body.text)} repeats the rule before it, and so undoes it.`
      : `${quote(second.body.text)} is not later than ${quote(first.body.text)}${when}, but DLIB needs the rules in date order.`;
    const effect =
      subject.isWhole && (neverHasDst(subject) ? "DST never turns on." : dstIn(subject.zone, year));
    const message = sentences(
      cause,
      effect,
      nextMissedSwitch(
        subject,
        [first, second].filter((rule) => !isOpener(rule)),
      ),
    );
    return { span: cover(first.body, second), message, fixes: () => readings(subject, group, years) };
  }
  return undefined;
}

export const ruleOrder: Rule = {
  code: "GZ104",
  name: "rule-order",
  severity: "error",
  yieldsTo: [malformedZone],
  page: {
    finds: "Rules of one group out of date order or repeated, even if only in some years.",
    why: "DLIB goes through the rules as written and stops at the first not yet reached. Start before end, as in POSIX, therefore never turns DST on in the south. A southern zone needs three rules: `010100`, the end, the start.",
    wrong: inGetzone(":AEST:AEDT:1000:100102+0:040102+0"),
    right: inGetzone(":AEST:AEDT:1000:010100:040102+0:100102+0"),
  },
  *checkIar(subject) {
    const { parsed } = subject;
    if (parsed.known === "single rules" || parsed.badRules.length > 0) return;
    yield* groupsOf(parsed).flatMap((group) => checkGroup(subject, group) ?? []);
  },
};
