// Gives what the rules report its place, its level and its fixes.
import { endsOf, locate, usesOfSite } from "../readers/site";
import type {
  FileContext,
  Finding,
  Fix,
  Level,
  Options,
  Related,
  Report,
  Rule,
  Subject,
} from "../rules/rule";
import { guarded, reportsOf } from "../rules/support/reports";
import { concatMap, groupBy, lazy, uniqueBy } from "../text/collections";
import { at, type Location, locationKey } from "../text/document";
import { meet } from "../text/span";
import {
  agreedFixes,
  editsKey,
  fileFixes,
  placedFixes,
  rowFixes,
  type StringReport,
  subjectsByPiece,
} from "./fixes";

export type OptionsOf = (path: string) => Options;

const MOST_RELATED = 4;

/** The level that the user has set for a finding. */
export function levelOf(
  { levels }: Options,
  { rule, formerly }: Pick<Finding, "rule" | "formerly">,
): Level | undefined {
  return levels[rule.name] ?? (formerly && levels[formerly.name]);
}

function finding(
  optionsOf: OptionsOf,
  rule: Rule,
  report: Report,
  place: Location,
  subjects: Subject[],
  fixes: () => Fix[],
): Finding {
  const options = optionsOf(place.file.path);
  const level = levelOf(options, { rule, formerly: report.formerly });
  const severity = level === undefined || level === "off" ? (report.severity ?? rule.severity) : level;
  const isDormant =
    subjects.length > 0 && subjects.every(({ site }) => site.isDormant) && severity !== "hint";
  return {
    rule,
    formerly: report.formerly,
    severity: isDormant ? "information" : severity,
    file: place.file,
    span: { start: place.start, end: place.end },
    message: isDormant ? `${report.message} This \`#if\` arm is switched off at present.` : report.message,
    related: report.related ?? relatedTo(place, subjects),
    subjects,
    fixes: lazy(() => guarded(options, rule, fixes)),
  };
}

function relatedTo(place: Location, subjects: readonly Subject[]): Related[] {
  const isOnLineOf = (a: Location, b: Location): boolean =>
    a.file.path === b.file.path && a.file.lines().lineOf(a.start) === b.file.lines().lineOf(b.start);
  const related: Related[] = [];
  const add = (other: Location, message: string): void => {
    const isNear = (other.file === place.file && meet(other, place)) || isOnLineOf(other, place);
    if (related.length < MOST_RELATED && !isNear && !related.some((one) => isOnLineOf(one, other)))
      related.push({ file: other.file, start: other.start, end: other.end, message });
  };
  for (const { site } of subjects.slice(0, MOST_RELATED)) {
    for (const use of usesOfSite(site)) add(use, "The zone is used here.");
    for (const sink of site.sinks) add(sink, "The library gets the zone here.");
  }
  return related;
}

/** Strings that share a macro get one finding only when all have the fault and want the same fix. */
function rowsApart(sharers: readonly Subject[], rule: Rule, same: readonly StringReport[]): boolean {
  const [character] = same[0] ? endsOf(same[0].subject.site, same[0].report.span) : [];
  if (!character?.via || !character.piece) return false;
  const through = subjectsByPiece(sharers).get(character.piece) ?? [];
  if (uniqueBy(through, ({ site }) => locationKey(site.use)).length < 2) return false;
  const wanted = same.map((entry) =>
    editsKey(placedFixes(rule, entry).find(({ preferred }) => preferred)?.edits ?? []),
  );
  return same.length < through.length || new Set(wanted).size > 1;
}

export function judgesStrings({ checkString, checkIar, checkPosix }: Rule): boolean {
  return (checkString ?? checkIar ?? checkPosix) !== undefined;
}

/** `sharers` are all the strings that a fix could touch, and `judged` are some of them. */
export function stringFindings(
  sharers: readonly Subject[],
  judged: readonly Subject[],
  rule: Rule,
  optionsOf: OptionsOf,
): Finding[] {
  const reports: (StringReport & { readonly place: Location })[] = [];
  for (const subject of judged)
    for (const report of reportsOf(subject, rule))
      reports.push({ subject, report, place: locate(subject.site, report.span) });
  if (reports.length === 0) return [];
  const byPlace = (entries: typeof reports): (typeof reports)[] =>
    new Set(entries.map(({ place }) => place.start)).size === entries.length
      ? entries.map((entry) => [entry])
      : [...groupBy(entries, ({ place }) => locationKey(place)).values()];
  const atRow = (entry: (typeof reports)[number]): (typeof reports)[number] => ({
    ...entry,
    place: endsOf(entry.subject.site, entry.report.span)[0]?.via ?? entry.place,
  });
  const make = (same: typeof reports, fixes: () => Fix[]): Finding[] =>
    same[0]
      ? [
          finding(
            optionsOf,
            rule,
            same[0].report,
            same[0].place,
            same.map(({ subject }) => subject),
            fixes,
          ),
        ]
      : [];
  return concatMap(byPlace(reports), (same) => {
    if (!rowsApart(sharers, rule, same))
      return make(same, () =>
        agreedFixes(
          { sharers },
          same.flatMap((entry) => placedFixes(rule, entry)),
        ),
      );
    return byPlace(same.map(atRow)).flatMap((row) =>
      make(row, () => {
        const [entry] = row;
        const isAt = ({ site }: Subject): boolean =>
          site.content.characters.some(
            ({ via }) => via && entry && locationKey(via) === locationKey(entry.place),
          );
        // The row's name may stand for one of several definitions.
        return entry && sharers.filter(isAt).length === 1 ? rowFixes(rule, entry, entry.place) : [];
      }),
    );
  });
}

export function fileFindings(
  { source, options }: FileContext,
  rule: Rule,
  optionsOf: OptionsOf,
  check: () => Iterable<Report> | undefined,
): Finding[] {
  const placeOf = ({ file = source.document, span }: Report): Location => at(file, span);
  const reports = uniqueBy(
    guarded(options, rule, check),
    (report) => `${placeOf(report).file.path}:${report.span.start}`,
  );
  return reports.map((report) =>
    finding(optionsOf, rule, report, placeOf(report), [], () => fileFixes(source.document, report)),
  );
}
