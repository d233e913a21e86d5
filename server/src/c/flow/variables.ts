// The expressions that can give a variable the value that one of its uses reads.
import { memoize, remember } from "../../text/collections";
import { originalOf, type Token } from "../lex/tokens";
import { type Linked, variablesMeant } from "../meaning/linkage";
import { referencesToVariable } from "../meaning/references";
import { declarationsOf, isLocal, usesOf } from "../meaning/scopes";
import { elementOf, memberType, type Type, typeOf } from "../meaning/types";
import type { SourceFile } from "../preprocess/source-file";
import { type Declaration, declarationAt, hasSpecifier } from "../syntax/declarations";
import type { FunctionDefinition } from "../syntax/functions";
import { comesFirstIfCompiled } from "../syntax/statements";
import { calleeAround, expressionAfter, is, next, positionInList, previous } from "../syntax/tree";
import { ANY_ELEMENT, lastMember, leadsTo, type Path, pathKey } from "./access";
import { endingsOf } from "./endings";
import { type Holder, type Query, type Usage, withDoubt } from "./query";
import { reachingWrites } from "./reaching-writes";
import { buildsStrings, type Write, writeAt } from "./writes";

export type ValueSource = Pick<Query, "source" | "usage"> & {
  readonly holder: Omit<Holder, "next"> | undefined;
  /** Assignments in `#if` arms that replace it where they are compiled. */
  readonly unless?: readonly Token[];
} & (
    | { readonly kind: "parameter"; readonly of: FunctionDefinition; readonly position: number }
    | { readonly kind: "written"; readonly query: Pick<Query, "expression" | "path" | "type"> }
  );

interface Variable {
  readonly source: SourceFile;
  /** Undefined for a name from a header that we lack. */
  readonly declaration: Declaration | undefined;
  readonly type: Type | undefined;
  readonly writes: readonly Write[];
  /** The writes that nothing but the name connects with it. */
  readonly unsureWrites: ReadonlySet<Write>;
  readonly hasWritingAlias: boolean;
  /** A function that is handed its address may fill it. */
  readonly mayChangeUnseen: boolean;
  /** Its address is taken, or as a buffer it goes to a function with its size, as for a read from flash. */
  readonly isHandedOutToFill: boolean;
  readonly followsOrder: boolean;
  readonly sourcesByPath: Map<string, ValueSource[]>;
}

/** With more uses than this, a local variable is treated like a global, so that the work stays linear. */
const MOST_USES_IN_ORDER = 256;

/** Writes through `char *cursor = buffer` land somewhere in the buffer. */
function isWrittenThroughAlias(uses: readonly Linked<Token>[]): boolean {
  return uses.some(({ source, target: use }) => {
    const operator = previous(use, is(previous(use), "&") ? 2 : 1);
    const alias = operator?.text === "=" ? previous(operator) : undefined;
    if (alias?.kind !== "name") return false;
    const declaration = declarationAt(alias) ?? declarationsOf(source, alias)[0];
    if (!declaration || !hasSpecifier(declaration, "char") || hasSpecifier(declaration, "const"))
      return false;
    const writes = usesOf(source, alias, declaration).flatMap((token) => writeAt(source, token) ?? []);
    return (
      !source.spend(usesOf(source, alias, declaration).length) ||
      writes.some((write) => write.kind !== "assign" || write.path.length > 0)
    );
  });
}

export function typeAlong(source: SourceFile, type: Type | undefined, path: Path): Type | undefined {
  return path.reduce(
    (outer, step) => (step.kind === "member" ? memberType(source, outer, step.name) : elementOf(outer)),
    type,
  );
}

function usageOf(variable: Variable, writes: readonly Write[], path: Path): Usage {
  const characterWrites = writes.filter((write) => write.path.length > path.length);
  const isNul = (write: Write): boolean => is(write.value[0], "0", "'\\0'");
  const isAtFixedPlace = ({ path: steps }: Write): boolean => {
    const last = steps.at(-1);
    return last?.kind === "element" && last.at !== "any" && last.at !== 0;
  };
  const isPatched =
    variable.hasWritingAlias ||
    !characterWrites.every(isNul) ||
    writes.some((write) => write.placement === "inside");
  return {
    ...(writes.some((write) => write.placement === "append") && { extent: "start" }),
    ...(isPatched && { extent: "part" }),
    ...((isPatched || characterWrites.some(isAtFixedPlace)) && { isTemplate: true }),
    ...((writes.length > 0 || variable.mayChangeUnseen) && { mayBeUnset: true }),
  };
}

function usageOfWrite(
  write: Write,
  writes: readonly Write[],
  target: Type | undefined,
  shared: Usage,
): Usage {
  const { source, kind, placement, formatted: args } = write;
  return {
    ...shared,
    ...(placement !== "whole" && { extent: "part" }),
    ...(placement === "whole" && shared.extent === "start" && { endings: endingsOf(write, writes) }),
    ...(kind !== "assign" && { buffer: target, format: kind === "format" ? { source, args } : undefined }),
    // `memcpy` and `strncpy` copy a counted number of characters.
    ...(kind === "copy" && args[0]?.[0]?.kind === "number" && { isTemplate: true }),
  };
}

