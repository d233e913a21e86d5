// Compiles what follows the `=` of a definition: a value, a string, or lists with designators.
import { is } from "../syntax/tree";
import { Cursor } from "./cursor";
import { wholeExpression } from "./expressions";
import { putLiteral, takeText } from "./literals";
import { moved, type Pointer } from "./memory";
import { converted, decayed, writer } from "./operators";
import { type Code, deferring, type Frame, type Scope } from "./scope";
import { arrayOf, type ArrayType, AUTO, isAggregate, type RecordType, sizeOf, type Type } from "./types";
import { attempt, giveUp } from "./unknown";

export interface Initializer {
  /** With the length of an array, or the type of an `auto`, that the initializer gives. */
  readonly type: Type;
  readonly fill: (frame: Frame, object: Pointer) => void;
}

function startsText(type: Type, cursor: Cursor): boolean {
  return type.kind === "array" && type.element.kind === "number" && cursor.peek()?.kind === "string";
}

class ListReader {
  readonly parts: Initializer["fill"][] = [];

  constructor(
    private readonly scope: Scope,
    private readonly isStatic: boolean,
  ) {}

  /** Reads the value of one object, and tells how many elements that has. */
  object(type: Type, offset: number, cursor: Cursor): number {
    const braces = cursor.accept("{");
    if (braces) {
      const inner = this.scope.enter(braces);
      const isList = isAggregate(type) && !startsText(type, inner);
      const count = isList
        ? this.list(type, offset, inner, true)
        : inner.isDone
          ? 0
          : this.object(type, offset, inner);
      inner.accept(",");
      return inner.finish(count);
    }
    if (startsText(type, cursor)) {
      const literal = takeText(cursor);
      const room = Number.isNaN(type.size) ? Infinity : type.size;
      this.parts.push((_, object) => {
        putLiteral(moved(object, offset), literal, room);
      });
      return literal.text.length + 1;
    }
    const start = cursor.at;
    const value = wholeExpression(this.scope, new Cursor(cursor.until(",")));
    if (isAggregate(type) && value.type !== type) {
      // Its braces are left out, so it takes what it needs from the list around it.
      cursor.at = start;
      return this.list(type, offset, cursor, false);
    }
    this.value(type, offset, value);
    return 1;
  }

  private value(type: Type, offset: number, value: Code): void {
    const { run } = deferring(() => converted(this.scope, value, type));
    const write = writer(this.scope, type);
    this.parts.push((frame, object) => {
      const { cells } = object.storage;
      if (isAggregate(type)) write(moved(object, offset), run(frame));
      // One entry of a table that we cannot evaluate, such as a function's address, leaves the others known.
      else
        cells[offset] = this.isStatic
          ? attempt(
              () => run(frame),
              () => null,
            )
          : run(frame);
    });
  }

  private list(type: ArrayType | RecordType, offset: number, cursor: Cursor, hasBraces: boolean): number {
    const length = type.kind === "array" ? type.size / sizeOf(type.element) : type.members.length;
    let [index, count] = [0, 0];
    while (!cursor.isDone) {
      if (is(cursor.peek(), ".", "[") && cursor.peek(1)?.kind !== "number") {
        index = hasBraces ? this.designated(type, cursor) : giveUp("a designator follows missing braces");
      }
      const part =
        type.kind === "array"
          ? { type: type.element, offset: index * type.element.size }
          : type.members[index];
      if (!part || index < 0 || index >= length) return giveUp("an initializer is too long");
      this.object(part.type, offset + part.offset, cursor);
      count = Math.max(count, ++index);
      if ((!hasBraces && index >= length) || !cursor.accept(",")) break;
    }
    return count;
  }

  private designated(type: ArrayType | RecordType, cursor: Cursor): number {
    const designator = cursor.take();
    const name = designator.text === "." ? cursor.take().text : undefined;
    cursor.expect("=");
    if (type.kind === "record") return type.members.findIndex((member) => member.name === name);
    return this.scope.linker.constant(this.scope, designator.children);
  }
}

/** Takes the initializer at the cursor, up to the next comma. */
export function initializer(scope: Scope, declared: Type, cursor: Cursor, isStatic: boolean): Initializer {
  if (!is(cursor.peek(), "{") && declared.kind !== "array") {
    const value = wholeExpression(scope, new Cursor(cursor.until(",")));
    const type = declared === AUTO ? decayed(scope, value).type : declared;
    const { run } = deferring(() => converted(scope, value, type));
    const write = writer(scope, type);
    return {
      type,
      fill: (frame, object) => {
        write(object, run(frame));
      },
    };
  }
  const reader = new ListReader(scope, isStatic);
  const count = reader.object(declared, 0, cursor);
  const isOpen = declared.kind === "array" && Number.isNaN(declared.size);
  return {
    type: isOpen ? arrayOf(declared.element, count) : declared,
    fill: (frame, object) => {
      object.storage.blank = 0;
      for (const part of reader.parts) part(frame, object);
    },
  };
}
