// Binds names to their declarations, and declarations to their uses.
import { append, groupBy, lastAtOrBefore, memoize, remember } from "../../text/collections";
import { coexist } from "../lex/conditionals";
import { type Declaration, declarationAt, hasSpecifier, isRecordBody } from "../syntax/declarations";
import type { SourceFile } from "../preprocess/source-file";
import { is, isMemberName, next, previous } from "../syntax/tree";
import type { Token } from "../lex/tokens";

const MOST_REDECLARATIONS = 32;

function qualifierOf(name: Token): string | undefined {
  const qualifier = is(previous(name), "::") ? previous(name, 2) : undefined;
  return qualifier?.kind === "name" && qualifier.text !== "return" ? qualifier.text : undefined;
}

/** The class or namespace that a definition belongs to. */
function ownerOf(name: Token): string {
  const record = name.parent && isRecordBody(name.parent) ? previous(name.parent)?.text : undefined;
  return qualifierOf(name) ?? record ?? name.chunk.origin.namespace;
}

/** Of several definitions with one name, those that a use means. None when that is not clear. */
export function meantBy<T extends { readonly name: Token }>(
  use: Token,
  definitions: readonly T[],
): readonly T[] {
  if (definitions.length > MOST_REDECLARATIONS) return [];
  const reachable = definitions.filter(({ name }) => coexist(name.branch, use.branch));
  const byOwner = groupBy(reachable, ({ name }) => ownerOf(name));
  const qualifier = qualifierOf(use);
  if (qualifier !== undefined) return byOwner.get(qualifier) ?? [];
  if (isMemberName(use)) byOwner.delete("");
  if (byOwner.size <= 1) return [...byOwner.values()].flat();
  return isMemberName(use) ? [] : (byOwner.get(use.chunk.origin.namespace) ?? byOwner.get("") ?? []);
}

const declarationsByScope = memoize((occurrences: readonly Token[]) =>
  groupBy(
    occurrences.flatMap((token) => declarationAt(token) ?? []),
    (declaration) => declaration.scope,
  ),
);

/** The declarations that a name refers to: several for `extern` and a definition, or for arms of an `#if`. */
export function declarationsOf(source: SourceFile, use: Token): readonly Declaration[] {
  if (qualifierOf(use) === undefined) {
    const nearby = declarationsByScope(use.chunk.named(use.text));
    for (let scope = use.parent; scope; scope = scope.parent) {
      const declared = nearby.get(scope) ?? [];
      const end = isRecordBody(scope)
        ? declared.length
        : lastAtOrBefore(declared, use.start, (d) => d.name.start) + 1;
      const visible = declared
        .slice(Math.max(0, end - MOST_REDECLARATIONS), end)
        .filter(
          (declaration) =>
            coexist(declaration.name.branch, use.branch) && !hasSpecifier(declaration, "extern"),
        );
      if (visible.length > 0) return visible;
    }
  }
  return meantBy(use, fileLevelDeclarations(source.occurrences(use.text)));
}

const fileLevelDeclarations = memoize((occurrences: readonly Token[]) =>
  [...declarationsByScope(occurrences)].flatMap(([scope, declared]) => {
    return scope
      ? declared.filter((member) => isRecordBody(scope) && hasSpecifier(member, "static"))
      : declared;
  }),
);

const usesByDeclaration = new WeakMap<readonly Token[], Map<Declaration | undefined, Token[]>>();

/** The uses of a variable in the order of the text. Without a declaration: those of a name from a header. */
export function usesOf(
  source: SourceFile,
  name: Token,
  declaration: Declaration | undefined,
): readonly Token[] {
  const isLocal = declaration?.scope !== undefined && !isRecordBody(declaration.scope);
  const occurrences = isLocal ? name.chunk.named(name.text) : source.occurrences(name.text);
  const uses = remember(usesByDeclaration, occurrences, () => {
    const found = new Map<Declaration | undefined, Token[]>();
    for (const token of occurrences) {
      if (
        isMemberName(token) ||
        declarationAt(token) ||
        is(previous(token), "struct") ||
        is(next(token), "::")
      )
        continue;
      const declared = declarationsOf(source, token);
      for (const target of declared.length > 0 ? declared : [undefined]) append(found, target, token);
    }
    return found;
  });
  return uses.get(declaration) ?? [];
}
