// Parses statements and compiles them in the same pass.
import { commonType } from "../arithmetic";
import type { Token } from "../lex/tokens";
import { type Expression, is, previous } from "../syntax/tree";
import { Cursor } from "./cursor";
import { declarator, type Specifiers, specifiers } from "./declarators";
import { bracketed, listFor, wholeExpression } from "./expressions";
import { statementsIn } from "./harmless";
import { initializer } from "./initializers";
import { allocate, type Datum, type Pointer } from "./memory";
import { constant, converted, decayed, lvalue, placeOf, truthOf } from "./operators";
import { deferring, failing, type Frame, type Scope } from "./scope";
import { AUTO, numberType, type Type, unfit, VOID } from "./types";
import { attempt, giveUp, type Unknown } from "./unknown";

type Jump = "break" | "continue" | "return" | undefined;
export type Statement = (frame: Frame) => Jump;

const NOTHING: Statement = () => undefined;

function effect(run: (frame: Frame) => unknown): Statement {
  return (frame) => void run(frame);
}

function failure(cause: Unknown): Statement {
  return effect(failing(cause).run);
}

function sequence(statements: readonly Statement[]): (frame: Frame, from?: number) => Jump {
  return (frame, from = 0) => {
    for (let at = from; at < statements.length; at++) {
      const jump = statements[at]?.(frame);
      if (jump) return jump;
    }
    return undefined;
  };
}

/** Gives the name a place in each call's frame. */
export function declareVariable(scope: Scope, name: Token | undefined, type: Type): number {
  const slot = scope.routine.variables++;
  const place = (frame: Frame): Pointer => frame.variables[slot] ?? giveUp("a definition is jumped over");
  if (name) scope.declare(name, lvalue(type, place));
  return slot;
}

function definition(scope: Scope, cursor: Cursor, base: Specifiers): Statement {
  const { name, type, isReference } = declarator(scope, cursor, base.type);
  if (!name) return NOTHING;
  if (base.qualifiers.some((word) => word === "static" || word === "extern")) {
    cursor.until(",");
    scope.declare(
      name,
      deferring(() => scope.linker.outer(scope, name)),
    );
    return NOTHING;
  }
  const hasValue = cursor.accept("=") !== undefined || is(cursor.peek(), "{", "(");
  if (is(cursor.peek(), "[") && is(cursor.peek(1), "(")) {
    // A lambda runs like any function, so what it captures is as unknown as another call's locals.
    const [, parameters, ...rest] = cursor.until(",");
    const body = rest.at(-1);
    scope.declare(name, { ...constant(VOID, 0), lambda: parameters && body && { name, parameters, body } });
    return NOTHING;
  }
  if (isReference) {
    const referent = wholeExpression(scope, new Cursor(cursor.until(",")));
    if (type !== AUTO && type.size !== referent.type.size) unfit(type);
    const [place, slot] = [placeOf(referent), declareVariable(scope, name, referent.type)];
    return effect((frame) => (frame.variables[slot] = place(frame)));
  }
  // Its own initializer may name it, as in `sizeof`.
  scope.declare(name, { type, run: () => giveUp(`${name.text} has no value yet`) });
  const isConstructed = is(cursor.peek(), "(") && !is(cursor.peek(-1), "=");
  const tokens =
    type.kind === "record" && type.tag && isConstructed ? new Cursor([type.tag, cursor.take()]) : cursor;
  const value = hasValue ? initializer(scope, type, tokens, false) : undefined;
  const complete = value?.type ?? type;
  const slot = declareVariable(scope, name, complete);
  return (frame) => {
    const object = allocate(complete, "automatic", name);
    frame.variables[slot] = object;
    value?.fill(frame, object);
    return undefined;
  };
}

/** A declaration or an expression, without its semicolon. */
function simple(scope: Scope, tokens: Expression): Statement {
  const cursor = new Cursor(tokens);
  if (cursor.isDone || is(tokens[0], "typedef", "using", "static_assert", "_Static_assert")) return NOTHING;
  const startsWithTwoNames = tokens[0]?.kind === "name" && tokens[1]?.kind === "name";
  const base = specifiers(
    scope,
    cursor,
    startsWithTwoNames && !is(tokens[0], "goto", "throw", "delete", "asm"),
  );
  if (!base) return effect(wholeExpression(scope, cursor).run);
  const definitions: Statement[] = [];
  do definitions.push(definition(scope, cursor, base));
  while (cursor.accept(","));
  return cursor.finish(sequence(definitions));
}

function untilSemicolon(cursor: Cursor): Expression {
  const tokens = cursor.until(";");
  cursor.expect(";");
  return tokens;
}

