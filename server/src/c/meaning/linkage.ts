// Follows a name to its definition in another file, and a definition to its uses in all files.

import { dirname } from "node:path";
import { memoize } from "../../text/collections";
import { Document } from "../../text/document";
import { lexed, LexedFile } from "../lex/lexed-file";
import { isFromBuildFile } from "../lex/locations";
import type { Macro } from "../lex/macros";
import type { Token } from "../lex/tokens";
import { isHeader } from "../preprocess/host";
import { SourceFile } from "../preprocess/source-file";
import { type Declaration, declarationAt, hasSpecifier, isRecordBody } from "../syntax/declarations";
import { definitionAt, type FunctionDefinition } from "../syntax/functions";
import { callAt, is, isMemberName, previous, split } from "../syntax/tree";
import { functionsNamed, isPrototype } from "./calls";
import {
  declarationsOf,
  fileLevelDeclarations,
  isLocal,
  isVariableUse,
  meantBy,
  ownerOf,
  usesOf,
} from "./scopes";

/** Something in a file, with the file as which its names are to be read. */
export interface Linked<T> {
  readonly source: SourceFile;
  readonly target: T;
  /** False when nothing but the name connects the two files. */
  readonly isSure: boolean;
}

export interface References<T> {
  readonly found: readonly Linked<T>[];
  /** No other file can refer to it. */
  readonly isAll: boolean;
}

interface Named {
  readonly name: Token;
}

const MOST_INCLUDERS = 8;
const LONGEST_HEAD = 16;

function here<T>(source: SourceFile, targets: readonly T[]): Linked<T>[] {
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

function isOnlyDeclared(declaration: Declaration): boolean {
  return (
    !declaration.initializer &&
    (hasSpecifier(declaration, "extern") ||
      (isRecordBody(declaration.scope) && hasSpecifier(declaration, "static")))
  );
}

function definedElsewhere<T extends Named>(
  source: SourceFile,
  use: Token,
  definitionsIn: (file: LexedFile) => readonly T[],
  isDeclared: boolean,
): Linked<T>[] {
  const { documents } = source.host.mentioning(source.document, use.text);
  const all = documents.flatMap((document) =>
    source.inclusions.of(document) ? [] : definitionsIn(lexed(document)),
  );
  const meant = meantBy(
    use,
    all.filter((definition) => !isStatic(definition)),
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
        isSure: isDeclared || (isBeside && !isMemberName(use)),
      };
    });
}

