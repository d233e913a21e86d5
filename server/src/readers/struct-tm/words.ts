// The words in a piece of code.
import type { Token } from "../../c/lex/tokens";
import type { Expression } from "../../c/syntax/tree";
import { memoize } from "../../text/collections";

export function flat(tokens: Expression): Token[] {
  return tokens.flatMap((token) => [token, ...flat(token.children)]);
}

export const tokensIn = memoize((group: Token) => flat(group.children));

/** A name in lower case, with blanks between its words and at its ends: " parse utc time " for `parseUTCTime`. */
export function spaced(name: string): string {
  const words =
    name.replace(/(UTC|GMT|GPS|DST)(?=[a-z]{3})/g, "$1_").match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return ` ${words.join(" ").toLowerCase()} `;
}

export function namesAny(tokens: Expression, words: RegExp): boolean {
  return flat(tokens).some(({ kind, text }) => kind === "name" && words.test(spaced(text)));
}
