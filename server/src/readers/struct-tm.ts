// Finds the calls of `mktime` on a local `struct tm` whose `tm_isdst` nobody has chosen.
import { fold } from "../c/evaluate/fold";
import type { Macro } from "../c/lex/macros";
import type { Token } from "../c/lex/tokens";
import { functionsNamed, libraryCalls } from "../c/meaning/calls";
import { declarationsOf, usesOf } from "../c/meaning/scopes";
import type { SourceFile } from "../c/preprocess/source-file";
import { type Declaration, declarationAt, hasSpecifier } from "../c/syntax/declarations";
import { enclosingFunction } from "../c/syntax/functions";
import { outermostLoop, runsWhenever, statementStart } from "../c/syntax/statements";
import {
  type Call,
  callAt,
  calleeAround,
  encloses,
  type Expression,
  expressionAfter,
  is,
  next,
  positionInList,
  previous,
  split,
  unwrap,
} from "../c/syntax/tree";

export interface UnchosenIsdst {
  readonly call: Call;
  readonly variable: Token;
  readonly state: "uninitialised" | "zeroed";
  /** An assignment to another member, as a sample of the file's style. */
  readonly sample: Token | undefined;
}

/** `chooses` sets `tm_isdst`, and `hides` may. */
type Effect = "chooses" | "hides" | "zeroes" | "zeroes and fills" | "fills" | "converts" | "reads";

const MKTIME = ["mktime", "__mktime32", "__mktime64", "_mktime32", "_mktime64"];
const READERS = /^(?:sizeof|strftime|wcsftime|asctime(?:_r)?|isotime(?:_r)?)$/;
const DATE_MEMBER = /^tm_(?:wday|yday|mday|mon|year)$/;
const MEMBERS_BEFORE_ISDST = 8;
const DEEPEST_HELPER = 3;

function effectOfValue(value: Expression): Effect {
  const list = value.at(-1);
  const isConstruction = value.slice(0, -1).every((token) => is(token, "(", "std", "::", "tm", "struct"));
  if (!list || !isConstruction || !(list.text === "{" || (list.text === "(" && list.children.length === 0)))
    return "hides";
  const entries = split(list.children);
  if (entries.some((entry) => entry.some((token) => token.text === "tm_isdst"))) return "chooses";
  const isDesignated = entries.every((entry) => is(entry[0], "."));
  if (!isDesignated && entries.length > MEMBERS_BEFORE_ISDST) return "chooses";
  // A lone name is a copy, or a macro with a list of its own.
  if (entries.length === 1 && entries[0]?.[0]?.kind === "name") return "hides";
  return entries.every((entry) => entry.length === 1 && is(entry[0], "0")) ? "zeroes" : "zeroes and fills";
}

function effectOfMember(use: Token): Effect {
  const isWritten =
    /^(?:[-+*/%|&]?=|\+\+|--)$/.test(next(use, 3)?.text ?? "") || is(previous(use), "&", "++", "--", ">>");
  if (!is(next(use, 2), "tm_isdst")) return isWritten ? "fills" : "reads";
  return isWritten ? "chooses" : "reads";
}

/** What a function of this file does to the struct that one of its parameters points to. */
function effectOfHelper(source: SourceFile, callee: Token, position: number, depth: number): Effect {
  const [helper, ...others] = functionsNamed(source, callee.text);
  const parameters = split(helper?.parameters.children ?? []);
  const parameter = parameters[position]?.map(declarationAt).find(Boolean);
  if (!parameter || others.length > 0 || depth >= DEEPEST_HELPER || !hasSpecifier(parameter, "tm"))
    return "hides";
  const uses = usesOf(source, parameter.name, parameter);
  if (!source.spend(uses.length)) return "hides";
  const effects = uses.map((use) =>
    is(next(use), "->") ? effectOfMember(use) : effectOfPointer(source, use, depth + 1),
  );
  if (effects.some((effect) => effect === "chooses" || effect === "hides" || effect === "converts"))
    return "hides";
  if (!effects.includes("zeroes")) return effects.includes("fills") ? "fills" : "reads";
  return effects.includes("fills") ? "zeroes and fills" : "zeroes";
}

/** The effect of handing on a pointer to the struct. `token` is part of that argument. */
function effectOfPointer(source: SourceFile, token: Token, depth: number): Effect {
  const callee = calleeAround(token);
  const position = positionInList(token);
  if (!callee || position === undefined) return "hides";
  const { text: name } = callee;
  if (MKTIME.includes(name)) return "converts";
  if (READERS.test(name)) return "reads";
  if (name === "strptime" || name === "get_time") return "fills";
  if (/^(?:bzero|explicit_bzero|ZeroMemory)$/.test(name)) return "zeroes";
  if (name === "memset")
    return fold(source, callAt(callee)?.args[1] ?? [])?.actual === 0 ? "zeroes" : "chooses";
  return effectOfHelper(source, callee, position, depth);
}

