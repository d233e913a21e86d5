import { numberLiteral } from "../arithmetic";
import { decodeLiteral } from "../lex/literal";
import type { Token } from "../lex/tokens";
import type { Cursor } from "./cursor";
import { allocate, type Pointer, putText } from "./memory";
import { constant, lvalue } from "./operators";
import type { Code, Scope } from "./scope";
import { arrayOf, CHAR, numberType } from "./types";
import { giveUp } from "./unknown";

export function numberCode(scope: Scope, spelling: string): Code {
  const { type, value } = numberLiteral(spelling, scope.int.bits) ?? giveUp(`${spelling} is no number`);
  return constant(numberType(type), value);
}

export function characterCode(scope: Scope, { text }: Token): Code {
  const content = text === `'"'` ? '"' : decodeLiteral(`"${text.slice(1, -1)}"`)?.text;
  const isPlain = text.startsWith("'") && content?.length === 1 && content < "\x80";
  return isPlain ? constant(scope.int, content.charCodeAt(0)) : giveUp(`${text} depends on the compiler`);
}

export interface Text {
  readonly tokens: readonly Token[];
  readonly text: string;
}

/** Takes a run of adjacent string literals. */
export function takeText(cursor: Cursor): Text {
  const tokens: Token[] = [];
  while (cursor.peek()?.kind === "string") tokens.push(cursor.take());
  const parts = tokens.map((token) => decodeLiteral(token.text)?.text ?? giveUp("a string is wide"));
  return { tokens, text: parts.join("") };
}

export function putLiteral(pointer: Pointer, { tokens, text }: Text, room: number): void {
  putText(pointer, text, room);
  (pointer.storage.literals ??= []).push({
    tokens,
    offset: pointer.offset,
    length: Math.min(text.length, room - 1),
  });
}

export function stringCode(literal: Text): Code {
  const type = arrayOf(CHAR, literal.text.length + 1);
  const pointer = allocate(type, "static", literal.tokens[0]);
  putLiteral(pointer, literal, type.size);
  pointer.storage.blank = 0;
  pointer.storage.isReadOnly = true;
  return lvalue(type, () => pointer);
}
