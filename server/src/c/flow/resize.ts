// How to make an array larger.
import type { FileEdit } from "../../text/document";
import { lexed } from "../lex/lexed-file";
import { isFromBuildFile, locationOf } from "../lex/locations";
import type { Token } from "../lex/tokens";
import { referencesToMacro } from "../meaning/references";
import { declarationsOf } from "../meaning/scopes";
import type { SourceFile } from "../preprocess/source-file";
import { declarationAt, hasSpecifier } from "../syntax/declarations";
import { encloses, previous, unwrap } from "../syntax/tree";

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

/**
 * Sets a bound that is one number, written in place or in a macro that serves nothing else.
 * Inside `guard`, the macro is taken to stand for this bound too.
 */
export function resize(
  source: SourceFile,
  bound: Token,
  size: number,
  guard: Token = bound,
): FileEdit | undefined {
  let name = previous(bound);
  while (name?.text === "[") name = previous(name);
  // An `extern` declaration has to keep agreeing with the definition.
  if (name && declarationAt(name) && isDeclaredAgain(source, name)) return undefined;
  const [only, ...others] = bound.children;
  if (!only || others.length > 0) return undefined;
  if (only.kind === "number") return { ...locationOf(only), text: String(size) };
  const [macro, ...alternatives] = source.macros(only);
  const body = macro && alternatives.length === 0 ? source.bodyOf(macro) : [];
  const [value, ...rest] = (body.length === 1 && unwrap(body)) || body;
  const isOnlyThisBound =
    macro &&
    !isFromBuildFile(macro.file) &&
    referencesToMacro(source, macro).found.every(({ target }) => target === only || encloses(guard, target));
  return value?.kind === "number" && rest.length === 0 && isOnlyThisBound
    ? { ...locationOf(value), text: String(size) }
    : undefined;
}
