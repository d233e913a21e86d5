// Finds the variables that never change.
import type { Token } from "../lex/tokens";
import type { SourceFile } from "../preprocess/source-file";
import { type Declaration, hasSpecifier } from "../syntax/declarations";
import { is, next, previous } from "../syntax/tree";
import { declarationsOf, usesOf } from "./scopes";

function isModified(use: Token): boolean {
  const after = next(use)?.text ?? "";
  return /^(?:[-+*/%&|^]?=|<<=|>>=|\+\+|--)$/.test(after) || is(previous(use), "++", "--", "&");
}

/** The declaration of a variable that has one value, its initializer. */
export function fixedVariable(source: SourceFile, name: Token): Declaration | undefined {
  const defined = declarationsOf(source, name).filter(({ initializer }) => initializer);
  const [declaration] = defined;
  if (!declaration || defined.length > 1 || declaration.parameterOf) return undefined;
  if (hasSpecifier(declaration, "const", "constexpr")) return declaration;
  const uses = usesOf(source, name, declaration);
  if (!source.spend(uses.length)) return undefined;
  const changes = uses.some((use) => use !== name && isModified(use));
  return changes ? undefined : declaration;
}
