import type { Token } from "../lex/tokens";
import { enclosingFunction } from "./functions";
import { runsWhenever } from "./statements";

/** True when a token's statement is under no condition within its function. */
export function isUnconditional(token: Token): boolean {
  const end = enclosingFunction(token)?.body.children.at(-1);
  return end !== undefined && runsWhenever(token, end);
}
