// Leaves out the calls that cannot change a result, such as those that log.
import type { Token } from "../lex/tokens";
import { is, previous } from "../syntax/tree";
import { Cursor } from "./cursor";
import type { Scope } from "./scope";

function hasEffect(token: Token): boolean {
  const isAddress = token.text === "&" && (token.index === 0 || is(previous(token), ","));
  return isAddress || /^(?:\+\+|--|[-+*/%&|^]?=)$/.test(token.text) || token.children.some(hasEffect);
}

/** The tokens of a block, without the calls that the target holds harmless. Their semicolons stay. */
export function statementsIn(scope: Scope, body: Token): Cursor {
  const { harmless } = scope.linker.target;
  if (!harmless) return scope.enter(body);
  const cursor = new Cursor(body.children);
  const kept: Token[] = [];
  while (!cursor.isDone) {
    const before = kept.at(-1);
    const isStart = !before || is(before, ";", "{", "(", ":", "else");
    if (
      isStart &&
      harmless.test(cursor.peek()?.text ?? "") &&
      is(cursor.peek(1), "(", ".", "->", "::", "<<")
    ) {
      const call = cursor.until(";", "{", "if", "return");
      if (call.some(hasEffect) || !is(cursor.peek(), ";")) kept.push(...call);
    }
    if (cursor.peek()) kept.push(cursor.take());
  }
  return scope.read(kept, body);
}
