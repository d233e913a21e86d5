// What subscripts, members and arithmetic make of a value that holds a string.
import { fold } from "../evaluate/fold";
import type { Token } from "../lex/tokens";
import { SourceFile } from "../preprocess/source-file";
import { isControlHead } from "../syntax/statements";
import {
  calleeAround,
  expressionAfter,
  is,
  next,
  positionInList,
  previous,
  STATEMENT_KEYWORDS,
} from "../syntax/tree";
import { ANY_ELEMENT, mayMatch, readPath, type Step } from "./access";
import type { Exposure } from "./exposure";
import { buildsStrings } from "./writes";

/** Sibling tokens whose value holds the string. */
export interface Carrier {
  readonly source: SourceFile;
  readonly first: Token;
  readonly last: Token;
  /** The way from the value to the string. Undefined is a member that we cannot name. */
  readonly path: readonly (Step | undefined)[];
  /** The value is an array just as long as the string. */
  readonly isSized: boolean;
}

const ASSIGNMENT = /^(?:[-+*/%&|^]?=|\+\+|--)$/;

export const CUTS_BY_POSITION = /^(?:substr(?:ing)?|at|charAt|setCharAt|replace|remove|erase|insert|sscanf)$/;

function isOperand(token: Token | undefined): boolean {
  if (token?.text === "(") return !isControlHead(token) && !is(token.children.at(-1), "*", "char", "int");
  return (
    token !== undefined &&
    token.kind !== "punctuation" &&
    token.text !== "{" &&
    !STATEMENT_KEYWORDS.has(token.text) &&
    token.text !== "sizeof"
  );
}

/** A pointer into the string goes to a function that is not known only to read. */
function mayWriteThrough(argument: Token): boolean {
  const callee = calleeAround(argument)?.text;
  if (callee !== undefined && buildsStrings(callee)) return positionInList(argument) === 0;
  return callee !== undefined && !/^(?:ato[il]|str|mem(?:cmp|chr)|sscanf|puts)|print|log/i.test(callee);
}

/** Takes in what binds more tightly than an assignment. Undefined when the result no longer holds the string. */
export function afterOperators(exposure: Exposure, value: Carrier): Carrier | undefined {
  const siblings = value.last.parent?.children ?? [];
  let { first, path, isSized } = value;
  while (
    is(previous(first), "::", ".", "->") ||
    (is(first, "::", ".", "->", "(", "[") && first !== value.first && previous(first))
  )
    first = previous(first) ?? first;
  const { path: steps, end } = readPath(value.source, siblings, value.last.index + 1);
  let last = siblings[end - 1] ?? value.last;
  const isAddress = is(previous(first), "&") && !isOperand(previous(first, 2));
  if (isAddress || (is(previous(first), "*") && !isOperand(previous(first, 2))))
    first = previous(first) ?? first;
  if (first.text === "*") steps.push({ kind: "element", at: is(next(last), "++") ? "any" : 0 });
  for (const step of steps) {
    const [own, ...rest] = path;
    if (path.length === 0) {
      if (isAddress && step.kind === "element" && step.at === 0) return { ...value, first, last, path };
      indexed(exposure, step, last, isAddress);
      return undefined;
    }
    if (own && own.kind !== step.kind) exposure.isSeen = true;
    if (own && !mayMatch(own, step)) return undefined;
    [path, isSized] = [rest, false];
  }
  if (isAddress) path = [ANY_ELEMENT, ...path];
  if (is(next(last), ".") && is(next(last, 2), "c_str", "data")) last = next(last, 3) ?? last;
  else if (is(next(last), ".", "->"))
    exposure.needsPositions ||= path.length === 0 && CUTS_BY_POSITION.test(next(last, 2)?.text ?? "");
  while (is(previous(first), "(") && !isControlHead(previous(first))) first = previous(first) ?? first;
  return afterArithmetic(exposure, { ...value, first, last, path, isSized });
}

function afterArithmetic(exposure: Exposure, value: Carrier): Carrier | undefined {
  const { first, last, path } = value;
  const operator = next(last);
  if (!is(operator, "+", "-", "+=", "-=", "++", "--") && !is(previous(first), "++", "--")) return value;
  const rest = operator ? expressionAfter(operator, ",", ":") : [];
  const whole = { ...value, last: rest.at(-1) ?? operator ?? last };
  if (path.length > 0)
    return is(operator, "+", "-") ? { ...whole, path: [ANY_ELEMENT, ...path.slice(1)] } : undefined;
  exposure.isSeen = true;
  const isText = rest.some((token) => token.kind === "string" || is(token, "strlen", "String"));
  const isAppend =
    buildsStrings(calleeAround(first)?.text ?? "") &&
    !/^mem/.test(calleeAround(first)?.text ?? "") &&
    positionInList(first) === 0 &&
    !fold(value.source, rest);
  if (isText || isAppend || rest.some((token) => buildsStrings(token.text))) return undefined;
  exposure.needsPositions = true;
  exposure.isPatched ||= mayWriteThrough(first) || is(previous(first.parent ?? first), "*");
  return undefined;
}

/** One character is read or written, or its address is taken. */
function indexed(exposure: Exposure, step: Step, last: Token, isAddress: boolean): void {
  exposure.isSeen = true;
  if (step.kind === "member") return;
  const operator = next(last, is(next(last), "++") && is(next(last, 2), "=") ? 2 : 1);
  const isWrite = ASSIGNMENT.test(operator?.text ?? "");
  // Ending the string, or asking whether it is empty, does not depend on what it holds.
  if (operator && isWrite && is(next(operator), "0", "'\\0'")) {
    if (typeof step.at === "number" && step.at > 0) exposure.room = Math.min(exposure.room, step.at + 1);
  } else if (step.at !== 0 || isWrite) {
    exposure.needsPositions = true;
    exposure.isPatched ||= isWrite || (isAddress && mayWriteThrough(last));
  }
}
