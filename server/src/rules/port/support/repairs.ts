// Edits of C that several rules of a port offer.
import { fold } from "../../../c/evaluate/fold";
import { writeAt } from "../../../c/flow/writes";
import { isWithin } from "../../../c/lex/conditionals";
import type { LexedFile } from "../../../c/lex/lexed-file";
import { locationOf } from "../../../c/lex/locations";
import type { Token } from "../../../c/lex/tokens";
import { ownerOf, usesOf } from "../../../c/meaning/scopes";
import type { SourceFile } from "../../../c/preprocess/source-file";
import { type Declaration, hasSpecifier } from "../../../c/syntax/declarations";
import { statementEnd } from "../../../c/syntax/statements";
import { is, next, previous } from "../../../c/syntax/tree";
import { allDefinitions, areCompiledTogether, type Defined } from "../../../readers/port/definitions";
import {
  headOf,
  isCpp,
  isHidden,
  isInUnnamedNamespace,
  linkageOf,
  prototypesOf,
} from "../../../readers/port/linkage";
import { flatten } from "../../../readers/port/tokens";
import type { FileEdit } from "../../../text/document";
import { byPosition } from "../../../text/span";
import { quote } from "../../../text/words";
import type { Proposal } from "../../rule";

export function before(token: Token, text: string): FileEdit {
  const { file, start } = locationOf(token);
  return { file, start, end: start, text };
}

/** An `#include` after the last one that comes before `token`, unless one of the headers is there already. */
export function including(
  source: SourceFile,
  token: Token,
  headers: readonly [string, ...string[]],
): FileEdit[] {
  const { file } = source.sibling(token.chunk.file.document);
  const includes = file
    .includes()
    .filter(({ directive }) => directive.start < token.start && isWithin(token.branch, directive.branch));
  if (includes.some(({ name }) => headers.includes(name))) return [];
  const [line, lineBreak] = [`#include <${headers[0]}>`, file.lines().breakAt(token.start)];
  const last = includes.at(-1)?.directive.end;
  const start = last ?? firstCodeLine(file);
  return [{ file: file.document, start, end: start, text: last ? lineBreak + line : line + lineBreak }];
}

/** After the comments and the macros at the top, which may be meant for the library's headers. */
function firstCodeLine({ text, outline }: LexedFile): number {
  const passed = [
    ...outline.comments,
    ...outline.directives.filter(({ keyword }) => /^(?:define|pragma)$/.test(keyword)),
  ];
  let [at, line] = [Number(text.startsWith("\ufeff")), Number(text.startsWith("\ufeff"))];
  for (const { start, end } of passed.sort(byPosition)) {
    if (start < at) continue;
    if (text.slice(at, start).trim() !== "") break;
    at = end;
    const rest = /^[ \t]*(?:\r\n?|\n)/.exec(text.slice(end, end + 80));
    if (rest) line = end + rest[0].length;
  }
  return line;
}

/** A static variable is initialized once, with constants. */
function canBeStatic(source: SourceFile, declaration: Declaration): boolean {
  const { name, specifiers, dimensions, initializer = [] } = declaration;
  const statement = name.parent?.children.slice(specifiers[0]?.index, statementEnd(name)?.index) ?? [];
  const isConstant = (token: Token): boolean => token.kind !== "name" || source.macros(token).length > 0;
  const [firstWrite] = usesOf(source, name, declaration).flatMap((use) => writeAt(source, use) ?? []);
  const isWrittenAnew = !firstWrite || (firstWrite.placement === "whole" && firstWrite.path.length === 0);
  return (
    !name.chunk.origin.macro &&
    !hasSpecifier(declaration, "auto", "register") &&
    !statement.some((token) => is(token, ",")) &&
    dimensions.every(({ children }) => children.length === 0 || fold(source, children) !== undefined) &&
    flatten(initializer).every(isConstant) &&
    (isWrittenAnew || (initializer.length === 0 && dimensions.length > 0))
  );
}

export function nameOfAutomatic(declaration: Declaration | undefined): string {
  return declaration ? quote(declaration.name.text) : "What is returned";
}

export function makeStatic(source: SourceFile, declaration: Declaration | undefined): Proposal[] {
  const [first] = declaration?.specifiers ?? [];
  if (!declaration || !first || !canBeStatic(source, declaration)) return [];
  return [
    {
      title: `Make ${quote(declaration.name.text)} static`,
      edits: [before(first, "static ")],
      preferred: true,
    },
  ];
}

/** Why the linker does not take a function for the library's. */
export function hiddenBy(defined: Defined): string {
  if (linkageOf(defined) === "C++") return "has C++ linkage";
  return isInUnnamedNamespace(defined) ? "is in an unnamed namespace" : "is `static`";
}

export function exposeToLibrary(defined: Defined): Proposal[] {
  const { source, name } = defined;
  const declared = [...prototypesOf(defined), name];
  const hasRival = allDefinitions(source, name.text).some(
    (other) => other.name !== name && areCompiledTogether(defined, other) && !isHidden(other),
  );
  const isMethod = name.parent?.parent !== undefined || (ownerOf(name) !== "" && is(previous(name), "::"));
  if (hasRival || isMethod || isInUnnamedNamespace(defined)) return [];
  const prefix = isCpp(source) ? 'extern "C" ' : "";
  const edits = declared.flatMap((one): (FileEdit | undefined)[] => {
    const head = headOf(one);
    const word = head.find((token) => is(token, "static", "STATIC"));
    const [first] = head;
    // C may include the same header.
    if (!first || one.chunk.file !== source.file) return [undefined];
    if (word === first) return [{ ...locationOf(word), end: (head[1] ?? one).start, text: prefix }];
    const removal = word ? [{ ...locationOf(word), end: (next(word) ?? one).start, text: "" }] : [];
    return [...(prefix ? [before(first, prefix)] : []), ...removal];
  });
  return [{ title: prefix ? 'Declare it `extern "C"`' : "Remove `static`", edits, preferred: true }];
}
