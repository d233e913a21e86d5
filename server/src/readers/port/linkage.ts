// Whether the linker can put a function in the place of the library's own, which has C linkage.
import { basename } from "node:path";
import type { LexedFile } from "../../c/lex/lexed-file";
import type { Token } from "../../c/lex/tokens";
import { isPrototype } from "../../c/meaning/calls";
import { isStatic } from "../../c/meaning/linkage";
import { ownerOf } from "../../c/meaning/scopes";
import { expand } from "../../c/preprocess/expand";
import type { SourceFile } from "../../c/preprocess/source-file";
import { definitionAt } from "../../c/syntax/functions";
import { callAt, is } from "../../c/syntax/tree";
import { memoize } from "../../text/collections";
import { byPosition, type Span } from "../../text/span";
import type { Defined } from "./definitions";

export type Linkage = "C" | "static" | "C++" | "unknown";

const LONGEST_HEAD = 24;
const IAR_HEADER = /^(?:LowLevelIOInterface|yfuns)\.h$/i;
const STANDARD_HEADER = /^(?:std\w+|string|time|assert|ctype|errno|limits|math|inttypes)\.h$/;
/** The usual names of macros for `extern "C"`, for where we cannot see their definition. */
const OPENS_C = /^\w*(?:EXTERN_?C|BEGIN_(?:C_)?DECLS?|C_LIB_DECL|C_STD_BEGIN|C_LINKAGE|CPLUSPLUS)\w*$/i;

export function isCpp({ path }: SourceFile): boolean {
  return /\.(?:cpp|cc|cxx|c\+\+|hpp|hh|hxx)$/i.test(path);
}

/** The type and the attributes before a function's name. */
export function headOf(name: Token): Token[] {
  const before = name.parent?.children.slice(Math.max(0, name.index - LONGEST_HEAD), name.index) ?? [];
  return before.slice(before.findLastIndex((token) => is(token, ";", "{", "}", ":")) + 1);
}

/** The text with blanks in place of comments, directives and all strings but `"C"`. */
const bareText = memoize(({ text, outline }: LexedFile): string => {
  const hidden: Span[] = [
    ...outline.comments,
    ...outline.strings.filter(({ start }) => !text.startsWith('"C"', start)),
    ...outline.directives.map(({ start, resume }) => ({ start, end: resume })),
  ];
  let bare = "";
  for (const { start, end } of hidden.sort(byPosition))
    bare += text.slice(bare.length, start) + " ".repeat(Math.max(0, end - Math.max(start, bare.length)));
  return bare + text.slice(bare.length);
});

interface Surroundings {
  readonly isInExternC: boolean;
  readonly isInUnnamedNamespace: boolean;
  /** A macro that may open an `extern "C"` block comes earlier. */
  readonly mayBeInExternC: boolean;
}

function surroundingsOf(source: SourceFile, name: Token): Surroundings {
  const text = bareText(source.sibling(name.chunk.file.document).file).slice(0, name.start);
  const open: string[] = [];
  for (const [mark] of text.matchAll(/'\\?.'|\bextern\s*"C"\s*\{|\bnamespace\s*\{|[{}]/g)) {
    if (mark === "}") open.pop();
    else if (mark.endsWith("{")) open.push(mark);
  }
  return {
    isInExternC: open.some((mark) => mark.startsWith("extern")),
    isInUnnamedNamespace: open.some((mark) => mark.startsWith("namespace")),
    mayBeInExternC: (text.match(/\b[A-Z_][A-Z\d_]{5,}\b/g) ?? []).some((word) => OPENS_C.test(word)),
  };
}

function declaredLinkage(source: SourceFile, name: Token): Linkage {
  const heads = expand(source, headOf(name)).map(({ tokens }) => tokens);
  const { isInExternC, isInUnnamedNamespace, mayBeInExternC } = surroundingsOf(source, name);
  if (isInExternC || heads.some((head) => head.some((token) => token.text === '"C"'))) return "C";
  if (isInUnnamedNamespace) return "static";
  // A header may be included inside such a block.
  const isFromCHeader = name.chunk.file !== source.file && /extern\s*"C"\s*\{\s*#/.test(source.text);
  return mayBeInExternC || isFromCHeader ? "unknown" : "C++";
}

/** The earlier declarations of the same function. */
export function prototypesOf({ source, name }: Defined): Token[] {
  return source
    .visible(name.text)
    .filter((other) => callAt(other) && isPrototype(other) && !definitionAt(other))
    .filter((other) => ownerOf(other) === ownerOf(name))
    .filter((other) => other.chunk.file !== name.chunk.file || other.start < name.start);
}

function linkageFromHeaders(source: SourceFile): Linkage {
  const includes = source.inclusions.includes();
  if (includes.some(({ name }) => IAR_HEADER.test(basename(name)))) return "C";
  const isUnseen = includes.some(
    (include) =>
      include.form !== "angled" &&
      !STANDARD_HEADER.test(include.name) &&
      source.inclusions.headersOf(include.from, include).length === 0,
  );
  return isUnseen ? "unknown" : "C++";
}

export const linkageOf = memoize((defined: Defined): Linkage => {
  const { source, name } = defined;
  const declared = [name, ...prototypesOf(defined)];
  if (declared.some((one) => isStatic({ name: one }))) return "static";
  if (!isCpp(source)) return "C";
  if (name.parent?.parent) return "C++";
  const own = declared.map((one) => declaredLinkage(source, one));
  const settled = (["C", "static", "unknown"] as const).find((linkage) => own.includes(linkage));
  // Older headers of IAR's declare it in `std`.
  return settled ?? (["", "std"].includes(ownerOf(name)) ? linkageFromHeaders(source) : "C++");
});

export function isHidden(defined: Defined): boolean {
  return linkageOf(defined) === "static" || linkageOf(defined) === "C++";
}

export function isInUnnamedNamespace({ source, name }: Defined): boolean {
  return isCpp(source) && surroundingsOf(source, name).isInUnnamedNamespace;
}
