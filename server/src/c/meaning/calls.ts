// Finds a function's definitions and its calls by its name.
import { lastStartingBy, memoize, remember } from "../../text/collections";
import type { Token } from "../lex/tokens";
import { expand } from "../preprocess/expand";
import type { SourceFile } from "../preprocess/source-file";
import {
  definitionAt,
  enclosingFunction,
  type FunctionDefinition,
  returnedExpressions,
} from "../syntax/functions";
import {
  type Call,
  callAt,
  type Expression,
  is,
  isMemberName,
  next,
  previous,
  STATEMENT_KEYWORDS,
} from "../syntax/tree";

const definitionsByName = memoize<SourceFile, Map<string, FunctionDefinition[]>>(() => new Map());

export function functionsNamed(source: SourceFile, name: string): readonly FunctionDefinition[] {
  return remember(definitionsByName(source), name, () =>
    source.occurrences(name).flatMap((token) => definitionAt(token) ?? []),
  );
}

export function isPrototype(name: Token): boolean {
  let before = previous(name);
  while (before && is(before, "*", "&") && !name.chunk.origin.macro && !enclosingFunction(name))
    before = previous(before);
  return before?.kind === "name" ? !STATEMENT_KEYWORDS.has(before.text) : false;
}

/** Every call by that name, methods included. */
export function callsTo(source: SourceFile, name: string): Call[] {
  return source.occurrences(name).flatMap((token) => {
    return isPrototype(token) || definitionAt(token) ? [] : (callAt(token) ?? []);
  });
}

/** Calls of a library's function: not a method, and not a function of the same name in this file. */
export function libraryCalls(source: SourceFile, name: string): Call[] {
  const calls = callsTo(source, name).filter((call) => {
    const owner = is(previous(call.name), "::") ? previous(call.name, 2) : undefined;
    const isQualified = owner?.kind === "name" && owner.text !== "std" && !STATEMENT_KEYWORDS.has(owner.text);
    return !isMemberName(call.name) && !isQualified;
  });
  return calls.length > 0 && functionsNamed(source, name).length === 0 ? calls : [];
}

/** What a function returns, also through macros that stand for statements, as an X-macro's list of cases does. */
export function returnsOf(source: SourceFile, { body }: FunctionDefinition): Expression[] {
  const { tokens } = body.chunk;
  const inside = tokens.slice(
    lastStartingBy(tokens, body.start) + 1,
    lastStartingBy(tokens, body.end - 1) + 1,
  );
  const isMacroStatement = (token: Token): boolean =>
    token.kind === "include" ||
    (/^[A-Z][A-Z\d_]*$/.test(token.text) &&
      token.parent?.text === "{" &&
      !is(previous(token), "return", "case", "=", "?"));
  const made = inside.filter(isMacroStatement).flatMap((token) => {
    const written = [token, ...(callAt(token) ? [next(token) ?? token] : [])];
    return expand(source, written).flatMap(({ tokens: [first] }) =>
      first?.copy && first.parent ? returnedExpressions(first.parent) : [],
    );
  });
  return [...returnedExpressions(body), ...made];
}
