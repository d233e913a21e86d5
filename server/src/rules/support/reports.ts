// What a rule says of a string, worked out once and after the rules that it yields to.
import { LimitError } from "../../c/lex/limits";
import { memoize, remember } from "../../text/collections";
import { meet, type Span } from "../../text/span";
import { HOUR } from "../../zone/calendar";
import { isWellFormed } from "../../zone/dialects";
import { isIar, isPosix, type Options, type Report, type Rule, type Subject } from "../rule";
import { missingCommas } from "./missing-comma";

export function guarded<T>({ onError }: Options, rule: Rule, work: () => Iterable<T> | undefined): T[] {
  try {
    return [...(work() ?? [])];
  } catch (error) {
    if (error instanceof LimitError) throw error;
    onError(rule.name, error);
    return [];
  }
}

function checkSubject(rule: Rule, subject: Subject): Iterable<Report> | undefined {
  if (rule.checkString) return rule.checkString(subject);
  return isIar(subject)
    ? rule.checkIar?.(subject)
    : isPosix(subject)
      ? rule.checkPosix?.(subject)
      : undefined;
}

const reportsByRule = memoize<Subject, Map<Rule, readonly Report[]>>(() => new Map());

const NONE: readonly Report[] = [];
const MOST_REMEMBERED = 4096;
/** For strings seen before, the rules that had nothing to say. It spares a table's other rows after each keystroke. */
const quietRules = new Map<string, Set<Rule>>();

/** Undefined for a string of which a rule may ask more than this. */
const quietRulesOf = memoize(
  ({ site, parsed, isWhole, declared, stated, options }: Subject): Set<Rule> | undefined => {
    if (
      !isWhole ||
      !isWellFormed(parsed) ||
      site.isDraft ||
      site.seams?.length ||
      site.code?.usage.format ||
      site.rewrite
    )
      return undefined;
    const meant = [
      declared?.name,
      declared?.key,
      stated?.by,
      stated?.text,
      stated?.isSure,
      stated?.zones.map(({ name }) => name),
    ];
    const key = [
      site.dialect,
      site.isUsed,
      site.sinks.length > 0,
      options.libc,
      options.isLibcSet,
      options.isTzFile,
      Math.floor(options.now / HOUR),
      meant,
      site.text,
    ].join("\n");
    if (quietRules.size > MOST_REMEMBERED) quietRules.clear();
    return remember(quietRules, key, () => new Set<Rule>());
  },
);

export function reportsOf(subject: Subject, rule: Rule): readonly Report[] {
  const quiet = quietRulesOf(subject);
  if (quiet?.has(rule)) return NONE;
  const reports = remember(reportsByRule(subject), rule, () => {
    if (subject.site.seams?.length)
      return rule.namesMissingComma === subject.site.dialect ? missingCommas(subject) : [];
    if (subject.site.isDraft || hasReport(subject, rule.yieldsTo ?? [])) return [];
    return guarded(subject.options, rule, () => checkSubject(rule, subject)).filter(
      ({ span }) => !isFieldReported(subject, rule.yieldsFieldsTo ?? [], span),
    );
  });
  if (reports.length === 0) quiet?.add(rule);
  return reports;
}

export function hasReport(subject: Subject, rules: readonly Rule[]): boolean {
  return rules.some((rule) => reportsOf(subject, rule).length > 0);
}

export function isFieldReported(subject: Subject, rules: readonly Rule[], field: Span): boolean {
  return rules.some((rule) => reportsOf(subject, rule).some(({ span }) => meet(span, field)));
}
