// Which entries of a braced list a path leads to.
import { concatMap, memoize } from "../../text/collections";
import type { Macro } from "../lex/macros";
import { originalOf, type Token } from "../lex/tokens";
import { elementOf, entriesOf } from "../meaning/types";
import { adding, type Conditions } from "../preprocess/conditions";
import { expand, mayHaveMacro } from "../preprocess/expand";
import { SourceFile } from "../preprocess/source-file";
import { type Expression, is, split, variants } from "../syntax/tree";
import { elementStep, type ElementStep, type Path } from "./access";
import { type Query, withDoubt } from "./query";

/** Spelled out, as it runs for each row of a table and a spread takes ten times as long. */
function askedOf(
  expression: Expression,
  { source, calls, holder, route, selected }: Query,
  { path, type, usage }: Pick<Query, "path" | "type" | "usage">,
  conditions: Conditions,
): Query {
  return { source, expression, path, usage, type, calls, conditions, holder, route, selected };
}

/** Macros that are only literals stay, as each may have several definitions and the rows are independent. */
function mayMakeRows(source: SourceFile, macro: Macro): boolean {
  return (
    macro.parameters !== undefined ||
    source.bodyOf(macro).some(({ kind }) => kind !== "string" && kind !== "number")
  );
}

interface Listing {
  readonly tokens: Expression;
  readonly conditions: Conditions;
}

/** Each entry with the entries that its macros and `#include`s stand for. */
function entryListings(source: SourceFile, entry: Expression, given: Conditions): Listing[] {
  if (!mayHaveMacro(entry)) return [{ tokens: entry, conditions: given }];
  const expansions = expand(source, entry, given, (macro) => mayMakeRows(source, macro));
  const makesRows = expansions.some(({ tokens }) => tokens.some((token) => token.text === ","));
  return makesRows ? expansions : [{ tokens: entry, conditions: given }];
}

interface Element {
  readonly value: Expression;
  readonly conditions: Conditions;
  /** Undefined where `#if` or a designator that we lack hides it. */
  readonly index: number | undefined;
  /** The names that stand for its index: its designator, or the other arguments of its X-macro row. */
  readonly keys: readonly string[];
}

function namesInRowOf(value: Token | undefined): string[] {
  const row = value?.copy?.wasArgument ? originalOf(value).parent : undefined;
  return (row?.children ?? []).filter(({ kind }) => kind === "name").map(({ text }) => text);
}

const elementsOf = memoize((source: SourceFile) =>
  memoize((braces: Token): Element[] => {
    const elements: Element[] = [];
    let index: number | undefined = 0;
    for (const entry of split(braces.children)) {
      const listings = entryListings(source, entry, []);
      for (const { tokens, conditions } of listings) {
        for (const value of split(tokens)) {
          const [first] = value;
          const step = first?.text === "[" && is(value[1], "=") ? elementStep(source, first) : undefined;
          if (step) index = typeof step.at === "number" ? step.at : undefined;
          else if (
            listings.length > 1 ||
            value.some(({ branch }) => branch !== first?.branch || (!first?.copy && branch !== braces.branch))
          )
            index = undefined;
          elements.push({ value, conditions, index, keys: step?.name ? [step.name] : namesInRowOf(first) });
          if (index !== undefined) index++;
        }
      }
    }
    return elements;
  }),
);

function chosenElements(braces: Token, step: ElementStep, path: Path, query: Query): Query[] {
  const { source, type, calls, selected } = query;
  const all = elementsOf(source)(braces);
  const exact = all.filter(({ index, keys }) => index === step.at || keys.includes(step.name ?? ""));
  const candidates =
    exact.length > 0
      ? exact
      : typeof step.at === "number"
        ? all.filter(({ index }) => index === undefined)
        : all;
  // In a row, an index that we cannot work out may pick any column, labels included.
  const isRow = is(braces.parent, "{") && type?.dimensions.length === 1 && !type.record;
  const isStrong = step.at !== "any" || isRow || calls[0]?.hasKey === true;
  const usage = { ...query.usage, mayBeUnset: true };
  const isSettled = exact.length > 0 || selected !== undefined || all.length === 1;
  const each = { path, type: elementOf(type), usage: isSettled ? usage : withDoubt(usage, braces, isStrong) };
  return candidates.map(({ value, conditions }) =>
    askedOf(value, query, each, adding(query.conditions, ...conditions)),
  );
}

function withEntriesListed(source: SourceFile, row: Expression, given: Conditions): Expression {
  if (!mayHaveMacro(row)) return row;
  const commas = row.filter((token) => token.text === ",");
  return concatMap(split(row).entries(), ([index, entry]) => {
    const [only, ...others] = entryListings(source, entry, given);
    return [...(only && others.length === 0 ? only.tokens : entry), ...commas.slice(index, index + 1)];
  });
}

function chosenMembers(braces: Token, name: string, path: Path, query: Query): Query[] {
  const { source, type, conditions } = query;
  const usage = query.usage.mayBeUnset ? query.usage : { ...query.usage, mayBeUnset: true };
  return concatMap(variants(braces.children).expressions, (row) =>
    entriesOf(source, withEntriesListed(source, row, conditions), type)
      .filter(({ member }) => member === name)
      .map((entry) => askedOf(entry.value, query, { path, type: entry.type, usage }, conditions)),
  );
}

/** The outer pair of `std::array<…> table = {{ … }}`, as against a table with one row. */
function isStdArrayWrapper({ children: [inner, ...others] }: Token, { type, path }: Query): boolean {
  if (inner?.text !== "{" || others.length > 0 || type?.dimensions.length !== 0) return false;
  return path.length === 1 || is(inner.children[0], "{");
}

/** What to ask next, for a query whose expression is these braces. */
export function entriesAlong(braces: Token, query: Query): Query[] {
  const [step, ...path] = query.path;
  const inside = askedOf(braces.children, query, query, query.conditions);
  if (!step) return split(braces.children).length === 1 ? [inside] : [];
  if (step.kind === "element" && isStdArrayWrapper(braces, query)) return [inside];
  return step.kind === "member"
    ? chosenMembers(braces, step.name, path, query)
    : chosenElements(braces, step, path, query);
}
