// Follows one `struct tm` through its function, its copies and the helpers that it is handed to.
import { fold } from "../../c/evaluate/fold";
import type { Token } from "../../c/lex/tokens";
import { libraryCalls } from "../../c/meaning/calls";
import { functionsMeant, type Linked } from "../../c/meaning/linkage";
import { declarationsOf, isLocal, localDeclarations, usesOf } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import { type Declaration, declarationAt, hasSpecifier, isRecordBody } from "../../c/syntax/declarations";
import { type FunctionDefinition, returnedExpressions } from "../../c/syntax/functions";
import { isControlHead } from "../../c/syntax/statements";
import {
  type Call,
  callAt,
  calleeAround,
  type Expression,
  expressionAfter,
  is,
  next,
  positionInList,
  previous,
  split,
  unwrap,
} from "../../c/syntax/tree";
import { memoize, remember } from "../../text/collections";
import { type Effect, type Event, has, type History } from "./events";
import { flat } from "./words";

export const MKTIME = ["mktime", "__mktime32", "__mktime64", "_mktime32", "_mktime64"];

const MEMBERS = ["sec", "min", "hour", "mday", "mon", "year", "wday", "yday", "isdst"].map(
  (name) => `tm_${name}`,
);
const LIBRARY: readonly (readonly [RegExp, Effect])[] = [
  [/^(?:_*localtime(?:32|64)?(?:_[rs])?|getLocalTime)$/, "local"],
  [/^_*gmtime(?:32|64)?(?:_[rs])?$/, "universal"],
  [/^(?:strptime|get_time)$/, "parses"],
  [/^(?:bzero|explicit_bzero|ZeroMemory)$/, "zeroes"],
  [/^(?:(?:str|wcs)ftime|(?:asc|iso)time(?:_r)?|put_time|print(?:ln)?)$/, "consumes"],
  [/^(?:(?:timeutil_)?timegm(?:64)?|_mkgmtime|mk_gmtime)$/, "consumes"],
  [/^(?:sizeof|assert)$/, "reads"],
];
const DEEPEST_HELPER = 4;
const WRITES = /^(?:[-+*/%|&]?=|\+\+|--)$/;

/** A use of a variable, and how many helpers and copies led to it. */
interface Place {
  readonly source: SourceFile;
  readonly use: Token;
  readonly depth: number;
}

function event({ source, use }: Place, effect: Effect, details: Partial<Event> = {}): Event {
  return { effect, at: use, token: use, source, ...details };
}

function broughtTo({ use }: Place, events: History): History {
  return events.map((inner) => ({ ...inner, at: use }));
}

function libraryEffect(name: Token): Effect | undefined {
  return LIBRARY.find(([names]) => names.test(name.text))?.[1];
}

/** The declaration of the `struct tm`, or of the pointer or reference to one, that a name stands for. */
export function structNamed(source: SourceFile, name: Token): Declaration | undefined {
  const own = declarationAt(name);
  const declared = own ? [own] : declarationsOf(source, name);
  const [declaration, ...others] =
    declared.length > 1 ? declared.filter((one) => !hasSpecifier(one, "extern")) : declared;
  if (!declaration || others.length > 0 || declaration.pointers > 1 || declaration.dimensions.length > 0)
    return undefined;
  const isDeduced =
    hasSpecifier(declaration, "auto") &&
    declaration.initializer?.some((token) => is(token, "localtime", "gmtime", "tm"));
  return (isDeduced ?? false) || (hasSpecifier(declaration, "tm") && !hasSpecifier(declaration, "typedef"))
    ? declaration
    : undefined;
}

function isPointer({ pointers, initializer, specifiers }: Declaration): boolean {
  return (
    pointers > 0 || (is(specifiers.at(-1), "auto") && !initializer?.some((token) => is(token, "*", "tm")))
  );
}

function isReference({ name }: Declaration): boolean {
  return is(previous(name), "&");
}

function helperCalled({ source, depth }: Place, name: Token): Linked<FunctionDefinition> | undefined {
  const [helper, ...others] = depth < DEEPEST_HELPER ? functionsMeant(source, name) : [];
  return helper?.isSure && others.length === 0 && source.macros(name).length === 0 ? helper : undefined;
}

