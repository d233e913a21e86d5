import type { Token } from "../../c/lex/tokens";
import type { Expression } from "../../c/syntax/tree";

/** The tokens, and all that their brackets hold. */
export function flatten(tokens: Expression): Token[] {
  return tokens.flatMap((token) => [token, ...flatten(token.children)]);
}

/** `+=`, `++` and their like. */
export function changesInPlace(operator: Token | undefined): boolean {
  return /^(?:[-+*/%&|^]=|<<=|>>=|\+\+|--)$/.test(operator?.text ?? "");
}
