// Binds names to their declarations, and declarations to their uses.
import { append, groupBy, lastAtOrBefore, memoize } from "../../text/collections";
import { coexist } from "../lex/conditionals";
import type { Token } from "../lex/tokens";
import type { SourceFile } from "../preprocess/source-file";
import { type Declaration, declarationAt, hasSpecifier, isRecordBody } from "../syntax/declarations";
import { enclosingFunction } from "../syntax/functions";
import { is, isMemberName, next, previous } from "../syntax/tree";

const MOST_REDECLARATIONS = 32;

function qualifierOf(name: Token): string | undefined {
  const qualifier = is(previous(name), "::") ? previous(name, 2) : undefined;
  return qualifier?.kind === "name" && qualifier.text !== "return" ? qualifier.text : undefined;
}

/** The class or namespace that a definition belongs to. */
export function ownerOf(name: Token): string {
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

export function localDeclarations(name: string, place: Token): readonly Declaration[] {
  const nearby = declarationsByScope(place.chunk.named(name));
  for (let scope = place.parent; scope && nearby.size > 0; scope = scope.parent) {
    const declared = nearby.get(scope) ?? [];
    const end = isRecordBody(scope)
      ? declared.length
      : lastAtOrBefore(declared, place.start, (d) => d.name.start) + 1;
    const visible = declared
      .slice(Math.max(0, end - MOST_REDECLARATIONS), end)
      .filter(
        (declaration) =>
          coexist(declaration.name.branch, place.branch) && !hasSpecifier(declaration, "extern"),
      );
    if (visible.length > 0) return visible;
  }
  return [];
}

/** In a method that is defined outside its class, the members of that class. */
function membersNamed(source: SourceFile, use: Token): readonly Declaration[] {
  const method = enclosingFunction(use.copy?.scope ?? use);
  const owner = method && qualifierOf(method.name);
  if (owner === undefined) return [];
  const declared = [...declarationsByScope(source.declaring(use.text))].flatMap(([scope, all]) =>
    isRecordBody(scope) ? all : [],
  );
  return declared.filter((member) => ownerOf(member.name) === owner && !hasSpecifier(member, "static"));
}

/** The declarations that a name refers to: several for `extern` and a definition, or for arms of an `#if`. */
export function declarationsOf(source: SourceFile, use: Token): readonly Declaration[] {
  // A name from a macro's body is declared in that body, or else where the macro is used.
  const places = use.copy ? [use.copy.original, use.copy.scope] : [use];
  for (const place of qualifierOf(use) === undefined ? places : []) {
    const local = localDeclarations(use.text, place);
    if (local.length > 0) return local;
  }
  const members = qualifierOf(use) === undefined ? membersNamed(source, use) : [];
  if (members.length > 0) return members;
  const isOwn = use.chunk.file === source.file;
  const own = isOwn ? meantBy(use, fileLevelDeclarations(source.occurrences(use.text))) : [];
  return own.length > 0 ? own : meantBy(use, fileLevelDeclarations(source.declaring(use.text)));
}

export function isLocal({ scope }: Declaration): boolean {
  return scope !== undefined && !isRecordBody(scope);
}

/** A name that stands for a variable, as against a member, a tag or the name in a declaration. */
export function isVariableUse(token: Token): boolean {
  return (
    !isMemberName(token) && !declarationAt(token) && !is(previous(token), "struct") && !is(next(token), "::")
  );
}

export const fileLevelDeclarations = memoize((occurrences: readonly Token[]) =>
  [...declarationsByScope(occurrences)].flatMap(([scope, declared]) => {
    return scope
      ? declared.filter((member) => isRecordBody(scope) && hasSpecifier(member, "static"))
      : declared;
  }),
);

const usesByDeclaration = memoize((source: SourceFile) =>
  memoize((occurrences: readonly Token[]) => {
    const found = new Map<Declaration | undefined, Token[]>();
    for (const token of occurrences.filter(isVariableUse)) {
      const declared = declarationsOf(source, token);
      for (const target of declared.length > 0 ? declared : [undefined]) append(found, target, token);
    }
    return found;
  }),
);

const NO_USES: readonly Token[] = [];

/** The uses of a variable in a file and its headers. Without a declaration: those of a name from a header that we lack. */
export function usesOf(
  source: SourceFile,
  name: Token,
  declaration: Declaration | undefined,
): readonly Token[] {
  const occurrences =
    declaration && isLocal(declaration) ? declaration.name.chunk.named(name.text) : source.visible(name.text);
  return usesByDeclaration(source)(occurrences).get(declaration) ?? NO_USES;
}
