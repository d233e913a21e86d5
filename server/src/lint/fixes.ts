// Turns what a rule proposes into edits of the file, works out whether they are safe, and withholds the rest.
import { type FileEdits, editSite } from "./site-edits";
import type { Site } from "../readers/site";
import type { Token } from "../c/lex/tokens";
import { groupBy, memoize } from "../text/collections";
import { applyEdits, type Edit } from "../text/span";
import { evaluate, parse } from "../zone/dialects";
import { actsTheSame } from "../zone/model";
import { sameSwitch } from "../zone/switch";
import { writeZone } from "../rules/support/proposals";
import type { FileContext, Fix, Proposal, Report, Rule, Subject } from "../rules/rule";

export interface StringReport {
  readonly subject: Subject;
  readonly report: Report;
}

function completeEdits({ edits }: Proposal): readonly Edit[] | undefined {
  return edits?.length && edits.every((edit) => edit !== undefined) ? edits : undefined;
}

/** The strings that each literal is part of. Several arrays that hold the same string count once for each. */
const sitesByPiece = memoize(({ subjects }: FileContext): Map<Token, { site: Site }[]> => {
  const pairs = subjects.flatMap(({ site }) => [...new Set(site.pieces)].map((piece) => ({ piece, site })));
  return groupBy(pairs, ({ piece }) => piece);
});

function isSafe({ parsed, site, zone, isWhole }: Subject, edits: readonly Edit[]): boolean {
  const after = parse(parsed.dialect, applyEdits(parsed.text, edits), site.extent);
  if (isWhole) return actsTheSame(zone, evaluate(after));
  // Of a string that is finished at run time we know only its rules, so those must stay as they are.
  if (parsed.dialect !== "iar" || after.dialect !== "iar" || after.offset !== parsed.offset) return false;
  const { rules, badRules } = after;
  const isSameRule = (rule: (typeof rules)[number], index: number): boolean => {
    const before = parsed.rules[index];
    return before?.year === rule.year && sameSwitch(before.moment, rule.moment);
  };
  return (
    badRules.length === parsed.badRules.length &&
    rules.length === parsed.rules.length &&
    rules.every(isSameRule)
  );
}

/** A broken string with a declared zone can always be written anew. */
function proposalsOf(rule: Rule, { subject, report }: StringReport): readonly Proposal[] {
  const proposals = report.fixes?.() ?? [];
  const isStuck =
    rule.severity === "error" && !proposals.some((proposal) => proposal.preferred && completeEdits(proposal));
  return isStuck && subject.declared && subject.isWhole
    ? [...proposals, writeZone(subject, subject.declared, true)]
    : proposals;
}

type PlacedFix = Fix & FileEdits;

export function placeFix(subject: Subject, proposal: Proposal): PlacedFix | undefined {
  const edits = completeEdits(proposal);
  const placed = edits && editSite(subject.site, edits);
  if (!edits || !placed) return undefined;
  const safe = proposal.safe !== false && isSafe(subject, edits);
  return { ...placed, title: proposal.title, safe, preferred: proposal.preferred === true };
}

/** Keeps the fixes that every string through the edited literals asks for: a shared macro must suit them all. */
export function agreedFixes(file: FileContext, fixes: readonly PlacedFix[]): Fix[] {
  return [...groupBy(fixes, ({ edits }) => JSON.stringify(edits)).values()].flatMap((same) => {
    const [first] = same;
    if (!first?.pieces.every((piece) => (sitesByPiece(file).get(piece)?.length ?? 0) <= same.length))
      return [];
    const [safe, preferred] = [same.every((fix) => fix.safe), same.every((fix) => fix.preferred)];
    return [{ title: first.title, edits: first.edits, safe, preferred }];
  });
}

export function stringFixes(file: FileContext, rule: Rule, reports: readonly StringReport[]): Fix[] {
  const placed = reports.flatMap((entry) => {
    const own = proposalsOf(rule, entry).flatMap((proposal) => placeFix(entry.subject, proposal) ?? []);
    return [...groupBy(own, ({ edits }) => JSON.stringify(edits)).values()].flatMap(
      (same) => same.find((fix) => fix.preferred) ?? same[0] ?? [],
    );
  });
  return agreedFixes(file, placed);
}

export function fileFixes(report: Report): Fix[] {
  return (report.fixes?.() ?? []).flatMap((proposal) => {
    const edits = completeEdits(proposal);
    return edits
      ? [
          {
            title: proposal.title,
            edits,
            safe: proposal.safe === true,
            preferred: proposal.preferred === true,
          },
        ]
      : [];
  });
}
