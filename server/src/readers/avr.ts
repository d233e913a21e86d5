// The calls of avr-libc's time functions, with their constants folded as an AVR compiler does.
import type { Value } from "../c/arithmetic";
import type { Target } from "../c/evaluate/evaluator";
import { fold } from "../c/evaluate/fold";
import type { Token } from "../c/lex/tokens";
import { functionsNamed, libraryCalls } from "../c/meaning/calls";
import { fixedVariable } from "../c/meaning/constants";
import type { SourceFile } from "../c/preprocess/source-file";
import { enclosingFunction } from "../c/syntax/functions";
import { isBracelessBody, runsWhenever, statementStart } from "../c/syntax/statements";
import { type Call, type Expression, is } from "../c/syntax/tree";
import { append } from "../text/collections";
import { holdsAny } from "../text/search";
import { cover, type Span } from "../text/span";
import { AVR_SIGNS } from "./triggers";

export const UNIX_OFFSET = 946684800;
export const NTP_OFFSET = 3155673600;

const AVR: Target = {
  intBits: 16,
  libraries: ["typedef uint32_t time_t;"],
  predefined: new Map([
    ["ONE_HOUR", "3600"],
    ["ONE_DAY", "86400"],
    ["UNIX_OFFSET", String(UNIX_OFFSET)],
    ["NTP_OFFSET", String(NTP_OFFSET)],
  ]),
};

export interface Argument extends Span {
  readonly call: Call;
  readonly expression: Expression;
  readonly value: Value | undefined;
}

export interface SetDst {
  readonly call: Call;
  readonly rule: Token;
  /** Undefined for any function but the library's own two. */
  readonly region: "usa" | "eu" | undefined;
}

export interface AvrCalls {
  readonly setZones: readonly Argument[];
  readonly setDsts: readonly SetDst[];
  /** The times given to `set_system_time`, and the constants whose address goes to `gmtime` and its like. */
  readonly times: readonly Argument[];
  /** The `set_dst` that clearly belongs to a `set_zone`. */
  readonly partners: ReadonlyMap<Argument, SetDst>;
}

const TAKES_TIME_POINTER = ["gmtime", "gmtime_r", "localtime", "localtime_r", "ctime", "ctime_r"];

const DATE_MACROS = ["DST_START_MONTH", "DST_START_WEEK", "DST_END_MONTH", "DST_END_WEEK"];

export function showsAvr(source: SourceFile): boolean {
  if (!holdsAny(source.text, ...AVR_SIGNS)) return false;
  const hasHeader = source
    .includes()
    .some((name) => /^avr\/|^util\/(?:eu_dst|usa_dst|delay|atomic|crc16|twi|setbaud)\.h$/.test(name));
  return (
    hasHeader ||
    source.outline.directives.some(
      ({ keyword, start, end }) =>
        /^if(?:def)?$/.test(keyword) && /\b__AVR/.test(source.text.slice(start, end)),
    )
  );
}

function argumentOf(source: SourceFile, call: Call, expression: Expression | undefined): Argument[] {
  const [first] = expression ?? [];
  if (!expression || !first) return [];
  return [
    { ...cover(first, expression.at(-1) ?? first), call, expression, value: fold(source, expression, AVR) },
  ];
}

function soleArguments(source: SourceFile, name: string): Argument[] {
  return libraryCalls(source, name).flatMap((call) =>
    call.args.length === 1 ? argumentOf(source, call, call.args[0]) : [],
  );
}

/** The calls that get the address of a variable which never changes. */
function fixedTimes(source: SourceFile): { call: Call; initializer: Expression }[] {
  return TAKES_TIME_POINTER.flatMap((name) => libraryCalls(source, name)).flatMap((call) => {
    const [ampersand, variable, ...rest] = call.args[0] ?? [];
    if (!is(ampersand, "&") || !variable || rest.length > 0) return [];
    const initializer = fixedVariable(source, variable)?.initializer;
    return initializer && !is(initializer[0], "time") ? [{ call, initializer }] : [];
  });
}

function setDstOf(source: SourceFile, call: Call): SetDst[] {
  const rule = call.args[0]?.at(-1);
  if (!rule) return [];
  // The header takes other dates from these macros, and a file may bring a function of its own.
  const isAltered = rule.text === "usa_dst" && DATE_MACROS.some((name) => source.definesMacro(name));
  const isLibrary =
    is(rule, "usa_dst", "eu_dst") && !isAltered && functionsNamed(source, rule.text).length === 0;
  return [{ call, rule, region: isLibrary ? (rule.text === "eu_dst" ? "eu" : "usa") : undefined }];
}

/** Pairs the two only where a block, a `case` in it, or a whole function has one of each. */
function pair(setZones: readonly Argument[], setDsts: readonly SetDst[]): Map<Argument, SetDst> {
  const runOf = ({ name }: Call): unknown => {
    const first = statementStart(name);
    if (isBracelessBody(first)) return first;
    return (
      first.parent?.children
        .slice(Math.max(0, first.index - 64), first.index)
        .findLast((token) => is(token, "case", "default")) ?? first.parent
    );
  };
  const partners = new Map<Argument, SetDst>();
  for (const placeOf of [({ name }: Call): unknown => enclosingFunction(name), runOf]) {
    const [zones, rules] = [new Map<unknown, Argument[]>(), new Map<unknown, SetDst[]>()];
    for (const zone of setZones) append(zones, placeOf(zone.call), zone);
    for (const dst of setDsts) append(rules, placeOf(dst.call), dst);
    for (const [place, [zone, ...moreZones]] of zones) {
      const [dst, ...moreRules] = rules.get(place) ?? [];
      const isAlone = moreZones.length + moreRules.length === 0;
      if (!place || !zone || !dst || !isAlone) continue;
      const [first, second] = [zone.call.name, dst.call.name];
      if (runsWhenever(first, second) || runsWhenever(second, first)) partners.set(zone, dst);
    }
  }
  return partners;
}

/** It spares most files the question of their target, for which build files are read. */
export function mayHaveAvrCalls(source: SourceFile): boolean {
  return holdsAny(source.text, "set_zone", "set_dst", "set_system_time") || fixedTimes(source).length > 0;
}

export function findAvrCalls(source: SourceFile): AvrCalls {
  const setZones = soleArguments(source, "set_zone");
  const setDsts = libraryCalls(source, "set_dst").flatMap((call) => setDstOf(source, call));
  const times = [
    ...soleArguments(source, "set_system_time"),
    ...fixedTimes(source).flatMap(({ call, initializer }) => argumentOf(source, call, initializer)),
  ];
  return { setZones, setDsts, times, partners: pair(setZones, setDsts) };
}
