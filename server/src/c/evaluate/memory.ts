// Objects and pointers. A scalar is kept whole at its first byte, so no object can be read as another type.
import type { Numeric } from "../arithmetic";
import type { Token } from "../lex/tokens";
import type { Type } from "./types";
import { giveUp } from "./unknown";

export type Duration = "static" | "automatic" | "allocated";

/** A run of adjacent string literals, and where in an object its characters lie. */
export interface Literal {
  readonly tokens: readonly Token[];
  readonly offset: number;
  readonly length: number;
}

/** A null pointer is 0. An array or a struct is the pointer to it. */
export type Datum = Numeric | Pointer;

export class Storage {
  /** By byte offset. Null is a value that we do not know. */
  readonly cells: (Datum | null | undefined)[] = [];
  /** What a cell holds that was never set. */
  blank: 0 | null = null;
  isReadOnly = false;
  literals: Literal[] | undefined;

  constructor(
    public type: Type,
    readonly duration: Duration,
    /** The variable's name where it is defined, the literal, or the `malloc`. */
    readonly origin: Token | undefined,
  ) {}
}

export interface Pointer {
  readonly storage: Storage;
  readonly offset: number;
  /** It points to another type than the one that is there. */
  readonly isPunned: boolean;
}

export function allocate(type: Type, duration: Duration, origin?: Token): Pointer {
  return { storage: new Storage(type, duration, origin), offset: 0, isPunned: false };
}

export function asPointer(datum: Datum): Pointer {
  return typeof datum === "object" ? datum : giveUp("it follows a null pointer or a fixed address");
}

export function moved({ storage, offset, isPunned }: Pointer, bytes: number): Pointer {
  return { storage, offset: offset + bytes, isPunned };
}

function isInside({ storage, offset, isPunned }: Pointer, bytes = 1): boolean {
  return !isPunned && offset >= 0 && !(offset + bytes > storage.type.size);
}

export function peek(pointer: Pointer): Datum | null {
  const cell = isInside(pointer) ? pointer.storage.cells[pointer.offset] : null;
  return cell === undefined ? pointer.storage.blank : cell;
}

export function load(pointer: Pointer): Datum {
  // No cell outside an object is ever set.
  const cell = pointer.isPunned ? undefined : pointer.storage.cells[pointer.offset];
  return (
    cell ??
    peek(pointer) ??
    giveUp(`the value of ${pointer.storage.origin?.text ?? "an object"} is not known`)
  );
}

export function store(pointer: Pointer, datum: Datum | null): void {
  const { storage } = pointer;
  if (storage.isReadOnly || !isInside(pointer)) giveUp("it writes where it may not");
  storage.cells[pointer.offset] = datum;
  storage.literals = undefined;
}

export function copy(to: Pointer, from: Pointer, bytes: number): void {
  if (!isInside(from, bytes)) giveUp("it reads outside an object");
  for (let at = 0; at < bytes; at++) store(moved(to, at), peek(moved(from, at)));
}

/** The string that starts there, when all of it is known. */
export function textAt(pointer: Pointer): string | undefined {
  let text = "";
  for (;;) {
    const code = peek(moved(pointer, text.length));
    if (typeof code !== "number") return undefined;
    if (code === 0) return text;
    text += String.fromCharCode(code < 0 ? code + 256 : code);
  }
}

/** Sets the characters of an array, as far as they fit. The rest is left blank. */
export function putText({ storage, offset }: Pointer, text: string, room: number): void {
  for (let at = 0; at < Math.min(text.length, room); at++) storage.cells[offset + at] = text.charCodeAt(at);
}