function fromList(place: Place, list: Token): History {
  const entries = split(list.children);
  // A lone name is a copy, or a macro with a list of its own.
  if (entries.length === 1 && entries[0]?.[0]?.kind === "name") return [event(place, "hides")];
  let position = -1;
  const writes = entries.map((entry) => {
    const designator = is(entry[0], ".") ? entry[1] : is(entry[1], ":") ? entry[0] : undefined;
    position = designator ? MEMBERS.indexOf(designator.text) : position + 1;
    const value = designator ? entry.slice(entry.indexOf(designator) + 2) : entry;
    return event(place, "writes", { member: designator?.text ?? MEMBERS[position], value });
  });
  const isBlank = entries.every((entry) => entry.length === 1 && is(entry[0], "0"));
  return [event(place, "zeroes"), ...(isBlank ? [] : writes)];
}

/** What another struct has been through before `name`. */
function fromCopy(place: Place, source: SourceFile, name: Token): History {
  const isNear = place.depth < DEEPEST_HELPER && localDeclarations(name.text, name).length > 0;
  const original = isNear ? structNamed(source, name) : undefined;
  const all = original && isLocal(original) ? historyOf(source, original, place.depth + 1) : [];
  const events = all.filter(({ at }) => at.start < name.start);
  return events.length === 0 || has(events, "arrives", "converts")
    ? [event(place, "hides")]
    : broughtTo(place, events);
}

function fromResult(place: Place, call: Call): History {
  const effect = libraryEffect(call.name);
  if (effect === "local" || effect === "universal") return [event(place, effect, { call })];
  const helper = helperCalled(place, call.name);
  const results = helper ? returnedExpressions(helper.target.body) : [];
  const [name] = results.at(-1) ?? [];
  const isOneVariable = results.every((result) => result.length === 1 && result[0]?.text === name?.text);
  return helper && name && isOneVariable ? fromCopy(place, helper.source, name) : [event(place, "hides")];
}

/** The struct gets a value as a whole. */
function fromValue(place: Place, value: Expression): History {
  const last = value.at(-1);
  const isType = value.slice(0, -1).every((token) => is(token, "(", "std", "::", "tm", "struct"));
  if (last && isType && (last.text === "{" || (last.text === "(" && last.children.length === 0)))
    return fromList(place, last);
  const inner = unwrap(value);
  if (inner) return fromValue(place, inner);
  const [name, ...rest] = value.filter((token) => !is(token, "*", "&", "std", "::"));
  const call = rest.length === 1 ? callAt(name) : undefined;
  if (call) return fromResult(place, call);
  return name && rest.length === 0 ? fromCopy(place, place.source, name) : [event(place, "hides")];
}

/** A pointer gets a value. What happens under another name for the same struct is not seen. */
function fromAddress(place: Place, value: Expression): History {
  const events = fromValue(place, value);
  return events.length === 1 && events[0]?.token === place.use && has(events, "local", "universal")
    ? events
    : [event(place, "hides")];
}

function ofMember(place: Place): Event {
  const { use } = place;
  const operator = next(use, 3);
  const isWritten = WRITES.test(operator?.text ?? "") || is(previous(use), "&", "++", "--", ">>");
  return event(place, isWritten ? "writes" : "reads", {
    member: next(use, 2)?.text,
    value: operator?.text === "=" ? expressionAfter(operator, ",") : undefined,
    call: is(previous(use), "&") ? callAt(calleeAround(use)) : undefined,
  });
}

function inHelper(place: Place, call: Call, position: number): History {
  const helper = helperCalled(place, call.name);
  const name = split(helper?.target.parameters.children ?? [])[position]?.find(declarationAt);
  const parameter = helper && name && structNamed(helper.source, name);
  if (!parameter) return [event(place, "hides", { call })];
  const events = historyOf(helper.source, parameter, place.depth + 1).slice(1);
  const isShared = isPointer(parameter) || isReference(parameter);
  const isKept = isShared || has(events, "converts");
  // A helper may convert a copy, to leave its argument as it is.
  const copies = events.flatMap(({ effect, member, token, source }) => {
    const copy = effect === "reads" && !member ? copyMadeOf(source, token) : undefined;
    const later = copy ? historyOf(source, copy, place.depth + 1).filter(({ at }) => at !== copy.name) : [];
    return has(later, "converts") ? later : [];
  });
  return broughtTo(place, [
    ...(isKept ? events : events.filter((inner) => has([inner], "reads", "consumes"))),
    ...copies,
  ]);
}

/** For `given` in `struct tm copy = *given`: the declaration of `copy`. */
function copyMadeOf(source: SourceFile, use: Token): Declaration | undefined {
  const distance = is(previous(use), "*") ? 2 : 1;
  const name = is(previous(use, distance), "=") ? previous(use, distance + 1) : undefined;
  return name && declarationAt(name) && structNamed(source, name);
}

