// Folds constant expressions through this file's macros, enumerators and variables that never change.
import { memoize } from "../../text/collections";
import { calculate, convert, numberLiteral, numericType, type Value } from "../arithmetic";
import { type Declaration, hasSpecifier } from "../syntax/declarations";
import { declarationsOf, usesOf } from "./scopes";
import type { SourceFile } from "../preprocess/source-file";
import { type Expression, is, next, positionInList, previous, split } from "../syntax/tree";
import type { Token } from "../lex/tokens";

export interface Target {
  readonly intBits: number;
  /** Macros from the library's headers, by their spelling there. */
  readonly predefined: ReadonlyMap<string, string>;
}

const ANY_32_BIT: Target = { intBits: 32, predefined: new Map() };
const MOST_STEPS = 2000;
const DEEPEST = 48;
const PRECEDENCE = [
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
];

function isModified(use: Token): boolean {
  const after = next(use)?.text ?? "";
  return /^(?:[-+*/%&|^]?=|<<=|>>=|\+\+|--)$/.test(after) || is(previous(use), "++", "--", "&");
}

const anyModified = memoize((uses: readonly Token[]) => uses.some(isModified));

/** The declaration of a variable that has one value, its initializer. */
export function fixedVariable(
  source: SourceFile,
  name: Token,
  allowAddress = false,
): Declaration | undefined {
  const defined = declarationsOf(source, name).filter(({ initializer }) => initializer);
  const [declaration] = defined;
  if (!declaration || defined.length > 1 || declaration.parameterOf) return undefined;
  if (hasSpecifier(declaration, "const", "constexpr")) return declaration;
  const uses = usesOf(source, name, declaration);
  if (!source.spend(allowAddress ? uses.length : 0)) return undefined;
  const changes = allowAddress ? uses.some((use) => use !== name && isModified(use)) : anyModified(uses);
  return changes ? undefined : declaration;
}

const enumeratorAmong = memoize((occurrences: readonly Token[]) =>
  occurrences.find((token) => {
    const list = token.parent;
    const isEnum = list?.text === "{" && [1, 2, 3].some((distance) => is(previous(list, distance), "enum"));
    return isEnum && (token.index === 0 || is(previous(token), ",")) && token.branch === list.branch;
  }),
);

class Folder {
  private steps = 0;

  constructor(
    private readonly source: SourceFile,
    private readonly target: Target,
  ) {}

  fold(expression: Expression, depth: number): Value | undefined {
    const tokens = this.expand(expression, depth);
    return tokens && this.binary(tokens, depth);
  }

  /** Macros are text, so they are replaced before precedence is worked out. */
  private expand(expression: Expression, depth: number): Token[] | undefined {
    this.steps += expression.length + 1;
    if (this.steps > MOST_STEPS || depth > DEEPEST || !this.source.spend(expression.length)) return undefined;
    const tokens: Token[] = [];
    for (const token of expression) {
      const [macro, ...others] = token.kind === "name" ? this.source.macros(token) : [];
      if (macro?.parameters || others.length > 0 || token.branch !== expression[0]?.branch) return undefined;
      const replacement = macro ? this.expand(this.source.bodyOf(macro), depth + 1) : [token];
      if (!replacement) return undefined;
      tokens.push(...replacement);
    }
    return tokens;
  }

  private binary(tokens: Expression, depth: number): Value | undefined {
    for (const operators of PRECEDENCE) {
      const at = tokens.findLastIndex(
        (token, index) => is(token, ...operators) && this.isOperand(tokens[index - 1]),
      );
      if (at < 0) continue;
      const left = this.binary(tokens.slice(0, at), depth);
      const right = left && this.binary(tokens.slice(at + 1), depth);
      return right && calculate(left, tokens[at]?.text ?? "", right, this.target.intBits);
    }
    return this.unary(tokens, depth);
  }

  private isOperand(token: Token | undefined): boolean {
    return token !== undefined && token.kind !== "punctuation" && !this.typeNamedBy(token.children);
  }

  private typeNamedBy(words: readonly Token[]): ReturnType<typeof numericType> {
    if (!words.every((word) => word.kind === "name")) return undefined;
    return numericType(
      words.map((word) => word.text),
      this.target.intBits,
    );
  }

  private unary([first, ...rest]: Expression, depth: number): Value | undefined {
    if (!first) return undefined;
    if (rest.length === 0) return this.primary(first, depth + 1);
    const operand = this.unary(rest, depth);
    const cast = first.text === "(" ? this.typeNamedBy(first.children) : undefined;
    if (!operand) return undefined;
    if (cast) return convert(operand, cast);
    const zero = { ...operand, actual: 0, ideal: 0 };
    return is(first, "-", "+") ? calculate(zero, first.text, operand, this.target.intBits) : undefined;
  }

  private primary(token: Token, depth: number): Value | undefined {
    const { intBits, predefined } = this.target;
    if (token.text === "(") return this.fold(token.children, depth);
    const spelling = token.kind === "number" ? token.text : predefined.get(token.text);
    if (spelling !== undefined) return numberLiteral(spelling, intBits);
    if (token.kind !== "name") return undefined;
    const variable = fixedVariable(this.source, token);
    if (!variable?.initializer) return this.enumerator(token, depth);
    const value = this.fold(variable.initializer, depth);
    const type = this.typeNamedBy(variable.specifiers);
    return value && type ? convert(value, type) : value;
  }

  private enumerator(name: Token, depth: number): Value | undefined {
    if (declarationsOf(this.source, name).length > 0) return undefined;
    const definition = enumeratorAmong(this.source.occurrences(name.text));
    const position = definition && positionInList(definition);
    if (position === undefined) return undefined;
    const tokens = definition?.parent?.children.slice(0, definition.index + 64) ?? [];
    if (tokens.some((token) => token.branch !== definition?.branch)) return undefined;
    const entries = split(tokens).slice(0, position + 1);
    const lastSet = entries.findLastIndex((entry) => is(entry[1], "="));
    const { intBits } = this.target;
    const base =
      lastSet < 0 ? numberLiteral("0", intBits) : this.fold(entries[lastSet]?.slice(2) ?? [], depth);
    const steps = numberLiteral(String(position - Math.max(lastSet, 0)), intBits);
    return base && steps && calculate(base, "+", steps, intBits);
  }
}

export function fold(
  source: SourceFile,
  expression: Expression,
  target: Target = ANY_32_BIT,
): Value | undefined {
  return new Folder(source, target).fold(expression, 0);
}
