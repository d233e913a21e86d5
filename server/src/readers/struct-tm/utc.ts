// Where the code itself says that a struct holds UTC.
import { originsOf } from "../../c/flow/origins";
import { coexist } from "../../c/lex/conditionals";
import type { Token } from "../../c/lex/tokens";
import { declarationsOf, isLocal, usesOf } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import { enclosingFunction } from "../../c/syntax/functions";
import { type Call, callAt, calleeAround, type Expression, is, previous } from "../../c/syntax/tree";
import { lastStartingBy } from "../../text/collections";
import { quote } from "../../text/words";
import { type Event, has, sinceFilled, writesTo } from "./events";
import type { Conversion } from "./variables";
import { flat, namesAny, spaced } from "./words";

const UTC = / (?:utc|gmt|zulu|utctime|gmttime|utctm) /;
const SATELLITE = / (?:gps|gnss|nmea) /;
export const SHIFT = / (?:off|offs|offset|ofs|gmtoff|timezone|tz|zone|bias|shift|correction) /;
const LOCAL = / (?:local|localtime|loc|lt) /;
/** `parse_utc` and `utc_to_epoch` take UTC. `to_utc` and `get_utc` only give it. */
const TAKES_UTC =
  / (?:parse|from|decode|scan|set) (?:(?!to |as |2 )\w+ )?(?:utc|gmt) | (?:utc|gmt) (?:\w+ ){0,2}(?:to|2) |timegm|mkgmtime| gm mktime | mk ?time (?:utc|gmt) | (?:utc|gmt) mktime /;
const UTC_IN_FORMAT =
  /%[^%]*?[a-zA-Z\]](?:[\s.\d]*Z|\s*(?:GMT|UTC)|\s*\+00:?00)(?:["\s,]|%n|$)(?!\s*(?:[+-]|%[czZ]))/;
/** The date of HTTP, which is always in GMT. */
const HTTP_DATE = /%a, %d[ -]%b[ -]%Y/;

export function isUtcName(name: string, words = UTC): boolean {
  const text = spaced(name);
  return words.test(text) && !SHIFT.test(text) && !LOCAL.test(text) && !/ (?:is|to|use) /.test(text);
}

export function takesUtc(name: Token | undefined): boolean {
  const text = spaced(name?.text ?? "");
  return TAKES_UTC.test(text) && !SHIFT.test(text) && !/ (?:from local|local (?:\w+ )?(?:to|2)) /.test(text);
}

/** The calls that parse text into the hour of a struct, also through a variable. */
function parsersOf({ source, effect, member, value = [], call }: Event): Call[] {
  if (effect !== "parses" && !(effect === "writes" && member === "tm_hour")) return [];
  const [name] = value;
  const [declaration] = name && value.length === 1 ? declarationsOf(source, name) : [];
  const uses = declaration && isLocal(declaration) ? usesOf(source, declaration.name, declaration) : [];
  const calls = call
    ? [call]
    : uses.flatMap((use) => (is(previous(use), "&") && callAt(calleeAround(use))) || []);
  return calls.filter(({ name: callee }) => /scanf|strptime|get_time/.test(callee.text));
}

/** The formats that read the time of day. */
function formatsOf(events: readonly Event[]): string[] {
  return events.flatMap((event) =>
    parsersOf(event).flatMap(({ args: [, format = []] }) =>
      originsOf(event.source, [format]).map(({ content }) => content.text),
    ),
  );
}

/** An hour to which something is added is no longer what its name says. Digits are added to make a number. */
function isShifted({ value, call }: Event): boolean {
  if (!value) return call === undefined;
  const tokens = flat(value);
  const isSum =
    tokens.some((token) => is(token, "+", "-")) && !tokens.some((token) => is(token, "'0'", "10", "48"));
  // In `atoi(text + 11)` the sum is an address.
  const isAddress = value.length === 2 && /^(?:ato|strto)/.test(value[0]?.text ?? "");
  return namesAny(value, SHIFT) || (isSum && !isAddress);
}

function utcNameIn(tokens: Expression, words: RegExp): string | undefined {
  const names = flat(tokens).filter(({ kind }) => kind === "name");
  return namesAny(tokens, LOCAL) ? undefined : names.find(({ text }) => isUtcName(text, words))?.text;
}

/** What shows that the fields are UTC, as the subject of a sentence. The name of the result shows nothing. */
export function utcEvidence({ before, after, around, event }: Conversion): string | undefined {
  const events = sinceFilled(before);
  const hours = writesTo(events, "tm_hour");
  const hasTimegm = [...before, ...after].some(
    ({ call, at }) => /timegm|mk_?gmtime/.test(call?.name.text ?? "") && coexist(at.branch, event.at.branch),
  );
  if (has(events, "local") || hours.some(isShifted) || hasTimegm || LOCAL.test(spaced(event.at.text)))
    return undefined;
  const marks = formatsOf(events).map((format) => UTC_IN_FORMAT.test(format));
  if (marks.length > 0 && marks.every(Boolean)) return "The format";
  if (marks.includes(true)) return undefined;
  const inputs = events.flatMap(parsersOf).flatMap(({ args: [text = []] }) => text);
  const values = (hours.length > 0 ? hours : writesTo(events, "tm_mday")).flatMap(({ value = [] }) => value);
  const name =
    utcNameIn([event.at], UTC) ??
    utcNameIn([...values, ...inputs], UTC) ??
    utcNameIn(values, SATELLITE) ??
    [
      around.name,
      ...events
        .filter(({ effect, at }) => effect !== "reads" && at !== event.at)
        .map(({ token }) => enclosingFunction(token)?.name),
    ].find(takesUtc)?.text;
  if (name !== undefined) return `The name ${quote(name)}`;
  return has(events, "universal") && has(events, "writes") ? "`gmtime`" : undefined;
}

/** A comment or one of the formats speaks of UTC, which is no proof, but -1 would then do harm. */
export function mayBeUtc({ text, outline }: SourceFile, { before, around }: Conversion): boolean {
  const [from, to] = [around.name.start, around.body.end].map(
    (offset) => lastStartingBy(outline.comments, offset) + 1,
  );
  const comments = outline.comments.slice(from, to).map(({ start, end }) => text.slice(start, end));
  const saysUtc = (comment: string): boolean =>
    /\b(?:UTC0?|GMT0?|Universal)\b/.test(comment) && !/local|\bto (?:UTC|GMT)/i.test(comment);
  return (
    comments.some(saysUtc) ||
    formatsOf(before).some((format) => UTC_IN_FORMAT.test(format) || HTTP_DATE.test(format))
  );
}
