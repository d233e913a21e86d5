// The one way from a text to its findings. The editor and the command both come through here.
import { LONGEST_ZONE } from "../c/preprocess/join";
import { SourceFile } from "../c/preprocess/source-file";
import { type Annotations, findAnnotations } from "../readers/annotations";
import { findSites } from "../readers/c-strings/find-sites";
import { declarationsFor } from "../readers/declared-zones";
import { bareSite, isWhole, locate, type Site } from "../readers/site";
import { RULES } from "../rules/all";
import type { FileContext, Finding, Fix, Options, Report, Rule, Subject } from "../rules/rule";
import { guarded, reportsOf } from "../rules/support/reports";
import { checkSuppression, unusedSuppression } from "../rules/unused-suppression";
import { groupBy, lazy, uniqueBy } from "../text/collections";
import { byPosition } from "../text/span";
import { type Dialect, evaluate, parse } from "../zone/dialects";
import { zoneDatabase } from "../zone/iana/database";
import { recognise } from "../zone/lookalikes";
import { fileFixes, stringFixes, type StringReport } from "./fixes";
import { Suppressor } from "./suppress";

export interface Analysis extends FileContext {
  /** In the order of the text. */
  readonly findings: readonly Finding[];
}

const NO_ANNOTATIONS: Annotations = { zones: [], suppressions: [] };

function finding(
  file: FileContext,
  rule: Rule,
  report: Report,
  subjects: Subject[],
  fixes: () => Fix[],
): Finding {
  const level = file.options.levels[rule.name];
  const severity = level === undefined || level === "off" ? (report.severity ?? rule.severity) : level;
  const span = { start: report.span.start, end: report.span.end };
  return {
    rule,
    severity,
    span,
    message: report.message,
    subjects,
    fixes: lazy(() => guarded(file.options, rule, fixes)),
  };
}

function stringFindings(file: FileContext, rule: Rule): Finding[] {
  if (!rule.checkString && !rule.checkIar && !rule.checkPosix) return [];
  const reports = file.subjects.flatMap((subject) =>
    reportsOf(subject, rule).map((report): StringReport => ({
      subject,
      report: { ...report, span: locate(subject.site, report.span) },
    })),
  );
  // Strings that share a macro share its faults.
  return [...groupBy(reports, ({ report }) => `${report.span.start}-${report.span.end}`).values()].flatMap(
    (same) => {
      const subjects = same.map(({ subject }) => subject);
      return same[0]
        ? [finding(file, rule, same[0].report, subjects, () => stringFixes(file, rule, same))]
        : [];
    },
  );
}

function fileFindings(file: FileContext, rule: Rule, check: () => Iterable<Report> | undefined): Finding[] {
  const reports = uniqueBy(guarded(file.options, rule, check), ({ span }) => span.start);
  return reports.map((report) => finding(file, rule, report, [], () => fileFixes(report)));
}

function run(
  source: SourceFile,
  sites: readonly Site[],
  annotations: Annotations,
  options: Options,
): Analysis {
  const declarations = declarationsFor(sites, annotations);
  const subjects = sites.map((site): Subject => {
    const parsed = parse(site.dialect, site.text, site.extent);
    const name = declarations.get(site)?.zone.text;
    const declared = name ? zoneDatabase().find(name) : undefined;
    return { site, parsed, zone: evaluate(parsed), isWhole: isWhole(site), declared, options };
  });
  const file = { source, subjects, annotations, options, findings: [] as Finding[] };
  const suppressor = new Suppressor(file);
  // A rule that is off still runs, so that the others yield to it and its comments do not count as unused.
  const found = RULES.flatMap((rule) => [
    ...stringFindings(file, rule),
    ...fileFindings(file, rule, () => rule.checkFile?.(file)),
  ]);
  const kept = found.filter((candidate) => !suppressor.silences(candidate));
  const unused = fileFindings(file, unusedSuppression, () =>
    annotations.suppressions.flatMap((suppression) => [
      ...checkSuppression(source, suppression, suppressor.used, RULES),
    ]),
  );
  file.findings = [...kept, ...unused.filter((candidate) => !suppressor.silences(candidate))]
    .filter(({ rule }) => options.levels[rule.name] !== "off")
    .sort((a, b) => byPosition(a.span, b.span));
  return file;
}

/** Throws a `LimitError` for a file past the limits. With the analysis from before an edit, the result is the same and comes sooner. */
export function analyze(text: string, options: Options, earlier?: Analysis): Analysis {
  const source = new SourceFile(text, earlier?.source);
  if (!options.isTzFile)
    return run(source, findSites(source, options.functions, recognise), findAnnotations(source), options);
  const line = /^[^\r\n]*/.exec(text)?.[0] ?? "";
  // A compiled zone or a script may have the same file name.
  const isZone = line.length <= LONGEST_ZONE && !/^TZif|^#/.test(line);
  return run(
    source,
    isZone ? [{ ...bareSite(line, "posix"), isDraft: line === "" }] : [],
    NO_ANNOTATIONS,
    options,
  );
}

/** For a string on its own. */
export function analyzeString(text: string, dialect: Dialect, options: Options): Analysis {
  return run(new SourceFile(""), [bareSite(text, dialect)], NO_ANNOTATIONS, options);
}
