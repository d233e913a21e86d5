// Follows an expression back to the string literals that can be its value, through the whole project.
import { addIfNew, remember, uniqueBy } from "../../text/collections";
import { parameterIndex } from "../lex/macros";
import type { Token } from "../lex/tokens";
import { returnsOf } from "../meaning/calls";
import { functionsMeant } from "../meaning/linkage";
import { type References, referencesToFunction, referencesToMacro } from "../meaning/references";
import {
  adding,
  canHold,
  Condition,
  type Conditions,
  conditionsKey,
  negated,
} from "../preprocess/conditions";
import { expand, type Expansion } from "../preprocess/expand";
import { join, type Joined, joinExpanded } from "../preprocess/join";
import { SourceFile } from "../preprocess/source-file";
import type { FunctionDefinition } from "../syntax/functions";
import { comesFirstIfCompiled } from "../syntax/statements";
import {
  type Call,
  callAt,
  conditionalArms,
  type Expression,
  is,
  previous,
  unwrap,
  variants,
} from "../syntax/tree";
import { ANY_ELEMENT, anyFirst, elementStep, pathKey, readPath } from "./access";
import {
  isConstantArgument,
  isExamined,
  isOnlyLiteralReturned,
  isSteeredByKey,
  literalReturned,
  literalValue,
} from "./keys";
import { type Query, type Usage, withDoubt } from "./query";
import { entriesAlong } from "./tables";
import { sourcesOfVariable } from "./variables";

export interface Origin
  extends Joined, Pick<Query, "source" | "usage" | "type" | "holder" | "route" | "conditions"> {}

const LONGEST_PATH = 8;
const DEEPEST_CALL = 8;
const NO_TEXT = new Set(["NULL", "nullptr"]);
export const MOST_FILES_ON_A_WAY = 16;

const identities = new WeakMap<object, number>();
let identityCount = 0;

function identityOf(thing: object | undefined): number {
  return thing ? remember(identities, thing, () => ++identityCount) : 0;
}

function wayOf({ source, path, calls, usage, conditions, selected }: Query): string {
  const things = `${identityOf(source)},${identityOf(calls[0]?.name)},${identityOf(selected)}`;
  return `${things},${pathKey(path)},${usage.extent},${usage.doubt?.isStrong},${conditionsKey(conditions)}`;
}

function extentAndWayOf(query: Query): string {
  return `${query.expression.length},${query.expression.at(-1)?.start},${wayOf(query)}`;
}

/** That none of the statements is compiled. */
function unlessCompiled(source: SourceFile, statements: readonly Token[]): Condition[] {
  return statements.flatMap((statement) => source.conditionOf(statement) ?? []).map(negated);
}

const MOST_EARLIER_RETURNS = 16;

/** For a returned value, the returns in `#if` arms above it, each of which leaves it unreached. */
function earlierReturns([first]: Expression): Token[] {
  const keyword = first && previous(first);
  const all = keyword?.text === "return" && !keyword.copy ? keyword.chunk.named("return") : [];
  return keyword && all.length <= MOST_EARLIER_RETURNS
    ? all.filter((other) => comesFirstIfCompiled(other, keyword))
    : [];
}

/** Numbers and null pointers do not, whatever a header makes of `NULL`. */
export function mayLeadToText(expression: Expression): boolean {
  return expression.some(({ kind, text }) =>
    kind === "name" ? !NO_TEXT.has(text) : kind !== "number" && kind !== "punctuation",
  );
}

class Flow {
  readonly origins: Origin[] = [];
  private readonly queue: Query[] = [];
  private readonly seen = new Map<object, Query | Set<string>>();

  run(queries: readonly Query[]): void {
    for (const query of queries) this.ask(query);
    // The queue grows while it is read. It replaces recursion, which a long chain of variables would overflow.
    for (const query of this.queue) this.answer(query);
  }

  private ask(query: Query): void {
    const { source, expression, path } = query;
    const [first] = expression;
    if (
      !first ||
      !mayLeadToText(expression) ||
      path.length > LONGEST_PATH ||
      !source.spend(expression.length)
    )
      return;
    const { document } = first.chunk.file;
    const route = query.route.includes(document) ? query.route : [...query.route, document];
    if (route.length <= MOST_FILES_ON_A_WAY && this.isNew(first, query, extentAndWayOf))
      this.queue.push(route === query.route ? query : { ...query, route });
  }

  /** Whether a token, or a list of values, has yet to be followed in this way. Most are met once, and need no key. */
  private isNew(thing: object, query: Query, keyOf = wayOf): boolean {
    const met = this.seen.get(thing);
    if (!met) {
      this.seen.set(thing, query);
      return true;
    }
    const ways = met instanceof Set ? met : new Set([keyOf(met)]);
    this.seen.set(thing, ways);
    return addIfNew(ways, keyOf(query));
  }

