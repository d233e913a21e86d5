// The size of what `_DstMalloc` returns, and how to make an array larger.
import type { FileEdit } from "../../text/document";
import { numericType } from "../arithmetic";
import { fold } from "../evaluate/fold";
import { lexed } from "../lex/lexed-file";
import { isFromBuildFile, locationOf } from "../lex/locations";
import type { Token } from "../lex/tokens";
import type { SourceFile } from "../preprocess/source-file";
import { declarationAt, hasSpecifier } from "../syntax/declarations";
import { type FunctionDefinition, returnedExpressions } from "../syntax/functions";
import { conditionalArms, type Expression, is, previous, unwrap } from "../syntax/tree";
import { referencesToMacro } from "./references";
import { declarationsOf } from "./scopes";
import { typeOf } from "./types";

export type Allocation =
  | { readonly kind: "null"; readonly expression: Expression }
  | { readonly kind: "sized"; readonly bytes: number; readonly bound: Token; readonly elementBytes: number }
  | { readonly kind: "unknown" };

const UNKNOWN: Allocation = { kind: "unknown" };
const DEEPEST = 16;

function arrayNamed(source: SourceFile, name: Token): Allocation {
  const [declaration, ...others] = declarationsOf(source, name);
  const type = declaration && others.length === 0 ? typeOf(source, declaration) : undefined;
  const [bound, ...inner] = type?.dimensions ?? [];
  if (!declaration || !type || !bound || inner.length > 0 || type.isPointer) return UNKNOWN;
  const bits = type.isChar
    ? 8
    : numericType(
        declaration.specifiers.map(({ text }) => text),
        32,
      )?.bits;
  const count = fold(source, bound.children)?.actual;
  if (bits === undefined || bits === Infinity || count === undefined) return UNKNOWN;
  return { kind: "sized", bytes: (count * bits) / 8, bound, elementBytes: bits / 8 };
}

function allocationsOf(source: SourceFile, expression: Expression, depth = 0): Allocation[] {
  const inner = conditionalArms(expression) ?? [unwrap(expression)];
  if (inner[0] && depth < DEEPEST)
    return inner.flatMap((part) => allocationsOf(source, part ?? [], depth + 1));
  const [first, second, third] = expression;
  if (expression.length === 1 && is(first, "0", "NULL", "nullptr", "0U", "0u", "0L"))
    return [{ kind: "null", expression }];
  if (expression.length === 1 && first?.kind === "name") return [arrayNamed(source, first)];
  if (is(first, "&") && second && expression.length === 3 && is(third?.children[0], "0"))
    return [arrayNamed(source, second)];
  const bytes = is(first, "malloc") && second && !third ? fold(source, second.children)?.actual : undefined;
  return [bytes !== undefined && second ? { kind: "sized", bytes, bound: second, elementBytes: 1 } : UNKNOWN];
}

export function allocationsBy(source: SourceFile, { body }: FunctionDefinition): Allocation[] {
  return returnedExpressions(body).flatMap((expression) => allocationsOf(source, expression));
}

function isDeclaredAgain(source: SourceFile, name: Token): boolean {
  const others = source.host
    .mentioning(source.document, name.text)
    .documents.flatMap((document) => lexed(document).occurrences(name.text));
  return (
    [...source.visible(name.text), ...others].some((token) => {
      const declaration = token === name ? undefined : declarationAt(token);
      return (
        declaration &&
        hasSpecifier(declaration, "extern") &&
        declaration.dimensions.some(({ children }) => children.length > 0)
      );
    }) || declarationsOf(source, name).filter((one) => !hasSpecifier(one, "extern")).length > 1
  );
}

/** Sets a bound that is one number, written in place or in a macro that serves nothing else. */
export function resize(source: SourceFile, bound: Token, size: number): FileEdit | undefined {
  let name = previous(bound);
  while (name?.text === "[") name = previous(name);
  // An `extern` declaration has to keep agreeing with the definition.
  if (name && declarationAt(name) && isDeclaredAgain(source, name)) return undefined;
  const [only, ...others] = bound.children;
  if (!only || others.length > 0) return undefined;
  if (only.kind === "number") return { ...locationOf(only), text: String(size) };
  const [macro, ...alternatives] = source.macros(only);
  const [value, ...rest] = macro && alternatives.length === 0 ? source.bodyOf(macro) : [];
  const isOnlyThisBound =
    macro && !isFromBuildFile(macro.file) && referencesToMacro(source, macro).found.length === 1;
  return value?.kind === "number" && rest.length === 0 && isOnlyThisBound
    ? { ...locationOf(value), text: String(size) }
    : undefined;
}
