// What the pointer that a function returns can point to.
import { fold } from "../../c/evaluate/fold";
import { type Path, readPath } from "../../c/flow/access";
import { sourcesOfVariable, type ValueSource } from "../../c/flow/variables";
import type { Token } from "../../c/lex/tokens";
import { functionsMeant, variablesMeant } from "../../c/meaning/linkage";
import { referencesToFunction } from "../../c/meaning/references";
import { usesOf } from "../../c/meaning/scopes";
import { expand } from "../../c/preprocess/expand";
import type { SourceFile } from "../../c/preprocess/source-file";
import type { Declaration } from "../../c/syntax/declarations";
import { enclosingFunction, type FunctionDefinition, returnedExpressions } from "../../c/syntax/functions";
import {
  type Call,
  callAt,
  conditionalArms,
  type Expression,
  expressionAfter,
  is,
  next,
  positionInList,
  previous,
  split,
  unwrap,
  variants,
} from "../../c/syntax/tree";
import { addIfNew, memoize } from "../../text/collections";
import { type Defined, isCompiled } from "./definitions";
import { holdsItself, isAutomatic, isUnnamedOnStack } from "./lifetime";
import { isNeverReached, isUnconditional, mayKeepNull } from "./nulls";

interface Place {
  readonly source: SourceFile;
  readonly expression: Expression;
}

export type Pointee = Place &
  (
    | { readonly kind: "null"; /** Nothing on the way can replace it. */ readonly arrives: boolean }
    | {
        readonly kind: "automatic";
        /** None for `alloca` and a compound literal. */ readonly declaration?: Declaration;
      }
    | { readonly kind: "other" }
  );

interface Way extends Place {
  readonly keepsNull: boolean;
  /** The calls that led here, the innermost first. */
  readonly calls: readonly (Call & { readonly source: SourceFile })[];
}

const MOST_WAYS = 512;
const DEEPEST_CALL = 4;
const RETURNS_ITS_FIRST = /^(?:strn?cpy|strn?cat|memcpy|memmove|memset)$/;

function isNull({ source, expression }: Place): boolean {
  const [only] = expression;
  if (!only || expression.length > 1) return false;
  return is(only, "NULL", "nullptr") || (only.kind === "number" && fold(source, expression)?.actual === 0);
}

function* throughCall(way: Way, call: Call): Generator<Way> {
  const { source, calls } = way;
  const caller = enclosingFunction(call.name);
  // A caller that tests anything may know the key to be valid, and a constant key is.
  const keepsNull =
    way.keepsNull &&
    caller !== undefined &&
    isUnconditional(caller) &&
    !call.args.some(([first, second]) => !second && !/^[a-z]/.test(first?.text ?? ""));
  if (RETURNS_ITS_FIRST.test(call.name.text)) yield { ...way, expression: call.args[0] ?? [] };
  for (const callee of calls.length < DEEPEST_CALL ? functionsMeant(source, call.name) : []) {
    for (const expression of callee.isSure ? returnedExpressions(callee.target.body) : [])
      yield { source: callee.source, expression, keepsNull, calls: [{ ...call, source }, ...calls] };
  }
}

function* argumentsFor(
  way: Way,
  source: SourceFile,
  of: FunctionDefinition,
  position: number,
): Generator<Way> {
  const [innermost, ...outer] = way.calls;
  const callers =
    innermost?.name.text === of.name.text
      ? [{ source: innermost.source, target: innermost.name, isSure: true }]
      : referencesToFunction(source, of).found;
  for (const { source: caller, target } of callers.filter(({ isSure }) => isSure))
    yield {
      source: caller,
      expression: callAt(target)?.args[position] ?? [],
      keepsNull: false,
      calls: outer,
    };
}

/** Text is written to where the pointer points, which hides the pointer's own value from `sourcesOfVariable`. */
function isCopy({ usage }: ValueSource): boolean {
  return "buffer" in usage;
}