  private answer(asked: Query): void {
    const { source, expression: tokens } = asked;
    const [first] = tokens;
    // Nearly every row of a table is one literal, which the steps below would leave as it is.
    if (
      first?.kind === "string" &&
      tokens.length === 1 &&
      is(previous(first), ",") &&
      asked.path.length === 0
    ) {
      const conditions = adding(asked.conditions, source.conditionOf(first));
      const joined = canHold(conditions) ? joinExpanded(tokens) : undefined;
      if (joined) this.found(joined, asked, conditions);
      return;
    }
    const { expressions, speculative } = variants(tokens);
    if (expressions[0] !== tokens) {
      const usage: Usage = speculative ? { ...asked.usage, extent: "part" } : asked.usage;
      for (const expression of expressions) this.ask({ ...asked, expression, usage });
      return;
    }
    const arms = uniqueBy(tokens, ({ branch }) => branch).map((token) => source.conditionOf(token));
    const conditions = adding(asked.conditions, ...arms, ...unlessCompiled(source, earlierReturns(tokens)));
    if (!canHold(conditions)) return;
    const query = conditions === asked.conditions ? asked : { ...asked, conditions };
    const lead = tokens.findLastIndex((token) => is(token, ",", "="));
    const inner = lead >= 0 ? [tokens.slice(lead + 1)] : conditionalArms(tokens);
    if (inner) this.alternatives(inner, tokens, query);
    else for (const expansion of expand(source, tokens, query.conditions)) this.expanded(expansion, query);
  }

  private alternatives(expressions: readonly Expression[], among: object, query: Query): void {
    const isPickedByKey = expressions.length > 1 && query.calls[0]?.hasKey && !query.selected;
    const usage = isPickedByKey ? withDoubt(query.usage, among) : query.usage;
    for (const expression of expressions) this.ask({ ...query, expression, usage });
  }

  private expanded({ tokens, conditions, speculative }: Expansion, query: Query): void {
    if (tokens !== query.expression) {
      this.ask({
        ...query,
        expression: tokens,
        conditions,
        usage: speculative ? { ...query.usage, extent: "part" } : query.usage,
      });
      return;
    }
    const [first, ...rest] = tokens;
    const inner = unwrap(tokens);
    const joined = query.path.length === 0 ? joinExpanded(tokens) : undefined;
    if (joined) this.found(joined, query);
    else if (inner) this.ask({ ...query, expression: inner });
    else if (first?.text === "{") for (const entry of entriesAlong(first, query)) this.ask(entry);
    else if (first?.text === "*")
      this.ask({ ...query, expression: rest, path: [ANY_ELEMENT, ...query.path] });
    else if (first?.text === "&") this.address(rest, query);
    else this.postfix(tokens, query);
  }

  private found({ content, pieces, written }: Joined, query: Query, conditions = query.conditions): void {
    const { source, type, holder, selected } = query;
    if (selected && !pieces.includes(selected)) return;
    const guess = conditions.find(({ isGuess }) => isGuess);
    const usage = guess ? withDoubt(query.usage, guess) : query.usage;
    if (source.spend(query.expression[0]?.copy ? content.text.length : 0))
      this.origins.push({
        content,
        pieces,
        written,
        source,
        usage,
        type,
        holder,
        route: query.route,
        conditions,
      });
  }

  private address(operand: Expression, query: Query): void {
    const last = operand.at(-1);
    if (last?.text === "[") {
      // `&table[i]` points into the table, and `&text[0]` is the text.
      const step = elementStep(query.source, last);
      const [first, ...rest] = query.path;
      const path = first?.kind === "element" && first.at === "any" ? [step, ...rest] : anyFirst(query.path);
      if (first || step.at === 0) this.ask({ ...query, expression: operand.slice(0, -1), path });
    } else if (query.path[0]?.kind === "element") {
      this.ask({ ...query, expression: operand, path: query.path.slice(1) });
    }
  }

  private postfix(tokens: Expression, query: Query): void {
    let at = is(tokens[0], "::") ? 1 : 0;
    while (is(tokens[at + 1], "::")) at += 2;
    // A method is looked up by its name alone.
    const method = tokens.findLastIndex(
      (token, index) => is(token, ".", "->") && !is(tokens[index + 1], "at") && is(tokens[index + 2], "("),
    );
    const isChain = tokens
      .slice(0, method)
      .every((token) => token.kind !== "punctuation" || is(token, ".", "->", "::"));
    if (method > 0 && isChain) at = method + 1;
    const head = tokens[at];
    const call = is(tokens[at + 1], "(") ? callAt(head) : undefined;
    const { path: steps, end } = readPath(query.source, tokens, at + (call ? 2 : 1));
    const isPointerSum = is(tokens[end], "+") && query.path.length > 0;
    if (!head || (end < tokens.length && !isPointerSum)) return;
    const inner = { ...query, path: [...steps, ...(isPointerSum ? anyFirst(query.path) : query.path)] };
    if (call && steps.length > 0 && query.path.length === 0)
      inner.selected ??= literalValue(query.source, tokens);
    if (call) this.result(call, inner);
    else if (head.text === "(") this.ask({ ...inner, expression: head.children });
    else if (head.kind === "name") this.name(head, inner);
  }

