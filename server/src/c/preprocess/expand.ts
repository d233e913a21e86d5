// Replaces macros, and an `#include` among the rows of a table, as the compiler does. Brackets are left for when they are read.
import { groupBy } from "../../text/collections";
import { lexed } from "../lex/lexed-file";
import { type Macro, parameterIndex } from "../lex/macros";
import { type Copy, type Invocation, readToken, type Token } from "../lex/tokens";
import { Trail } from "../lex/trail";
import { type Expression, is, split } from "../syntax/tree";
import { adding, canHold, Condition, conditionOfChoice, type Conditions } from "./conditions";
import type { Definition } from "./macro-table";
import { SourceFile } from "./source-file";

export interface Expansion {
  /** The very list that was given, when it holds nothing to replace. */
  readonly tokens: Expression;
  /** Those given, and those of the definitions that were taken. */
  readonly conditions: Conditions;
  /** Independent conditionals take part, so a build may never see this combination. */
  readonly speculative: boolean;
}

const MOST_ALTERNATIVES = 512;
const MOST_RUNS = 4096;
const DEEPEST_MACRO = 32;
/** What one use of a macro costs of the budget, beside its tokens. */
const MACRO_STEP = 4;
/** These only move a literal into flash, by means that are not worth following. */
const FLASH_STRING = /^(?:PSTR|F|FPSTR)$/;

type Piece = Pick<Copy, "within" | "scope" | "wasArgument">;

function copyOf(token: Token, piece: Partial<Piece>, branch = token.branch): Token {
  const copy = {
    original: token,
    within: undefined,
    scope: token,
    wasArgument: false,
    ...token.copy,
    ...piece,
  };
  return { ...token, branch, copy };
}

/** Gives copies their places among each other, so that they read like any other tokens. */
function assemble(tokens: Expression, holder: Token): Token[] {
  const children: Token[] = [];
  const parent = { ...holder, children };
  for (const token of tokens) {
    const placed = { ...(token.copy ? token : copyOf(token, {})), parent, index: children.length };
    children.push(
      token.children[0]?.copy ? { ...placed, children: assemble(token.children, placed) } : placed,
    );
  }
  return children;
}

function enclosingMacros(token: Token): string[] {
  const names: string[] = [];
  for (let use = token.copy?.within; use; use = use.written[0]?.copy?.within) names.push(use.macro.name);
  return names;
}

function argumentsOf({ parameters = [] }: Macro, brackets: Token): Token[][] {
  const args: Token[][] = [[]];
  for (const token of brackets.children) {
    const takesRest = args.length === parameters.length && parameters.at(-1)?.endsWith("...");
    if (token.text === "," && !takesRest) args.push([]);
    else args.at(-1)?.push(token);
  }
  return args;
}

function pasted(left: Token, right: Token): Token[] {
  const text = left.text + right.text;
  const [kind, end] = readToken(text, 0);
  return end === text.length ? [{ ...left, kind, text }] : [left, right];
}

/** One way through the definitions that the macros can have. */
class Run {
  readonly taken = new Map<readonly Definition[], Definition>();
  isChanged = false;
  /** The definitions taken exclude each other, or the budget is spent. */
  isVoid = false;

  constructor(
    private readonly source: SourceFile,
    private readonly trail: Trail,
    public conditions: Conditions,
    private readonly isWanted: (macro: Macro) => boolean,
  ) {}

  expand(tokens: Expression): Token[] {
    const result: Token[] = [];
    const pending = tokens.toReversed();
    for (let token = pending.pop(); token && !this.isVoid; token = pending.pop()) {
      const replacement =
        token.kind === "include" ? this.rowsOf(token) : token.kind === "name" && this.replace(token, pending);
      if (!replacement) {
        result.push(token);
        continue;
      }
      this.isChanged = true;
      if (!this.source.spend(MACRO_STEP + replacement.length)) this.isVoid = true;
      for (const next of replacement.toReversed()) pending.push(next);
    }
    return result;
  }

  private rowsOf(directive: Token): Token[] | undefined {
    const file = lexed(directive.chunk.file.document);
    const include = file.includes().find(({ directive: { start } }) => start === directive.start);
    const headers = include ? this.source.inclusions.headersOf(file.path, include) : [];
    const header = headers.length > 0 ? headers[this.trail.choose(headers.length)] : undefined;
    const document = header && this.source.host.read(header.path);
    // A file of rows that includes itself is read once.
    if (!header || !document || directive.copy) return undefined;
    this.require(conditionOfChoice(header.when));
    this.source.allowFor(document);
    const scope = directive;
    const copied = (token: Token): Token => ({
      ...copyOf(token, { scope }),
      children: token.children.map(copied),
    });
    return lexed(document).code().map(copied);
  }

  private require(condition: Condition | undefined): void {
    this.conditions = adding(this.conditions, condition);
    if (!canHold(this.conditions)) this.isVoid = true;
  }

