// The calls of Arduino's libraries that take a UTC offset in seconds.
import { basename } from "node:path";
import { fold } from "../c/evaluate/fold";
import { originsOf } from "../c/flow/origins";
import type { Token } from "../c/lex/tokens";
import { callsTo, libraryCalls } from "../c/meaning/calls";
import { functionsMeant } from "../c/meaning/linkage";
import { declarationsOf } from "../c/meaning/scopes";
import type { SourceFile } from "../c/preprocess/source-file";
import { hasSpecifier } from "../c/syntax/declarations";
import { definitionAt } from "../c/syntax/functions";
import { type Call, type Expression, is, isMemberName, next, previous, split } from "../c/syntax/tree";
import type { Project } from "../project/project";
import { memoize } from "../text/collections";
import { holdsAny } from "../text/search";
import { coresOf } from "./arduino-cores";

export interface Seconds {
  readonly expression: Expression;
  /** Undefined unless it is constant. */
  readonly value: number | undefined;
}

export interface OffsetCall {
  readonly call: Call;
  readonly offset: Seconds;
  /** How much DST adds. */
  readonly amount?: Seconds;
  /** It replaces the zone of the C library. */
  readonly setsZone: boolean;
}

const TEXT_TYPES = ["char", "String", "string"];
const NUMBER_TYPE = /^(?:int|long|short|float|double|u?int\d+_t)$/;
const NUMBER_NAME = /offset|daylight|dst|_sec/i;

function secondsOf(source: SourceFile, expression: Expression): Seconds {
  return { expression, value: fold(source, expression)?.actual };
}

/** Whether an argument shows that it is a string. */
function isText(source: SourceFile, expression: Expression): boolean {
  const [first] = expression;
  if (!first) return false;
  if (expression.some((token) => token.kind === "string" || is(token, "c_str"))) return true;
  const declared = expression.length === 1 ? declarationsOf(source, first) : [];
  return (
    declared.some((one) => hasSpecifier(one, ...TEXT_TYPES)) || originsOf(source, [expression]).length > 0
  );
}

function isNumber(source: SourceFile, { expression, value }: Seconds): boolean {
  const shows = (token: Token): boolean =>
    is(token, "*") ||
    (token.kind === "name" &&
      (NUMBER_NAME.test(token.text) ||
        declarationsOf(source, token).some(({ specifiers }) =>
          specifiers.some(({ text }) => NUMBER_TYPE.test(text)),
        )));
  return value !== undefined || (!isText(source, expression) && expression.some(shows));
}

/** With `#if` among the arguments, their positions are not known. */
function isPlain({ name, parentheses }: Call): boolean {
  return parentheses.children.every((token) => token.branch === name.branch);
}

/** A project may have a function of that name, with units of its own. */
function isTheCores(source: SourceFile, { name }: Call): boolean {
  return (
    !source.definesMacro(name.text) &&
    functionsMeant(source, name).every(({ target }) =>
      target.parameters.children.some(({ text }) => /_sec$|^server1$/.test(text)),
    )
  );
}

const numericConfigTimes = memoize((source: SourceFile) =>
  libraryCalls(source, "configTime").flatMap((call) => {
    const [first, second, server] = call.args;
    if (!first || !second || !server || !isPlain(call)) return [];
    const [offset, amount] = [secondsOf(source, first), secondsOf(source, second)];
    const isNumeric = [offset, amount].some((seconds) => isNumber(source, seconds)) && !isText(source, first);
    return isNumeric ? [{ call, offset, amount, isTheCores: isTheCores(source, call) }] : [];
  }),
);

/** Each `configTime(offset, amount, server)`. On arduino-pico its first number is a timeout, and it sets no zone. */
export function offsetCalls(source: SourceFile, project: Project): OffsetCall[] {
  const calls = numericConfigTimes(source);
  const cores = calls.length > 0 ? [...coresOf(source, project)] : [];
  const isPico = cores.length > 0 && cores.every((core) => core === "pico");
  return calls.map((found) => ({ ...found, setsZone: found.isTheCores && !isPico }));
}

/** The names that are declared as an `NTPClient`, or as a pointer to one. */
function clientNames(source: SourceFile): Set<string> {
  return new Set(
    source.visible("NTPClient").flatMap((type) => {
      const name = next(type, is(next(type), "*", "&") ? 2 : 1);
      const holder = is(previous(type), "new") && is(previous(type, 2), "=") ? previous(type, 3) : undefined;
      return [name, holder].flatMap((token) => (token?.kind === "name" ? token.text : []));
    }),
  );
}

/** Some libraries of the same name count in hours or minutes. */
function hasOtherClient(source: SourceFile): boolean {
  return source.host
    .mentioning(source.document, "NTPClient")
    .documents.some(
      ({ path, text }) =>
        (/^NTPClient\./i.test(basename(path)) || /\bclass\s+NTPClient\b/.test(text)) &&
        /(?:offset|zone)\w*\)?\s*\*\s*(?:3600|60)|(?:3600|60)[UL]*\s*\*\s*[\w>-]*(?:offset|zone)|(?:offset|zone)_?(?:in)?_?(?:hours|minutes)/i.test(
          text,
        ),
    );
}

function construction(name: Token): Call[] {
  const parentheses = next(name);
  if (!parentheses || !is(parentheses, "(", "{") || isMemberName(name) || is(previous(name), "class"))
    return [];
  const isInitializer = is(previous(name), ":", ",");
  return definitionAt(name) && !isInitializer
    ? []
    : [{ name, parentheses, args: split(parentheses.children) }];
}

/** `NTPClient(udp, offset)`, `NTPClient(udp, server, offset, …)` and `setTimeOffset(offset)`. */
export function ntpClientCalls(source: SourceFile): OffsetCall[] {
  if (!holdsAny(source.text, "NTPClient", "setTimeOffset")) return [];
  const names = clientNames(source);
  const setters = callsTo(source, "setTimeOffset").filter(
    ({ name, args }) => isMemberName(name) && names.has(previous(name, 2)?.text ?? "") && args.length === 1,
  );
  // A later offset replaces the first.
  const constructed =
    setters.length > 0
      ? []
      : ["NTPClient", ...names]
          .flatMap((name) => source.occurrences(name))
          .flatMap(construction)
          .filter(({ args }) => args.length >= 2 && args.length <= 4);
  const calls = [...setters, ...constructed].filter(isPlain);
  if (calls.length === 0 || hasOtherClient(source)) return [];
  return calls.map((call) => ({
    call,
    offset: secondsOf(source, call.args.slice(0, 3).at(-1) ?? []),
    setsZone: false,
  }));
}
