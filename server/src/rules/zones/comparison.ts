// Compares a string with the real zone that it is meant for, and shares the differences out among the rules.
import { memoize } from "../../text/collections";
import { HOUR, yearOf } from "../../zone/calendar";
import { isWellFormed, namesOf, yearlyOf } from "../../zone/dialects";
import type { RealZone } from "../../zone/iana/database";
import { type Guess, inferZone } from "../../zone/iana/infer";
import { ruleSets } from "../../zone/iana/names";
import { isRealWindow } from "../../zone/iana/nearness";
import { edgesOf, groupIn } from "../../zone/iar/evaluate";
import { isOrdinaryWeek, LAST_WEEK, later, sameSwitch, type Switch, weekOf } from "../../zone/switch";
import { type Difference, differences, EDGES, withSwitch, type Yearly } from "../../zone/yearly";
import { pitfallsOf } from "../iar/strictly-before";
import { suspiciousOffset } from "../iar/suspicious-offset";
import { unpairedRule } from "../iar/unpaired-rule";
import { yearGroups } from "../iar/year-groups";
import { tzDatabaseName } from "../posix/tz-database-name";
import { tzMissingRules } from "../posix/tz-missing-rules";
import { tzSign } from "../posix/tz-sign";
import { isIar, type Rule, type Subject } from "../rule";
import { ERRORS } from "../support/errors";
import { hasReport } from "../support/reports";

export type EdgeDifference = Extract<Difference, { edge: unknown }>;

export interface Comparison {
  /** Undefined when the string does not switch exactly twice in every year. */
  readonly written: Yearly | undefined;
  /** As written, but with each `-W` pitfall read as it was meant: that has a finding of its own. */
  readonly meant: Yearly | undefined;
  readonly real: RealZone;
  /** Undefined when a comment or a label leaves no doubt of the zone. */
  readonly guess: Guess | undefined;
  readonly windows: readonly EdgeDifference[];
  readonly endHour: EdgeDifference | undefined;
  readonly others: readonly Difference[];
}

/** A weekday that is neither the nth nor the last, and that no real zone uses. */
export function isOddWindow(moment: Switch): boolean {
  return moment.weekday !== undefined && !isOrdinaryWeek(moment) && !isRealWindow(moment);
}

function isWindow(difference: Difference): difference is EdgeDifference {
  if (difference.aspect !== "day" || difference.own.weekday !== difference.other.weekday) return false;
  const { own, other } = difference;
  const [written, real] = [weekOf(own), weekOf(other)];
  const isFourthForLast = written?.week === 4 && real?.week === LAST_WEEK && written.month === real.month;
  return isFourthForLast || (isOddWindow(own) && Math.abs(own.month - other.month) <= 1);
}

function isEndOnClock(difference: Difference | undefined): difference is EdgeDifference {
  if (difference?.aspect !== "time" || difference.edge !== "end") return false;
  return later(difference.own, -HOUR).seconds === difference.other.seconds;
}

function asMeant(subject: Subject, written: Yearly): Yearly {
  if (!isIar(subject)) return written;
  const rules = edgesOf(groupIn(subject.parsed, yearOf(subject.options.now)));
  return EDGES.reduce((zone, edge) => {
    const meant = rules && pitfallsOf(subject).get(rules[edge]);
    return meant ? withSwitch(zone, edge, meant) : zone;
  }, written);
}

/** After one of these, what the string does is not what its author wrote. */
export const UNSOUND: readonly Rule[] = [
  ...ERRORS,
  unpairedRule,
  yearGroups,
  suspiciousOffset,
  tzSign,
  tzDatabaseName,
  tzMissingRules,
];

export function isComparable(subject: Subject): boolean {
  return subject.isWhole && isWellFormed(subject.parsed) && !hasReport(subject, UNSOUND);
}

export const writtenZone = memoize((subject: Subject) => yearlyOf(subject.parsed, subject.options.now));

/** A label in doubt raises nothing. It can still put a guess in doubt, or say which of several comes first. */
function guessFor({ stated, parsed }: Subject, meant: Yearly | undefined): Guess | undefined {
  if (stated?.isSure) return { evidence: "label", zones: stated.zones, isClear: false };
  const guess = meant && inferZone(meant, namesOf(parsed));
  if (!guess || !stated) return guess;
  const agreed = stated.zones.filter((zone) => guess.zones.some(({ key }) => key === zone.key));
  return {
    ...guess,
    zones: ruleSets([...agreed, ...guess.zones]),
    isClear: guess.isClear && agreed.length > 0,
  };
}

export const comparisonOf = memoize((subject: Subject): Comparison | undefined => {
  if (!isComparable(subject)) return undefined;
  const { declared, parsed } = subject;
  const written = writtenZone(subject);
  const meant = written && asMeant(subject, written);
  const guess = declared ? undefined : guessFor(subject, meant);
  const real = declared ?? guess?.zones[0];
  if (!real) return undefined;
  const all = meant ? differences(meant, real.yearly) : [];
  const isSameOffset = !all.some(({ aspect }) => aspect === "offset") && (guess?.isClear ?? true);
  const windows = isSameOffset ? all.filter(isWindow) : [];
  const rest = all.filter((difference) => !windows.some((window) => window === difference));
  const [only] = rest;
  const isOnlyTheHour =
    isEndOnClock(only) &&
    (windows.some(({ edge }) => edge === "end") || sameSwitch(later(only.own, -HOUR), only.other));
  const endHour =
    parsed.dialect === "iar" && isSameOffset && rest.length === 1 && isOnlyTheHour ? only : undefined;
  return { written, meant, real, guess, windows, endHour, others: endHour ? [] : rest };
});