/** `read` is given where the order of the statements counts. */
function sourcesAlong(variable: Variable, path: Path, read?: Token): ValueSource[] {
  const { source, declaration, type } = variable;
  if (!source.spend(variable.writes.length)) return [];
  const all = variable.writes.filter((write) => leadsTo(write.path, path) || leadsTo(path, write.path));
  const { writes, keepsInitial } = read ? reachingWrites(all, read) : { writes: all, keepsInitial: true };
  const usage = usageOf(variable, writes, path);
  const replacing = (after: Token): Token[] =>
    (read ? writes : []).flatMap(({ use, kind, placement, path: steps }) =>
      read &&
      kind === "assign" &&
      placement === "whole" &&
      steps.length === 0 &&
      use.start > after.start &&
      comesFirstIfCompiled(use, read)
        ? [use]
        : [],
    );
  const holder = declaration && { source, declaration, path };
  // Of `table[key] = value`, we do not know that it is the row which is read.
  const isAnyRow = (write: Write): boolean =>
    write.path.some((step) => step.kind === "element" && typeof step.at !== "number");
  const sources = writes
    .filter((write) => write.path.length <= path.length)
    .map((write): ValueSource => {
      const target = typeAlong(source, type, write.path);
      const own = usageOfWrite(write, writes, target, usage);
      const isDoubtful = variable.unsureWrites.has(write) || (type?.dimensions.length && isAnyRow(write));
      const query = { expression: write.value, path: path.slice(write.path.length), type: target };
      return {
        kind: "written",
        source: write.source,
        unless: replacing(write.use),
        holder,
        usage: isDoubtful ? withDoubt(own, variable) : own,
        query,
      };
    });
  if (!keepsInitial || !declaration) return sources;
  const { initializer, parameterOf, name } = declaration;
  const colon = is(name.parent && previous(name.parent), "for") ? next(name) : undefined;
  if (colon?.text === ":") {
    // `for (auto &row : table)`
    const query = { expression: expressionAfter(colon), path: [ANY_ELEMENT, ...path] };
    sources.push({ kind: "written", source, holder, usage, query });
  }
  const position = parameterOf && positionInList(name);
  if (initializer) {
    const first = { ...usage, mayBeReplaced: variable.isHandedOutToFill || writes.length > 0 };
    sources.push({
      kind: "written",
      source,
      holder,
      unless: replacing(name),
      usage: first,
      query: { expression: initializer, path, type },
    });
  }
  if (parameterOf && position !== undefined)
    sources.push({ kind: "parameter", source, holder, usage, of: parameterOf, position });
  return sources;
}

function isHandedOutWithSize(use: Token): boolean {
  const callee = calleeAround(use);
  const isCall = callee !== undefined && callee.text !== "sizeof" && !buildsStrings(callee.text);
  return (
    isCall && is(next(use), ",") && (is(next(use, 2), "sizeof") || /^[\dA-Z]/.test(next(use, 2)?.text ?? ""))
  );
}

export function isWritableBuffer(source: SourceFile, declaration: Declaration, path: Path = []): boolean {
  const { isChar = false, isPointer } = typeAlong(source, typeOf(source, declaration), path) ?? {};
  return isChar && !isPointer && !hasSpecifier(declaration, "const", "constexpr");
}

function describeVariable(
  source: SourceFile,
  read: Token,
  declaration: Declaration | undefined,
  member: string | undefined,
): Variable {
  const isBuffer = declaration !== undefined && isWritableBuffer(source, declaration);
  // Nothing writes to a constant table, so no other file is searched for that.
  const isConstant =
    declaration && !declaration.parameterOf && declaration.initializer && isImmutable(declaration);
  const uses = !declaration
    ? usesOf(source, read, undefined).map((target) => ({ source, target, isSure: true }))
    : isConstant
      ? []
      : referencesToVariable(source, declaration, member).found;
  const writes = uses.flatMap(({ source: user, target, isSure }) => {
    const write = writeAt(user, target);
    return write ? [{ write, isSure }] : [];
  });
  return {
    source,
    declaration,
    type: declaration && typeOf(source, declaration),
    writes: writes.map(({ write }) => write),
    unsureWrites: new Set(writes.filter(({ isSure }) => !isSure).map(({ write }) => write)),
    hasWritingAlias: isBuffer && isWrittenThroughAlias(uses),
    mayChangeUnseen: isBuffer || uses.some(({ target }) => is(previous(target), "&")),
    isHandedOutToFill: uses.some(({ target }) =>
      isBuffer ? isHandedOutWithSize(target) : is(previous(target), "&") && !is(next(target), "["),
    ),
    followsOrder:
      declaration !== undefined &&
      isLocal(declaration) &&
      !hasSpecifier(declaration, "static") &&
      uses.length <= MOST_USES_IN_ORDER,
    sourcesByPath: new Map(),
  };
}

function isImmutable(declaration: Declaration): boolean {
  return declaration.pointers > 0
    ? is(previous(declaration.name), "const") && hasSpecifier(declaration, "char")
    : hasSpecifier(declaration, "const", "constexpr");
}

const variablesOf = memoize<SourceFile, Map<Declaration | string, Map<string | undefined, Variable>>>(
  () => new Map(),
);

/** One list for each definition. Reads that see the same values get the same list. */
export function sourcesOfVariable(
  reader: SourceFile,
  read: Token,
  path: Path,
): { sources: readonly ValueSource[]; isSure: boolean }[] {
  const meant = variablesMeant(reader, read);
  return (meant.length > 0 ? meant : [{ source: reader, target: undefined, isSure: true }]).map(
    ({ source, target, isSure }) => {
      const byMember = remember(
        variablesOf(source),
        target ?? read.text,
        () => new Map<string | undefined, Variable>(),
      );
      const variable = remember(byMember, lastMember(path), () =>
        describeVariable(source, read, target, lastMember(path)),
      );
      const place = read.copy?.within ? read.copy.scope : originalOf(read);
      const sources = variable.followsOrder
        ? sourcesAlong(variable, path, place)
        : remember(variable.sourcesByPath, pathKey(path), () => sourcesAlong(variable, path));
      return { sources, isSure };
    },
  );
}