function effectOf(source: SourceFile, use: Token): Effect {
  const after = next(use);
  if (is(after, ".")) return effectOfMember(use);
  if (after?.text === "=") return effectOfValue(expressionAfter(after, ","));
  if (is(previous(use), "&")) return effectOfPointer(source, use, 0);
  // Passed bare, it may be a C++ reference or a macro's argument.
  return is(previous(use), "sizeof") || is(calleeAround(use), "sizeof") ? "reads" : "hides";
}

function localStructTm(source: SourceFile, variable: Token): Declaration | undefined {
  const [declaration, ...others] = declarationsOf(source, variable);
  if (!declaration || others.length > 0 || !hasSpecifier(declaration, "tm")) return undefined;
  const isPlain =
    declaration.pointers === 0 && declaration.dimensions.length === 0 && !is(previous(declaration.name), "&");
  return isPlain && !declaration.parameterOf && enclosingFunction(declaration.name) ? declaration : undefined;
}

/** A macro that names the variable or the member may do anything to it, out of our sight. */
function usesHidingMacro(source: SourceFile, group: Token | undefined, variable: string): boolean {
  const hides = ({ body }: Macro): boolean =>
    source.text
      .slice(body.start, body.end)
      .split(/\W+/)
      .some((word) => word === "tm_isdst" || word === variable);
  const tokens = group?.children ?? [];
  if (!source.spend(tokens.length)) return true;
  return tokens.some((token) =>
    token.kind === "name" ? source.macros(token).some(hides) : usesHidingMacro(source, token, variable),
  );
}

/** The idiom that finds a date's weekday: the result is dropped, and an hour does not move the day. */
function onlyFindsTheDay({ name, parentheses }: Call, uses: readonly Token[]): boolean {
  const isDropped = is(statementStart(name), name.text, "std", "::") && is(next(parentheses), ";");
  const after = uses.filter((use) => use.start > parentheses.end);
  const isDateMember = (use: Token): boolean =>
    is(next(use), ".") && DATE_MEMBER.test(next(use, 2)?.text ?? "");
  return (
    isDropped && after.every(isDateMember) && after.some((use) => is(next(use, 2), "tm_wday", "tm_yday"))
  );
}

function judge(source: SourceFile, call: Call, variable: Token): UnchosenIsdst | undefined {
  const declaration = localStructTm(source, variable);
  const uses = declaration ? usesOf(source, variable, declaration) : [];
  if (!declaration || !source.spend(uses.length)) return undefined;
  const initial = declaration.initializer ? effectOfValue(declaration.initializer) : "reads";
  const isStatic = hasSpecifier(declaration, "static");
  const all = uses.filter((use) => use !== variable).map((use) => ({ use, effect: effectOf(source, use) }));
  const loop = outermostLoop(variable);
  const before = all.filter(
    ({ use }) => use.start < variable.start || isStatic || (loop && encloses(loop, use)),
  );
  const effects = [initial, ...before.map(({ effect }) => effect)];
  if (effects.includes("hides") || initial === "chooses" || all.some(({ effect }) => effect === "chooses"))
    return undefined;
  const lastZeroing = before.findLast(
    ({ use, effect }) => effect.startsWith("zeroes") && use.start < variable.start,
  );
  // `mktime` itself sets the member, so a call that always comes first settles the later ones.
  const isSettled = before.some(({ use, effect }) => {
    const isInBetween = use.start < variable.start && use.start > (lastZeroing?.use.start ?? 0);
    return effect === "converts" && isInBetween && runsWhenever(use, variable);
  });
  const isZeroed = isStatic || effects.some((effect) => effect.startsWith("zeroes"));
  const isFilled = effects.some((effect) => effect.endsWith("fills"));
  const isHarmless = isZeroed && (!isFilled || onlyFindsTheDay(call, uses));
  if (isSettled || isHarmless || usesHidingMacro(source, declaration.scope, variable.text)) return undefined;
  const sample = before.findLast(({ use }) => is(next(use), ".") && is(next(use, 3), "="))?.use;
  return { call, variable, state: isZeroed ? "zeroed" : "uninitialised", sample };
}

export function findUnchosenIsdst(source: SourceFile): UnchosenIsdst[] {
  return MKTIME.flatMap((name) => libraryCalls(source, name)).flatMap((call) => {
    const [argument = []] = call.args;
    const [ampersand, variable, ...rest] = unwrap(argument) ?? argument;
    const isAddress =
      is(ampersand, "&") && variable?.kind === "name" && rest.length === 0 && call.args.length === 1;
    return (isAddress && judge(source, call, variable)) || [];
  });
}
