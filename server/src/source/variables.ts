// The expressions that can give a variable the value that one of its uses reads.
import { leadsTo, type Path } from "./access";
import { isWithin } from "./conditionals";
import { type Declaration, declarationAt, hasSpecifier, isRecordBody } from "./declarations";
import type { Query, Usage } from "./flow";
import { declarationsOf, usesOf } from "./scopes";
import type { SourceFile } from "./source-file";
import { isInLoop } from "./statements";
import { encloses, type Expression, is, positionInList, previous } from "./syntax";
import type { Token } from "./tokens";
import { elementOf, memberType, type Type, typeOf } from "./types";
import { type Write, writesAmong } from "./writes";

export type ValueSource = { readonly usage: Usage } & (
  | { readonly kind: "parameter"; readonly callee: string; readonly position: number }
  | {
      readonly kind: "written";
      readonly query: Pick<Query, "expression" | "path" | "type">;
      readonly formatted: readonly Expression[];
    }
);

/** True when `write` replaces the whole value on every way to `read`. */
function alwaysPrecedes(write: Write, read: Token): boolean {
  const statement = write.kind === "assign" ? write.use : write.use.parent && previous(write.use.parent);
  if (!statement || write.placement !== "whole" || write.path.length > 0) return false;
  const before = previous(statement);
  const hasLabel = statement.parent?.children
    .slice(statement.index, statement.parent === read.parent ? read.index : undefined)
    .some((token) => is(token, "case", "default"));
  const isOwnStatement = !before || is(before, ";", "{");
  const isFinished = (write.value.at(-1)?.end ?? 0) <= read.start;
  return (
    isOwnStatement &&
    isFinished &&
    !hasLabel &&
    encloses(statement.parent, read) &&
    isWithin(read.branch, statement.branch)
  );
}

/** For a local variable, leaves out what is overwritten before the read and what is written after it. */
function reachingWrites(
  writes: readonly Write[],
  read: Token,
): { writes: readonly Write[]; keepsInitial: boolean } {
  const earlier = isInLoop(read) ? writes : writes.filter((write) => write.use.start < read.start);
  const last = earlier.findLastIndex((write) => alwaysPrecedes(write, read));
  return { writes: earlier.slice(Math.max(last, 0)), keepsInitial: last < 0 };
}

/** Writes through `char *cursor = buffer` land somewhere in the buffer. */
function isWrittenThroughAlias(source: SourceFile, uses: readonly Token[]): boolean {
  return uses.some((use) => {
    const operator = previous(use, is(previous(use), "&") ? 2 : 1);
    const alias = operator?.text === "=" ? previous(operator) : undefined;
    if (alias?.kind !== "name") return false;
    const declaration = declarationAt(alias) ?? declarationsOf(source, alias)[0];
    if (!declaration || !hasSpecifier(declaration, "char") || hasSpecifier(declaration, "const"))
      return false;
    const writes = writesAmong(source, usesOf(source, alias, declaration));
    return (
      !source.spend(writes.length) || writes.some((write) => write.kind !== "assign" || write.path.length > 0)
    );
  });
}

function typeAlong(source: SourceFile, type: Type | undefined, path: Path): Type | undefined {
  return path.reduce(
    (outer, step) => (step.kind === "member" ? memberType(source, outer, step.name) : elementOf(outer)),
    type,
  );
}

function sourcesOfDeclaration(
  source: SourceFile,
  read: Token,
  path: Path,
  declaration?: Declaration,
): ValueSource[] {
  const uses = usesOf(source, read, declaration);
  if (!source.spend(uses.length >> 4)) return [];
  const type = declaration && typeOf(source, declaration);
  const all = writesAmong(source, uses).filter(
    (write) => leadsTo(write.path, path) || leadsTo(path, write.path),
  );
  const isLocal =
    declaration?.scope && !isRecordBody(declaration.scope) && !hasSpecifier(declaration, "static");
  const { writes, keepsInitial } = isLocal ? reachingWrites(all, read) : { writes: all, keepsInitial: true };

  const isArray = Boolean(
    type?.isChar && !type.isPointer && declaration && !hasSpecifier(declaration, "const"),
  );
  const isPatch = (write: Write): boolean =>
    write.placement === "inside" ||
    (write.path.length > path.length && !/^(?:0|'\\0')$/.test(write.value[0]?.text ?? ""));
  const isTemplate = writes.some(isPatch) || (isArray && isWrittenThroughAlias(source, uses));
  const isExtended = writes.some((write) => write.placement === "append");
  const shared: Usage = {
    ...(isExtended && { extent: "start" }),
    ...(isTemplate && { extent: "part", isTemplate }),
    ...((writes.length > 0 || isArray || uses.some((use) => is(previous(use), "&"))) && { mayBeUnset: true }),
  };

  const sources: ValueSource[] = [];
  if (keepsInitial && declaration?.initializer) {
    sources.push({
      kind: "written",
      usage: shared,
      query: { expression: declaration.initializer, path, type },
      formatted: [],
    });
  }
  const position = declaration?.parameterOf && positionInList(declaration.name);
  if (keepsInitial && declaration?.parameterOf && position !== undefined) {
    sources.push({ kind: "parameter", usage: shared, callee: declaration.parameterOf.name.text, position });
  }
  for (const write of writes.filter((candidate) => candidate.path.length <= path.length)) {
    const target = typeAlong(source, type, write.path);
    const usage: Usage = {
      ...shared,
      ...(write.placement !== "whole" && { extent: "part" }),
      ...(write.kind !== "assign" && { buffer: target }),
      // `memcpy` and `strncpy` copy a counted number of characters.
      ...(write.kind === "copy" && write.formatted[0]?.[0]?.kind === "number" && { isTemplate: true }),
      isFormat: write.kind === "format",
    };
    const query = { expression: write.value, path: path.slice(write.path.length), type: target };
    sources.push({
      kind: "written",
      usage,
      query,
      formatted: write.kind === "format" ? write.formatted : [],
    });
  }
  return sources;
}

export function sourcesOfVariable(source: SourceFile, read: Token, path: Path): ValueSource[] {
  const declarations = declarationsOf(source, read);
  if (declarations.length === 0) return sourcesOfDeclaration(source, read, path);
  return declarations.flatMap((declaration) => sourcesOfDeclaration(source, read, path, declaration));
}