function asArgument(place: Place): History {
  const { source, use } = place;
  const call = callAt(calleeAround(use));
  const position = positionInList(use);
  if (!call || position === undefined || call.args[position]?.at(-1) !== use) return [event(place, "hides")];
  const { text: name } = call.name;
  const second = call.args[1] ?? [];
  if (call.args.length === 1 && isMktime(source, call)) return [event(place, "converts", { call })];
  if (name === "memset") return [event(place, fold(source, second)?.actual === 0 ? "zeroes" : "hides")];
  if (is(call.name, "memcpy", "memmove"))
    return position === 0 ? fromValue(place, second) : [event(place, "reads")];
  const effect = libraryEffect(call.name);
  return effect ? [event(place, effect, { call })] : inHelper(place, call, position);
}

const mktimeCalls = memoize(
  (source: SourceFile) =>
    new Set(MKTIME.flatMap((name) => libraryCalls(source, name)).map(({ name }) => name)),
);

/** The library's function, or a macro that is no more than a call of it. */
function isMktime(source: SourceFile, { name }: Call): boolean {
  const { file } = name.chunk;
  if (MKTIME.includes(name.text))
    return mktimeCalls(file === source.file ? source : source.sibling(file.document)).has(name);
  const bodies = source
    .macros(name)
    .map((macro) =>
      flat(source.bodyOf(macro)).filter((token) => !is(token, "(", "time_t", ...(macro.parameters ?? []))),
    );
  return bodies.length > 0 && bodies.every((body) => body.length === 1 && is(body[0], ...MKTIME));
}

function eventsAt(place: Place, declaration: Declaration): History {
  const { use } = place;
  const [before, after] = [previous(use), next(use)];
  if (is(after, ".", "->")) return [ofMember(place)];
  const isStruct = !isPointer(declaration) || is(before, "*");
  if (after?.text === "=") return (isStruct ? fromValue : fromAddress)(place, expressionAfter(after, ","));
  const isCopied =
    isStruct && is(is(before, "*") ? previous(use, 2) : before, "=", "return") && is(after, ";", ",");
  const isTested =
    [before, after].some((token) => is(token, "!", "==", "!=", "&&", "||", "?")) || isControlHead(use.parent);
  if (is(before, "sizeof") || (isTested && !is(before, "&")) || (isCopied && !isBound(place)))
    return [event(place, "reads")];
  return asArgument(place);
}

/** `struct tm &other = use` */
function isBound({ use }: Place): boolean {
  return is(previous(use, is(previous(use), "*") ? 4 : 3), "&");
}

function beginning(place: Place, declaration: Declaration): History {
  const { initializer, parameterOf } = declaration;
  if (parameterOf) return [event(place, "arrives")];
  if (isPointer(declaration) || isReference(declaration)) return fromAddress(place, initializer ?? []);
  const initial = initializer && fromValue(place, initializer);
  if (!isLocal(declaration)) return [...(initial ?? []), event(place, "arrives")];
  return initial ?? [event(place, hasSpecifier(declaration, "static") ? "zeroes" : "starts")];
}

/** Of a global, only what this file does with it. Of a member, what it does with that member of any object. */
export function historyOf(source: SourceFile, declaration: Declaration, depth = 0): History {
  const known = remember(histories(source), declaration, () => new Map<number, History | "under way">());
  // A helper that calls itself is not followed round again.
  if ([...known.values()].includes("under way")) return unfollowed({ source, use: declaration.name, depth });
  const earlier = known.get(depth);
  if (typeof earlier === "object") return earlier;
  known.set(depth, "under way");
  try {
    const history = followed(source, declaration, depth);
    known.set(depth, history);
    return history;
  } catch (error) {
    known.delete(depth);
    throw error;
  }
}

function unfollowed(place: Place): History {
  return [event(place, "arrives"), event(place, "hides")];
}

const histories = memoize<SourceFile, Map<Declaration, Map<number, History | "under way">>>(() => new Map());

function followed(source: SourceFile, declaration: Declaration, depth: number): History {
  const { name } = declaration;
  const uses = isRecordBody(declaration.scope)
    ? source.occurrences(name.text).filter((use) => use !== name)
    : usesOf(source, name, declaration).filter(
        (use) => isLocal(declaration) || use.chunk.file === source.file,
      );
  const place = { source, use: name, depth };
  if (!source.spend(1 + uses.length)) return unfollowed(place);
  return [
    ...beginning(place, declaration),
    ...uses.flatMap((use) => eventsAt({ source, use, depth }, declaration)),
  ];
}
