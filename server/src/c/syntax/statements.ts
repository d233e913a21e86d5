// Statement boundaries in the token tree.
import { isWithin } from "../lex/conditionals";
import type { Token } from "../lex/tokens";
import { isRecordBody } from "./declarations";
import { encloses, is, isInitializerList, next, previous } from "./tree";

const LONGEST_STATEMENT = 512;

/** True for the round brackets after `if`, `for`, `while` or `switch`. */
export function isControlHead(token: Token | undefined): boolean {
  return token?.text === "(" && is(previous(token), "if", "for", "while", "switch", "constexpr");
}

function isBlock(token: Token | undefined): boolean {
  const before = token && previous(token);
  // `(struct tm){0}` is a value.
  const isLiteral = before?.text === "(" && previous(before)?.kind === "punctuation";
  return token?.text === "{" && !isLiteral && !isInitializerList(token) && !isRecordBody(token);
}

/** The token, or the group around it, that stands directly in a block. */
export function atBlockLevel(token: Token): Token {
  let outer = token;
  while (outer.parent?.parent && !isBlock(outer.parent)) outer = outer.parent;
  return outer;
}

function isLabelEnd(colon: Token): boolean {
  for (let distance = 1; distance < LONGEST_STATEMENT; distance++) {
    const token = previous(colon, distance);
    if (is(token, "?")) return false;
    if (!token || is(token, ";", "case", "default") || isBlock(token)) break;
  }
  return true;
}

/** The first token of the innermost statement around `token`. */
export function statementStart(token: Token): Token {
  const origin = atBlockLevel(token);
  let first = origin;
  while (origin.index - first.index < LONGEST_STATEMENT) {
    const before = previous(first);
    if (!before || is(before, ";", "else", "do") || isBlock(before) || isControlHead(before)) break;
    if (before.text === ":" && isLabelEnd(before)) break;
    first = before;
  }
  return first;
}

/** The semicolon that ends the simple statement around `token`. */
export function statementEnd(token: Token): Token | undefined {
  const origin = atBlockLevel(token);
  for (let distance = 1; distance < LONGEST_STATEMENT; distance++) {
    const after = next(origin, distance);
    if (!after || after.text === ";") return after;
  }
  return undefined;
}

/** True when the statement is the body, without braces, of an `if`, an `else` or a loop. */
export function isBracelessBody(first: Token): boolean {
  const before = previous(first);
  return is(before, "else", "do") || isControlHead(before);
}

/** True when the statement around `token` is under no condition that `other` is not under too. */
export function runsWhenever(token: Token, other: Token): boolean {
  const first = statementStart(token);
  return !isBracelessBody(first) && encloses(first.parent, other) && isWithin(other.branch, token.branch);
}

function isLoopBody(first: Token): boolean {
  const before = previous(first);
  return is(before, "do") || (before?.text === "(" && is(previous(before), "for", "while"));
}

/** The braces of the outermost loop around a token. */
export function outermostLoop(token: Token): Token | undefined {
  let loop: Token | undefined;
  for (let group = token.parent; group; group = group.parent)
    if (group.text === "{" && isLoopBody(group)) loop = group;
  return loop;
}

export function isInLoop(token: Token): boolean {
  return outermostLoop(token) !== undefined || isLoopBody(statementStart(token));
}

/** True when nothing but its `#if` arm can keep the statement from running before `later`. */
export function comesFirstIfCompiled(statement: Token, later: Token): boolean {
  const isPlain =
    statementStart(statement) === statement && !isBracelessBody(statement) && statement.start < later.start;
  if (!isPlain || isWithin(later.branch, statement.branch) || !encloses(statement.parent, later))
    return false;
  const between =
    statement.parent?.children.slice(statement.index, statement.index + LONGEST_STATEMENT) ?? [];
  return !between.some((token) => token.start < later.start && token.text === ":" && isLabelEnd(token));
}
