import { type Analysis, analyze } from "./analyze";
import type { Finding, Fix, Rule, Subject } from "../rules/rule";
import { RULES } from "../rules/all";
import { composeEdits } from "../text/compose";
import { applyEdits, byPosition, type Edit } from "../text/span";

export interface Fixed {
  /** Edits of the original text. */
  readonly edits: readonly Edit[];
  readonly count: number;
  /** Of the fixed text. */
  readonly analysis: Analysis;
}

/** One fix can uncover the next: a bad weekday hides the order, and the order hides the hour. */
const MOST_PASSES = 16;

/** A safe reading that is not the preferred one would only silence the finding, so it is never chosen. */
function automaticFix(finding: Finding, allowUnsafe: boolean): Fix | undefined {
  return finding.fixes().find((fix) => fix.preferred && (fix.safe || allowUnsafe));
}

/** One rule's fixes for each string, as the fixes of two rules may each assume that the other is not made. */
function chooseFixes({ findings }: Analysis, allowUnsafe: boolean): Fix[] {
  const busy = new Map<Subject, Rule>();
  const chosen: Fix[] = [];
  for (const finding of findings.toSorted((a, b) => RULES.indexOf(a.rule) - RULES.indexOf(b.rule))) {
    const { subjects, rule } = finding;
    // Two fixes that each fit an array may not fit it together.
    const isBusy = subjects.some(
      (subject) => busy.has(subject) && (busy.get(subject) !== rule || subject.site.storage),
    );
    const fix = isBusy ? undefined : automaticFix(finding, allowUnsafe);
    if (!fix) continue;
    for (const subject of subjects) busy.set(subject, rule);
    chosen.push(fix);
  }
  return chosen;
}

/** Leaves out each fix that touches one before it. It has another chance in the next pass. */
function withoutOverlaps(fixes: readonly Fix[]): Fix[] {
  const dropped = new Set<Fix>();
  let last: { fix: Fix; end: number } | undefined;
  for (const { fix, edit } of fixes
    .flatMap((fix) => fix.edits.map((edit) => ({ fix, edit })))
    .sort((a, b) => byPosition(a.edit, b.edit))) {
    if (last && last.fix !== fix && edit.start <= last.end) dropped.add(fix);
    else if (!dropped.has(fix)) last = { fix, end: edit.end };
  }
  return fixes.filter((fix) => !dropped.has(fix));
}

export function fixAll(original: Analysis, allowUnsafe: boolean): Fixed {
  let fixed: Fixed = { edits: [], count: 0, analysis: original };
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const fixes = withoutOverlaps(chooseFixes(fixed.analysis, allowUnsafe));
    if (fixes.length === 0) break;
    const edits = fixes.flatMap((fix) => fix.edits);
    fixed = {
      edits: composeEdits(original.source.text, fixed.edits, edits),
      count: fixed.count + fixes.length,
      analysis: analyze(applyEdits(fixed.analysis.source.text, edits), original.options),
    };
  }
  return fixed;
}
