// Where code makes up for the zone that `mktime` applies.
import { originsOf } from "../../c/flow/origins";
import type { Token } from "../../c/lex/tokens";
import { functionsNamed } from "../../c/meaning/calls";
import { referencesToFunction } from "../../c/meaning/references";
import type { SourceFile } from "../../c/preprocess/source-file";
import { enclosingFunction, type FunctionDefinition } from "../../c/syntax/functions";
import { atBlockLevel, statementEnd, statementStart } from "../../c/syntax/statements";
import { type Call, callAt, type Expression, is, isMemberName, previous } from "../../c/syntax/tree";
import { memoize } from "../../text/collections";
import { evaluate, isWellFormed, parse } from "../../zone/dialects";
import { has, sinceFilled } from "./events";
import { MKTIME } from "./history";
import { isUtcName, SHIFT, takesUtc, utcEvidence } from "./utc";
import type { Conversion } from "./variables";
import { flat, namesAny, tokensIn } from "./words";

const DEEPEST_CALLER = 3;
const MOST_CALLERS = 8;
const UTC_NAME = /^:?(?:(?:Etc\/)?(?:UTC|GMT)[+-]?0*(?::00)*)?$/;
const SETS_ZONE = /^(?=.*(?:env|tz|zone|utc))(?!tzset).*(?:set|put|config|apply|use|switch|change)/i;

function statementAround(token: Token): Expression {
  const [first, last] = [statementStart(token), statementEnd(token) ?? atBlockLevel(token)];
  const isInHead = is(first, "if", "while", "for", "switch");
  return first.parent?.children.slice(first.index, isInHead ? first.index + 2 : last.index + 1) ?? [];
}

/** The statement of a call, and the later ones that use the variable which takes its result. */
function statementsWithResult(source: SourceFile, { name }: Call): Expression[] {
  const own = statementAround(name);
  const equals = own.find((token) => is(token, "="));
  const result = equals && previous(equals);
  const uses = result ? result.chunk.named(result.text) : [];
  const later = uses.filter(
    (use) => use.start > name.start && enclosingFunction(use) === enclosingFunction(name),
  );
  return source.spend(later.length) ? [own, ...later.map(statementAround)] : [own];
}

function count(tokens: Expression, ...texts: string[]): number {
  return tokens.filter((token) => is(token, ...texts)).length;
}

/** The usual stand-in for `timegm`: it converts there and back to learn the offset. */
const makesRoundTrip = memoize((body: Token): boolean => {
  const tokens = tokensIn(body);
  return (
    count(tokens, ...MKTIME) > 1 &&
    count(tokens, "gmtime", "gmtime_r", "gmtime_s") > 0 &&
    count(tokens, "-", "-=", "difftime") > 0
  );
});

const zoneCallsIn = memoize((body: Token): Call[] =>
  tokensIn(body).flatMap(
    (token) => (token.kind === "name" && SETS_ZONE.test(token.text) && callAt(token)) || [],
  ),
);

/** An offset is added to the result, or it is set against a second conversion that has the same error. */
function correctsResult(source: SourceFile, call: Call, isUtc: boolean): boolean {
  const body = enclosingFunction(call.name)?.body;
  if (body && makesRoundTrip(body)) return true;
  return statementsWithResult(source, call).some((statement) => {
    const isSum = count(flat(statement), "+", "-", "+=", "-=", "difftime") > 0;
    return isSum && (namesAny(statement, SHIFT) || (isUtc && count(flat(statement), ...MKTIME) > 1));
  });
}

/** Under any name, and with a DST that adds nothing: `UCT0`, `UTC+0UTC+0`. */
function keepsUtc(setting: string): boolean {
  const text = setting.replace(/^TZ=/, "");
  const parsed = parse("posix", text);
  const { standard, summer = standard } = evaluate(parsed);
  return UTC_NAME.test(text) || (isWellFormed(parsed) && standard.offset === 0 && summer.offset === 0);
}

/** Whether a call sets the zone to UTC. Undefined where it sets none that we know of. */
function setsUtc(source: SourceFile, { name, args }: Call, isInHelper: boolean): boolean | undefined {
  const [first, second] = args;
  if (!first) {
    const [helper] = isInHelper || isMemberName(name) ? [] : functionsNamed(source, name.text);
    return helper && endsOnUtc(source, helper, Infinity, true);
  }
  const isNamed = is(name, "setenv", "unsetenv");
  if (isNamed && first[0]?.kind === "string" && first[0].text !== '"TZ"') return undefined;
  const zones = originsOf(source, [(isNamed ? second : first) ?? []]).map(({ content }) => content.text);
  if (is(name, "unsetenv") || (zones.length > 0 && zones.every(keepsUtc))) return true;
  return isNamed ? false : undefined;
}

/** The last zone that a function sets before an offset is UTC. */
function endsOnUtc(
  source: SourceFile,
  { body }: FunctionDefinition,
  until: number,
  isInHelper = false,
): boolean {
  if (!source.spend(zoneCallsIn(body).length)) return true;
  const calls = zoneCallsIn(body).filter(({ name }) => name.start < until);
  return calls.flatMap((call) => setsUtc(source, call, isInHelper) ?? []).at(-1) ?? false;
}

/** Its function has switched to UTC by then, or leaves the zone alone and is only ever called on UTC. */
function runsOnUtc(source: SourceFile, call: Token, levels: number): boolean {
  const around = enclosingFunction(call);
  if (!around) return false;
  if (zoneCallsIn(around.body).some(({ name }) => name.start < call.start))
    return endsOnUtc(source, around, call.start);
  if (levels === 0) return false;
  const { found, isAll } = referencesToFunction(source, around);
  return (
    isAll &&
    found.length > 0 &&
    found.length <= MOST_CALLERS &&
    found.every((use) => callAt(use.target) && runsOnUtc(use.source, use.target, levels - 1))
  );
}

export function isOnlyCalledOnUtc(source: SourceFile, { call }: Conversion): boolean {
  return runsOnUtc(source, call.name, DEEPEST_CALLER);
}

/** How the code shows that it knows what `mktime` does with the zone: it `avoids` the zone, or `corrects` the result. */
export function zoneHandling(source: SourceFile, conversion: Conversion): "avoids" | "corrects" | undefined {
  const { call, event, before } = conversion;
  const isWrapped = event.token !== event.at;
  const calls: [SourceFile, Call][] = [[source, call]];
  if (isWrapped && event.call) calls.push([event.source, event.call]);
  const followsSwitch = calls.some(([file, { name }]) => runsOnUtc(file, name, 0));
  // A wrapper that says that it takes UTC has the finding itself.
  const isNamedUtc =
    isWrapped &&
    (isUtcName(event.token.text) || [call.name, enclosingFunction(event.token)?.name].some(takesUtc));
  if (followsSwitch || isNamedUtc) return "avoids";
  const events = sinceFilled(before);
  const measuresOffset =
    has(events, "universal") &&
    events.every(({ effect, member }) => effect !== "writes" || member === "tm_isdst");
  const isUtc = utcEvidence(conversion) !== undefined;
  return measuresOffset || calls.some(([file, one]) => correctsResult(file, one, isUtc))
    ? "corrects"
    : undefined;
}