function* firstValueOf(way: Way, source: SourceFile, declaration: Declaration): Generator<Way> {
  const { name, initializer, parameterOf } = declaration;
  const assigned = usesOf(source, name, declaration).flatMap((use) => {
    const operator = next(use);
    return operator?.text === "=" && !is(previous(use), "*") ? [expressionAfter(operator, ",")] : [];
  });
  for (const expression of [initializer ?? [], ...assigned])
    yield { ...way, source, expression, keepsNull: false };
  if (parameterOf) yield* argumentsFor(way, source, parameterOf, positionInList(name) ?? 0);
}

function* throughVariable(way: Way, name: Token, path: Path): Generator<Way | Pointee> {
  const [meant, ...others] = variablesMeant(way.source, name);
  if (!meant) return;
  if (holdsItself(meant.source, meant.target, path)) {
    if ([meant, ...others].every(({ source, target }) => isAutomatic(source, target)))
      yield { ...way, kind: "automatic", declaration: meant.target };
    // Only the file that defines an `extern` array knows its size.
    else if (meant.source !== way.source && path.length === 0)
      yield { kind: "other", source: meant.source, expression: [meant.target.name] };
    return;
  }
  const keepsNull = way.keepsNull && mayKeepNull(meant.source, meant.target);
  const sources = sourcesOfVariable(way.source, name, path).flatMap((one) => (one.isSure ? one.sources : []));
  for (const found of sources) {
    if (found.kind === "parameter") {
      if (path.length === 0) yield* argumentsFor(way, found.source, found.of, found.position);
    } else if (found.query.path.length === 0 && !found.usage.doubt && !isCopy(found)) {
      yield { ...way, source: found.source, expression: found.query.expression, keepsNull };
    }
  }
  if (path.length === 0 && sources.some(isCopy)) yield* firstValueOf(way, meant.source, meant.target);
}

/** The parts of an expression of which one gives its value. */
function partsOf({ source, expression }: Place): readonly Expression[] | undefined {
  const { expressions } = variants(expression);
  if (expressions[0] !== expression) return expressions;
  const arms = conditionalArms(expression);
  if (arms || isNull({ source, expression })) return arms;
  const expansions = expand(source, expression).map(({ tokens }) => tokens);
  if (expansions[0] !== expression) return expansions;
  const isDuplicate = is(expression[0], "strdup", "xstrdup");
  const [base, ...offsets] = split(expression, "+");
  const inner = offsets.length > 0 ? base : isDuplicate ? undefined : unwrap(expression);
  return inner && [inner];
}

function stepFrom(way: Way): Iterable<Way | Pointee> {
  if (isUnnamedOnStack(way.expression)) return [{ ...way, kind: "automatic" }];
  const parts = partsOf(way);
  if (parts) return parts.map((expression) => ({ ...way, expression }));
  if (isNull(way)) return [{ ...way, kind: "null", arrives: way.keepsNull }];
  const isAddress = is(way.expression[0], "&");
  const tokens = isAddress
    ? way.expression.slice(1, is(way.expression.at(-1), "[") ? -1 : undefined)
    : way.expression;
  const [head] = tokens;
  const call = tokens.length === 2 ? callAt(head) : undefined;
  if (call) return throughCall(way, call);
  const { path, end } = readPath(way.source, tokens, 1);
  return head?.kind === "name" && end === tokens.length ? throughVariable(way, head, path) : [];
}

export const pointeesOf = memoize(({ source, body }: Defined): Pointee[] => {
  const ways = returnedExpressions(body).map((expression): Way => ({
    source,
    expression,
    keepsNull: !isNeverReached(expression),
    calls: [],
  }));
  const pointees: Pointee[] = [];
  const seen = new Set<Expression>();
  for (const [index, way] of ways.entries()) {
    const [first] = way.expression;
    if (!first || !isCompiled(way.source, first) || !addIfNew(seen, way.expression)) continue;
    const steps = index < MOST_WAYS && source.spend(way.expression.length) ? [...stepFrom(way)] : [];
    if (steps.length === 0) pointees.push({ ...way, kind: "other" });
    for (const step of steps) {
      if ("kind" in step) pointees.push(step);
      else ways.push(step);
    }
  }
  return pointees;
});
