// The code actions at a place: fixes, suppressions, the canonical form, and declaring the zone.
import type { Analysis } from "../lint/analyze";
import { agreedFixes, placeFix } from "../lint/fixes";
import { home } from "../readers/site";
import type { Finding, Subject } from "../rules/rule";
import { hasError } from "../rules/support/errors";
import { comparisonOf } from "../rules/zones/comparison";
import { uniqueBy } from "../text/collections";
import { type Edit, meet, type Span } from "../text/span";
import { canonicalEdits } from "../zone/dialects";
import { commentAbove, commentInLine } from "./comment-edits";
import { subjectAt } from "./hover";
import { equalZones } from "./summary";

export interface Action {
  readonly title: string;
  readonly kind: "quickfix" | "refactor.rewrite";
  readonly edits: readonly Edit[];
  readonly finding?: Finding;
  readonly isPreferred?: boolean;
}

/** A selection of a whole table must not work out thousands of fixes. */
const MOST_FINDINGS = 20;
const MOST_ZONES_OFFERED = 3;

export function findingsAt({ findings }: Analysis, range: Span): Finding[] {
  return findings.filter(({ span }) => meet(span, range)).slice(0, MOST_FINDINGS);
}

function suppression({ source, options }: Analysis, finding: Finding): Action[] {
  const { rule, span } = finding;
  const token = source.tokenAt(span.start);
  if (options.isTzFile || rule.code === "GZ901") return [];
  const start = token?.start ?? span.start;
  const edit =
    commentAbove(source, start, `getzone-disable-next-line ${rule.name}`) ??
    (token && commentInLine(start, `getzone-disable-line ${rule.name}`));
  return token && edit
    ? [{ title: `Suppress ${rule.name} for this line`, kind: "quickfix", edits: [edit], finding }]
    : [];
}

function canonicalForm(analysis: Analysis, subject: Subject): Action[] {
  const placed = placeFix(subject, {
    title: "Rewrite the zone in canonical form",
    edits: canonicalEdits(subject.parsed),
  });
  return agreedFixes(analysis, placed?.safe && !hasError(subject) ? [placed] : []).map(
    ({ title, edits }) => ({ title, kind: "refactor.rewrite", edits }),
  );
}

function declarations({ source, subjects, annotations, options }: Analysis, subject: Subject): Action[] {
  const place = home(subject.site);
  const line = source.lines().spanAround(place.start);
  const isDeclared = subject.declared ?? annotations.zones.some(({ reach }) => meet(reach, place));
  if (isDeclared || options.isTzFile || !subject.isWhole) return [];
  const isAlone = subjects.every((other) => other === subject || !meet(home(other.site), line));
  const zones = uniqueBy(
    [...(comparisonOf(subject)?.guess?.zones ?? []), ...equalZones(subject)],
    ({ name }) => name,
  );
  return zones.slice(0, MOST_ZONES_OFFERED).map(({ name }) => {
    const words = `getzone: ${name}`;
    const edit =
      (isAlone ? commentAbove(source, place.start, words) : undefined) ?? commentInLine(place.end, words);
    return { title: `Declare this zone as ${name}`, kind: "refactor.rewrite", edits: [edit] };
  });
}

export function codeActions(analysis: Analysis, range: Span): Action[] {
  const findings = findingsAt(analysis, range);
  const subject =
    subjectAt(analysis, range.start) ?? analysis.subjects.find(({ site }) => meet(home(site), range));
  return [
    ...findings.flatMap((finding) =>
      finding.fixes().map(({ title, edits, safe, preferred }): Action => ({
        title: safe ? `${title} (safe)` : title,
        kind: "quickfix",
        edits,
        finding,
        isPreferred: preferred,
      })),
    ),
    ...uniqueBy(
      findings.flatMap((finding) => suppression(analysis, finding)),
      ({ title, edits }) => `${title}${edits[0]?.start}`,
    ),
    ...(subject && !subject.site.isDraft
      ? [...canonicalForm(analysis, subject), ...declarations(analysis, subject)]
      : []),
  ];
}
