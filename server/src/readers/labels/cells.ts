// The strings and names that stand in one row with a zone, or that select it in a comparison.
import type { Token } from "../../c/lex/tokens";
import { decoded } from "../../c/preprocess/join";
import { type Expression, is, next, previous, split, unwrap } from "../../c/syntax/tree";
import { lastAtOrBefore, memoize } from "../../text/collections";
import { isIarShaped, isPlainlyPosix } from "./zone-shapes";

/** A function with more arguments, or a struct with more members, is no row of a table. */
const LONGEST_ROW = 12;

/** The text of a value that is one string, in whatever wrapper. */
export function textIn(tokens: Expression): string | undefined {
  const [first] = tokens;
  if (first?.kind === "string" && tokens.length === 1) return decoded(first)?.text;
  const value = tokens.slice(tokens.findLastIndex((token) => token.text === "=") + 1);
  const texts = value.map((token) => decoded(token)?.text);
  if (value.length > 0 && texts.every((text) => text !== undefined)) return texts.join("");
  const inner = value.length === 1 && is(value[0], "{") ? value[0]?.children : unwrap(value);
  return inner && inner.length <= 4 && !inner.some((token) => token.text === ",") ? textIn(inner) : undefined;
}

/** The whole value that some tokens are the core of: with `PSTR(…)`, casts and brackets. */
export function valueAround(core: Expression): Expression {
  const group = core[0]?.parent;
  if (!group?.parent || group.children.length !== core.length) return core;
  const before = previous(group);
  if (is(group, "(") && before?.kind === "name" && unwrap([before, group]))
    return valueAround([before, group]);
  const isBare = is(group, "(", "{") && (!before || is(before, ",", "=", "?", ":"));
  return isBare ? valueAround([group]) : core;
}

export interface Row {
  readonly cells: readonly Expression[];
  /** Which of them is the zone. */
  readonly column: number;
}

interface List {
  readonly cells: readonly Expression[];
  /** Their places among the group's tokens. */
  readonly commas: readonly number[];
  /** For each format, which cells are plainly zones. */
  readonly zones: Readonly<Record<"iar" | "posix", readonly number[]>>;
  /** For each format, after how many cells a zone comes round again. Zero with fewer than two zones. */
  readonly period: Readonly<Record<"iar" | "posix", number>>;
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

function periodOf(indices: readonly number[]): number {
  return indices.reduce((divisor, index) => greatestDivisor(divisor, index - (indices[0] ?? 0)), 0);
}

function readList(group: Token): List {
  const cells = split(group.children);
  const zones = { iar: new Array<number>(), posix: new Array<number>() };
  cells.forEach((cell, index) => {
    const text = textIn(cell) ?? "";
    if (isIarShaped(text)) zones.iar.push(index);
    else if (isPlainlyPosix(text)) zones.posix.push(index);
  });
  const commas = group.children.filter(({ text }) => text === ",").map(({ index }) => index);
  return { cells, commas, zones, period: { iar: periodOf(zones.iar), posix: periodOf(zones.posix) } };
}

const longList = memoize(readList);

/** A row is read again sooner than it is remembered. */
export function listIn(group: Token): List {
  return group.children.length > 2 * LONGEST_ROW ? longList(group) : readList(group);
}

/** Which of its group's cells a token stands in. */
export function columnOf({ commas }: List, { index }: Token): number {
  return lastAtOrBefore(commas, index, Number) + 1;
}

function isEndMark(cell: Expression): boolean {
  return cell.length === 1 && is(cell[0], "NULL", "nullptr", "0", '""');
}

/** Its braces or its call's brackets, or its share of a flat list in which labels and zones take turns. */
export function rowOf(value: Expression, dialect: "iar" | "posix"): Row | undefined {
  const [first] = value;
  const group = first?.parent;
  if (!first || !group || !is(group, "{", "(")) return undefined;
  const list = listIn(group);
  const { cells, zones, period } = list;
  const index = columnOf(list, first);
  const cell = cells[index];
  if (!cell?.includes(first) || cell.some((token) => is(token, ";", "?", "==", "!=", "+"))) return undefined;
  const [someZone = index, another] = zones[dialect];
  if (someZone === index && another === undefined)
    return cells.length <= LONGEST_ROW ? { cells, column: index } : undefined;
  const width = greatestDivisor(period[dialect], Math.abs(index - someZone));
  const rest = cells.slice(cells.length - (cells.length % width));
  if (width < 2 || width > LONGEST_ROW || !is(group, "{") || !rest.every(isEndMark)) return undefined;
  const column = index % width;
  return { cells: cells.slice(index - column, index - column + width), column };
}

const SAME_WHEN_ZERO = /cmp(?:_P)?$|^compare(?:To)?$/i;
const SAME_WHEN_TRUE = /^(?:equals?(?:IgnoreCase)?|str_?i?eq\w*)$/i;

function operandsOf(test: Expression): Expression[] | undefined {
  const sides = split(test, "==");
  const other = sides.length === 2 && sides.find((side) => side.map(({ text }) => text).join() !== "0");
  const isNegated = is(test[0], "!");
  const call = other || test;
  const [name, group] = [call.at(-2), call.at(-1)];
  const comparesToZero = isNegated || sides.some((side) => side.length === 1 && is(side[0], "0"));
  if (name && group?.text === "(" && !test.some((token) => token.text === "!=")) {
    const isSame = comparesToZero
      ? SAME_WHEN_ZERO.test(name.text)
      : sides.length === 1 && SAME_WHEN_TRUE.test(name.text);
    // `strncmp` with "America/" holds for a whole continent, which raises nothing.
    if (isSame) return split(group.children);
  }
  return sides.length === 2 && !isNegated ? sides : undefined;
}

/** The values that a condition holds for: those of `a == "x" || !strcmp(a, "y")`. */
export function valuesWhere(condition: Expression): Expression[] {
  if (condition.length === 1 && is(condition[0], "(")) return valuesWhere(condition[0]?.children ?? []);
  const alternatives = split(condition, "||");
  if (alternatives.length > 1) return alternatives.flatMap(valuesWhere);
  // With a second demand, such as `&& !dst`, the place is not all that decides.
  return condition.some((token) => token.text === "&&") ? [] : (operandsOf(condition) ?? []);
}

/** For a zone that is compared in an `if`, the one string that the `if` then gives. */
export function stringGivenFor(value: Expression): string | undefined {
  const [first] = value;
  const head = [first?.parent, first?.parent?.parent].find((group) => group && is(previous(group), "if"));
  if (!first || !head || !valuesWhere(head.children).some((operand) => operand.includes(first)))
    return undefined;
  const after = next(head);
  const body = is(after, "{") ? after?.children : head.parent?.children.slice(head.index + 1, head.index + 8);
  const [statement = []] = split(body ?? [], ";");
  return textIn(is(statement[0], "return") ? statement.slice(1) : statement);
}
