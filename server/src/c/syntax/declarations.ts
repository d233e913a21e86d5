// Recognises the declaration of a variable, parameter, member or typedef around its name.
import { memoize } from "../../text/collections";
import { type FunctionDefinition, functionOfParameters, isAttributeArgument } from "./functions";
import {
  type Expression,
  expressionAfter,
  is,
  isInitializerList,
  next,
  previous,
  STATEMENT_KEYWORDS,
} from "./tree";
import type { Token } from "../lex/tokens";

export interface Declaration {
  readonly name: Token;
  /** The type and its qualifiers. */
  readonly specifiers: readonly Token[];
  readonly pointers: number;
  /** The square brackets after the name. */
  readonly dimensions: readonly Token[];
  readonly initializer: Expression | undefined;
  /** The group in which the name is visible. Undefined at file level. */
  readonly scope: Token | undefined;
  readonly parameterOf: FunctionDefinition | undefined;
}

const LONGEST_TYPE = 32;
const LONGEST_DECLARATION = 512;
const QUALIFIER = /^(?:const|volatile|restrict|static|extern|inline|constexpr|register|typedef)$/;
const TAG = /^(?:struct|union|class|enum)$/;
const BASIC_TYPE = /^(?:void|char|short|int|long|float|double|signed|unsigned|bool)$/;
const NOT_A_TYPE = /^(?:sizeof|new|delete|namespace|using|operator|typeof|not|and|or)$/;
const ATTRIBUTE_NAME = /^(?:__\w+|_?[A-Z][A-Z\d_]*|_Pragma|asm)$/;

export function isQualifier(token: Token): boolean {
  return QUALIFIER.test(token.text);
}

export function isRecordBody(group: Token | undefined): boolean {
  if (group?.text !== "{") return false;
  for (let distance = 1; distance <= 8; distance++) {
    const token = previous(group, distance);
    if (token && TAG.test(token.text)) return true;
    if (!token || !(token.kind === "name" || is(token, ":", "::") || isAttributeArgument(token))) break;
  }
  return false;
}

function isPartOfType(token: Token): boolean {
  if (token.kind === "name") return !STATEMENT_KEYWORDS.has(token.text) && !NOT_A_TYPE.test(token.text);
  if (token.kind === "string") return is(previous(token), "extern");
  return is(token, "*", "&", "::") || isRecordBody(token) || isAttributeArgument(token);
}

/** The `<` that belongs to a closing `>`. */
function templateStart(close: Token): Token | undefined {
  let depth = 0;
  for (let distance = 0; distance < LONGEST_TYPE; distance++) {
    const token = previous(close, distance);
    if (!token || is(token, ";", "=", "{")) break;
    if (is(token, ">", ">>")) depth += token.text.length;
    else if (token.text === "<" && --depth === 0) return token;
  }
  return undefined;
}

/** The tokens that could be the type before a name, and the token before them. */
function typeBefore(name: Token): { type: Token[]; boundary: Token | undefined } {
  const type: Token[] = [];
  let token = previous(name);
  while (token && type.length < LONGEST_TYPE) {
    const first = is(token, ">", ">>") ? templateStart(token) : isPartOfType(token) && token;
    if (!first) break;
    type.unshift(first);
    token = previous(first);
  }
  return { type, boundary: token };
}

/** For `b` in `int a = 1, b`: the declaration of `a`. */
function firstDeclarator(comma: Token): Declaration | undefined {
  let found: Declaration | undefined;
  for (let distance = 1; distance <= LONGEST_DECLARATION && !found; distance++) {
    const token = previous(comma, distance);
    if (!token || token.text === ";") break;
    if (token.kind === "name" && !is(previous(token), ",")) found = declarationAt(token);
  }
  return found;
}

function specifiersOf(name: Token, type: Token[], boundary: Token | undefined): readonly Token[] | undefined {
  const specifiers = type.filter((token) => !is(token, "*", "&"));
  const inList = is(boundary, ",") && name.parent?.text !== "(";
  if (boundary && inList)
    return specifiers.every(isQualifier) ? firstDeclarator(boundary)?.specifiers : undefined;
  if (boundary && !is(boundary, ";", "{", "(", ":", ",", "[")) return undefined;
  // `Class::member` needs a type before the qualification.
  let end = type.length;
  while (is(type[end - 1], "::")) end -= 2;
  const own = type.slice(0, Math.max(0, end)).filter((token) => token.kind === "name" && !isQualifier(token));
  const lastWord = type.findLast((token) => !is(token, "*", "&"));
  const followsMacroCall = lastWord?.text === "(" && own.length < 2;
  return own.length > 0 && !followsMacroCall && !TAG.test(type.at(-1)?.text ?? "") ? specifiers : undefined;
}

/** What follows the name, or undefined when no declarator goes on like that. */
function suffixAfter(name: Token): Pick<Declaration, "dimensions" | "initializer"> | undefined {
  const dimensions: Token[] = [];
  for (let distance = 1; distance <= LONGEST_TYPE; distance++) {
    const token = next(name, distance);
    if (!token || is(token, ";", ",", ":")) return { dimensions, initializer: undefined };
    if (token.text === "=") return { dimensions, initializer: expressionAfter(token, ",") };
    const isConstructorCall = token.text === "(" && distance === 1 && token.children[0]?.kind === "string";
    if (token.text === "{" || isConstructorCall) return { dimensions, initializer: [token] };
    const isPlacement = token.text === "@" || is(previous(token), "@");
    const isAttribute = ATTRIBUTE_NAME.test(token.text) || (distance > 1 && isAttributeArgument(token));
    if (token.text === "[") dimensions.push(token);
    else if (!isPlacement && !isAttribute) break;
  }
  return undefined;
}

export const declarationAt = memoize((name: Token): Declaration | undefined => {
  const group = name.parent;
  if (!group || name.kind !== "name" || group.text === "[" || isInitializerList(group)) return undefined;
  if (isQualifier(name) || BASIC_TYPE.test(name.text) || TAG.test(name.text)) return undefined;
  const parameterOf = group.text === "(" ? functionOfParameters(group) : undefined;
  if (group.text === "(" && !parameterOf && !is(previous(group), "for")) return undefined;
  const { type, boundary } = typeBefore(name);
  const specifiers = specifiersOf(name, type, boundary);
  const suffix = specifiers && suffixAfter(name);
  if (!suffix) return undefined;
  const block = group.text === "(" ? group.parent : group;
  return {
    name,
    specifiers,
    pointers: type.filter((token) => token.text === "*").length,
    ...suffix,
    scope: parameterOf?.body ?? (block?.parent ? block : undefined),
    parameterOf,
  };
});

export function hasSpecifier(declaration: Declaration, ...words: string[]): boolean {
  return declaration.specifiers.some((token) => is(token, ...words));
}
