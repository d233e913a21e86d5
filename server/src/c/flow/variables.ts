// The expressions that can give a variable the value that one of its uses reads.
import { lastAtOrBefore, memoize, remember, startOf } from "../../text/collections";
import { ANY_ELEMENT, leadsTo, type Path, pathKey } from "./access";
import { type Declaration, declarationAt, hasSpecifier, isRecordBody } from "../syntax/declarations";
import type { Query, Usage } from "./query";
import { declarationsOf, usesOf } from "../meaning/scopes";
import type { SourceFile } from "../preprocess/source-file";
import { isInLoop, runsWhenever, statementStart } from "../syntax/statements";
import {
  calleeAround,
  type Expression,
  expressionAfter,
  is,
  next,
  positionInList,
  previous,
} from "../syntax/tree";
import type { Token } from "../lex/tokens";
import { elementOf, memberType, type Type, typeOf } from "../meaning/types";
import { buildsStrings, type Write, writesAmong } from "./writes";

export type ValueSource = { readonly usage: Usage } & (
  | { readonly kind: "parameter"; readonly callee: string; readonly position: number }
  | {
      readonly kind: "written";
      readonly query: Pick<Query, "expression" | "path" | "type">;
      readonly formatted: readonly Expression[];
    }
);

interface Variable {
  /** Undefined for a name from a header. */
  readonly declaration: Declaration | undefined;
  readonly type: Type | undefined;
  readonly writes: readonly Write[];
  readonly hasWritingAlias: boolean;
  /** A function that is handed its address may fill it. */
  readonly mayChangeUnseen: boolean;
  /** It is a buffer, and goes to a function together with its size, as for a read from flash. */
  readonly isHandedOutToFill: boolean;
  readonly followsOrder: boolean;
  readonly sourcesByPath: Map<string, ValueSource[]>;
}

/** With more uses than this, a local variable is treated like a global, so that the work stays linear. */
const MOST_USES_IN_ORDER = 256;

const labelsIn = memoize((block: Token) => block.children.filter((token) => is(token, "case", "default")));

/** True when `write` replaces the whole value on every way to `read`. */
function alwaysPrecedes(write: Write, read: Token): boolean {
  const statement = write.kind === "assign" ? write.use : write.use.parent && previous(write.use.parent);
  if (!statement?.parent || write.placement !== "whole" || write.path.length > 0) return false;
  const labels = labelsIn(statement.parent);
  const isBypassed = (labels[lastAtOrBefore(labels, read.start, startOf)]?.start ?? 0) > statement.start;
  const isFinished = (write.value.at(-1)?.end ?? 0) <= read.start;
  return (
    isFinished && !isBypassed && statementStart(statement) === statement && runsWhenever(statement, read)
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

function sourceOfWrite(
  source: SourceFile,
  write: Write,
  type: Type | undefined,
  path: Path,
  shared: Usage,
): ValueSource {
  const target = typeAlong(source, type, write.path);
  const isFormat = write.kind === "format";
  const usage: Usage = {
    ...shared,
    ...(write.placement !== "whole" && { extent: "part" }),
    ...(write.kind !== "assign" && { buffer: target, isFormat }),
    // `memcpy` and `strncpy` copy a counted number of characters.
    ...(write.kind === "copy" && write.formatted[0]?.[0]?.kind === "number" && { isTemplate: true }),
  };
  const query = { expression: write.value, path: path.slice(write.path.length), type: target };
  return { kind: "written", usage, query, formatted: isFormat ? write.formatted : [] };
}

/** `read` is given where the order of the statements counts. */
function sourcesAlong(source: SourceFile, variable: Variable, path: Path, read?: Token): ValueSource[] {
  const { declaration, type } = variable;
  if (!source.spend(variable.writes.length)) return [];
  const all = variable.writes.filter((write) => leadsTo(write.path, path) || leadsTo(path, write.path));
  const { writes, keepsInitial } = read ? reachingWrites(all, read) : { writes: all, keepsInitial: true };
  const usage = usageOf(variable, writes, path);
  const sources = writes
    .filter((write) => write.path.length <= path.length)
    .map((write) => sourceOfWrite(source, write, type, path, usage));
  if (!keepsInitial || !declaration) return sources;
  const { initializer, parameterOf, name } = declaration;
  const colon = is(name.parent && previous(name.parent), "for") ? next(name) : undefined;
  if (colon?.text === ":") {
    // `for (auto &row : table)`
    const query = { expression: expressionAfter(colon), path: [ANY_ELEMENT, ...path] };
    sources.push({ kind: "written", usage, query, formatted: [] });
  }
  const position = parameterOf && positionInList(name);
  if (initializer)
    sources.push({
      kind: "written",
      usage: { ...usage, mayBeReplaced: variable.isHandedOutToFill },
      query: { expression: initializer, path, type },
      formatted: [],
    });
  if (parameterOf && position !== undefined)
    sources.push({ kind: "parameter", usage, callee: parameterOf.name.text, position });
  return sources;
}

function isHandedOutWithSize(use: Token): boolean {
  const callee = calleeAround(use);
  const isCall = callee !== undefined && callee.text !== "sizeof" && !buildsStrings(callee.text);
  return (
    isCall && is(next(use), ",") && (is(next(use, 2), "sizeof") || /^[\dA-Z]/.test(next(use, 2)?.text ?? ""))
  );
}

function describeVariable(
  source: SourceFile,
  uses: readonly Token[],
  declaration: Declaration | undefined,
): Variable {
  const type = declaration && typeOf(source, declaration);
  const isBuffer = Boolean(
    declaration && type?.isChar && !type.isPointer && !hasSpecifier(declaration, "const"),
  );
  const isLocal =
    declaration?.scope && !isRecordBody(declaration.scope) && !hasSpecifier(declaration, "static");
  return {
    declaration,
    type,
    writes: writesAmong(source, uses),
    hasWritingAlias: isBuffer && isWrittenThroughAlias(source, uses),
    mayChangeUnseen: isBuffer || uses.some((use) => is(previous(use), "&")),
    isHandedOutToFill: isBuffer && uses.some(isHandedOutWithSize),
    followsOrder: Boolean(isLocal) && uses.length <= MOST_USES_IN_ORDER,
    sourcesByPath: new Map(),
  };
}

const variables = new WeakMap<object, Variable>();

/** One list for each declaration. Reads that see the same values get the same list. */
export function sourcesOfVariable(source: SourceFile, read: Token, path: Path): (readonly ValueSource[])[] {
  const declarations = declarationsOf(source, read);
  return (declarations.length > 0 ? declarations : [undefined]).map((declaration) => {
    const uses = usesOf(source, read, declaration);
    const variable = remember(variables, declaration ?? uses, () =>
      describeVariable(source, uses, declaration),
    );
    if (variable.followsOrder) return sourcesAlong(source, variable, path, read);
    return remember(variable.sourcesByPath, pathKey(path), () => sourcesAlong(source, variable, path));
  });
}
