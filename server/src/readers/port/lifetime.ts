// Whether an object is gone when its function returns.
import { ANY_ELEMENT, type Path } from "../../c/flow/access";
import { typeAlong } from "../../c/flow/variables";
import { isLocal } from "../../c/meaning/scopes";
import { typeOf } from "../../c/meaning/types";
import { expand } from "../../c/preprocess/expand";
import type { SourceFile } from "../../c/preprocess/source-file";
import { type Declaration, hasSpecifier } from "../../c/syntax/declarations";
import { enclosingFunction, type FunctionDefinition, returnedExpressions } from "../../c/syntax/functions";
import { type Expression, is, previous } from "../../c/syntax/tree";

/** The locals of `main` and of a task last for as long as the program. */
function neverReturns({ name, body }: FunctionDefinition): boolean {
  const loopsForever = /\bfor\s*\(\s*;\s*;\s*\)|\bwhile\s*\(\s*(?:1u?|true)\s*\)/i;
  const text = name.chunk.file.text.slice(body.start, body.end);
  return name.text === "main" || (loopsForever.test(text) && returnedExpressions(body).length === 0);
}

export function isAutomatic(source: SourceFile, declaration: Declaration): boolean {
  const owner = enclosingFunction(declaration.name);
  // The name of a macro that we cannot see may still tell.
  const lasts = expand(source, declaration.specifiers).some(({ tokens }) =>
    tokens.some(({ text }) =>
      /static|^extern$|thread_local|^_*no_?init|^LOCAL$|^PRIVATE$|persist/i.test(text),
    ),
  );
  return (
    isLocal(declaration) && !declaration.parameterOf && !lasts && owner !== undefined && !neverReturns(owner)
  );
}

/** Whether the characters lie in the variable itself, and not behind a pointer on the path. */
export function holdsItself(source: SourceFile, declaration: Declaration, path: Path): boolean {
  if (is(previous(declaration.name), "&")) return false;
  if (hasSpecifier(declaration, "string", "String")) return declaration.pointers === 0 && path.length === 0;
  const whole = [...path, ANY_ELEMENT];
  return whole.every((step, index) => {
    const type = typeAlong(source, typeOf(source, declaration), whole.slice(0, index));
    return step.kind === "member" ? type?.isPointer === false : (type?.dimensions.length ?? 0) > 0;
  });
}

export function isUnnamedOnStack([first, second, third]: Expression): boolean {
  const isCompoundLiteral = is(first, "(") && is(first?.children.at(-1), "[") && is(second, "{");
  const isAlloca = is(first, "alloca", "__builtin_alloca") && is(second, "(");
  return (
    first !== undefined && !third && (isCompoundLiteral || isAlloca) && enclosingFunction(first) !== undefined
  );
}
