// The entries of the quick-fix list that fix many findings of the file at once.
import type { Analysis } from "../lint/analyze";
import { automaticFix, fixAll } from "../lint/fix-all";
import type { Finding, Rule } from "../rules/rule";
import type { Edit } from "../text/span";

export interface BulkFix {
  readonly title: string;
  /** Checks the file again after each pass, so it is worth putting off. */
  readonly edits: () => readonly Edit[];
}

/** For the findings at the cursor: all of their rules, all that are safe, and all of any rule. */
export function bulkFixes(analysis: Analysis, atCursor: readonly Finding[]): BulkFix[] {
  if (atCursor.length === 0) return [];
  const { findings, source } = analysis;
  const isFixable = (finding: Finding, allowUnsafe = true): boolean =>
    automaticFix(finding, allowUnsafe)?.edits.every(({ file }) => file === source.document) === true;
  const entry = (what: string, allowUnsafe: boolean, only?: Rule): BulkFix => ({
    title: `Fix all ${what}`,
    edits: () => fixAll(analysis, allowUnsafe, only).edits,
  });
  const fixable = atCursor.filter((finding) => isFixable(finding));
  const rules = [...new Set(fixable.map(({ rule }) => rule))];
  const isRepeated = (rule: Rule): boolean => {
    const own = fixable.find((finding) => finding.rule === rule);
    return findings.some((other) => other.rule === rule && other !== own && isFixable(other));
  };
  const hasSafe = findings.some((finding) => isFixable(finding, false));
  const isMixed =
    rules.length > 0 &&
    findings.some((other) => other.rule !== rules[0] && isFixable(other)) &&
    findings.some((finding) => isFixable(finding) && !isFixable(finding, false));
  return [
    ...rules.filter(isRepeated).map((rule) => entry(`${rule.name} findings in this file`, true, rule)),
    ...(hasSafe ? [entry("findings in this file that have a safe fix", false)] : []),
    ...(isMixed ? [entry("findings in this file, also where the clock changes", true)] : []),
  ];
}
