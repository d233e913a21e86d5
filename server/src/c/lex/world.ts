// One way in which a build may set the macros that no file of ours defines. It is made up as tests ask for it.
import { remember } from "../../text/collections";
import { converter, operation } from "../arithmetic";
import { isPlain, isUnsigned, type Test } from "./test";
import { Trail } from "./trail";

/** A macro's body, "undefined" after an `#undef`, or "free" when it is up to the build. */
export type Lookup = (
  name: string,
) => { readonly test: Test; readonly parameters?: readonly string[] } | "undefined" | "free";

/** A number, or the name of an unknown. */
type Value = bigint | string;

interface Unknown {
  low: bigint;
  high: bigint;
  readonly excluded: Set<bigint>;
  isDefined: boolean | undefined;
}

const LIMIT = 2n ** 64n;
const MOST_STEPS = 20_000;
const DEEPEST = 200;

const WIDEST = { bits: 64, unsigned: false };

class TooHard extends Error {}

export class World {
  private readonly unknowns = new Map<string, Unknown>();
  private readonly symbols = new Map<string, bigint>();
  private readonly answers = new Map<object, boolean>();
  private depth = 0;

  constructor(private readonly search: { readonly trail: Trail; steps: number }) {}

  /** The free macros that have been asked about. */
  asked(): string[] {
    return [...this.unknowns.keys()];
  }

  isDefined(name: string): boolean {
    const unknown = this.unknown(name);
    unknown.isDefined ??= !this.mayBe(unknown, 0n) || this.decide();
    if (!unknown.isDefined) unknown.low = unknown.high = 0n;
    return unknown.isDefined;
  }

  /** Which of `count` alternatives this world has. */
  pick(variable: string, count: number): bigint {
    const unknown = this.unknown(variable);
    if (unknown.low !== unknown.high) unknown.low = unknown.high = BigInt(this.search.trail.choose(count));
    return unknown.low;
  }

  /** Answers a question once. One that leads back to itself is false on that way. */
  once(question: object, answer: () => boolean): boolean {
    if (!this.answers.has(question)) this.answers.set(question, false).set(question, this.step(answer));
    return this.answers.get(question) === true;
  }

  isTrue(test: Test, lookup: Lookup): boolean {
    return !this.equals(this.value(test, lookup), 0n);
  }

  private step<T>(work: () => T): T {
    if (++this.search.steps > MOST_STEPS || ++this.depth > DEEPEST) throw new TooHard();
    const result = work();
    this.depth--;
    return result;
  }

  private decide(): boolean {
    return this.search.trail.choose(2) === 1;
  }

  private unknown(name: string): Unknown {
    return remember(this.unknowns, name, () => ({
      low: -LIMIT,
      high: LIMIT,
      excluded: new Set<bigint>(),
      isDefined: undefined,
    }));
  }

  private mayBe({ low, high, excluded }: Unknown, value: bigint): boolean {
    return low <= value && value <= high && !excluded.has(value);
  }

  private equals(left: Value, right: Value): boolean {
    if (left === right) return true;
    if (typeof left !== "string") return typeof right === "string" && this.equals(right, left);
    // In `REGION == EUROPE`, the right name is one of several constants that differ.
    const value =
      typeof right === "string"
        ? remember(this.symbols, right, () => LIMIT - BigInt(this.symbols.size))
        : right;
    const unknown = this.unknown(left);
    // Zero is tried first, as most macros are not set.
    const isEqual =
      this.mayBe(unknown, value) && (unknown.low === unknown.high || this.decide() === (value !== 0n));
    if (isEqual) unknown.low = unknown.high = value;
    else unknown.excluded.add(value);
    return isEqual;
  }

  private isBelow(left: Value, right: Value): boolean {
    if (typeof right === "string")
      return typeof left === "string"
        ? !this.equals(`(${left}<${right})`, 0n)
        : !this.isBelow(right, left + 1n);
    if (typeof left !== "string") return left < right;
    const unknown = this.unknown(left);
    if (unknown.high < right || unknown.low >= right) return unknown.high < right;
    const isBelow = this.decide();
    if (isBelow) unknown.high = right - 1n;
    else unknown.low = right;
    return isBelow;
  }

  private value(test: Test, lookup: Lookup): Value {
    if (test.kind === "number") return test.value;
    if (test.kind === "operation") return this.step(() => this.operate(test.operator, test.operands, lookup));
    if (test.kind === "call") return this.step(() => this.call(test, lookup));
    const body = test.kind === "opaque" ? "free" : lookup(test.name);
    if (body === "undefined") return 0n;
    if (test.kind === "defined") return BigInt(body !== "free" || this.isDefined(test.name));
    return body === "free" ? test.name : this.step(() => this.value(body.test, lookup));
  }

  private call({ name, text, args }: Test & { kind: "call" }, lookup: Lookup): Value {
    const body = lookup(name);
    if (typeof body === "string" || body.parameters?.length !== args.length || !isPlain(body.test))
      return text;
    const values = args.map((argument) => this.value(argument, lookup));
    return this.value(body.test, (inner) => {
      const value = values[body.parameters?.indexOf(inner) ?? -1];
      if (value === undefined) return lookup(inner);
      return {
        test: typeof value === "string" ? { kind: "opaque", name: value } : { kind: "number", value },
      };
    });
  }

  private operate(operator: string, [first, second, third]: readonly Test[], lookup: Lookup): Value {
    const valueOf = (test: Test | undefined): Value => (test ? this.value(test, lookup) : 0n);
    const isTrue = (test: Test | undefined): boolean => !this.equals(valueOf(test), 0n);
    if (operator === "?") return valueOf(isTrue(first) ? second : third);
    if (operator === "!") return BigInt(!isTrue(first));
    if (operator === "&&") return BigInt(isTrue(first) && isTrue(second));
    if (operator === "||") return BigInt(isTrue(first) || isTrue(second));
    const converted = (value: Value): Value =>
      typeof value !== "string" && [first, second].some(isUnsigned) ? BigInt.asUintN(64, value) : value;
    const [left, right] = second
      ? [converted(valueOf(first)), converted(valueOf(second))]
      : [operator === "~" ? -1n : 0n, valueOf(first)];
    if (operator === "==" || operator === "!=")
      return BigInt(this.equals(left, right) === (operator === "=="));
    if (operator === "<" || operator === ">=")
      return BigInt(this.isBelow(left, right) === (operator === "<"));
    if (operator === ">" || operator === "<=")
      return BigInt(this.isBelow(right, left) === (operator === ">"));
    const calculate = operation(operator === "~" ? "^" : operator, WIDEST);
    const narrow = converter(WIDEST);
    const result =
      typeof left === "string" || typeof right === "string"
        ? undefined
        : calculate?.(narrow(left), narrow(right));
    return result === undefined ? `(${left}${operator}${right})` : BigInt(result);
  }
}

/** Whether some world meets the goal. When that is too hard to tell, it may. */
export function isPossible(goal: (world: World) => boolean): boolean {
  const search = { trail: new Trail(), steps: 0 };
  try {
    do if (goal(new World(search))) return true;
    while (search.trail.advance());
    return false;
  } catch (error) {
    if (error instanceof TooHard) return true;
    throw error;
  }
}
