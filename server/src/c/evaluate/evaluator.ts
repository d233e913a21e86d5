// Runs pure C. The code is compiled once to closures: none of its text ever becomes JavaScript.
import { remember } from "../../text/collections";
import { Document } from "../../text/document";
import type { NumericType } from "../arithmetic";
import { lexed } from "../lex/lexed-file";
import type { Token } from "../lex/tokens";
import { NO_PROJECT } from "../preprocess/host";
import { SourceFile } from "../preprocess/source-file";
import type { FunctionDefinition } from "../syntax/functions";
import type { Expression } from "../syntax/tree";
import { objectFor } from "./arguments";
import { wholeExpression } from "./expressions";
import { passing, type Routine, routineOf } from "./functions";
import { SourceLinker } from "./linker";
import { type Datum, type Duration, type Pointer, textAt } from "./memory";
import { Names } from "./names";
import { decayed } from "./operators";
import { type Argument, Scope, type Target } from "./scope";
import { STANDARD_LIBRARY } from "./standard-library";
import { type Type, unfit } from "./types";
import { Unknown } from "./unknown";

export type { Argument, Target };

export interface PointerResult {
  readonly kind: "pointer";
  /** What it points into: a variable's name where that is defined, a string literal, or the name `malloc`. */
  readonly origin: Token | undefined;
  readonly duration: Duration;
  /** The size of that whole object and the place in it, in bytes. */
  readonly size: number | undefined;
  readonly offset: number;
  /** The string that it points to, when all of that is known. */
  readonly text: string | undefined;
  /** The adjacent literals that spell the string, also in an array that they initialize, and the place in them. */
  readonly literal: { readonly tokens: readonly Token[]; readonly offset: number } | undefined;
}

export type Result =
  | { readonly kind: "unknown"; readonly reason: string }
  | { readonly kind: "number"; readonly value: number; readonly type: NumericType }
  | { readonly kind: "null" }
  | PointerResult;

export type Signature = Pick<Routine, "parameters" | "returns">;

const MOST_STEPS = 200_000;
const MOST_LIBRARIES = 64;
const libraries = new Map<string, SourceFile>();

function libraryNames(texts: readonly string[]): Names | undefined {
  if (libraries.size > MOST_LIBRARIES) libraries.clear();
  return texts.reduceRight<Names | undefined>(
    (below, text) =>
      new Names(
        remember(libraries, text, () => new SourceFile(lexed(new Document("", text)), NO_PROJECT)),
        below,
      ),
    undefined,
  );
}

function pointerResult(pointer: Pointer): PointerResult {
  const { storage, offset } = pointer;
  const literal = storage.literals?.findLast(
    (part) => part.offset <= offset && offset <= part.offset + part.length,
  );
  return {
    kind: "pointer",
    origin: storage.origin,
    duration: storage.duration,
    size: Number.isNaN(storage.type.size) ? undefined : storage.type.size,
    offset,
    text: textAt(pointer),
    literal: literal && { tokens: literal.tokens, offset: offset - literal.offset },
  };
}

function resultOf(type: Type, datum: Datum): Result {
  if (type.kind === "pointer" && typeof datum === "object") return pointerResult(datum);
  if (type.kind === "pointer" && datum === 0) return { kind: "null" };
  if (typeof datum === "bigint") return { kind: "unknown", reason: "the number is too large" };
  return type.kind === "number" && typeof datum === "number"
    ? { kind: "number", value: datum, type }
    : unfit(type);
}

/** Keep one for as long as the source lives: it remembers what it has compiled. */
export class Evaluator {
  /** The steps of all evaluations so far. */
  steps = 0;
  private readonly scope: Scope;

  constructor(source: SourceFile, target: Target = { intBits: 32 }) {
    const names = new Names(source, libraryNames([...(target.libraries ?? []), STANDARD_LIBRARY]), target);
    this.scope = new Scope(new SourceLinker(target), names);
  }

  /** The `return` that the last evaluation ran last. */
  get lastReturn(): Token | undefined {
    return this.scope.linker.machine.lastReturn;
  }

  /** The value of an expression at its place in the source. */
  evaluate(expression: Expression): Result {
    return this.guarded(() => {
      const { type, run } = decayed(this.scope, wholeExpression(this.scope, this.scope.read(expression)));
      return resultOf(type, run({ variables: [], result: undefined }));
    });
  }

  /** What a function returns. A parameter without an argument has its default, or a value that is not known. */
  call(definition: FunctionDefinition, args: readonly (Argument | undefined)[]): Result {
    return this.guarded(() => {
      const { parameters, returns, invoke } = this.routine(definition);
      const objects = parameters.map((parameter, index) =>
        args[index] === undefined && parameter.fallback
          ? passing(this.scope, parameter, parameter.fallback)({ variables: [], result: undefined })
          : objectFor(this.scope, parameter.type, args[index]),
      );
      return resultOf(returns, invoke(objects));
    });
  }

  signature(definition: FunctionDefinition): Signature | undefined {
    const routine = this.guarded(() => this.routine(definition));
    return "kind" in routine ? undefined : routine;
  }

  /** The code that a function's results depend on, helpers, tables and macros included, with spaces between its tokens. */
  textBehind(definition: FunctionDefinition): string {
    const { bodies, transcript } = this.scope.linker;
    this.signature(definition);
    for (const compile of bodies) this.guarded(compile);
    return transcript.join("\n");
  }

  private routine(definition: FunctionDefinition): Routine {
    return routineOf(this.scope.linker, this.scope.names, definition);
  }

  private guarded<T>(work: () => T): T | (Result & { kind: "unknown" }) {
    const { machine, target } = this.scope.linker;
    const budget = target.mostSteps ?? MOST_STEPS;
    machine.stepsLeft = budget;
    machine.depth = 0;
    machine.lastReturn = undefined;
    if (machine.changing.size > 0) machine.changing.clear();
    try {
      return work();
    } catch (error) {
      // A RangeError is the end of the stack, in an expression of many thousand operators.
      if (error instanceof Unknown || error instanceof RangeError)
        return { kind: "unknown", reason: error.message };
      throw error;
    } finally {
      this.steps += budget - Math.max(0, machine.stepsLeft);
    }
  }
}