/** The definitions of the variable that a name refers to. None for a name that we cannot place. */
export function variablesMeant(source: SourceFile, use: Token): Linked<Declaration>[] {
  const declared = declarationsOf(source, use);
  const defined = declared.filter((declaration) => !isOnlyDeclared(declaration));
  if (defined.length > 0) return here(source, defined);
  const isExtern =
    declared.length > 0 ||
    source.occurrences(use.text).some((token) => is(declarationAt(token)?.specifiers[0], "extern"));
  const definitionsIn = (file: LexedFile): Declaration[] =>
    fileLevelDeclarations(file.occurrences(use.text)).filter(
      (one) => !isOnlyDeclared(one) && !hasSpecifier(one, "typedef"),
    );
  const visible = meantBy(
    use,
    [...source.inclusions.all().values()].flatMap(({ file }) =>
      file.text.includes(use.text) ? definitionsIn(file) : [],
    ),
  );
  if (visible.length > 0) return here(source, visible);
  const elsewhere = definedElsewhere(source, use, definitionsIn, isExtern).map((one) => ({
    ...one,
    isSure: isExtern,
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
  const definitionsAmong = (tokens: readonly Token[]): FunctionDefinition[] =>
    tokens.flatMap((token) => definitionAt(token) ?? []);
  const own = meantBy(use, functionsNamed(source, use.text));
  const visible = own.length > 0 ? own : meantBy(use, definitionsAmong(source.visible(use.text)));
  if (!visible.every(isWeak)) return fittingCall(use, here(source, visible));
  const definitionsIn = (file: LexedFile): FunctionDefinition[] =>
    definitionsAmong(file.occurrences(use.text));
  const elsewhere = definedElsewhere(source, use, definitionsIn, source.visible(use.text).some(isPrototype));
  return fittingCall(use, elsewhere.length > 0 ? elsewhere : here(source, visible));
}

/** The files that may hold a use of what `name` defines, the file at hand first. */
function filesInReach(source: SourceFile, word: string, isPrivate: boolean): References<Token[]> {
  const { documents, isAll } = isPrivate
    ? { documents: [], isAll: true }
    : source.host.mentioning(source.document, word);
  const others = documents
    .filter((document) => !source.inclusions.of(document))
    .map((document) => source.sibling(document));
  return {
    found: [
      ...here(source, [[...source.visible(word)]]),
      ...others.flatMap((other) => here(other, [[...other.occurrences(word)]])),
    ],
    isAll,
  };
}

function referencesBy<T extends Named>(
  source: SourceFile,
  definition: T,
  isUse: (token: Token) => boolean,
  resolve: (source: SourceFile, use: Token) => Linked<T>[],
): References<Token> {
  const { name } = definition;
  const isInHeader = isHeader(name.chunk.file.document);
  const { found, isAll } = filesInReach(
    source,
    name.text,
    isStatic(definition) && !isInHeader && !/\.ino$/.test(source.path),
  );
  const references = found.flatMap(({ source: user, target: tokens }) =>
    tokens.filter(isUse).flatMap((token): Linked<Token>[] => {
      const meant = user.spend() ? resolve(user, token) : [];
      const link = meant.find(({ target }) => target.name === name);
      // A header may rely on what its includer has declared.
      const mayBeMeant = meant.length === 0 && (user === source || isInHeader || !isStatic(definition));
      return link || mayBeMeant ? [{ source: user, target: token, isSure: link?.isSure ?? false }] : [];
    }),
  );
  return { found: references, isAll: isAll && source.spend(0) };
}

const variableReferences = memoize((source: SourceFile) =>
  memoize((declaration: Declaration): References<Token> =>
    isLocal(declaration)
      ? { found: here(source, usesOf(source, declaration.name, declaration)), isAll: true }
      : referencesBy(source, declaration, isVariableUse, variablesMeant),
  ),
);

/** The uses of a variable in the whole project. `source` is the file that defines it. */
export function referencesToVariable(source: SourceFile, declaration: Declaration): References<Token> {
  return variableReferences(source)(declaration);
}

/** The calls of a function in the whole project, and the places that take its address. */
export function referencesToFunction(source: SourceFile, definition: FunctionDefinition): References<Token> {
  const isMethod = ownerOf(definition.name) !== "";
  const isUse = (token: Token): boolean =>
    !(callAt(token) && isPrototype(token)) &&
    !definitionAt(token) &&
    !declarationAt(token) &&
    (isMethod || !isMemberName(token));
  return referencesBy(source, definition, isUse, functionsMeant);
}

/** The uses of a macro in the whole project. */
export function referencesToMacro(source: SourceFile, macro: Macro): References<Token> {
  const isPrivate = !isHeader(macro.file) && !isFromBuildFile(macro.file) && !/\.ino$/.test(macro.file.path);
  const { found, isAll } = filesInReach(source, macro.name, isPrivate);
  const references = found.flatMap(({ source: user, target: tokens }) =>
    tokens.flatMap((token): Linked<Token>[] => {
      const meant = user.macros(token);
      const isSure = meant.includes(macro);
      // A macro's body, or a header, may be read where another definition holds than at its own place.
      const mayBeMeant = user === source ? token.chunk.origin.macro !== undefined : meant.length === 0;
      return isSure || mayBeMeant ? [{ source: user, target: token, isSure }] : [];
    }),
  );
  return { found: references, isAll: isAll && source.spend(0) };
}

/** The source files as part of which a header is compiled, the nearest first. */
export function includersOf(source: SourceFile): SourceFile[] {
  const includers: SourceFile[] = [];
  const headers = new Set([source.document]);
  for (const header of headers) {
    const stem = /(\w+)\.[\w+]+$/.exec(header.path)?.[1] ?? "";
    for (const document of source.host.mentioning(header, stem).documents) {
      if (includers.length >= MOST_INCLUDERS) return includers;
      const other = source.sibling(document);
      const isIncluder = other.file
        .includes()
        .some(
          (include) =>
            include.name.includes(stem) &&
            other.inclusions.headersOf(other.file, include).some((found) => found.document === header),
        );
      if (isIncluder && isHeader(document)) headers.add(document);
      else if (isIncluder && !includers.includes(other)) includers.push(other);
    }
  }
  return includers;
}
