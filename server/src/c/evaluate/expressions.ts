// Parses an expression and compiles it in the same pass.
import { PRECEDENCE } from "../arithmetic";
import type { Token } from "../lex/tokens";
import { is } from "../syntax/tree";
import { Cursor } from "./cursor";
import { specifiers, typeName } from "./declarators";
import { characterCode, numberCode, stringCode, takeText } from "./literals";
import {
  assignment,
  binary,
  conditional,
  constant,
  converted,
  dereferenced,
  memberOf,
  unary,
} from "./operators";
import { type Code, deferring, type Scope } from "./scope";
import { numberType, sizeOf, type Type } from "./types";
import { giveUp } from "./unknown";

const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const WORDS: ReadonlyMap<string, string> = new Map([
  ["and", "&&"],
  ["or", "||"],
  ["not", "!"],
  ["xor", "^"],
]);

function operatorAt(cursor: Cursor): string {
  const text = cursor.peek()?.text ?? "";
  return WORDS.get(text) ?? text;
}

function cast(scope: Scope, type: Type, operand: Code): Code {
  return deferring(() => converted(scope, operand, type));
}

function argumentsIn(scope: Scope, group: Token): Code[] {
  const cursor = scope.enter(group);
  const args: Code[] = [];
  if (cursor.isDone) return args;
  do args.push(singleExpression(scope, cursor));
  while (cursor.accept(","));
  return cursor.finish(args);
}

function named(scope: Scope, cursor: Cursor): Code {
  if (cursor.accept("static_cast", "const_cast", "reinterpret_cast")) {
    cursor.expect("<");
    const type = typeName(scope, new Cursor(cursor.until(">"))) ?? giveUp("a cast's type is not known");
    cursor.expect(">");
    return cast(scope, type, bracketed(scope, cursor.expect("(")));
  }
  if (is(cursor.peek(), "this") && is(cursor.peek(3), "(")) cursor.at += 2;
  const start = cursor.at;
  const name = cursor.qualifiedName();
  if (name.kind !== "name") return giveUp(`${name.text} is not understood`);
  const group = cursor.accept("(");
  if (!group)
    return (
      (cursor.at === start + 1 ? scope.local(name) : undefined) ??
      deferring(() => scope.linker.outer(scope, name))
    );
  return deferring(() => {
    const type = specifiers(scope, new Cursor([name]))?.type();
    if (type?.kind === "number") return cast(scope, type, bracketed(scope, group));
    return scope.linker.call(scope, name, argumentsIn(scope, group));
  });
}

function primary(scope: Scope, cursor: Cursor): Code {
  const kind = cursor.peek()?.kind;
  if (kind === "string") return stringCode(takeText(cursor));
  if (kind === "number") return numberCode(scope, cursor.take().text);
  if (kind === "char") return characterCode(scope, cursor.take());
  if (cursor.accept(".")) return numberCode(scope, `.${cursor.take().text}`);
  return is(cursor.peek(), "(") ? bracketed(scope, cursor.take()) : named(scope, cursor);
}

function stepped(scope: Scope, operand: Code, { text }: Token, isPostfix: boolean): Code {
  return assignment(scope, operand, text.charAt(0), constant(scope.int, 1), isPostfix);
}

function postfix(scope: Scope, cursor: Cursor): Code {
  let code = primary(scope, cursor);
  for (;;) {
    const operand = code;
    const token = cursor.accept("[", ".", "->", "++", "--");
    if (!token) return code;
    const member = is(token, ".", "->") ? cursor.take() : undefined;
    // A library's class is described as a struct, with a member for each method that only reads.
    const call = member && cursor.accept("(");
    code = deferring(() => {
      if (call?.children.length) return giveUp("it calls a method");
      if (member) return memberOf(token.text === "." ? operand : dereferenced(scope, operand), member.text);
      if (token.text === "[")
        return dereferenced(scope, binary(scope, operand, "+", bracketed(scope, token)));
      return stepped(scope, operand, token, true);
    });
  }
}

/** The list in braces at the cursor, if there is one. */
export function listFor(scope: Scope, type: Type, cursor: Cursor): Code | undefined {
  const braces = cursor.accept("{");
  return braces && deferring(() => scope.linker.braced(scope, type, braces));
}

function typeInBrackets(scope: Scope, cursor: Cursor): Type | undefined {
  const group = cursor.peek();
  const mayBeType = group?.text === "(" && group.children[0]?.kind === "name";
  const type = mayBeType ? typeName(scope, new Cursor(scope.names.expand(group.children))) : undefined;
  if (type) cursor.take();
  return type;
}

function prefix(scope: Scope, cursor: Cursor): Code {
  if (cursor.accept("sizeof")) {
    const type = typeInBrackets(scope, cursor) ?? prefix(scope, cursor).type;
    return deferring(() => constant(numberType({ bits: scope.int.bits, unsigned: true }), sizeOf(type)));
  }
  const type = typeInBrackets(scope, cursor);
  if (type) return cast(scope, type, listFor(scope, type, cursor) ?? prefix(scope, cursor));
  const operator = operatorAt(cursor);
  if (!/^(?:[-+!~*&]|\+\+|--)$/.test(operator)) return postfix(scope, cursor);
  const token = cursor.take();
  const operand = prefix(scope, cursor);
  return deferring(() =>
    operator.length > 1 ? stepped(scope, operand, token, false) : unary(scope, operator, operand),
  );
}

function infix(scope: Scope, cursor: Cursor, weakest: number): Code {
  let code = prefix(scope, cursor);
  for (;;) {
    const operator = operatorAt(cursor);
    const level = PRECEDENCE.get(operator) ?? 0;
    if (level < weakest) return code;
    cursor.take();
    const [left, right] = [code, infix(scope, cursor, level + 1)];
    code = deferring(() => binary(scope, left, operator, right));
  }
}

/** An expression without the comma operator. */
export function singleExpression(scope: Scope, cursor: Cursor): Code {
  const left = infix(scope, cursor, 1);
  if (cursor.accept("?")) {
    const then = expression(scope, cursor);
    cursor.expect(":");
    const otherwise = singleExpression(scope, cursor);
    return deferring(() => conditional(scope, left, then, otherwise));
  }
  if (!ASSIGNMENT.test(operatorAt(cursor))) return left;
  const operator = cursor.take().text.slice(0, -1);
  const right = listFor(scope, left.type, cursor) ?? singleExpression(scope, cursor);
  return deferring(() => assignment(scope, left, operator, right));
}

function expression(scope: Scope, cursor: Cursor): Code {
  const first = singleExpression(scope, cursor);
  if (!cursor.accept(",")) return first;
  const { type, run } = expression(scope, cursor);
  return {
    type,
    run: (frame) => {
      first.run(frame);
      return run(frame);
    },
  };
}

/** All that is left of the tokens, as one expression. */
export function wholeExpression(scope: Scope, cursor: Cursor): Code {
  return deferring(() => cursor.finish(expression(scope, cursor)));
}

export function bracketed(scope: Scope, group: Token): Code {
  return deferring(() => wholeExpression(scope, scope.enter(group)));
}