function loop(scope: Scope, cursor: Cursor, keyword: string): Statement {
  const { routine, linker } = scope;
  const [tokensBefore, start] = [routine.tokens, cursor.at];
  let [first, step] = [NOTHING, NOTHING];
  let test: (frame: Frame) => boolean = () => true;
  if (keyword === "for") {
    const head = scope.enter(cursor.expect("("));
    first = simple(scope, untilSemicolon(head));
    const condition = untilSemicolon(head);
    if (condition.length > 0) test = truthOf(wholeExpression(scope, new Cursor(condition)));
    step = simple(scope, head.until());
  } else if (keyword === "while") {
    test = truthOf(bracketed(scope, cursor.expect("(")));
  }
  const body = statement(scope, cursor);
  if (keyword === "do") {
    cursor.expect("while");
    test = truthOf(bracketed(scope, cursor.expect("(")));
    cursor.expect(";");
  }
  const cost = routine.tokens - tokensBefore + cursor.at - start;
  return (frame) => {
    first(frame);
    for (let goesOn = keyword === "do" || test(frame); goesOn; goesOn = test(frame)) {
      linker.machine.spend(cost);
      const jump = body(frame);
      if (jump === "return") return jump;
      if (jump === "break") break;
      step(frame);
    }
    return undefined;
  };
}

function selection(scope: Scope, head: Token, body: Token): Statement {
  const subject = bracketed(scope, head);
  const type =
    subject.type.kind === "number" ? commonType(scope.int.bits, subject.type) : unfit(subject.type);
  const caseValue = (tokens: Expression): Datum =>
    converted(scope, wholeExpression(scope, new Cursor(tokens)), numberType(type)).run({
      variables: [],
      result: 0,
    });
  const cursor = statementsIn(scope, body);
  const statements: Statement[] = [];
  const cases: { low: Datum; high: Datum; at: number }[] = [];
  let otherwise = Infinity;
  const hasInnerLabel = (token: Token): boolean =>
    token.text === "{" &&
    !is(previous(token, 2), "switch") &&
    token.children.some((child) => is(child, "case", "default") || hasInnerLabel(child));
  if (body.children.some(hasInnerLabel)) giveUp("a case lies inside a block");
  while (!cursor.isDone) {
    const label = cursor.accept("case", "default");
    if (label?.text === "case") {
      const low = caseValue(cursor.until(":", "..."));
      cases.push({
        low,
        high: cursor.accept("...") ? caseValue(cursor.until(":")) : low,
        at: statements.length,
      });
    } else if (label) otherwise = statements.length;
    if (label) cursor.expect(":");
    else statements.push(statement(scope, cursor));
  }
  const run = sequence(statements);
  return (frame) => {
    const value = subject.run(frame);
    const jump = run(frame, cases.find(({ low, high }) => low <= value && value <= high)?.at ?? otherwise);
    return jump === "break" ? undefined : jump;
  };
}

function returning(scope: Scope, keyword: Token, tokens: Expression): Statement {
  const { routine } = scope;
  if (tokens.length === 0) return () => "return";
  const cursor = new Cursor(tokens);
  const value = listFor(scope, routine.returns, cursor) ?? wholeExpression(scope, cursor);
  if (routine.returns === AUTO) routine.returns = decayed(scope, value).type;
  const { returns } = routine;
  const { run } = deferring(() => converted(scope, value, returns));
  return (frame) => {
    const result = run(frame);
    frame.result = returns === VOID ? undefined : result;
    scope.linker.machine.lastReturn = keyword;
    return "return";
  };
}

function statement(scope: Scope, cursor: Cursor): Statement {
  const keyword = cursor.accept("{", "if", "for", "while", "do", "switch", "return", "break", "continue");
  if (!keyword) {
    if (is(cursor.peek(), "else", "case", "default")) giveUp("a statement is out of place");
    const tokens = untilSemicolon(cursor);
    // What follows an unreadable statement is never reached through it. But its end must be sure.
    if (tokens.some((token) => is(token, "if", "else", "case", "return"))) giveUp("a semicolon is missing");
    return attempt(() => simple(scope, tokens), failure);
  }
  const { text } = keyword;
  if (text === "{") return block(scope.inner(), keyword);
  if (text === "return") return returning(scope, keyword, untilSemicolon(cursor));
  if (text === "break" || text === "continue") {
    cursor.expect(";");
    return () => text;
  }
  if (text === "switch") {
    const [head, body] = [cursor.expect("("), cursor.expect("{")];
    return attempt(() => selection(scope.inner(), head, body), failure);
  }
  if (text !== "if") return loop(scope.inner(), cursor, text);
  const test = truthOf(bracketed(scope, cursor.expect("(")));
  const then = statement(scope, cursor);
  const otherwise = cursor.accept("else") ? statement(scope, cursor) : NOTHING;
  return (frame) => (test(frame) ? then(frame) : otherwise(frame));
}

export function block(scope: Scope, body: Token): Statement {
  const statements: Statement[] = [];
  const readAll = (): void => {
    if (body.continuation) giveUp("it depends on an #if");
    const cursor = statementsIn(scope, body);
    while (!cursor.isDone) statements.push(statement(scope, cursor));
  };
  attempt(readAll, (cause) => void statements.push(failure(cause)));
  return sequence(statements);
}
