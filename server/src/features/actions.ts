// The code actions at a place: fixes, suppressions, the canonical form, and declaring the zone.
import type { Analysis } from "../lint/analyze";
import { agreedFixes, placeFix } from "../lint/fixes";
import { home } from "../readers/site";
import { nonCanonical } from "../rules/iar/non-canonical";
import type { Finding, Subject } from "../rules/rule";
import { hasError } from "../rules/support/errors";
import { comparisonOf } from "../rules/zones/comparison";
import { uniqueBy } from "../text/collections";
import { applyEdits, type Edit, meet, type Span } from "../text/span";
import { quote } from "../text/words";
import { canonicalEdits } from "../zone/dialects";
import { commentAbove, commentAtTop, commentInLine } from "./comment-edits";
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

function suppressions({ source, options }: Analysis, finding: Finding): Action[] {
  const { rule, span } = finding;
  const token = source.tokenAt(span.start);
  if (!token || options.isTzFile || rule.code === "GZ901") return [];
  const edits = {
    line:
      commentAbove(source, token.start, `getzone-disable-next-line ${rule.name}`) ??
      commentInLine(token.start, `getzone-disable-line ${rule.name}`),
    file: commentAtTop(source, `getzone-disable-file ${rule.name}`),
  };
  return Object.entries(edits).map(([reach, edit]) => ({
    title: `Suppress ${rule.name} for this ${reach}`,
    kind: "quickfix",
    edits: [edit],
    finding,
  }));
}

/** A tidier spelling of a fault would look like its repair. */
function isFaulty({ findings }: Analysis, subject: Subject): boolean {
  return (
    hasError(subject) ||
    findings.some(({ rule, subjects }) => rule !== nonCanonical && subjects.includes(subject))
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
      findings.flatMap((finding) => suppressions(analysis, finding)),
      ({ title, edits }) => `${title}${edits[0]?.start}`,
    ),
    ...(subject && !subject.site.isDraft
      ? [...canonicalForm(analysis, subject), ...declarations(analysis, subject)]
      : []),
  ];
}
