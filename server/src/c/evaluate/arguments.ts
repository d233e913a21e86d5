// Makes objects of the values that the caller hands in.
import { allocate, moved, type Pointer, putText } from "./memory";
import type { Argument, Scope } from "./scope";
import { arrayOf, CHAR, numberType, pointerTo, recordOf, type Type, unfit } from "./types";

/** A type for a variable whose own we cannot see. */
export function typeOfSample(scope: Scope, sample: Argument): Type {
  const { bits } = scope.int;
  if (typeof sample === "string") return pointerTo(CHAR, bits);
  if (typeof sample === "number")
    return numberType({ bits: Number.isInteger(sample) ? 32 : Infinity, unsigned: false });
  const members = Object.entries(sample).map(([name, value]) => ({ name, type: typeOfSample(scope, value) }));
  return recordOf(members, false, bits);
}

/** Members without a value stay unknown. */
function put(scope: Scope, pointer: Pointer, type: Type, argument: Argument): void {
  const { cells } = pointer.storage;
  if (type.kind === "number" && typeof argument === "number") {
    cells[pointer.offset] = scope.converter(type)(argument);
  } else if (type.kind === "pointer") {
    const target = typeof argument === "string" ? arrayOf(CHAR, argument.length + 1) : type.target();
    cells[pointer.offset] = objectFor(scope, target, argument);
  } else if (type.kind === "array" && typeof argument === "string") {
    putText(pointer, `${argument}\0`, type.size);
  } else if (type.kind === "record" && typeof argument === "object") {
    for (const { name, offset, type: memberType } of type.members) {
      const value = Object.hasOwn(argument, name) ? argument[name] : undefined;
      if (value !== undefined) put(scope, moved(pointer, offset), memberType, value);
    }
  } else {
    unfit(type);
  }
}

export function objectFor(scope: Scope, type: Type, argument: Argument | undefined): Pointer {
  const object = allocate(type, "static");
  if (argument !== undefined) put(scope, object, type, argument);
  return object;
}
