import { cover, replace } from "../../text/span";
import { yearOf } from "../../zone/calendar";
import { documentedZone, firstYear, groupIn, groupsOf } from "../../zone/iar/evaluate";
import type { IarString } from "../../zone/iar/parse";
import { nextWrongTime } from "../../zone/wording";
import type { Proposal, Rule, Subject } from "../rule";
import { sentences } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { malformedZone } from "./malformed-zone";

function keepCurrentGroup({ parsed, options }: Subject<IarString>): Proposal[] {
  const year = yearOf(options.now);
  const current = groupIn(parsed, year);
  const [first, last, from, to] = [parsed.rules[0], parsed.rules.at(-1), current[0], current.at(-1)];
  if (!first || !last || !from || !to) return [];
  const edits = [
    replace({ start: first.start, end: from.start }, ""),
    replace({ start: to.end, end: last.end }, ""),
  ];
  const losesFuture = groupsOf(parsed).some((group) => firstYear(group) > year);
  return [{ title: "Keep only the rules in force now", edits, preferred: !losesFuture }];
}

export const yearGroups: Rule = {
  code: "GZ106",
  name: "year-groups",
  severity: "warning",
  yieldsTo: [malformedZone],
  page: {
    finds: "Several `(YYYY)` groups, newest first, or oldest first where the two readings of them differ.",
    why: "IAR's comment asks for the oldest group first. EWARM 7.50's library, run in an emulator, works only with the newest first. Which holds from EWARM 8 on is not known, and a single group is right either way.",
    wrong: inGetzone(":EST:EDT:-0500:(1987)040102+0:102501+0:(2007)030802+0:110101+0"),
    right: inGetzone(":EST:EDT:-0500:(2007)030802+0:110101+0"),
  },
  *checkIar(subject) {
    const { parsed, zone, options } = subject;
    const years = groupsOf(parsed).map(firstYear);
    const [first, last] = [parsed.rules[0], parsed.rules.at(-1)];
    if (years.length < 2 || !first || !last || !zone.summer) return;
    if (parsed.known !== "all" && parsed.known !== "rules") return;
    const isOldestFirst = years.every((year, index) => year > (years[index - 1] ?? 0));
    const difference = nextWrongTime(zone, documentedZone(parsed), "the documented reading", options.now);
    if (isOldestFirst && !difference) return;
    const cause = isOldestFirst
      ? "The year groups are oldest first, as IAR documents, but EWARM 7.50's library, run in an emulator, then goes by the older rules too."
      : "The year groups are not oldest first, as IAR documents, though EWARM 7.50's library, run in an emulator, needs the newest first.";
    const message = sentences(cause, subject.isWhole && difference, "A single group is right either way.");
    yield { span: cover(first, last), message, fixes: () => keepCurrentGroup(subject) };
  },
};
