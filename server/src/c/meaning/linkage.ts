// Follows a name to its definition in another file.

import { dirname } from "node:path";
import { concatMap, memoize, remember } from "../../text/collections";
import { Document } from "../../text/document";
import { declaringIn } from "../lex/lexed-file";
import type { Token } from "../lex/tokens";
import { SourceFile } from "../preprocess/source-file";
import { type Declaration, declarationAt, hasSpecifier, isRecordBody } from "../syntax/declarations";
import { definitionAt, type FunctionDefinition } from "../syntax/functions";
import { callAt, is, isMemberName, previous, split } from "../syntax/tree";
import { functionsNamed, isPrototype } from "./calls";
import { declarationsOf, fileLevelDeclarations, meantBy } from "./scopes";

/** Something in a file, with the file as which its names are to be read. */
export interface Linked<T> {
  readonly source: SourceFile;
  readonly target: T;
  /** False when nothing but the name connects the two files. */
  readonly isSure: boolean;
}

export interface Named {
  readonly name: Token;
}

const LONGEST_HEAD = 16;

export function here<T>(source: SourceFile, targets: readonly T[]): Linked<T>[] {
  return targets.map((target) => ({ source, target, isSure: true }));
}

/** Whether one of the words stands before a definition's name. */
function isMarked(name: Token, words: RegExp): boolean {
  for (let distance = 1; distance <= LONGEST_HEAD; distance++) {
    const token = previous(name, distance);
    if (!token || token.text === ";" || (token.text === "{" && !isRecordBody(token))) break;
    if (words.test(token.text === "(" ? name.chunk.file.text.slice(token.start, token.end) : token.text))
      return true;
  }
  return false;
}

function isWeak({ name }: Named): boolean {
  return isMarked(name, /^(?:__)?weak$|^\(\(.*\bweak\b/i);
}

export function isStatic({ name }: Named): boolean {
  return (
    !isRecordBody(name.parent) &&
    (declarationAt(name)?.specifiers.some((word) => is(word, "static")) ??
      isMarked(name, /^static$|^STATIC$/))
  );
}

export function isOnlyDeclared(declaration: Declaration): boolean {
  return (
    !declaration.initializer &&
    (hasSpecifier(declaration, "extern") ||
      (isRecordBody(declaration.scope) && hasSpecifier(declaration, "static")))
  );
}

/** Each file that uses a name such as `begin` asks each file that holds it, so the answers are kept. */
function exportedBy<T extends Named>(
  definitionsAmong: (tokens: readonly Token[]) => readonly T[],
): (document: Document, name: string) => readonly T[] {
  const known = memoize<Document, Map<string, readonly T[]>>(() => new Map());
  return (document, name) =>
    remember(known(document), name, () =>
      definitionsAmong(declaringIn(document, name)).filter((definition) => !isStatic(definition)),
    );
}

function variablesAmong(tokens: readonly Token[]): Declaration[] {
  return fileLevelDeclarations(tokens).filter((one) => !isOnlyDeclared(one) && !hasSpecifier(one, "typedef"));
}

function functionsAmong(tokens: readonly Token[]): FunctionDefinition[] {
  return tokens.flatMap((token) => definitionAt(token) ?? []);
}

const exportedVariables = exportedBy(variablesAmong);
const exportedFunctions = exportedBy(functionsAmong);

function definedElsewhere<T extends Named>(
  source: SourceFile,
  use: Token,
  exported: (document: Document, name: string) => readonly T[],
  isDeclared: boolean,
): Linked<T>[] {
  const { documents } = source.host.mentioning(source.document, use.text);
  const meant = meantBy(
    use,
    concatMap(documents, (document) => (source.inclusions.of(document) ? [] : exported(document, use.text))),
  );
  const strong = meant.some((definition) => !isWeak(definition))
    ? meant.filter((definition) => !isWeak(definition))
    : meant;
  const documentOf = ({ name }: Named): Document => name.chunk.file.document;
  const linked = source.host.linked(source.document, [...new Set(strong.map(documentOf))]);
  return strong
    .filter((target) => linked.includes(documentOf(target)))
    .map((target) => {
      const isBeside = dirname(documentOf(target).path) === dirname(source.path);
      return {
        source: source.sibling(documentOf(target)),
        target,
        // Of several definitions, one build links only one.
        isSure: linked.length === 1 && (isDeclared || (isBeside && !isMemberName(use))),
      };
    });
}

/** The definitions of the variable that a name refers to. None for a name that we cannot place. */
export function variablesMeant(source: SourceFile, use: Token): Linked<Declaration>[] {
  if (use.text === "this") return [];
  const declared = declarationsOf(source, use);
  const defined = declared.filter((declaration) => !isOnlyDeclared(declaration));
  if (defined.length > 0) return here(source, defined);
  const isExtern =
    declared.length > 0 ||
    source.occurrences(use.text).some((token) => is(declarationAt(token)?.specifiers[0], "extern"));
  const visible = meantBy(use, variablesAmong(source.declaring(use.text)));
  if (visible.length > 0) return here(source, visible);
  const elsewhere = definedElsewhere(source, use, exportedVariables, isExtern).map((one) => ({
    ...one,
    isSure: isExtern && one.isSure,
  }));
  return elsewhere.length > 0 ? elsewhere : here(source, declared);
}

/** Overloads are told apart by the number of their parameters. */
function fittingCall<T extends { readonly target: FunctionDefinition }>(use: Token, definitions: T[]): T[] {
  const count = callAt(use)?.args.length;
  const fitting = definitions.filter(
    ({ target }) =>
      split(target.parameters.children.filter((token) => token.text !== "void")).length === count,
  );
  return fitting.length > 0 ? fitting : definitions;
}

/** The definitions of the function that a name refers to. A method is looked up by its name alone. */
export function functionsMeant(source: SourceFile, use: Token): Linked<FunctionDefinition>[] {
  const own = meantBy(use, functionsNamed(source, use.text));
  const visible = own.length > 0 ? own : meantBy(use, functionsAmong(source.declaring(use.text)));
  if (!visible.every(isWeak)) return fittingCall(use, here(source, visible));
  const elsewhere = definedElsewhere(
    source,
    use,
    exportedFunctions,
    source.declaring(use.text).some(isPrototype),
  );
  return fittingCall(use, elsewhere.length > 0 ? elsewhere : here(source, visible));
}
