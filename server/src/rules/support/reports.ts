// What a rule says of a string, worked out once and after the rules that it yields to.
import { LimitError } from "../../c/lex/limits";
import { memoize, remember } from "../../text/collections";
import { meet, type Span } from "../../text/span";
import { isIar, isPosix, type Options, type Proposal, type Report, type Rule, type Subject } from "../rule";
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

function judge(subject: Subject, rule: Rule): readonly Report[] {
  return remember(reportsByRule(subject), rule, () => {
    if (subject.site.seams?.length)
      return rule.namesMissingComma === subject.site.dialect ? missingCommas(subject) : [];
    if (subject.site.isDraft || hasReport(subject, rule.yieldsTo ?? [])) return [];
    return guarded(subject.options, rule, () => checkSubject(rule, subject)).filter(
      ({ span }) => !isFieldReported(subject, rule.yieldsFieldsTo ?? [], span),
    );
  });
}

export function reportsOf(subject: Subject, rule: Rule): readonly Report[] {
  const known = subject.verdicts?.get(rule);
  if (known?.length === 0) return NONE;
  // A fix depends on the string's place, so the rule runs again when one is asked for.
  if (known)
    return known.map(({ span, message, severity, formerly }, index) => {
      const fixes = (): readonly Proposal[] => judge(subject, rule)[index]?.fixes?.() ?? [];
      return { span, message, severity, formerly, fixes };
    });
  const reports = judge(subject, rule);
  if (!reports.some(({ file, related }) => file ?? related))
    subject.verdicts?.set(
      rule,
      reports.map(({ span, message, severity, formerly }) => ({ span, message, severity, formerly })),
    );
  return reports;
}

export function hasReport(subject: Subject, rules: readonly Rule[]): boolean {
  return rules.some((rule) => reportsOf(subject, rule).length > 0);
}

export function isFieldReported(subject: Subject, rules: readonly Rule[], field: Span): boolean {
  return rules.some((rule) => reportsOf(subject, rule).some(({ span }) => meet(span, field)));
}
