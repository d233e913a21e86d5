// The types of values, and how they lie in memory.
import type { NumericType } from "../arithmetic";
import type { Token } from "../lex/tokens";
import { giveUp, Unknown } from "./unknown";

export interface NumberType extends NumericType {
  readonly kind: "number";
  readonly size: number;
}

export interface PointerType {
  readonly kind: "pointer";
  readonly size: number;
  /** Worked out on demand, as a struct may point to its own kind. */
  readonly target: () => Type;
}

export interface ArrayType {
  readonly kind: "array";
  /** NaN until an initializer gives the length. */
  readonly size: number;
  readonly element: Type;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly offset: number;
}

export interface RecordType {
  readonly kind: "record";
  readonly size: number;
  readonly alignment: number;
  readonly members: readonly Member[];
  readonly isUnion: boolean;
  /** A library describes a constructor as a function with this name. */
  readonly tag?: Token;
}

/** A type that we cannot see, or that of an expression which we cannot evaluate. */
export interface UnknownType {
  readonly kind: "unknown";
  readonly size: number;
  readonly cause: Unknown;
  /** Its name in the source. */
  readonly name?: string;
}

export type Type = NumberType | PointerType | ArrayType | RecordType | UnknownType;

export function unknownType(cause: Unknown, name?: string): UnknownType {
  return { kind: "unknown", size: NaN, cause, name };
}

export const VOID = unknownType(new Unknown("void has no value"), "void");
export const AUTO = unknownType(new Unknown("auto has no initializer"), "auto");

export function numberType({ bits, unsigned, special }: NumericType): NumberType {
  const size = bits === Infinity ? (special ? 4 : 8) : bits / 8;
  return { kind: "number", size, bits, unsigned, special };
}

export const CHAR = numberType({ bits: 8, unsigned: false });

export function pointerTo(target: Type, intBits: number): PointerType {
  return { kind: "pointer", size: intBits / 8, target: () => target };
}

export function arrayOf(element: Type, length: number): ArrayType {
  return { kind: "array", size: element.size * length, element };
}

export function isAggregate(type: Type): type is ArrayType | RecordType {
  return type.kind === "array" || type.kind === "record";
}

/** Gives up on a type that does not suit its place. */
export function unfit(type: Type): never {
  if (type.kind === "unknown") throw type.cause;
  return giveUp(`a ${type.kind} does not fit here`);
}

export function sizeOf(type: Type): number {
  return Number.isNaN(type.size) ? unfit(type) : type.size;
}

function alignmentOf(type: Type): number {
  if (type.kind === "array") return alignmentOf(type.element);
  return type.kind === "record" ? type.alignment : type.size;
}

/** Members are aligned to their size, or to nothing where `int` has 16 bits. Each bit-field has a unit of its own. */
export function recordOf(
  fields: readonly Omit<Member, "offset">[],
  isUnion: boolean,
  intBits: number,
  tag?: Token,
): RecordType {
  const align = (offset: number, to: number): number => (intBits < 32 ? offset : Math.ceil(offset / to) * to);
  let end = 0;
  const members = fields.map(({ name, type }) => {
    const offset = isUnion ? 0 : align(end, alignmentOf(type));
    end = Math.max(end, offset + sizeOf(type));
    return { name, type, offset };
  });
  const alignment = members.reduce((most, { type }) => Math.max(most, alignmentOf(type)), 1);
  return { kind: "record", size: align(end, alignment), alignment, members, isUnion, tag };
}

/** Whether an object of type `outer` has one that reads as `inner` at this offset. */
export function holds(outer: Type, offset: number, inner: Type): boolean {
  if (outer.kind === "array") {
    const wanted = inner.kind === "array" ? inner.element : inner;
    return holds(outer.element, offset % outer.element.size, wanted);
  }
  if (outer.kind === "record" && outer !== inner) {
    const member = outer.members.findLast((candidate) => candidate.offset <= offset);
    return member !== undefined && holds(member.type, offset - member.offset, inner);
  }
  const isFloating = (type: Type): boolean => type.kind === "number" && type.bits === Infinity;
  const isAlike = outer.kind === inner.kind && isFloating(outer) === isFloating(inner);
  return offset === 0 && isAlike && outer.size === inner.size;
}
