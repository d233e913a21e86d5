// Which rules make a zone together: those that are handed over or listed together, or else written one after the other.
import { coexist } from "../../c/lex/conditionals";
import type { Token } from "../../c/lex/tokens";
import { callsTo } from "../../c/meaning/calls";
import { declarationsOf } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import { hasSpecifier } from "../../c/syntax/declarations";
import { type Expression, is, isMemberName, next, previous, split } from "../../c/syntax/tree";
import { groupBy, memoize } from "../../text/collections";
import { byPosition } from "../../text/span";
import { ENUMERATORS } from "../../zone/struct/parse";
import { NTP_LIBRARY, ruleIn, TIMEZONE_LIBRARY, type WrittenRule } from "./written-rules";

export interface Member {
  readonly rule: WrittenRule;
  /** The name of its variable, where the rule is handed over by that. */
  readonly reference?: Expression;
}

export interface Pair {
  /** One for a zone without DST. */
  readonly members: readonly Member[];
  /** The brackets in which they stand together. */
  readonly list?: Token;
}

const TYPE = "TimeChangeRule";
const DST_AMOUNTS = [30, 60, 120];
/** In tokens, between two rules that follow each other. */
const LONGEST_GAP = 24;

/** Back over the type in `TimeChangeRule{…}` and `(TimeChangeRule){…}`. */
function startOfValue(group: Token): Token {
  const before = previous(group);
  return before && (is(before, TYPE) || (is(before, "(") && is(before.children.at(-1), TYPE)))
    ? before
    : group;
}

/** The variable in `name = {…}`, `name PROGMEM = {…}` or `TimeChangeRule name(…)`. */
export function variableOf({ group }: Pick<WrittenRule, "group">): Token | undefined {
  const before = previous(startOfValue(group));
  const name = before && is(before, "=") ? previous(before, is(previous(before), "PROGMEM") ? 2 : 1) : before;
  const isCall = is(group, "(") && name === before && !is(name && previous(name), TYPE);
  return name?.kind === "name" && !isCall && !is(name, "return") ? name : undefined;
}

function structsIn(source: SourceFile): WrittenRule[] {
  const byWeekday = (ENUMERATORS.weekday ?? []).flatMap((day) =>
    source.occurrences(day).flatMap(({ parent }) => parent ?? []),
  );
  // Only its type tells a rule that is all numbers.
  const byType = source
    .occurrences(TYPE)
    .flatMap((type) => [1, 2, 3, 4].flatMap((distance) => next(type, distance) ?? []));
  const isValue = (group: Token): boolean =>
    is(group, "{") || is(previous(group), TYPE) || is(previous(group, 2), TYPE);
  const groups = [...new Set([...byWeekday, ...byType])].filter(isValue).sort(byPosition);
  const rules = groups.flatMap((group) => ruleIn(source, group, TIMEZONE_LIBRARY) ?? []);
  const isLibrarys = (): boolean =>
    source.includes().some((header) => /^Timezone(?:_Generic)?\.h/.test(header)) ||
    source.visible(TYPE).length > 0;
  return rules.length > 0 && isLibrarys() ? rules : [];
}

/** `Timezone home(…)`, `Timezone home = {…}`, `new Timezone(…)` or `home.setRules(…)`. */
function isConstructor(list: Token): boolean {
  const distance = is(previous(list), "=") ? 3 : 2;
  return is(previous(list), "Timezone", "setRules") || is(previous(list, distance), "Timezone");
}

function fitTogether([a, b]: readonly WrittenRule[]): boolean {
  if (!a || !b) return false;
  const amount = Math.abs(a.values.offset - b.values.offset);
  const isSameMonth = a.values.month === b.values.month;
  return amount === 0
    ? a.values.name === b.values.name && isSameMonth
    : DST_AMOUNTS.includes(amount) && !isSameMonth;
}

function pairsInList(list: Token, memberAt: (cell: Expression) => Member | undefined): Pair[] {
  const cells = split(list.children).map(memberAt);
  const members = cells.filter((member) => member !== undefined);
  if (isConstructor(list))
    return members.length === cells.length && [1, 2].includes(members.length) ? [{ members, list }] : [];
  const pairs = members.flatMap((member, index) =>
    index % 2 ? [members.slice(index - 1, index).concat(member)] : [],
  );
  const isRow =
    members.length === 2 &&
    is(list.parent, "{") &&
    members[0]?.rule.values.month !== members[1]?.rule.values.month;
  const arePairs =
    members.length % 2 === 0 && pairs.every((pair) => isRow || fitTogether(pair.map(({ rule }) => rule)));
  return arePairs
    ? pairs.map((pair) => ({ members: pair, list: pairs.length === 1 ? list : undefined }))
    : [];
}

/** Of rules in the order of the text. */
function neighbours(
  rules: readonly WrittenRule[],
  belong: (a: WrittenRule, b: WrittenRule) => boolean,
): Pair[] {
  const pairs: Pair[] = [];
  for (let index = 0; index + 1 < rules.length; index++) {
    const [a, b] = rules.slice(index, index + 2) as [WrittenRule, WrittenRule];
    if (a.group.branch !== b.group.branch || !belong(a, b)) continue;
    pairs.push({ members: [{ rule: a }, { rule: b }] });
    index++;
  }
  return pairs;
}

