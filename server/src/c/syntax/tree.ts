// Small questions about the token tree.
import { type Branch, coexist, conflict, isWithin } from "../lex/conditionals";
import type { Token } from "../lex/tokens";

/** Sibling tokens that make up one expression. */
export type Expression = readonly Token[];

export const STATEMENT_KEYWORDS: ReadonlySet<string> = new Set(
  "return if else for while do switch case default break continue goto throw try catch".split(" "),
);

export function previous(token: Token, distance = 1): Token | undefined {
  return token.index < distance ? undefined : token.parent?.children[token.index - distance];
}

export function next(token: Token, distance = 1): Token | undefined {
  return token.parent?.children[token.index + distance];
}

export function is(token: Token | undefined, ...texts: string[]): boolean {
  return token !== undefined && texts.includes(token.text);
}

export function isMemberName(name: Token): boolean {
  return is(previous(name), ".", "->");
}

export function encloses(group: Token | undefined, token: Token): boolean {
  let at = token.parent;
  while (at && at !== group) at = at.parent;
  return at === group;
}

export function split(tokens: Expression, separator = ","): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  if (parts.at(-1)?.length === 0) parts.pop();
  return parts;
}

/** The expression after `lead` (a `return` or `=`), with every arm of an `#if` that begins inside it. */
export function expressionAfter(lead: Token, ...terminators: string[]): Token[] {
  const tokens: Token[] = [];
  let ended: Token | undefined;
  for (let token = next(lead); token; token = next(token)) {
    if (!coexist(token.branch, lead.branch)) continue;
    if (ended && (token.branch === ended.branch || coexist(token.branch, ended.branch))) break;
    ended = undefined;
    if (STATEMENT_KEYWORDS.has(token.text)) break;
    if (!is(token, ";", ...terminators)) tokens.push(token);
    else if (isWithin(lead.branch, token.branch)) break;
    else ended = token;
  }
  return tokens;
}

export interface Variants {
  readonly expressions: readonly Expression[];
  /** Several conditionals take part, so a build may never see some of the combinations. */
  readonly speculative: boolean;
}

const MOST_VARIANTS = 32;

/** The ways in which an expression with `#if` inside can be compiled. */
export function variants(tokens: Expression): Variants {
  if (tokens.every((token) => token.branch === tokens[0]?.branch)) {
    return { expressions: [tokens], speculative: false };
  }
  const branches = [...new Set(tokens.map((token) => token.branch))];
  if (branches.length > MOST_VARIANTS) return { expressions: [], speculative: true };
  const leaves = branches.filter((a) => !branches.some((b) => b !== a && isWithin(b, a)));
  if (leaves.length === 1) return { expressions: [tokens], speculative: false };
  const expressions = leaves.map((leaf) => {
    const chosen: (Branch | undefined)[] = [leaf];
    for (const branch of branches) if (chosen.every((other) => coexist(other, branch))) chosen.push(branch);
    return tokens.filter((token) => chosen.includes(token.branch));
  });
  const speculative = leaves.some((a) => leaves.some((b) => a !== b && conflict(a, b) === undefined));
  return { expressions, speculative };
}

const PASS_THROUGH = /^(?:PSTR|F|FPSTR|TEXT|_T|strdup|xstrdup|String|string|string_view)$/;

/** The values of `a ? b : c ? d : e`, or undefined when there is no `?`. */
export function conditionalArms(tokens: Expression): Expression[] | undefined {
  if (!tokens.some((token) => token.text === "?")) return undefined;
  return split(tokens, ":").map((arm) => arm.slice(arm.findLastIndex((token) => token.text === "?") + 1));
}

/** Takes off one layer that does not change the value: brackets, a cast, `.c_str()`, a wrapper. */
export function unwrap(tokens: Expression): Expression | undefined {
  const [first, second] = tokens;
  const last = tokens.at(-1);
  if (first?.text === "(" && !second) return first.children;
  if (first?.text === "(" && (second?.kind !== "punctuation" || is(second, "&", "*")) && !is(second, "[")) {
    return tokens.slice(1);
  }
  if (last?.text !== "(") return undefined;
  if (first && /^(?:static|const|reinterpret)_cast$/.test(first.text)) return last.children;
  if (is(tokens.at(-2), "c_str", "data") && is(tokens.at(-3), ".")) return tokens.slice(0, -3);
  return tokens.length === 2 && first && PASS_THROUGH.test(first.text) ? last.children : undefined;
}

/** True for the braces of `= {…}` and for those inside them. */
export function isInitializerList(group: Token | undefined): boolean {
  if (group?.text !== "{") return false;
  const before = previous(group);
  return is(before, "=", "[") || ((!before || is(before, ",")) && isInitializerList(group.parent));
}

export interface Call {
  readonly name: Token;
  readonly parentheses: Token;
  readonly args: readonly Expression[];
}

export function callAt(name: Token | undefined): Call | undefined {
  const parentheses = name && next(name);
  if (name?.kind !== "name" || parentheses?.text !== "(" || STATEMENT_KEYWORDS.has(name.text))
    return undefined;
  return { name, parentheses, args: split(parentheses.children) };
}

/** The name of the function in whose argument list `token` stands. */
export function calleeAround(token: Token): Token | undefined {
  const name = token.parent?.text === "(" ? previous(token.parent) : undefined;
  return name?.kind === "name" && !STATEMENT_KEYWORDS.has(name.text) ? name : undefined;
}

const LONGEST_ROW = 1024;

/** How many commas come before `token` among its siblings. Undefined in a list too long to be a call or a struct. */
export function positionInList(token: Token): number | undefined {
  if (token.index > LONGEST_ROW) return undefined;
  const before = token.parent?.children.slice(0, token.index) ?? [];
  return before.filter((other) => other.text === "," && coexist(other.branch, token.branch)).length;
}
