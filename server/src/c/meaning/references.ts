// Follows a definition to its uses in all files.
import { dirname } from "node:path";
import { memoize, remember } from "../../text/collections";
import { Document } from "../../text/document";
import { holdsAny } from "../../text/search";
import { includeLines } from "../lex/glance";
import { isFromBuildFile } from "../lex/locations";
import type { Macro } from "../lex/macros";
import type { Token } from "../lex/tokens";
import { isHeader } from "../preprocess/host";
import { SourceFile } from "../preprocess/source-file";
import { type Declaration, declarationAt } from "../syntax/declarations";
import { definitionAt, type FunctionDefinition } from "../syntax/functions";
import { callAt, isMemberName } from "../syntax/tree";
import { isPrototype } from "./calls";
import {
  functionsMeant,
  here,
  isOnlyDeclared,
  isStatic,
  type Linked,
  type Named,
  variablesMeant,
} from "./linkage";
import { isLocal, isVariableUse, localDeclarations, ownerOf, usesOf } from "./scopes";

export interface References<T> {
  readonly found: readonly Linked<T>[];
  /** No other file can refer to it. */
  readonly isAll: boolean;
}

const MOST_INCLUDERS = 8;

/** The uses of a word in the file at hand with its headers, and in the other files that are wanted. */
function occurrencesInReach(
  source: SourceFile,
  word: string,
  isOwn: boolean,
  isWanted: (document: Document) => boolean = () => true,
): References<readonly Token[]> {
  const { documents, isAll } = isOwn
    ? { documents: [], isAll: true }
    : source.host.mentioning(source.document, word);
  const wanted = documents.filter((document) => !source.inclusions.of(document) && isWanted(document));
  const others = wanted
    .map((document) => source.sibling(document))
    .flatMap((other) => here(other, [other.occurrences(word)]));
  return { found: [...here(source, [source.visible(word)]), ...others], isAll };
}

function isPrivate(file: Document): boolean {
  return !isHeader(file) && !isFromBuildFile(file) && !/\.ino$/i.test(file.path);
}

interface Kind<T> {
  readonly isUse: (token: Token) => boolean;
  readonly isDefinition: (token: Token) => boolean;
  readonly resolve: (source: SourceFile, use: Token) => Linked<T>[];
}

function referencesBy<T extends Named>(
  source: SourceFile,
  definition: T,
  kind: Kind<T>,
  isWanted?: (document: Document) => boolean,
): References<Token> {
  const { name } = definition;
  const { document } = name.chunk.file;
  const { found, isAll } = occurrencesInReach(
    source,
    name.text,
    isStatic(definition) && isPrivate(document),
    isWanted,
  );
  const all = found.flatMap(({ target }) => target);
  // With no rival, there is no need to read each user's headers.
  const isOnlyOne =
    !isStatic(definition) &&
    ownerOf(name) === "" &&
    !all.some((token) => token !== name && kind.isDefinition(token));
  const isPublished = all.some((token) => isHeader(token.chunk.file.document) && !kind.isUse(token));
  const references = found.flatMap(({ source: user, target: tokens }) =>
    tokens.filter(kind.isUse).flatMap((token): Linked<Token>[] => {
      if (!user.spend()) return [];
      if (isOnlyOne && user !== source) {
        const isDeclared =
          isPublished ||
          tokens.some((other) => !kind.isUse(other)) ||
          dirname(user.path) === dirname(source.path);
        const isSure = isDeclared && source.host.linked(user.document, [document]).length > 0;
        return localDeclarations(token.text, token).length > 0
          ? []
          : [{ source: user, target: token, isSure }];
      }
      const meant = kind.resolve(user, token);
      const link = meant.find(({ target }) => target.name === name);
      // A header may rely on what its includer has declared.
      const mayBeMeant =
        meant.length === 0 && (user === source || isHeader(document) || !isStatic(definition));
      return link || mayBeMeant ? [{ source: user, target: token, isSure: link?.isSure ?? false }] : [];
    }),
  );
  return { found: references, isAll: isAll && source.spend(0) };
}

const VARIABLE: Kind<Declaration> = {
  isUse: isVariableUse,
  isDefinition(token) {
    const declaration = declarationAt(token);
    return declaration !== undefined && !declaration.scope && !isOnlyDeclared(declaration);
  },
  resolve: variablesMeant,
};

/** A struct of settings is used all over a project. Past this many files, only those that name the member are read. */
const MOST_FILES_WITH_A_STRUCT = 12;

const variableReferences = memoize<SourceFile, Map<Declaration, Map<string | undefined, References<Token>>>>(
  () => new Map(),
);

/** The uses of a variable in the whole project, or those that can concern one member. `source` is the file that defines it. */
export function referencesToVariable(
  source: SourceFile,
  declaration: Declaration,
  member?: string,
): References<Token> {
  const known = remember(
    variableReferences(source),
    declaration,
    () => new Map<string | undefined, References<Token>>(),
  );
  return remember(known, member, () => {
    const { name } = declaration;
    if (isLocal(declaration)) return { found: here(source, usesOf(source, name, declaration)), isAll: true };
    const isWidelyUsed =
      member !== undefined &&
      source.host.mentioning(source.document, name.text).documents.length > MOST_FILES_WITH_A_STRUCT;
    if (!isWidelyUsed) return referencesBy(source, declaration, VARIABLE);
    const isWanted = (document: Document): boolean => holdsAny(document.text, member);
    return {
      ...referencesBy(source, declaration, VARIABLE, isWanted),
      isAll: isStatic(declaration) && isPrivate(name.chunk.file.document),
    };
  });
}

/** The calls of a function in the whole project, and the places that take its address. */
export function referencesToFunction(source: SourceFile, { name }: FunctionDefinition): References<Token> {
  return functionReferences(source)(name);
}

const functionReferences = memoize((source: SourceFile) =>
  memoize((name: Token): References<Token> => {
    const isMethod = ownerOf(name) !== "";
    const isUse = (token: Token): boolean =>
      !(callAt(token) && isPrototype(token)) &&
      !definitionAt(token) &&
      !declarationAt(token) &&
      (isMethod || !isMemberName(token));
    return referencesBy<Named>(
      source,
      { name },
      { isUse, isDefinition: (token) => definitionAt(token) !== undefined, resolve: functionsMeant },
    );
  }),
);

/** The uses of a macro in the whole project. */
export function referencesToMacro(source: SourceFile, macro: Macro): References<Token> {
  const { found, isAll } = occurrencesInReach(source, macro.name, isPrivate(macro.file));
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
      if (!includeLines(document).some(({ operand }) => operand.split("\n")[0]?.includes(stem))) continue;
      const other = source.sibling(document);
      const isIncluder = other.file
        .includes()
        .some(
          (include) =>
            include.name.includes(stem) &&
            other.inclusions.headersOf(other.path, include).some(({ path }) => path === header.path),
        );
      if (isIncluder && isHeader(document)) headers.add(document);
      else if (isIncluder && !includers.includes(other)) includers.push(other);
    }
  }
  return includers;
}