  private result(call: Call, query: Query): void {
    if (query.calls.length >= DEEPEST_CALL) return;
    const { source: caller } = query;
    const hasKey =
      call.args.some((argument) => isConstantArgument(caller, argument)) || (query.calls[0]?.hasKey ?? false);
    const calls =
      call.args.length > 0
        ? [{ ...call, source: caller, hasKey, doubt: query.usage.doubt }, ...query.calls]
        : query.calls;
    for (const callee of functionsMeant(caller, call.name)) {
      const { source, target, isSure } = callee;
      const selected =
        query.selected ??
        (hasKey && query.path.length === 0 ? literalReturned(caller, call, callee) : undefined);
      const usage = isSure ? query.usage : withDoubt(query.usage, target);
      this.alternatives(returnsOf(source, target), target, {
        ...query,
        source,
        calls,
        usage,
        selected,
      });
    }
  }

  private name(name: Token, query: Query): void {
    const { macro } = name.chunk.origin;
    const position = name.copy?.within ? -1 : parameterIndex(macro, name.text);
    if (macro && position >= 0) {
      this.argumentsOf(referencesToMacro(query.source, macro), position, query);
      return;
    }
    for (const { sources, isSure } of sourcesOfVariable(query.source, name, query.path)) {
      for (const found of this.isNew(sources, query) ? sources : []) {
        const merged = { ...query.usage, ...found.usage, doubt: found.usage.doubt ?? query.usage.doubt };
        const holder = found.holder ? { ...found.holder, next: query.holder } : query.holder;
        const conditions = adding(query.conditions, ...unlessCompiled(query.source, found.unless ?? []));
        const next = {
          ...query,
          source: found.source,
          holder,
          conditions,
          usage: isSure ? merged : withDoubt(merged, sources),
        };
        if (found.kind === "parameter") this.parameter(name, found.of, found.position, next);
        else this.written({ ...next, ...found.query }, found.usage.format?.args ?? []);
      }
    }
  }

  private written(query: Query, formatted: readonly Expression[]): void {
    const [format] = formatted.length > 0 ? join(query.source, query.expression) : [];
    const [, prefix] = /^(|\w+=)%s$/.exec(format?.content.text ?? "") ?? [];
    if (prefix === undefined) this.ask(query);
    const { doubt } = query.usage;
    const copied: Usage = prefix ? { prefix, doubt } : { ...query.usage, format: undefined };
    const usage: Usage = prefix === undefined ? { extent: "part", doubt } : copied;
    for (const expression of formatted) this.ask({ ...query, expression, usage });
  }

  /** A parameter has its value from the call that led here, or else from every call. */
  private parameter(use: Token, definition: FunctionDefinition, position: number, query: Query): void {
    const [innermost, ...calls] = query.calls;
    const call = innermost?.name.text === definition.name.text ? innermost : undefined;
    const given =
      call && isOnlyLiteralReturned(call, definition, position)
        ? { ...query.usage, doubt: call.doubt }
        : query.usage;
    const isDoubtful =
      !call && (isSteeredByKey(query.source, use, definition) || isExamined(query.source, use));
    const usage = isDoubtful ? withDoubt(given, definition) : given;
    if (call)
      this.ask({ ...query, source: call.source, expression: call.args[position] ?? [], calls, usage });
    else this.argumentsOf(referencesToFunction(query.source, definition), position, { ...query, usage });
  }

  private argumentsOf({ found }: References<Token>, position: number, query: Query): void {
    if (!query.source.spend(found.length)) return;
    for (const { source, target, isSure } of found) {
      const usage = isSure ? query.usage : withDoubt(query.usage, found);
      this.ask({ ...query, source, expression: callAt(target)?.args[position] ?? [], calls: [], usage });
    }
  }
}

/** `conditions` are taken to hold wherever the expressions count. */
export function originsOf(
  source: SourceFile,
  expressions: readonly Expression[],
  conditions: Conditions = [],
): readonly Origin[] {
  const flow = new Flow();
  flow.run(
    expressions.map((expression) => ({
      source,
      expression,
      path: [],
      usage: {},
      calls: [],
      conditions,
      route: [],
    })),
  );
  return flow.origins;
}
