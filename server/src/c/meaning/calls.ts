// Finds a function's definitions and its calls by its name.
import { memoize, remember } from "../../text/collections";
import type { Token } from "../lex/tokens";
import type { SourceFile } from "../preprocess/source-file";
import { definitionAt, enclosingFunction, type FunctionDefinition } from "../syntax/functions";
import { type Call, callAt, is, isMemberName, previous, STATEMENT_KEYWORDS } from "../syntax/tree";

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
