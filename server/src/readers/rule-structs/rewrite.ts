// Turns the new text of a pair into edits of its fields.
import { locationOf } from "../../c/lex/locations";
import type { Token } from "../../c/lex/tokens";
import { type Expression, is } from "../../c/syntax/tree";
import type { FileEdit } from "../../text/document";
import { type FieldName, FIELDS, parseStruct, type RuleValues } from "../../zone/struct/parse";
import { printField, printRules } from "../../zone/struct/print";
import type { Member, Pair } from "./pairs";
import { enumeratorIn, type WrittenRule } from "./written-rules";

/** The fields of a rule on which another zone depends. */
export type Held = (member: Member) => readonly FieldName[];

function replacing(tokens: Expression, text: string): FileEdit[] {
  const [first] = tokens;
  return first ? [{ ...locationOf(first, tokens.at(-1)), text }] : [];
}

function spelling(tokens: Expression): string {
  return tokens.map(({ text }) => text).join("");
}

/** As `model` writes the field: a number stays a number, and an enumerator keeps its qualifier. */
function spell(model: WrittenRule, target: RuleValues, field: FieldName): string {
  const written = model.fields[field] ?? [];
  if (field === "name") return printField(target, field);
  if (enumeratorIn(written, field) !== undefined)
    return spelling(written.slice(0, -1)) + printField(target, field);
  return String(target[field] + (field === "weekday" || field === "month" ? model.library.base : 0));
}

function inBraces(model: WrittenRule, target: RuleValues): string {
  const fields = FIELDS.filter((field) => model.fields[field]);
  return `{${fields.map((field) => spell(model, target, field)).join(", ")}}`;
}

function changedFields({ values }: WrittenRule, target: RuleValues): FieldName[] {
  return FIELDS.filter((field) => values[field] !== target[field]);
}

function memberEdits(
  member: Member,
  target: RuleValues,
  held: Held,
  instead: string,
): FileEdit[] | undefined {
  const { rule, reference } = member;
  const changed = changedFields(rule, target);
  if (!changed.some((field) => held(member).includes(field)))
    return changed.flatMap((field) => replacing(rule.fields[field] ?? [], spell(rule, target, field)));
  // The rule stays as it is for the others, and this zone gets one of its own.
  return reference?.length === 1 ? replacing(reference, instead) : undefined;
}

/** A zone of one rule gets DST through the constructor that takes two. */
function addedRule(list: Token | undefined, text: string): FileEdit[] | undefined {
  const first = list?.children[0];
  return first && is(list, "(", "{")
    ? [{ ...locationOf(first), end: first.start, text: `${text}, ` }]
    : undefined;
}

export function rewritePair({ members, list }: Pair, text: string, held: Held): FileEdit[] | undefined {
  const targets = [...parseStruct(text).rules];
  const [model] = members;
  if (!model || targets.length < members.length || !targets.every(model.rule.library.takes)) return undefined;
  const added = targets.length > members.length ? targets.shift() : undefined;
  const edits = members.map((member, index) => {
    const target = targets[index] ?? member.rule.values;
    // `Timezone(rule, rule)` needs that rule changed only once.
    const later = members[index + 1]?.rule === member.rule ? targets[index + 1] : undefined;
    if (
      later &&
      printRules([later]) === printRules([target]) &&
      held(members[index + 1] ?? member).length === 0
    )
      return [];
    const same = members.find(({ rule, reference }, other) => {
      const isKept = changedFields(rule, targets[other] ?? target).length === 0;
      return reference && isKept && changedFields(rule, target).length === 0;
    });
    return memberEdits(
      member,
      target,
      held,
      same?.reference ? spelling(same.reference) : inBraces(member.rule, target),
    );
  });
  const all = [...(added ? [addedRule(list, inBraces(model.rule, added))] : []), ...edits];
  return all.every((some) => some !== undefined) ? all.flat() : undefined;
}
