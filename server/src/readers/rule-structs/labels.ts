// The words around a pair of rules that name its place. The two rules and their use give many, so the best one decides.
import type { Token } from "../../c/lex/tokens";
import { enclosingFunction } from "../../c/syntax/functions";
import { is, previous, split } from "../../c/syntax/tree";
import { HOUR, MINUTE } from "../../zone/calendar";
import { isPlace, resolvePlace } from "../../zone/places/resolve";
import { saysNoDst } from "../../zone/places/terms";
import { textIn } from "../labels/cells";
import { commentAbove, commentsBeside } from "../labels/comments";
import { labelOfIdentifier } from "../labels/identifiers";
import { selectorsOf } from "../labels/selectors";
import type { Labels } from "../labels/statement";
import { type Pair, variableOf } from "./pairs";

function wordsOf(name: Token | undefined): string[] {
  // `use_sydney` and `sydneyDST`.
  const bare = name?.text.replace(
    /^(?:use|set(?:up)?|select|init)(?=[A-Z_])|_?(?:DST|STD|[Rr]ule|RULE)$/g,
    "",
  );
  // `usCT` is Central Time, and not Connecticut.
  return name?.kind === "name" && !/(?:^|[a-z_])[A-Z]{1,3}T$/.test(bare ?? "")
    ? [labelOfIdentifier(bare ?? "") ?? []].flat()
    : [];
}

/** A comment may be an identifier, as `TZ_INDIA` is in a table. */
function comments(texts: readonly (string | undefined)[]): string[] {
  return texts.flatMap((text) =>
    text === undefined ? [] : /^\w+_\w+$/.test(text) ? (labelOfIdentifier(text) ?? []) : text,
  );
}

function above({ chunk: { file }, start }: Token): string[] {
  return comments([commentAbove(file, start)]);
}

function beside({ chunk: { file }, start }: Token): string[] {
  return comments(commentsBeside(file, start));
}

function selecting(token: Token): string[] {
  return selectorsOf(token).flatMap((value) => textIn(value) ?? wordsOf(value.at(-1)));
}

function stringsIn(list: Token | undefined): string[] {
  const cells = list && list.children.length < 64 ? split(list.children) : [];
  return cells.flatMap((cell) => textIn(cell) ?? []);
}

/** With `isOwn` false its rules are another zone's too, so only its own line speaks of it. */
export function labelsOfPair({ members, list }: Pair, isOwn: boolean, isAloneInFunction: boolean): Labels {
  const cells = [stringsIn(list), is(list?.parent?.parent, "{") ? stringsIn(list?.parent) : []].find(
    (texts) => texts.some(isPlace),
  );
  if (cells) return { cells, remarks: [] };
  const groups = isOwn ? members.map(({ rule }) => rule.group).sort((a, b) => a.start - b.start) : [];
  const [first] = groups;
  const owner =
    list && (variableOf({ group: list }) ?? previous(list, is(previous(list), "setRules") ? 3 : 1));
  const readings = [
    ...(list ? [beside(list), above(list), wordsOf(owner), selecting(list)] : []),
    ...(first ? [above(first), selecting(first)] : []),
    groups.flatMap((group) => wordsOf(variableOf({ group }))),
    groups.flatMap(beside),
    first && isAloneInFunction ? wordsOf(enclosingFunction(first)?.name) : [],
  ];
  const places = readings.filter((texts) => texts.some(isPlace));
  // Australia has an "Eastern Time" too.
  const isNear = (texts: string[]): boolean =>
    members.some(({ rule }) =>
      resolvePlace(...texts)?.zones.some(
        ({ yearly }) => Math.abs(yearly.offset - rule.values.offset * MINUTE) <= HOUR,
      ),
    );
  // "Central Time" above the rules says less than the city beside them.
  const best = places.find((texts) => resolvePlace(...texts)?.kind !== "clock") ?? places.find(isNear) ?? [];
  return { cells: [], remarks: [...new Set([...best, ...readings.flat().filter(saysNoDst)])] };
}
