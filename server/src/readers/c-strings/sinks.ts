// The expressions that a library reads as a zone.
import { originsOf } from "../../c/flow/origins";
import type { IsTrusted } from "../../c/flow/tracker";
import { coexist } from "../../c/lex/conditionals";
import type { MappedText } from "../../c/lex/mapped-text";
import type { Token } from "../../c/lex/tokens";
import { callsTo, functionsNamed, libraryCalls, returnsOf } from "../../c/meaning/calls";
import { localDeclarations } from "../../c/meaning/scopes";
import { joinExpanded } from "../../c/preprocess/join";
import type { SourceFile } from "../../c/preprocess/source-file";
import { enclosingFunction } from "../../c/syntax/functions";
import { type Expression, isMemberName, positionInList } from "../../c/syntax/tree";
import { memoize } from "../../text/collections";
import { holdsAny } from "../../text/search";
import type { Dialect, Site } from "../site";
import { echoedZone, linesOfTzFile, TZ_PATH, withoutNewline } from "./zone-files";

/** A function that returns a zone, or takes one as an argument. */
export interface ZoneFunction {
  readonly name: string;
  readonly dialect: Dialect;
  /** Counted from 1. Without it, the zone is the result. */
  readonly argument?: number;
}

export interface Sink {
  readonly dialect: Dialect;
  readonly expressions: readonly Expression[];
  /** The string is `NAME=value`, and holds a zone only when the name is `TZ`. */
  readonly isAssignment?: boolean;
  /** The zone in a string that holds more. Undefined where it holds none. */
  readonly within?: (all: MappedText) => MappedText | undefined;
  /** The call is given its length as a number. */
  readonly isCounted?: boolean;
  readonly library?: Site["library"];
}

const SETS_VARIABLE = ["setenv", "_putenv_s"];
const PUTS_ASSIGNMENT = ["putenv", "_putenv"];
const TAKES_ZONE_FIRST = ["configTzTime", "configTime", "setTZ"];
const LIBRARY_FUNCTIONS = [...SETS_VARIABLE, ...PUTS_ASSIGNMENT, ...TAKES_ZONE_FIRST];

/** A file with a sink holds one of these. */
export function sinkWords(configured: readonly ZoneFunction[]): string[] {
  return ["__getzone", "setPosix", ...LIBRARY_FUNCTIONS, ...configured.map(({ name }) => name)];
}

/** A configured function is the project's own, and may do anything with the characters. */
export const goesToLibraryAlone: IsTrusted = (source, callee) =>
  LIBRARY_FUNCTIONS.includes(callee.text) &&
  functionsNamed(source, callee.text).length === 0 &&
  !source.host
    .mentioning(source.document, "getenv")
    .documents.some(({ text }) => /getenv\s*\(\s*(?:"TZ"|[^"\s])/.test(text));

function isTzName(source: SourceFile, expression: Expression): boolean {
  const written = joinExpanded(expression.every(({ kind }) => kind === "string") ? expression : []);
  if (written && written.content.text !== "TZ") return false;
  const names = originsOf(source, [expression]);
  return names.length > 0 && names.every(({ content }) => content.text === "TZ");
}

function firstArguments(source: SourceFile, names: readonly string[]): Expression[] {
  return names.flatMap((name) => libraryCalls(source, name)).map(({ args }) => args[0] ?? []);
}

/** Where the arguments are all parameters of a wrapper, those of each call of it, so that they stay together. */
function asGivenToWrapper(source: SourceFile, args: readonly Expression[]): (readonly Expression[])[] {
  const parameters = args.map(([name, ...rest]) =>
    name && rest.length === 0 ? localDeclarations(name.text, name)[0] : undefined,
  );
  const wrapper = parameters[0]?.parameterOf;
  if (!wrapper || !parameters.every((parameter) => parameter?.parameterOf)) return [args];
  const positions = parameters.map((parameter) => (parameter && positionInList(parameter.name)) ?? -1);
  const calls = callsTo(source, wrapper.name.text);
  return calls.length > 0
    ? calls.map((call) => positions.map((position) => call.args[position] ?? []))
    : [args];
}

function environmentSinks(source: SourceFile): Sink[] {
  // A shell sets variables of any name, which are not worth following.
  const namesTz = holdsAny(source.text, '"TZ');
  const mayBeTz = ([first]: Expression): boolean =>
    namesTz || (first?.kind === "name" && /^[A-Z]|tz|[Zz]one/.test(first.text));
  const values = SETS_VARIABLE.flatMap((name) => libraryCalls(source, name))
    .flatMap(({ args }) => (mayBeTz(args[0] ?? []) ? asGivenToWrapper(source, args.slice(0, 2)) : []))
    .filter(([name = []]) => isTzName(source, name))
    .map(([, value = []]) => value);
  return [
    { dialect: "posix", expressions: values },
    {
      dialect: "posix",
      expressions: firstArguments(source, PUTS_ASSIGNMENT).filter(mayBeTz),
      isAssignment: true,
    },
  ];
}

function sinkOf(source: SourceFile, { name, dialect, argument }: ZoneFunction): Sink {
  const expressions =
    argument === undefined
      ? functionsNamed(source, name).flatMap((definition) => returnsOf(source, definition))
      : callsTo(source, name).map(({ args }) => args[argument - 1] ?? []);
  return { dialect, expressions };
}

const tzSettings = memoize((source: SourceFile): Token[] => {
  const [values] = environmentSinks(source);
  return [...(values?.expressions ?? []), ...firstArguments(source, ["configTzTime", "setTZ"])].flatMap(
    ([first]) => first ?? [],
  );
});

/** True when the file may set `TZ` after `call`, which then has no lasting effect on the zone. */
export function mayBeOverridden(source: SourceFile, call: Token): boolean {
  const isEarlier = (setting: Token): boolean =>
    setting.start < call.start && enclosingFunction(setting) === enclosingFunction(call);
  return tzSettings(source).some(
    (setting) => !source.spend() || (coexist(setting.branch, call.branch) && !isEarlier(setting)),
  );
}

function tzFileSinks(source: SourceFile): Sink[] {
  if (!holdsAny(source.text, TZ_PATH)) return [];
  return [
    ...linesOfTzFile(source).map(({ zone, isCounted }): Sink => ({
      dialect: "posix",
      expressions: [zone],
      within: withoutNewline,
      isCounted,
    })),
    { dialect: "posix", expressions: firstArguments(source, ["system"]), within: echoedZone },
  ];
}

/** ezTime's `Timezone` has it as a method. */
function ezTimeSink(source: SourceFile): Sink {
  const calls = callsTo(source, "setPosix").filter(
    ({ name, args }) => isMemberName(name) && args.length === 1,
  );
  return { dialect: "posix", expressions: calls.flatMap(({ args }) => args), library: "eztime" };
}

export function findSinks(source: SourceFile, configured: readonly ZoneFunction[]): Sink[] {
  return [
    ...[{ name: "__getzone", dialect: "iar" } as const, ...configured].map((entry) => sinkOf(source, entry)),
    ...environmentSinks(source),
    ...tzFileSinks(source),
    ezTimeSink(source),
    { dialect: "posix", expressions: firstArguments(source, TAKES_ZONE_FIRST) },
  ];
}
