// Compiles functions and their calls.
import { lazy } from "../../text/collections";
import type { Token } from "../lex/tokens";
import type { FunctionDefinition } from "../syntax/functions";
import { type Expression, is, previous, split } from "../syntax/tree";
import { Cursor } from "./cursor";
import { type Declarator, declarator, specifiers, typeAmong } from "./declarators";
import { wholeExpression } from "./expressions";
import { allocate, asPointer, type Datum, type Pointer } from "./memory";
import type { Names } from "./names";
import { converted, decayed, writer } from "./operators";
import { type Code, type Frame, type Linker, Scope } from "./scope";
import { block, declareVariable } from "./statements";
import { AUTO, pointerTo, type Type, VOID } from "./types";
import { giveUp } from "./unknown";

const DEEPEST_CALL = 64;
const LONGEST_RESULT_TYPE = 16;

export interface Parameter extends Declarator {
  readonly fallback: Code | undefined;
}

export interface Routine {
  readonly parameters: readonly Parameter[];
  readonly returns: Type;
  /** Takes the object of each parameter. */
  readonly invoke: (variables: Pointer[]) => Datum;
}

function resultType(scope: Scope, { name, parameters, body }: FunctionDefinition): Type {
  const trailer = parameters.parent?.children.slice(parameters.index + 1, body.index) ?? [];
  const arrow = trailer.findIndex((token) => token.text === "->");
  if (arrow >= 0) return typeAmong(scope, trailer.slice(arrow + 1), 0);
  let last = name;
  while (is(previous(last), "::")) last = previous(last, 2) ?? giveUp("a type is missing");
  const before = last.parent?.children.slice(Math.max(0, last.index - LONGEST_RESULT_TYPE), last.index) ?? [];
  const head = before.slice(before.findLastIndex((token) => is(token, ";", "{", ":")) + 1);
  if (head.some((token) => is(token, "&", "<"))) giveUp("it returns a reference or is a template");
  // An attribute may stand in an `#if` of its own.
  return typeAmong(
    scope,
    head.filter(({ branch }) => branch === name.branch),
    0,
  );
}

function parameter(scope: Scope, tokens: Expression): Parameter {
  const cursor = new Cursor(tokens);
  const base = specifiers(scope, cursor, true) ?? giveUp("a parameter is not understood");
  const { name, type, isReference } = declarator(scope, cursor, base.type);
  const fallback = cursor.accept("=") && wholeExpression(scope, cursor);
  const adjusted = type.kind === "array" ? pointerTo(type.element, scope.int.bits) : type;
  return cursor.finish({ name, type: adjusted, isReference, fallback });
}

export function routineOf(linker: Linker, names: Names, definition: FunctionDefinition): Routine {
  return linker.once(definition.body, () => {
    const scope = new Scope(linker, names);
    const { machine } = linker;
    scope.routine.returns = resultType(scope, definition);
    const parameters = split(scope.enter(definition.parameters).tokens)
      .map((tokens) => parameter(scope, tokens))
      .filter(({ type }) => type !== VOID);
    for (const { name, type } of parameters) declareVariable(scope, name, type);

    const body = lazy(() => block(scope, definition.body));
    linker.bodies.push(body);
    if (scope.routine.returns === AUTO) body();
    const { returns } = scope.routine;
    const invoke = (variables: Pointer[]): Datum => {
      const frame: Frame = { variables, result: undefined };
      const run = body();
      machine.spend(scope.routine.tokens + 1);
      if (++machine.depth > DEEPEST_CALL) giveUp("calls nest too deeply");
      run(frame);
      machine.depth--;
      return frame.result ?? (returns === VOID ? 0 : giveUp(`${definition.name.text} returns nothing`));
    };
    return { parameters, returns, invoke };
  });
}

export function passing(
  scope: Scope,
  { name, type, isReference }: Parameter,
  argument: Code,
): (frame: Frame) => Pointer {
  if (isReference && argument.place && argument.type.kind === type.kind && argument.type.size === type.size)
    return argument.place;
  const { run } = converted(scope, argument, type);
  if (isReference && type.kind === "record") return (frame) => asPointer(run(frame));
  const write = writer(scope, type);
  return (frame) => {
    const object = allocate(type, "automatic", name);
    write(object, run(frame));
    return object;
  };
}

/** The overload that the arguments fit, where their number and their kinds leave only one. */
function chosen(scope: Scope, routines: readonly Routine[], args: readonly Code[]): Routine | undefined {
  const counted = routines.filter(
    ({ parameters }) =>
      args.length <= parameters.length && parameters.slice(args.length).every((p) => p.fallback),
  );
  const alike = counted.filter(({ parameters }) =>
    args.every((argument, index) => decayed(scope, argument).type.kind === parameters[index]?.type.kind),
  );
  return [counted, alike].find((candidates) => candidates.length === 1)?.[0];
}

export function callOf(scope: Scope, name: Token, routines: readonly Routine[], args: readonly Code[]): Code {
  const { parameters, returns, invoke } = chosen(scope, routines, args) ?? giveUp(`no one ${name.text} fits`);
  const passes = parameters.map((declared, index) =>
    passing(scope, declared, args[index] ?? declared.fallback ?? giveUp("an argument is missing")),
  );
  return { type: returns, run: (frame) => invoke(passes.map((pass) => pass(frame))) };
}
