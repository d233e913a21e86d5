import { memoize } from "../../text/collections";
import { coexist } from "../lex/conditionals";
import type { Token } from "../lex/tokens";
import { type Expression, expressionAfter, is, next, previous, STATEMENT_KEYWORDS } from "./tree";

export interface FunctionDefinition {
  readonly name: Token;
  readonly parameters: Token;
  readonly body: Token;
}

const LONGEST_HEAD = 32;
const ATTRIBUTE =
  /^(?:__attribute__|__declspec|_Pragma|__asm_*|asm|alignas|_Alignas|noexcept|throw|[A-Z_][A-Z\d_]*)$/;

/** True for the brackets of `__attribute__(…)` and its like. */
export function isAttributeArgument(group: Token): boolean {
  return group.text === "(" && ATTRIBUTE.test(previous(group)?.text ?? "");
}

/** What may stand between the parameters and the body: `const`, `@ "CODE"`, `-> type`, attributes. */
function isTrailer(token: Token): boolean {
  if (token.kind === "name") return token.text === "throw" || !STATEMENT_KEYWORDS.has(token.text);
  return token.kind === "string" || is(token, "@", "->", "*", "&", "::") || isAttributeArgument(token);
}

export function definitionAt(name: Token): FunctionDefinition | undefined {
  // `(name)(void)` keeps a macro of the same name away.
  const declarator = name.parent?.text === "(" && name.parent.children.length === 1 ? name.parent : name;
  const parameters = next(declarator);
  if (parameters?.text !== "(" || STATEMENT_KEYWORDS.has(name.text) || name.text === "constexpr")
    return undefined;
  for (let distance = 1; distance <= LONGEST_HEAD; distance++) {
    const token = next(parameters, distance);
    if (!token) break;
    if (!coexist(token.branch, name.branch)) continue;
    if (token.text === "{") return { name, parameters, body: token };
    if (!isTrailer(token)) break;
  }
  return undefined;
}

/** The function that a pair of round brackets is the parameter list of. */
export function functionOfParameters(group: Token): FunctionDefinition | undefined {
  const before = previous(group);
  const name = before?.text === "(" ? before.children[0] : before;
  return name?.kind === "name" ? definitionAt(name) : undefined;
}

/** The function that a pair of braces is the body of. */
const functionOfBody = memoize((group: Token): FunctionDefinition | undefined => {
  if (group.text !== "{") return undefined;
  for (let distance = 1; distance <= LONGEST_HEAD; distance++) {
    const token = previous(group, distance);
    if (!token) break;
    if (token.text === "(" && !isAttributeArgument(token)) {
      const definition = functionOfParameters(token);
      // With no type before it, `name(…) {` is a loop macro.
      const type = previous(token, 2);
      return definition?.body === group && type && !is(type, ";", "{", "else", "(") ? definition : undefined;
    }
    if (!isTrailer(token)) break;
  }
  return undefined;
});

export function enclosingFunction(token: Token): FunctionDefinition | undefined {
  for (let group = token.parent; group; group = group.parent) {
    const definition = functionOfBody(group);
    if (definition) return definition;
  }
  return undefined;
}

export function isLambdaBody(group: Token): boolean {
  for (let distance = 1; distance <= LONGEST_HEAD; distance++) {
    const token = previous(group, distance);
    if (token?.text === "[") return true;
    if (!token || !(isTrailer(token) || token.text === "(")) break;
  }
  return false;
}

export function isInLambda(token: Token): boolean {
  for (let group = token.parent; group; group = group.parent)
    if (group.text === "{" && isLambdaBody(group)) return true;
  return false;
}

export const returnedExpressions = memoize((body: Token): Expression[] => {
  const expressions: Expression[] = [];
  const blocks = new Set([body]);
  for (const block of blocks) {
    if (block.continuation) blocks.add(block.continuation);
    for (const token of block.children) {
      if (token.text === "return") expressions.push(expressionAfter(token));
      // A function inside a function is the next one in the file, after a brace not yet typed.
      else if (functionOfBody(token)) break;
      else if (token.kind === "group" && !isLambdaBody(token)) blocks.add(token);
    }
  }
  return expressions;
});
