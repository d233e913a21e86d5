// Whether a null that the code holds can really be returned.
import type { Token } from "../../c/lex/tokens";
import { usesOf } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import type { Declaration } from "../../c/syntax/declarations";
import { enclosingFunction, type FunctionDefinition } from "../../c/syntax/functions";
import { isBracelessBody } from "../../c/syntax/statements";
import { type Expression, is, next, previous } from "../../c/syntax/tree";
import { isAutomatic } from "./lifetime";
import { flatten } from "./tokens";

const HALTS = /abort|fatal|panic|unreachable|error_?handler|^_?exit$|SystemReset/i;

/** A local that is only set and returned, under conditions that leave a case open. */
export function mayKeepNull(source: SourceFile, declaration: Declaration): boolean {
  const body = enclosingFunction(declaration.name)?.body;
  if (!body || !isAutomatic(source, declaration)) return false;
  const isReturned = (use: Token): boolean =>
    is(previous(use), "return") || (use.parent?.children.length === 1 && is(previous(use.parent), "return"));
  const coversTheRest = (token: Token): boolean =>
    is(token, "default", "goto", "do") || (is(token, "else") && !is(next(token), "if"));
  return (
    usesOf(source, declaration.name, declaration).every((use) => is(next(use), "=") || isReturned(use)) &&
    !flatten(body.children).some(coversTheRest)
  );
}

/** A `return` that only keeps the compiler quiet, after a statement that does not come back. */
export function isNeverReached([first]: Expression): boolean {
  const keyword = first && previous(first);
  const [callee, head, end] = [3, 2, 1].map((distance) => keyword && previous(keyword, distance));
  if (!callee || !is(head, "(") || !is(end, ";", "{") || isBracelessBody(callee)) return false;
  const operand = head?.children.map(({ text }) => text).join("") ?? "";
  if (is(callee, "for", "while")) return /^(?:;;|1|true)$/.test(operand);
  return /assert/i.test(callee.text)
    ? /^(?:0|false|FALSE|!)/.test(operand) && !/^!\w/.test(operand)
    : HALTS.test(callee.text);
}

export function isUnconditional({ body }: FunctionDefinition): boolean {
  return !flatten(body.children).some((token) => is(token, "if", "?", "switch", "while", "for"));
}