function followEachOther({ group: a }: WrittenRule, { group: b }: WrittenRule): boolean {
  const between =
    a.parent === b.parent ? a.parent?.children.slice(a.index, Math.min(b.index, a.index + LONGEST_GAP)) : [];
  // At file level, each declaration may be tokenized on its own.
  const isTogether =
    a.parent === b.parent ? b.index - a.index <= LONGEST_GAP : !a.parent?.parent && !b.parent?.parent;
  return isTogether && !between?.some((token) => is(token, "case", "default", "break", "else", "return"));
}

/** `summer = {…}; winter = summer;` is a zone without DST. */
function isCopiedNext(rule: WrittenRule): boolean {
  const [semicolon, , equals, value, end] = [1, 2, 3, 4, 5].map((distance) => next(rule.group, distance));
  return is(semicolon, ";") && is(equals, "=") && is(end, ";") && value?.text === variableOf(rule)?.text;
}

export function structPairs(source: SourceFile): Pair[] {
  const identityOf = memoize((name: Token): Token | string =>
    isMemberName(name) ? name.text : (declarationsOf(source, name)[0]?.name ?? name.text),
  );
  const isChanged = (use: Token): boolean => is(next(use), ".") && /^[+-]?=$/.test(next(use, 3)?.text ?? "");
  const all = structsIn(source);
  const byName = groupBy(all, (rule) => variableOf(rule)?.text);
  const usesOfEach = [...byName].map(([name, same]) => ({
    same,
    uses: name === undefined ? [] : source.occurrences(name),
  }));
  // A rule whose fields are set later is only a placeholder.
  const rules = new Set(usesOfEach.flatMap(({ same, uses }) => (uses.some(isChanged) ? [] : same)));
  const inPlace = new Map([...rules].filter((rule) => !variableOf(rule)).map((rule) => [rule.group, rule]));
  const meantBy = (name: Token): WrittenRule | undefined => {
    const [only, ...others] = (byName.get(name.text) ?? []).filter((rule) => {
      const variable = variableOf(rule);
      return variable && identityOf(variable) === identityOf(name) && coexist(variable.branch, name.branch);
    });
    return only && others.length === 0 && rules.has(only) ? only : undefined;
  };
  const memberAt = (cell: Expression): Member | undefined => {
    const last = cell.at(-1);
    const isReference =
      last?.kind === "name" && (cell.length === 1 || (cell.length === 2 && is(cell[0], "&")));
    const rule = isReference ? meantBy(last) : last && inPlace.get(last);
    return rule && { rule, reference: isReference ? cell : undefined };
  };
  const lists = [...inPlace.keys(), ...usesOfEach.flatMap(({ uses }) => uses)].flatMap(({ parent }) =>
    parent && is(parent, "(", "{") ? parent : [],
  );
  const listed = [...new Set(lists)].sort(byPosition).flatMap((list) => pairsInList(list, memberAt));
  const taken = new Set(listed.flatMap(({ members }) => members.map(({ rule }) => rule)));
  const belong = (a: WrittenRule, b: WrittenRule): boolean => {
    const names = [a, b].map((rule) =>
      rules.has(rule) && !taken.has(rule) ? variableOf(rule)?.text : undefined,
    );
    return (
      !names.includes(undefined) && names[0] !== names[1] && followEachOther(a, b) && fitTogether([a, b])
    );
  };
  const copied = [...rules].filter((rule) => !taken.has(rule) && isCopiedNext(rule));
  return [...listed, ...neighbours(all, belong), ...copied.map((rule) => ({ members: [{ rule }] }))];
}

/** Zones that are made here of the rules in a header. */
export function pairsFromHeaders(source: SourceFile): Pair[] {
  const ruleOf = memoize((group: Token) => ruleIn(source, group, TIMEZONE_LIBRARY));
  const memberAt = (reference: Expression): Member | undefined => {
    const [name, ...more] = reference;
    const [only, ...others] = name?.kind === "name" && more.length === 0 ? declarationsOf(source, name) : [];
    const group =
      others.length === 0 && only && hasSpecifier(only, TYPE) ? only.initializer?.at(-1) : undefined;
    const rule = group && group.chunk.file !== source.file ? ruleOf(group) : undefined;
    return rule && { rule, reference };
  };
  return source
    .occurrences("Timezone")
    .flatMap((type) => [next(type), next(type, 2)].find((token) => is(token, "(", "{")) ?? [])
    .flatMap((list) =>
      list.children.length > 0 && list.children.length <= 3 ? pairsInList(list, memberAt) : [],
    );
}

export function ntpPairs(source: SourceFile): Pair[] {
  if (callsTo(source, "isDST").some(({ args: [first] }) => is(first?.[0], "false", "0"))) return [];
  const calls = ["ruleDST", "ruleSTD"]
    .flatMap((name) => callsTo(source, name))
    .filter(({ name, args }) => isMemberName(name) && args.length === 6);
  const rules = calls
    .map(({ parentheses }) => parentheses)
    .sort(byPosition)
    .flatMap((group) => ruleIn(source, group, NTP_LIBRARY) ?? []);
  const textBefore = ({ group }: WrittenRule, distance: number): string | undefined =>
    previous(group, distance)?.text;
  return neighbours(
    rules,
    (a, b) =>
      textBefore(a, 1) !== textBefore(b, 1) && textBefore(a, 3) === textBefore(b, 3) && followEachOther(a, b),
  );
}
