// Tells what `tm_isdst` holds when a struct reaches `mktime`.
import { fold } from "../../c/evaluate/fold";
import type { Token } from "../../c/lex/tokens";
import { isLocal } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import { hasSpecifier } from "../../c/syntax/declarations";
import { isControlHead, outermostLoop, runsWhenever, statementStart } from "../../c/syntax/statements";
import { encloses, is, next } from "../../c/syntax/tree";
import { isUnconditional } from "../../c/syntax/unconditional";
import { memoize } from "../../text/collections";
import { type Event, has, type History, sinceFilled, writesTo } from "./events";
import type { Conversion } from "./variables";
import { namesAny, tokensIn } from "./words";

export interface WrongFlag {
  /** `stale` is the flag that `localtime` gave for another hour. */
  readonly state: "uninitialised" | "zeroed" | "always on" | "stale";
  /** The write that makes it `always on`. */
  readonly write?: Event;
}

const DATE_MEMBER = /^tm_(?:wday|yday|mday|mon|year)$/;
const ABOUT_DST = / (?:dst|isdst|summer|summertime|daylight|sommer|sommerzeit|[cem]e?[ds]t|bst) /;

/** The words in the macros that a function uses. */
const macroWords = memoize((source: SourceFile) =>
  memoize((body: Token): Set<string> => {
    const macros = new Set(
      tokensIn(body).flatMap((token) => (token.kind === "name" ? source.macros(token) : [])),
    );
    return new Set(
      [...macros].flatMap(({ file, body: { start, end }, parameters }) =>
        file.text
          .slice(start, end)
          .split(/\W+/)
          .filter((word) => !parameters?.includes(word)),
      ),
    );
  }),
);

/** A macro that names the variable or the member may do anything to it, out of our sight. */
function usesHidingMacro(source: SourceFile, { around, declaration }: Conversion): boolean {
  const words = macroWords(source)(around.body);
  return words.has("tm_isdst") || words.has(declaration.name.text) || !source.spend(0);
}

/** The idiom that finds a date's weekday: the result is dropped, and an hour does not move the day. */
function onlyFindsTheDay(conversion: Conversion): boolean {
  const { after } = conversion;
  return (
    isResultDropped(conversion) &&
    after.every(({ member }) => DATE_MEMBER.test(member ?? "")) &&
    after.some(({ member }) => member === "tm_wday" || member === "tm_yday")
  );
}

export function isResultDropped({ call: { name, parentheses }, event }: Conversion): boolean {
  const first = statementStart(name);
  const isVoided = is(first.children[0], "void") && next(first) === name;
  return (
    event.token === event.at && (isVoided || is(first, name.text, "std", "::")) && is(next(parentheses), ";")
  );
}

/** A constant 1 is right where the code knows that it is summer: from a test, or because the date is fixed. */
function alwaysOn({ before, after, around, event }: Conversion): WrongFlag | undefined {
  const [write, ...others] = writesTo([...before, ...after], "tm_isdst");
  if (!write?.value || others.length > 0 || !sinceFilled(before).includes(write) || write.at === event.at)
    return undefined;
  const isConstant = ({ source, value }: Event): boolean =>
    value !== undefined && fold(source, value) !== undefined;

  const isAlways =
    runsWhenever(write.at, event.at) && (write.token === write.at || isUnconditional(write.token));
  const tokens = tokensIn(around.body);
  const isKnown =
    namesAny([around.name, ...tokens.filter(isControlHead)], ABOUT_DST) ||
    tokens.filter((token) => is(token, "tm_isdst")).length > Number(write.token === write.at) ||
    writesTo(before, "tm_mon").some(isConstant);
  return isAlways && !isKnown && fold(write.source, write.value)?.actual === 1
    ? { state: "always on", write }
    : undefined;
}

function stale({ before, event }: Conversion): WrongFlag | undefined {
  const [origin, ...since] = sinceFilled(before);
  if (origin?.effect !== "local" || origin.at === event.at) return undefined;
  // Hours that are added keep their meaning under the old flag.
  const isSet = ({ value, call }: Event): boolean =>
    call !== undefined ||
    (value !== undefined &&
      !(value.some((token) => is(token, "tm_hour")) && value.some((token) => is(token, "+", "-"))));
  const change = [
    ...writesTo(since, "tm_hour").filter(isSet),
    ...since.filter(({ effect }) => effect === "parses"),
  ][0];
  const isFirst = change && !has(since.slice(since.indexOf(change)), "converts");
  return isFirst ? { state: "stale" } : undefined;
}

function unchosen(conversion: Conversion): WrongFlag | undefined {
  const { declaration, event, before, after } = conversion;
  const loop = outermostLoop(event.at);
  const comesRound = ({ at }: Event): boolean =>
    hasSpecifier(declaration, "static") || (loop !== undefined && encloses(loop, at));
  const events: History = [...before, ...after.filter(comesRound)];
  if (!isLocal(declaration) || has(events, "hides", "local", "universal")) return undefined;
  const zeroing = before.findLast(({ effect }) => effect === "zeroes");
  // A helper that zeroes and converts has the finding itself.
  if (zeroing ? zeroing.at === event.at : has(before, "arrives")) return undefined;
  if (has(before, "arrives") && zeroing && !runsWhenever(zeroing.at, event.at)) return undefined;
  // `mktime` itself sets the member, so a call that always comes first settles the later ones.
  if (sinceFilled(before).some(({ effect, at }) => effect === "converts" && runsWhenever(at, event.at)))
    return undefined;
  if (!has(events, "zeroes")) return { state: "uninitialised" };
  return has(events, "writes", "parses") ? { state: "zeroed" } : undefined;
}

export function wrongFlagOf(source: SourceFile, conversion: Conversion): WrongFlag | undefined {
  const isChosen = writesTo([...conversion.before, ...conversion.after], "tm_isdst").length > 0;
  const found = isChosen ? alwaysOn(conversion) : (stale(conversion) ?? unchosen(conversion));
  if (!found || (found.state !== "uninitialised" && onlyFindsTheDay(conversion))) return undefined;
  return usesHidingMacro(source, conversion) ? undefined : found;
}
