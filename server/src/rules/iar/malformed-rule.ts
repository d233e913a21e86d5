import { uniqueBy } from "../../text/collections";
import { replace } from "../../text/span";
import { quote } from "../../text/words";
import { longestMonth } from "../../zone/calendar";
import { isOpener } from "../../zone/iar/evaluate";
import { type BadRule, type IarString, parseRule, type Rule as ZoneRule } from "../../zone/iar/parse";
import { printSwitch } from "../../zone/iar/print";
import { inWeek, LAST_WEEK, localTime, weekOf } from "../../zone/switch";
import { longDate, monthName, timeOfDay, utcOffset } from "../../zone/wording";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { nextMissedSwitch, sentences, yearsAhead } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { changeTo, preferReal, resultOf } from "../support/proposals";
import { hasReport } from "../support/reports";
import { malformedOffset } from "./malformed-offset";
import { malformedZone } from "./malformed-zone";
import { suspiciousOffset } from "./suspicious-offset";

/** What people write where a zone has no rule. */
const NO_RULE = /^\s*(?:0*(?:[+-]0)?|-|no|none|off)\s*$/i;

/** Slips with one meaning. */
function tidy(text: string): string {
  return text
    .replace(/\s/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[Oo]/g, "0")
    .replace(/(?<=\d)[,;](?=[\d(])/g, ":")
    .replace(/(?<=[+-]\d)[^\d:]+$/, "")
    .replace(/([+-])0?7(?=:|$)/g, "$10")
    .replace(/([+-])0(\d)(?=:|$)/g, "$1$2")
    .replace(/^\((\d\d)\)/, (_, year: string) => `(${Number(year) < 70 ? 20 : 19}${year})`)
    .replace(/(?<=^(?:\(\d{4}\))?\d{6})00(?=[+-]|$)/, "");
}

/** Slips with several, as patterns on the rule without its year. */
const GUESSES: readonly [RegExp, string][] = [
  [/^(\d{3}|\d{5})(?=[+-]|$)/, "0$1"],
  [/^(\d{4})(\d)(?=[+-]|$)/, "$10$2"],
  [/^(\d\d)(\d{3})(?=[+-]|$)/, "$10$2"],
  [/^(1[3-9]|[23]\d)(\d\d)/, "$2$1"],
  [/^(\d\d)00/, "$101"],
  [/([+-])$/, "$10"],
  [/^(?:13|00)01(\d\d)-/, "1225$1+"],
];

function isValid(text: string): boolean {
  return text.split(":").every((part) => {
    const rule = parseRule({ text: part, start: 0, end: part.length });
    return rule !== undefined && rule.day <= longestMonth(rule.month) && (rule.hour ?? 0) < 24;
  });
}

function repairs(subject: Subject<IarString>, bad: BadRule): Proposal[] {
  const tidied = tidy(bad.text);
  if (isValid(tidied)) return [changeTo(bad, tidied)];
  const [, year = "", body = ""] = /^(\(\d{4}\))?(.*)$/s.exec(tidied) ?? [];
  const guesses = uniqueBy(
    GUESSES.map(([pattern, text]) => year + body.replace(pattern, text)).filter(isValid),
    String,
  );
  if (guesses.length > 0)
    return preferReal(
      subject,
      guesses.map((text) => changeTo(bad, text, false)),
    );
  const { rules, known } = subject.parsed;
  if (known === "single rules" || !NO_RULE.test(bad.text)) return [];
  const isRestPaired = rules.filter((rule) => !isOpener(rule)).length % 2 === 0;
  return [
    {
      title: "Remove the field that is no rule",
      edits: [replace({ start: bad.start - 1, end: bad.end }, "")],
      preferred: isRestPaired,
    },
  ];
}

/** The fields after the offset only say "no DST", so dropping them costs nothing. */
function meansNoDst({ parsed, declared }: Subject<IarString>): boolean {
  const isKnown = parsed.known === "all" || parsed.known === "rules";
  return isKnown && !declared?.yearly.summer && parsed.ruleFields.every(({ text }) => NO_RULE.test(text));
}

function harmless(subject: Subject<IarString>): string {
  const { zone, declared, isWhole } = subject;
  const isOffsetRight =
    !hasReport(subject, [malformedOffset, suspiciousOffset]) &&
    (declared?.yearly.offset ?? zone.standard.offset) === zone.standard.offset;
  const stays = isWhole ? `: the device stays on ${utcOffset(zone.standard.offset)}` : "";
  return isOffsetRight
    ? `The zone has no DST to lose, so the time is right${stays}.`
    : "The zone has no DST to lose, so this costs nothing.";
}

function rejected(subject: Subject<IarString>, bad: BadRule): Report {
  const fixes = repairs(subject, bad);
  const span = bad.text === "" ? { start: bad.start - 1, end: bad.end } : bad;
  if (meansNoDst(subject)) {
    const message = `${bad.text === "" ? "The empty field" : quote(bad.text)} is not a rule. ${harmless(subject)}`;
    return { span, message, severity: "information", fixes: () => fixes };
  }
  const repaired = fixes.filter((fix) => fix.preferred).map((fix) => resultOf(subject, fix))[0];
  const { rules } = repaired?.dialect === "iar" ? repaired : subject.parsed;
  const stays = subject.isWhole ? ` and stays on ${utcOffset(subject.zone.standard.offset)}` : "";
  const message = sentences(
    `${bad.text === "" ? "The empty field" : quote(bad.text)} is not a rule${bad.text === "" ? "" : `: ${bad.problem}`}.`,
    `One bad rule makes the device drop all DST${stays}.`,
    nextMissedSwitch(
      subject,
      rules.filter((rule) => !isOpener(rule)),
    ),
  );
  return { span, message, fixes: () => fixes };
}

function rollsOver(subject: Subject<IarString>, rule: ZoneRule): Report | undefined {
  const { month, day, hour = 0, weekday, moment, body } = rule;
  const isBadDay = day > longestMonth(month);
  if (!isBadDay && hour < 24) return undefined;
  const times = yearsAhead(subject, rule.year).map((year) => localTime(moment, year));
  const next = times.find((time) => time - subject.zone.standard.offset > subject.options.now);
  const message = sentences(
    isBadDay ? `${monthName(month)} has no day ${day}.` : `There is no hour ${hour}.`,
    `IAR does not document ${quote(body.text)}, and EWARM 7.50's library, run in an emulator, rolls it over.`,
    next !== undefined && `It next gives ${longDate(next)} at ${timeOfDay(next)} standard time.`,
  );
  // `0431-0` and an hour of 24 say just what they do. `0431+0` is more likely the last Sunday.
  const isAsMeant = isBadDay ? rule.sign === "-" && weekOf(moment)?.week === LAST_WEEK : hour === 24;
  const last =
    weekday === undefined
      ? { ...moment, month, day: longestMonth(month) - Number(month === 2) }
      : inWeek({ month, week: LAST_WEEK }, weekday, moment.seconds);
  const others = isBadDay && !isAsMeant && hour < 24 ? [changeTo(body, printSwitch(last), false)] : [];
  return {
    span: body,
    message,
    fixes: () => preferReal(subject, [changeTo(body, printSwitch(moment), isAsMeant), ...others]),
  };
}

export const malformedRule: Rule = {
  code: "GZ103",
  name: "malformed-rule",
  severity: "error",
  yieldsTo: [malformedZone],
  yieldsFieldsTo: [malformedOffset],
  namesMissingComma: "iar",
  page: {
    finds:
      "A rule that the runtime rejects, a date or hour that does not exist, or two rows of a table that a missing comma joins.",
    why: "A rule is `[(YYYY)]MMDD[HH][+W|-W]`, with W from 0 (Sunday) to 6. One bad rule drops all DST. Where that costs nothing, as with a `0` in place of any rule, the finding is information. A day or hour that is too large is accepted and rolls over, which IAR does not document.",
    wrong: inGetzone(":CET:CEST:0100:032502+7:102502+0"),
    right: inGetzone(":CET:CEST:0100:032502+0:102502+0"),
  },
  *checkIar(subject) {
    yield* subject.parsed.badRules.map((bad) => rejected(subject, bad));
    yield* subject.parsed.rules.flatMap((rule) => rollsOver(subject, rule) ?? []);
  },
};
