// C's operators and conversions, on compiled operands.
import { COMPARISONS, commonType, isShift, type Numeric, operation } from "../arithmetic";
import { asPointer, copy, type Datum, load, moved, type Pointer, store } from "./memory";
import type { Code, Frame, Scope } from "./scope";
import {
  holds,
  isAggregate,
  type NumberType,
  numberType,
  pointerTo,
  sizeOf,
  type Type,
  unfit,
  VOID,
} from "./types";
import { giveUp } from "./unknown";

export function constant(type: Type, value: Datum): Code {
  return { type, run: () => value };
}

export function lvalue(type: Type, place: (frame: Frame) => Pointer): Code {
  return { type, place, run: isAggregate(type) ? place : (frame) => load(place(frame)) };
}

export function placeOf(code: Code): (frame: Frame) => Pointer {
  return code.place ?? giveUp("a value has no address");
}

export function decayed(scope: Scope, code: Code): Code {
  const { type, run } = code;
  return type.kind === "array" ? { type: pointerTo(type.element, scope.int.bits), run } : code;
}

function numberOf({ type }: Code): NumberType {
  return type.kind === "number" ? type : unfit(type);
}

function fitsIn(from: NumberType, to: NumberType): boolean {
  if (from.bits === to.bits) return from.unsigned === to.unsigned && from.special === to.special;
  return from.bits < to.bits && to.bits !== Infinity && !to.special && (from.unsigned || !to.unsigned);
}

export function converted(scope: Scope, code: Code, type: Type): Code {
  const { type: from, run } = decayed(scope, code);
  if (type.kind === "number" && from.kind === "number") {
    if (fitsIn(from, type)) return { type, run };
    const convert = scope.converter(type);
    return { type, run: (frame) => convert(run(frame) as Numeric) };
  }
  if (type.kind === "number" && type.special === "bool" && from.kind === "pointer")
    return { type, run: (frame) => (run(frame) === 0 ? 0 : 1) };
  if (type.kind === "pointer" && (from.kind === "pointer" || from.kind === "number")) {
    const target = type.target();
    if (from.kind === "pointer" && from.target() === target) return { type, run };
    const retype = (datum: Datum): Datum => {
      if (datum === 0) return 0;
      const { storage, offset } = asPointer(datum);
      return { storage, offset, isPunned: target !== VOID && !holds(storage.type, offset, target) };
    };
    return { type, run: (frame) => retype(run(frame)) };
  }
  if (type.kind === "record" && type.tag && from.kind === "number")
    return scope.linker.call(scope, type.tag, [code]);
  if (type === VOID || (type.kind === "record" && from === type)) return { type, run };
  return unfit(type.kind === "unknown" ? type : from);
}

export function truthOf({ type, run }: Code): (frame: Frame) => boolean {
  return type.kind === "record" ? unfit(type) : (frame) => run(frame) !== 0;
}

export function dereferenced(scope: Scope, code: Code): Code {
  const { type, run } = decayed(scope, code);
  const target = type.kind === "pointer" ? type.target() : unfit(type);
  const object = lvalue(target, (frame) => asPointer(run(frame)));
  if (target.kind !== "number") return object;
  // What is there may have been written with the other sign.
  const convert = scope.converter(target);
  return { ...object, run: (frame) => convert(object.run(frame) as Numeric) };
}

export function memberOf({ type, run }: Code, name: string): Code {
  if (type.kind !== "record") return unfit(type);
  const member = type.members.find((candidate) => candidate.name === name) ?? giveUp(`${name} is no member`);
  return lvalue(member.type, (frame) => {
    const pointer = moved(asPointer(run(frame)), member.offset);
    return type.isUnion ? { ...pointer, isPunned: true } : pointer;
  });
}

function onPointers(scope: Scope, left: Code, operator: string, right: Code): Code {
  const compare = COMPARISONS.get(operator);
  if (compare) {
    const run = (frame: Frame): Datum => {
      const [a, b] = [left.run(frame), right.run(frame)];
      if (typeof a === "object" && typeof b === "object" && a.storage === b.storage)
        return compare(a.offset, b.offset) ?? 0;
      if (a === 0 || b === 0) return compare(Number(a !== 0), Number(b !== 0)) ?? 0;
      // A compiler may or may not merge equal literals.
      const areApart = [a, b].some((side) => asPointer(side).storage.origin?.kind === "name");
      return areApart && /^[=!]=$/.test(operator) ? Number(operator === "!=") : giveUp("unrelated pointers");
    };
    return { type: scope.int, run };
  }
  if (left.type.kind !== "pointer")
    return operator === "+" ? onPointers(scope, right, "+", left) : unfit(right.type);
  if (operator !== "+" && operator !== "-") return unfit(left.type);
  const size = sizeOf(left.type.target());
  if (right.type.kind === "pointer" && operator === "-") {
    const run = (frame: Frame): Datum => {
      const [a, b] = [asPointer(left.run(frame)), asPointer(right.run(frame))];
      return a.storage === b.storage && size > 0
        ? (a.offset - b.offset) / size
        : giveUp("unrelated pointers");
    };
    return { type: scope.int, run };
  }
  if (numberOf(right).bits === Infinity) return unfit(right.type);
  const stride = operator === "+" ? size : -size;
  return {
    type: left.type,
    run: (frame) => moved(asPointer(left.run(frame)), Number(right.run(frame)) * stride),
  };
}