  private replace(name: Token, pending: Token[]): Token[] | undefined {
    const brackets = is(pending.at(-1), "(") ? pending.at(-1) : undefined;
    if (brackets && FLASH_STRING.test(name.text) && split(brackets.children).length === 1) return undefined;
    const definitions = this.source.definitions(name);
    if (!definitions.some(({ macro }) => this.isWanted(macro))) return undefined;
    const enclosing = enclosingMacros(name);
    if (enclosing.includes(name.text) || enclosing.length >= DEEPEST_MACRO) return undefined;
    const definition = this.taken.get(definitions) ?? definitions[this.trail.choose(definitions.length)];
    if (!definition) return undefined;
    const { macro } = definition;
    this.taken.set(definitions, definition);
    this.require(definition.condition);
    if (!macro.parameters) return this.substitute(this.source.bodyOf(macro), { macro, written: [name] }, []);
    if (!brackets) return undefined;
    pending.pop();
    // In `LIST(X)`, the name comes from the list's user and the brackets from the list.
    const written = name.copy?.within === brackets.copy?.within ? [name, brackets] : [brackets];
    return this.substitute(this.source.bodyOf(macro), { macro, written }, argumentsOf(macro, brackets));
  }

  private substitute(body: Expression, within: Invocation, args: readonly Expression[]): Token[] {
    const [use] = within.written;
    if (!use || !this.source.spend(body.length)) return [];
    const own = (token: Token): Token => copyOf(token, { within, scope: use.copy?.scope ?? use }, use.branch);
    const argumentFor = (token: Token | undefined): Expression | undefined =>
      token?.kind === "name"
        ? (args[parameterIndex(within.macro, token.text)] ??
          (parameterIndex(within.macro, token.text) < 0 ? undefined : []))
        : undefined;
    const result: Token[] = [];
    let isLeftEmpty = false;
    for (const [index, token] of body.entries()) {
      if (token.text === "##" || (token.text === "#" && argumentFor(body[index + 1]))) continue;
      const argument = argumentFor(token);
      const isPasted = is(body[index - 1], "##");
      let tokens: Token[];
      if (!argument) tokens = [{ ...own(token), children: this.substitute(token.children, within, args) }];
      else if (is(body[index - 1], "#")) tokens = [stringOf(own(token), this.asOperand(argument))];
      else if (isPasted || is(body[index + 1], "##")) tokens = this.asOperand(argument);
      else tokens = argument.map((part) => copyOf(part, { wasArgument: true }));
      const left = isPasted && !isLeftEmpty && tokens[0] ? result.pop() : undefined;
      result.push(...(left && tokens[0] ? [...pasted(left, tokens[0]), ...tokens.slice(1)] : tokens));
      isLeftEmpty = tokens.length === 0 && (isLeftEmpty || !isPasted);
    }
    return result;
  }

  /** An argument that has come through another macro is replaced by now. That is put off until it matters. */
  private asOperand(argument: Expression): Token[] {
    const tokens = argument.some(({ copy }) => copy?.wasArgument) ? this.expand(argument) : argument;
    return tokens.map((token) => copyOf(token, { wasArgument: false }));
  }
}

function stringOf(parameter: Token, stringized: Expression): Token {
  return {
    ...parameter,
    kind: "string",
    text: '""',
    copy: parameter.copy && { ...parameter.copy, stringized },
  };
}

export function mayHaveMacro(tokens: Expression): boolean {
  return tokens.some(({ kind }) => kind === "name" || kind === "include");
}

/** Each way in which the tokens can be compiled, under the conditions given. None when the macros explode. */
export function expand(
  source: SourceFile,
  tokens: Expression,
  given: Conditions = [],
  isWanted: (macro: Macro) => boolean = () => true,
): Expansion[] {
  const unchanged = [{ tokens, conditions: given, speculative: false }];
  const holder = tokens[0]?.parent;
  if (!holder || !mayHaveMacro(tokens)) return unchanged;
  const trail = new Trail();
  const results: { tokens: Token[]; run: Run }[] = [];
  for (let runs = 0; runs === 0 || trail.advance(); runs++) {
    const run = new Run(source, trail, given, isWanted);
    const expanded = run.expand(tokens);
    if (!run.isChanged && run.taken.size === 0) return unchanged;
    if (!run.isVoid) results.push({ tokens: expanded, run });
    if (runs > MOST_RUNS || results.length > MOST_ALTERNATIVES || !source.spend()) return [];
  }
  // Macros that follow one conditional give no more results than the most varied of them has definitions.
  const choices = groupBy(
    results.flatMap(({ run }) => [...run.taken]),
    ([definitions]) => definitions,
  );
  const widest = Math.max(
    1,
    ...[...choices.values()].map((taken) => new Set(taken.map(([, one]) => one)).size),
  );
  return results.map(({ tokens: expanded, run }) => ({
    tokens: run.isChanged ? assemble(expanded, holder) : tokens,
    conditions: run.conditions,
    speculative: results.length > widest,
  }));
}
