// The code actions at a place: fixes, suppressions, the canonical form, and declaring the zone.
import { basename } from "node:path";
import type { Analysis } from "../lint/analyze";
import { agreedFixes, placeFix } from "../lint/fixes";
import { home, usesOfSite } from "../readers/site";
import { nonCanonical } from "../rules/iar/non-canonical";
import type { Finding, Subject } from "../rules/rule";
import { hasError } from "../rules/support/errors";
import { comparisonOf } from "../rules/zones/comparison";
import { uniqueBy } from "../text/collections";
import type { FileEdit } from "../text/document";
import { applyEdits, type Edit, meet, type Span } from "../text/span";
import { list, quote } from "../text/words";
import { canonicalEdits } from "../zone/dialects";
import { zoneDatabase } from "../zone/iana/database";
import { commentAbove, commentInLine, isC, suppressionComments } from "./comment-edits";
import { subjectAt } from "./hover";
import { equalZones } from "./summary";

export interface Action {
  readonly title: string;
  readonly kind: "quickfix" | "refactor.rewrite";
  readonly edits: readonly FileEdit[];
  readonly finding?: Finding;
  readonly isPreferred?: boolean;
}

/** A selection of a whole table must not work out thousands of fixes. */
const MOST_FINDINGS = 20;
const MOST_ZONES_OFFERED = 3;

/** Those underlined there, and those that a macro used there has in another file. */
export function findingsAt({ source, findings, elsewhere }: Analysis, range: Span): Finding[] {
  const isUsedHere = ({ site }: Subject): boolean =>
    usesOfSite(site).some((use) => use.file === source.document && meet(use, range));
  return [
    ...findings.filter(({ span }) => meet(span, range)),
    ...elsewhere.filter(({ subjects }) => subjects.some(isUsedHere)),
  ].slice(0, MOST_FINDINGS);
}

function inThisFile({ source }: Analysis, edit: Edit): FileEdit[] {
  return [{ ...edit, file: source.document }];
}

function fixes({ source }: Analysis, finding: Finding): Action[] {
  return finding.fixes().map(({ title, edits, safe, preferred }) => {
    const others = new Set(
      edits.flatMap(({ file }) => (file === source.document ? [] : basename(file.path))),
    );
    const unnamed = [...others].filter((name) => !title.includes(name));
    const remarks = [...(unnamed.length > 0 ? [`in ${list(unnamed)}`] : []), ...(safe ? ["safe"] : [])];
    return {
      title: remarks.length > 0 ? `${title} (${remarks.join(", ")})` : title,
      kind: "quickfix",
      edits,
      finding,
      isPreferred: preferred,
    };
  });
}

function suppressions(analysis: Analysis, finding: Finding): Action[] {
  const { rule, file, span } = finding;
  if (file !== analysis.source.document || rule.code === "GZ901") return [];
  const comments = suppressionComments(analysis, span.start, rule.name);
  return (["line", "file"] as const).flatMap((reach) => {
    const edit = comments[reach];
    const title = `Suppress ${rule.name} for this ${reach}`;
    return edit ? [{ title, kind: "quickfix", edits: inThisFile(analysis, edit), finding }] : [];
  });
}

/** A tidier spelling of a fault would look like its repair. */
function isFaulty({ findings, elsewhere }: Analysis, subject: Subject): boolean {
  return (
    hasError(subject) ||
    [...findings, ...elsewhere].some(
      ({ rule, subjects }) => rule !== nonCanonical && subjects.includes(subject),
    )
  );
}

function canonicalForm(analysis: Analysis, subject: Subject): Action[] {
  if (isFaulty(analysis, subject)) return [];
  const edits = canonicalEdits(subject.parsed);
  const title = `Rewrite in canonical form: ${quote(applyEdits(subject.parsed.text, edits))}`;
  const placed = placeFix(subject, { title, edits });
  return agreedFixes(analysis, placed?.safe ? [placed] : []).map((fix) => ({
    title,
    kind: "refactor.rewrite",
    edits: fix.edits,
  }));
}

function declarations(analysis: Analysis, subject: Subject): Action[] {
  const { source, subjects, annotations } = analysis;
  const place = home(subject.site);
  const line = source.lines().spanAround(place.start);
  const isDeclared =
    subject.stated?.by === "comment" || annotations.zones.some(({ reach }) => meet(reach, place));
  if (isDeclared || !isC(analysis) || !subject.isWhole) return [];
  const isAlone = subjects.every(
    (other) => other === subject || home(other.site).file !== place.file || !meet(home(other.site), line),
  );
  const likely = subject.declared
    ? [subject.declared]
    : [...(comparisonOf(subject)?.guess?.zones ?? []), ...equalZones(subject)];
  // A label can ask for a zone without its DST, which has no name.
  const zones = uniqueBy(likely, ({ name }) => name).filter(
    ({ name, key }) => zoneDatabase().find(name)?.key === key,
  );
  return zones.slice(0, MOST_ZONES_OFFERED).map(({ name }) => {
    const words = `getzone: ${name}`;
    const edit =
      (isAlone ? commentAbove(source, place.start, words) : undefined) ?? commentInLine(place.end, words);
    return {
      title: `Declare this zone as ${name}`,
      kind: "refactor.rewrite",
      edits: inThisFile(analysis, edit),
    };
  });
}

export function codeActions(analysis: Analysis, range: Span): Action[] {
  const findings = findingsAt(analysis, range);
  const isOwn = ({ site }: Subject): boolean => home(site).file === analysis.source.document && !site.isDraft;
  const subject = [
    subjectAt(analysis, range.start) ?? [],
    analysis.subjects.filter(({ site }) => meet(home(site), range)),
  ]
    .flat()
    .find(isOwn);
  return [
    ...findings.flatMap((finding) => fixes(analysis, finding)),
    ...uniqueBy(
      findings.flatMap((finding) => suppressions(analysis, finding)),
      ({ title, edits }) => `${title}${edits[0]?.start}`,
    ),
    ...(subject ? [...canonicalForm(analysis, subject), ...declarations(analysis, subject)] : []),
  ];
}
