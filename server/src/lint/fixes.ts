// Turns what a rule proposes into edits of the file, works out whether they are safe, and withholds the rest.
import type { Token } from "../c/lex/tokens";
import type { Fix, Proposal, Report, Rule, Subject } from "../rules/rule";
import { writeZone } from "../rules/support/proposals";
import { append, groupBy, memoize } from "../text/collections";
import { Document, type FileEdit, type Location, locationKey } from "../text/document";
import { applyEdits, type Edit } from "../text/span";
import { evaluate, parse } from "../zone/dialects";
import { actsTheSame } from "../zone/model";
import { sameSwitch } from "../zone/switch";
import { editInPlaceOf, editSite, type SiteEdits } from "./site-edits";

export interface StringReport {
  readonly subject: Subject;
  readonly report: Report;
}

function completeEdits({ edits }: Proposal): readonly Edit[] | undefined {
  return edits?.length && edits.every((edit) => edit !== undefined) ? edits : undefined;
}

/** The strings that each literal is part of. Several arrays that hold the same string count once for each. */
export const subjectsByPiece = memoize((subjects: readonly Subject[]): Map<Token, Subject[]> => {
  const byPiece = new Map<Token, Subject[]>();
  for (const subject of subjects)
    for (const piece of new Set(subject.site.pieces)) append(byPiece, piece, subject);
  return byPiece;
});

function namesFile(edit: Edit): edit is FileEdit {
  return "file" in edit;
}

export function editsKey(edits: readonly FileEdit[]): string {
  return edits.map((edit) => `${locationKey(edit)}=${edit.text}`).join("\n");
}

function keepsTheClocks({ parsed, site, zone, isWhole }: Subject, edits: readonly Edit[]): boolean {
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

type PlacedFix = Fix & SiteEdits;

export function placeFix(subject: Subject, proposal: Proposal): PlacedFix | undefined {
  const edits = completeEdits(proposal);
  const fix = { title: proposal.title, preferred: proposal.preferred === true };
  if (edits?.every(namesFile)) return { ...fix, edits, pieces: [], safe: false };
  const placed = edits && editSite(subject.site, edits);
  if (!edits || !placed) return undefined;
  const safe = proposal.safe !== false && !subject.site.exposure().isSeen && keepsTheClocks(subject, edits);
  return { ...placed, ...fix, safe };
}

/** Keeps the fixes that every string through the edited literals asks for: a shared macro must suit them all. */
export function agreedFixes(
  { sharers }: { readonly sharers: readonly Subject[] },
  fixes: readonly PlacedFix[],
): Fix[] {
  return [...groupBy(fixes, ({ edits }) => editsKey(edits)).values()].flatMap((same) => {
    const [first] = same;
    if (!first?.pieces.every((piece) => (subjectsByPiece(sharers).get(piece)?.length ?? 0) <= same.length))
      return [];
    const [safe, preferred] = [same.every((fix) => fix.safe), same.every((fix) => fix.preferred)];
    return [{ title: first.title, edits: first.edits, safe, preferred }];
  });
}

export function placedFixes(rule: Rule, entry: StringReport): PlacedFix[] {
  const own = proposalsOf(rule, entry).flatMap((proposal) => placeFix(entry.subject, proposal) ?? []);
  return [...groupBy(own, ({ edits }) => editsKey(edits)).values()].flatMap(
    (same) => same.find((fix) => fix.preferred) ?? same[0] ?? [],
  );
}

/** For a row that needs other text than the macro at `via` gives the other rows. */
export function rowFixes(rule: Rule, entry: StringReport, via: Location): Fix[] {
  return proposalsOf(rule, entry).flatMap((proposal) => {
    const edits = completeEdits(proposal);
    const edit = edits && editInPlaceOf(via, entry.subject.site, edits);
    const title = `${proposal.title}, in this row only`;
    return edit ? [{ title, edits: [edit], safe: false, preferred: proposal.preferred === true }] : [];
  });
}

export function fileFixes(file: Document, report: Report): Fix[] {
  return (report.fixes?.() ?? []).flatMap((proposal) => {
    const edits = completeEdits(proposal)?.map((edit) => (namesFile(edit) ? edit : { ...edit, file }));
    const { title, safe = false, preferred = false } = proposal;
    return edits ? [{ title, edits, safe, preferred }] : [];
  });
}
