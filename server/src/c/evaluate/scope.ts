// What compiled code is, and what is known at the place where it is compiled.
import { converter, type NumericType } from "../arithmetic";

import type { Token } from "../lex/tokens";
import type { FunctionDefinition } from "../syntax/functions";
import type { Expression } from "../syntax/tree";
import { Cursor } from "./cursor";
import type { Datum, Pointer } from "./memory";
import type { Names, Reach } from "./names";
import { type NumberType, numberType, type Type, unknownType, VOID } from "./types";
import { attempt, giveUp, type Unknown } from "./unknown";

/** A value from the caller: a number, a string, or the members of a struct. A pointer gets an object to point to. */
export type Argument = number | string | { readonly [member: string]: Argument };

export interface Target extends Reach {
  readonly intBits: number;
  /** Macros from the library's headers that stand for a number, by their spelling there. */
  readonly predefined?: ReadonlyMap<string, string>;
  /** C text without macros: the types, constants and functions of headers that the source does not show. */
  readonly libraries?: readonly string[];
  /** Values for variables, by name, in place of whatever they hold. Locals of called functions keep their own. */
  readonly samples?: ReadonlyMap<string, Argument>;
  /** A statement that is a call starting with such a name is left out, as for logging. */
  readonly harmless?: RegExp;
  /** A variable that this source never changes keeps its initial value, even if other files can see it. */
  readonly trustsGlobals?: boolean | "tables";
  /** The static locals of a function have their initial values, as in its first call. */
  readonly isFirstCall?: boolean;
  /** No integer type is too narrow for its value. */
  readonly isIdeal?: boolean;
  /** For one evaluation. A step is about one token. */
  readonly mostSteps?: number;
}

/** One call of a function. */
export interface Frame {
  readonly variables: Pointer[];
  result: Datum | undefined;
}

/** A compiled expression. */
export interface Code {
  readonly type: Type;
  readonly run: (frame: Frame) => Datum;
  /** For an lvalue. */
  readonly place?: (frame: Frame) => Pointer;
  readonly lambda?: FunctionDefinition;
}

export function failing(cause: Unknown): Code {
  const run = (): never => {
    throw cause;
  };
  return { type: unknownType(cause), run, place: run };
}

/** What cannot be compiled fails only when it is run, so it does no harm on a path that is not taken. */
export function deferring(compile: () => Code): Code {
  return attempt(compile, failing);
}

/** The state of the evaluation that is under way. */
export class Machine {
  stepsLeft = 0;
  depth = 0;
  lastReturn: Token | undefined;
  /** The variables outside any call that may change. Each evaluation starts without knowing them. */
  readonly changing = new Map<unknown, Pointer>();

  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) giveUp("it takes too many steps");
  }
}

/** The parts of the compiler that lie above those that need them. */
export interface Linker {
  readonly target: Target;
  readonly machine: Machine;
  /** All that compiled code depends on: the tokens that were read, and what was found out in other ways. */
  readonly transcript: string[];
  /** Compiles the body of each function that is named, which otherwise waits for its first call. */
  readonly bodies: (() => unknown)[];
  /** Computes once for each key, and gives up on a definition that needs itself. */
  once<T>(key: object, compute: () => T): T;
  constant(scope: Scope, tokens: Expression): number;
  /** A variable or an enumerator that the code being compiled does not declare. */
  outer(scope: Scope, name: Token): Code;
  call(scope: Scope, name: Token, args: readonly Code[]): Code;
  /** A list in braces as a value. */
  braced(scope: Scope, type: Type, braces: Token): Code;
}

/** What the blocks of one function share. */
interface Routine {
  variables: number;
  tokens: number;
  returns: Type;
}

const UNBOUNDED: NumericType = { bits: 128, unsigned: false };

export class Scope {
  readonly int: NumberType;
  private readonly locals = new Map<string, Code>();

  constructor(
    readonly linker: Linker,
    readonly names: Names,
    readonly routine: Routine = { variables: 0, tokens: 0, returns: VOID },
    private readonly parent?: Scope,
  ) {
    this.int = numberType({ bits: linker.target.intBits, unsigned: false });
  }

  inner(): Scope {
    return new Scope(this.linker, this.names, this.routine, this);
  }

  declare(name: Token, code: Code): void {
    this.locals.set(name.text, code);
  }

  local(name: Token): Code | undefined {
    return this.locals.get(name.text) ?? this.parent?.local(name);
  }

  /** Tokens of the source, ready to be parsed. It gives up on an `#if` among them that builds may differ in. */
  read(tokens: Expression, around: Token | undefined = tokens[0]): Cursor {
    // A semicolon may be all that is left of a harmless call.
    const compiled = tokens.filter(
      (token) =>
        this.names.isCompiled(token, around) ?? (token.text === ";" || giveUp("it depends on an #if")),
    );
    const expanded = this.names.expand(compiled);
    this.routine.tokens += expanded.length;
    this.linker.transcript.push(`${expanded.map(({ text }) => text).join(" ")} `);
    return new Cursor(expanded);
  }

  enter(group: Token): Cursor {
    return this.read(group.children, group);
  }

  /** The type in which values of this one are computed. */
  computedAs(type: NumericType): NumericType {
    return this.linker.target.isIdeal && type.bits !== Infinity && !type.special ? UNBOUNDED : type;
  }

  converter(type: NumericType): ReturnType<typeof converter> {
    return converter(this.computedAs(type));
  }
}
