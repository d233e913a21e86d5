// Follows an expression back to the string literals that can be its value, within one file.
import { addIfNew, memoize, remember } from "../../text/collections";
import { ANY_ELEMENT, type Path, pathKey, readPath } from "./access";
import { fold } from "../meaning/constants";
import { returnedExpressions } from "../syntax/functions";
import { callsTo, functionsNamed } from "../meaning/calls";
import { join, textOf } from "../preprocess/join";
import { meantBy } from "../meaning/scopes";
import type { SourceFile } from "../preprocess/source-file";
import {
  type Call,
  callAt,
  conditionalArms,
  type Expression,
  is,
  split,
  unwrap,
  variants,
} from "../syntax/tree";
import type { Token } from "../lex/tokens";
import { elementOf, entriesOf } from "../meaning/types";
import type { Query, Usage } from "./query";
import { sourcesOfVariable } from "./variables";

export interface Origin {
  readonly tokens: Expression;
  readonly usage: Usage;
}

const LONGEST_PATH = 8;
const DEEPEST_CALL = 8;

function wayOf({ path, calls, usage }: Query): string {
  return `${pathKey(path)},${calls[0]?.name.start},${usage.extent}`;
}

const elementsOf = memoize(({ children, branch }: Token) => ({
  elements: split(children),
  isPositional: children.every((token) => token.text !== "=" && token.branch === branch),
}));

class Flow {
  readonly origins: Origin[] = [];
  private readonly queue: Query[] = [];
  private readonly seen = new Set<string>();
  private readonly followed = new Map<object, Set<string>>();

  constructor(private readonly source: SourceFile) {}

  run(expressions: readonly Expression[]): void {
    for (const expression of expressions) this.ask({ expression, path: [], usage: {}, calls: [] });
    // The queue grows while it is read. It replaces recursion, which a long chain of variables would overflow.
    for (const query of this.queue) this.answer(query);
  }

  private ask(query: Query): void {
    const { expression, path } = query;
    if (expression.length === 0 || path.length > LONGEST_PATH || !this.source.spend(expression.length))
      return;
    const place = `${expression[0]?.start},${expression.at(-1)?.start},${expression.length}`;
    const key = `${place},${wayOf(query)}`;
    if (addIfNew(this.seen, key)) this.queue.push(query);
  }

  /** Whether a list of values has yet to be followed in this way. */
  private isNew(values: object, query: Query): boolean {
    const ways = remember(this.followed, values, () => new Set<string>());
    return addIfNew(ways, wayOf(query));
  }

  private answer(query: Query): void {
    const { expression: tokens, path } = query;
    const follow = (expression: Expression, changes: Partial<Query> = {}): void => {
      this.ask({ ...query, expression, ...changes });
    };
    const { expressions, speculative } = variants(tokens);
    if (expressions[0] !== tokens) {
      const usage: Usage = speculative ? { ...query.usage, extent: "part" } : query.usage;
      for (const expression of expressions) follow(expression, { usage });
      return;
    }
    const lead = tokens.findLastIndex((token) => is(token, ",", "="));
    const inner = lead >= 0 ? [tokens.slice(lead + 1)] : (conditionalArms(tokens) ?? [unwrap(tokens)]);
    const [first, ...rest] = tokens;
    if (inner[0]) for (const expression of inner) follow(expression ?? []);
    else if (first?.text === "{") this.list(first, query);
    else if (first?.text === "*") follow(rest, { path: [ANY_ELEMENT, ...path] });
    else if (first?.text === "&") this.address(rest, query);
    else if (path.length === 0 && this.isString(tokens)) this.origins.push({ tokens, usage: query.usage });
    else this.postfix(tokens, query);
  }

  private isString(tokens: Expression): boolean {
    const [first] = tokens;
    if (tokens.length > 1)
      return tokens.filter((token) => token.kind !== "group").length > 1 && this.joins(tokens);
    return first?.kind === "string" || (first?.kind === "name" && this.isPlainStringMacro(first));
  }

  private joins(tokens: Expression): boolean {
    return tokens.every((token) => token.kind !== "punctuation") && join(this.source, tokens).length > 0;
  }

  /** Any other macro is followed into its body, as it may hold `?:`, a cast or a call. */
  private isPlainStringMacro(name: Token): boolean {
    return this.source.macros(name).length > 0 && this.joins([name]);
  }

  private address(operand: Expression, query: Query): void {
    const last = operand.at(-1);
    if (last?.text === "[") {
      // `&table[i]` points into the table, and `&text[0]` is the text.
      const isStart = fold(this.source, last.children)?.actual === 0;
      if (query.path.length > 0 || isStart)
        this.ask({ ...query, expression: operand.slice(0, -1), path: anyFirst(query.path) });
    } else if (query.path[0]?.kind === "element") {
      this.ask({ ...query, expression: operand, path: query.path.slice(1) });
    }
  }

