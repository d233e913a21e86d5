import { overlay } from "../project/overlay";
import { Project } from "../project/project";
import { RULES } from "../rules/all";
import type { Finding, Fix, Rule, Subject } from "../rules/rule";
import { groupBy } from "../text/collections";
import { composeEdits } from "../text/compose";
import { Document, locationKey } from "../text/document";
import { applyEdits, byPosition, type Edit } from "../text/span";
import { type Analysis, analyzeFile, distinctFindings } from "./analyze";

export interface Fixed {
  /** Edits of the original text. */
  readonly edits: readonly Edit[];
  readonly count: number;
  /** Of the fixed text. */
  readonly analysis: Analysis;
}

export interface FixedProject {
  /** For each file that changes, edits of its original text. */
  readonly changes: ReadonlyMap<Document, readonly Edit[]>;
  readonly count: number;
  /** Of the fixed texts. */
  readonly analyses: readonly Analysis[];
}

type MayChange = (path: string) => boolean;

/** One fix can uncover the next: a bad weekday hides the order, and the order hides the hour. */
const MOST_PASSES = 16;

/** A safe reading that is not the preferred one would only silence the finding, so it is never chosen. */
export function automaticFix(finding: Finding, allowUnsafe: boolean): Fix | undefined {
  // A mere note is no reason to change what the device does.
  const mayBeUnsafe = allowUnsafe && (finding.severity === "error" || finding.severity === "warning");
  return finding.fixes().find((fix) => fix.preferred && (fix.safe || mayBeUnsafe));
}

/** One rule's fixes for each string, as the fixes of two rules may each assume that the other is not made. */
function chooseFixes(findings: readonly Finding[], allowUnsafe: boolean, mayChange: MayChange): Fix[] {
  // Each file's analysis has subjects of its own, so a string is known by its place.
  const busy = new Map<string, Rule>();
  const keyOf = ({ site }: Subject): string => [site.use, ...site.literals].map(locationKey).join();
  const chosen: Fix[] = [];
  for (const finding of findings.toSorted((a, b) => RULES.indexOf(a.rule) - RULES.indexOf(b.rule))) {
    const { subjects, rule } = finding;
    // Two fixes that each fit an array may not fit it together.
    const isBusy = subjects.some(
      (subject) => busy.has(keyOf(subject)) && (busy.get(keyOf(subject)) !== rule || subject.site.storage),
    );
    const fix = isBusy ? undefined : automaticFix(finding, allowUnsafe);
    if (!fix?.edits.every(({ file }) => mayChange(file.path))) continue;
    for (const subject of subjects) busy.set(keyOf(subject), rule);
    chosen.push(fix);
  }
  return chosen;
}

/** Leaves out each fix that touches one before it. It has another chance in the next pass. */
function withoutOverlaps(fixes: readonly Fix[]): Fix[] {
  const dropped = new Set<Fix>();
  const lastIn = new Map<Document, { fix: Fix; end: number }>();
  for (const { fix, edit } of fixes
    .flatMap((fix) => fix.edits.map((edit) => ({ fix, edit })))
    .sort((a, b) => byPosition(a.edit, b.edit))) {
    const last = lastIn.get(edit.file);
    if (last && last.fix !== fix && edit.start <= last.end) dropped.add(fix);
    else if (!dropped.has(fix)) lastIn.set(edit.file, { fix, end: edit.end });
  }
  return fixes.filter((fix) => !dropped.has(fix));
}

/** The analyses are of one scope. */
export function fixProject(
  originals: readonly Analysis[],
  allowUnsafe: boolean,
  mayChange: MayChange,
  only?: Rule,
): FixedProject {
  const changes = new Map<Document, readonly Edit[]>();
  const fixedTexts = new Map<string, Document>();
  const [first] = originals;
  let [analyses, count] = [originals, 0];
  for (let pass = 0; first && pass < MOST_PASSES; pass++) {
    const findings = distinctFindings(analyses).filter(({ rule }) => rule === (only ?? rule));
    const fixes = withoutOverlaps(chooseFixes(findings, allowUnsafe, mayChange));
    if (fixes.length === 0) break;
    const { files } = first.scope.project;
    for (const [file, edits] of groupBy(
      fixes.flatMap((fix) => fix.edits),
      (edit) => edit.file,
    )) {
      const original = files.read(file.path) ?? file;
      changes.set(original, composeEdits(original.text, changes.get(original) ?? [], edits));
      fixedTexts.set(file.path, new Document(file.path, applyEdits(file.text, edits)));
    }
    const scope = { ...first.scope, project: new Project(overlay(files, new Map(fixedTexts)), true) };
    analyses = analyses.map(({ source: { document } }) =>
      analyzeFile(fixedTexts.get(document.path) ?? document, scope),
    );
    count += fixes.length;
  }
  return { changes, count, analyses };
}

/** Changes the analysed file alone. */
export function fixAll(original: Analysis, allowUnsafe: boolean, only?: Rule): Fixed {
  const { document } = original.source;
  const { changes, count, analyses } = fixProject(
    [original],
    allowUnsafe,
    (path) => path === document.path,
    only,
  );
  return { edits: changes.get(document) ?? [], count, analysis: analyses[0] ?? original };
}