/** A library's class with operators is described with a member `valueOf`, on which they work. */
function operandOf(scope: Scope, code: Code): Code {
  return code.type.kind === "record" ? memberOf(code, "valueOf") : decayed(scope, code);
}

export function binary(scope: Scope, first: Code, operator: string, second: Code): Code {
  const [left, right] = [operandOf(scope, first), operandOf(scope, second)];
  if (operator === "&&" || operator === "||") {
    const [a, b] = [truthOf(left), truthOf(right)];
    const run: Code["run"] =
      operator === "&&"
        ? (frame) => (a(frame) && b(frame) ? 1 : 0)
        : (frame) => (a(frame) || b(frame) ? 1 : 0);
    return { type: scope.int, run };
  }
  if (left.type.kind === "pointer" || right.type.kind === "pointer")
    return onPointers(scope, left, operator, right);
  const operands = [numberOf(left), numberOf(right)];
  if (isShift(operator) && operands.pop()?.bits === Infinity) return unfit(right.type);
  const type = numberType(commonType(scope.int.bits, ...operands));
  const operate = operation(operator, scope.computedAs(type)) ?? unfit(type);
  const a = converted(scope, left, type).run;
  const b = isShift(operator) ? right.run : converted(scope, right, type).run;
  return {
    type: COMPARISONS.has(operator) ? scope.int : type,
    run: (frame) => operate(a(frame) as Numeric, b(frame) as Numeric) ?? giveUp(`${operator} has no result`),
  };
}

export function unary(scope: Scope, operator: string, operand: Code): Code {
  if (operator === "*") return dereferenced(scope, operand);
  if (operator === "&") return { type: pointerTo(operand.type, scope.int.bits), run: placeOf(operand) };
  if (operator === "!") return binary(scope, operand, "==", constant(scope.int, 0));
  if (operator === "~") return binary(scope, operand, "^", constant(scope.int, -1));
  return binary(scope, constant(scope.int, 0), operator, operand);
}

export function conditional(scope: Scope, condition: Code, ...arms: [Code, Code]): Code {
  const [first, second] = [decayed(scope, arms[0]), decayed(scope, arms[1])];
  const test = truthOf(condition);
  if (first.type.kind === "number" && second.type.kind === "number") {
    const type = numberType(commonType(scope.int.bits, first.type, second.type));
    const [a, b] = [converted(scope, first, type).run, converted(scope, second, type).run];
    return { type, run: (frame) => (test(frame) ? a(frame) : b(frame)) };
  }
  const types = [first.type, second.type];
  const type =
    types.find((arm) => arm.kind === "pointer" && arm.target() !== VOID) ??
    types.find((arm) => arm.kind === "pointer") ??
    types.find((arm) => arm.kind !== "number") ??
    VOID;
  return { type, run: (frame) => (test(frame) ? first : second).run(frame) };
}

/** Puts a value that has the type already into an object. */
export function writer(scope: Scope, type: Type): (to: Pointer, datum: Datum) => void {
  if (!isAggregate(type)) return store;
  return (to, datum) => {
    scope.linker.machine.spend(type.size);
    copy(to, asPointer(datum), type.size);
  };
}

/** `=`, or with an operator `+=` and its like. `x++` gives the value `before`. */
export function assignment(scope: Scope, target: Code, operator: string, source: Code, before = false): Code {
  const { type } = target;
  const place = placeOf(target);
  const write = writer(scope, type);
  if (operator === "") {
    const { run } = converted(scope, source, type);
    return {
      type,
      run: (frame) => {
        const datum = run(frame);
        write(place(frame), datum);
        return datum;
      },
    };
  }
  // The operands are evaluated first and once, so nothing runs between setting these and using them.
  let [old, operand]: [Datum, Datum] = [0, 0];
  const result = binary(scope, { type, run: () => old }, operator, { type: source.type, run: () => operand });
  const { run } = converted(scope, result, type);
  const convert = type.kind === "number" ? scope.converter(type) : undefined;
  return {
    type,
    run: (frame) => {
      const right = source.run(frame);
      const pointer = place(frame);
      old = convert ? convert(load(pointer) as Numeric) : load(pointer);
      operand = right;
      const datum = run(frame);
      write(pointer, datum);
      return before ? old : datum;
    },
  };
}