  private postfix(tokens: Expression, query: Query): void {
    let at = is(tokens[0], "::") ? 1 : 0;
    while (is(tokens[at + 1], "::")) at += 2;
    // A method is looked up by its name alone.
    const method = tokens.findIndex(
      (token, index) => is(token, ".", "->") && !is(tokens[index + 1], "at") && is(tokens[index + 2], "("),
    );
    const isChain = tokens
      .slice(0, method)
      .every((token) => token.kind !== "punctuation" || is(token, ".", "->", "::"));
    if (method > 0 && isChain) at = method + 1;
    const head = tokens[at];
    const call = is(tokens[at + 1], "(") ? callAt(head) : undefined;
    const { path: steps, end } = readPath(this.source, tokens, at + (call ? 2 : 1));
    const isPointerSum = is(tokens[end], "+") && query.path.length > 0;
    if (!head || (end < tokens.length && !isPointerSum)) return;
    const inner = { ...query, path: [...steps, ...(isPointerSum ? anyFirst(query.path) : query.path)] };
    if (call) this.result(call, inner);
    else if (head.text === "(") this.ask({ ...inner, expression: head.children });
    else if (head.kind === "name") this.name(head, inner);
  }

  private result(call: Call, query: Query): void {
    if (query.calls.length >= DEEPEST_CALL) return;
    const macros = this.source.macros(call.name).filter((macro) => macro.parameters);
    const results = [
      ...macros.map((macro) => this.source.bodyOf(macro)),
      ...meantBy(call.name, functionsNamed(this.source, call.name.text)).flatMap(({ body }) =>
        returnedExpressions(body),
      ),
    ];
    const calls = call.args.length > 0 ? [call, ...query.calls] : query.calls;
    for (const expression of results) this.ask({ ...query, expression, calls });
  }

  private name(name: Token, query: Query): void {
    const macro = name.chunk.origin.macro;
    const position = macro?.parameters?.indexOf(name.text) ?? -1;
    if (macro && position >= 0) {
      this.argument(macro.name, position, query);
      return;
    }
    const macros = this.source.macros(name).filter(({ parameters }) => !parameters);
    for (const definition of macros) this.ask({ ...query, expression: this.source.bodyOf(definition) });
    if (macros.length > 0) return;
    const lists = sourcesOfVariable(this.source, name, query.path);
    for (const found of lists.filter((sources) => this.isNew(sources, query)).flat()) {
      const usage = { ...query.usage, ...found.usage };
      if (found.kind === "parameter") this.argument(found.callee, found.position, { ...query, usage });
      else this.written(found.formatted, { ...query, ...found.query, usage });
    }
  }

  private written(formatted: readonly Expression[], query: Query): void {
    const [format] = query.usage.isFormat ? join(this.source, query.expression) : [];
    const [, prefix] = /^(|TZ=)%s$/.exec(textOf(format?.characters ?? [])) ?? [];
    if (prefix === undefined) this.ask(query);
    const copied: Usage = prefix ? { followsPrefix: true } : { ...query.usage, isFormat: false };
    const usage: Usage = prefix === undefined ? { extent: "part" } : copied;
    for (const expression of formatted) this.ask({ ...query, expression, usage });
  }

  /** A parameter has its value from the call that led here, or else from every call in the file. */
  private argument(callee: string, position: number, query: Query): void {
    const [innermost, ...outer] = query.calls;
    const isBound = innermost?.name.text === callee;
    const calls = isBound ? [innermost] : callsTo(this.source, callee);
    if (!this.source.spend(calls.length)) return;
    for (const { args } of calls)
      this.ask({ ...query, expression: args[position] ?? [], calls: isBound ? outer : [] });
  }

  private list(braces: Token, query: Query): void {
    const [step, ...path] = query.path;
    const usage = { ...query.usage, mayBeUnset: true };
    if (!step) {
      if (split(braces.children).length === 1) this.ask({ ...query, expression: braces.children });
    } else if (step.kind === "member") {
      for (const row of variants(braces.children).expressions) {
        for (const { member, value, type } of entriesOf(this.source, row, query.type)) {
          if (member === step.name) this.ask({ ...query, expression: value, path, type, usage });
        }
      }
    } else if (isStdArrayWrapper(braces, query)) {
      this.ask({ ...query, expression: braces.children });
    } else {
      // In a row, an index that we cannot work out may pick any column, labels included.
      const isRow = is(braces.parent, "{") && query.type?.dimensions.length === 1 && !query.type.record;
      if (isRow && step.at === "unknown") return;
      const { elements, isPositional } = elementsOf(braces);
      const chosen = typeof step.at === "number" && isPositional ? [elements[step.at] ?? []] : elements;
      if (!this.isNew(chosen, { ...query, path })) return;
      for (const expression of chosen)
        this.ask({ ...query, expression, path, type: elementOf(query.type), usage });
    }
  }
}

/** The outer pair of `std::array<…> table = {{ … }}`, as against a table with one row. */
function isStdArrayWrapper({ children: [inner, ...others] }: Token, { type, path }: Query): boolean {
  if (inner?.text !== "{" || others.length > 0 || type?.dimensions.length !== 0) return false;
  return path.length === 1 || is(inner.children[0], "{");
}

/** After pointer arithmetic, the first index no longer counts from the table's start. */
function anyFirst(path: Path): Path {
  return path[0]?.kind === "element" ? [ANY_ELEMENT, ...path.slice(1)] : path;
}

export function originsOf(source: SourceFile, expressions: readonly Expression[]): readonly Origin[] {
  const flow = new Flow(source);
  flow.run(expressions);
  return flow.origins;
}
