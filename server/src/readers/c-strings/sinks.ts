// The expressions that a library reads as a zone.
import { memoize } from "../../text/collections";
import { holdsAny } from "../../text/search";
import { coexist } from "../../c/lex/conditionals";
import { originsOf } from "../../c/flow/origins";
import { enclosingFunction, returnedExpressions } from "../../c/syntax/functions";
import { callsTo, functionsNamed, libraryCalls } from "../../c/meaning/calls";
import { join, textOf } from "../../c/preprocess/join";
import type { Dialect } from "../site";
import type { SourceFile } from "../../c/preprocess/source-file";
import type { Expression } from "../../c/syntax/tree";
import type { Token } from "../../c/lex/tokens";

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
}

function isTzName(source: SourceFile, expression: Expression): boolean {
  const names = originsOf(source, [expression]).flatMap(({ tokens }) => join(source, tokens));
  return names.length > 0 && names.every(({ characters }) => textOf(characters) === "TZ");
}

function firstArguments(source: SourceFile, names: readonly string[]): Expression[] {
  return names.flatMap((name) => libraryCalls(source, name)).map(({ args }) => args[0] ?? []);
}

function environmentSinks(source: SourceFile): Sink[] {
  if (!holdsAny(source.text, '"TZ')) return [];
  const values = ["setenv", "_putenv_s"]
    .flatMap((name) => libraryCalls(source, name))
    .filter(({ args }) => isTzName(source, args[0] ?? []))
    .map(({ args }) => args[1] ?? []);
  return [
    { dialect: "posix", expressions: values },
    { dialect: "posix", expressions: firstArguments(source, ["putenv", "_putenv"]), isAssignment: true },
  ];
}

function sinkOf(source: SourceFile, { name, dialect, argument }: ZoneFunction): Sink {
  const expressions =
    argument === undefined
      ? functionsNamed(source, name).flatMap(({ body }) => returnedExpressions(body))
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

export function findSinks(source: SourceFile, configured: readonly ZoneFunction[]): Sink[] {
  return [
    ...[{ name: "__getzone", dialect: "iar" } as const, ...configured].map((entry) => sinkOf(source, entry)),
    ...environmentSinks(source),
    { dialect: "posix", expressions: firstArguments(source, ["configTzTime", "configTime", "setTZ"]) },
  ];
}
