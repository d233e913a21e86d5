// What a rule says of a string, worked out once and after the rules that it yields to.
import { LimitError } from "../../c/lex/limits";
import { memoize, remember } from "../../text/collections";
import { meet, type Span } from "../../text/span";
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

export function reportsOf(subject: Subject, rule: Rule): readonly Report[] {
  const { quiet } = subject;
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
