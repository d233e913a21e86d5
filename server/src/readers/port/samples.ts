// The variables behind the arguments of a format, and what the arguments come to for a sample value of one.
import { type Argument, Evaluator } from "../../c/evaluate/evaluator";
import { fold } from "../../c/evaluate/fold";
import { type Path, readPath } from "../../c/flow/access";
import { sourcesOfVariable } from "../../c/flow/variables";
import type { Token } from "../../c/lex/tokens";
import { functionsNamed } from "../../c/meaning/calls";
import { declarationsOf, isLocal, isVariableUse, usesOf } from "../../c/meaning/scopes";
import { expand } from "../../c/preprocess/expand";
import type { SourceFile } from "../../c/preprocess/source-file";
import { hasSpecifier } from "../../c/syntax/declarations";
import { enclosingFunction, returnedExpressions } from "../../c/syntax/functions";
import { callAt, encloses, type Expression, expressionAfter, is, next } from "../../c/syntax/tree";
import { memoize, remember, uniqueBy } from "../../text/collections";
import type { Printable } from "./formats";
import { changesInPlace, flatten } from "./tokens";

/** A variable or a member of one, or a function without parameters that we cannot see. */
export interface Quantity {
  readonly name: Token;
  readonly path: Path;
  /** Such as `settings.offset`. */
  readonly label: string;
  /** The last name in that. */
  readonly word: string;
  /** For a local that is set once: what it is set to. */
  readonly definition: Expression | undefined;
}

export interface Sample {
  readonly quantity: Quantity;
  readonly value: number;
}

const DEEPEST = 4;
const NO_QUANTITY =
  /^(?:sizeof|const|unsigned|signed|char|short|int|long|std|static_cast|[us](?:8|16|32)|\w+_t)$/;

function definitionOf(source: SourceFile, name: Token): Expression | undefined {
  const [declaration] = declarationsOf(source, name);
  if (!declaration || !isLocal(declaration) || hasSpecifier(declaration, "static")) return undefined;
  const [only, ...others] = sourcesOfVariable(source, name, []).flatMap(({ sources }) => sources);
  const isChanged = usesOf(source, name, declaration).some((use) => changesInPlace(next(use)));
  return only?.kind === "written" && others.length === 0 && !isChanged ? only.query.expression : undefined;
}

function quantitiesAt(source: SourceFile, name: Token, depth: number): Quantity[] {
  if (NO_QUANTITY.test(name.text) || !isVariableUse(name)) return [];
  const call = callAt(name);
  if (call) {
    const [getter] = functionsNamed(source, name.text);
    if (call.args.length > 0) return [];
    if (!getter) return [{ name, path: [], label: `${name.text}()`, word: name.text, definition: undefined }];
    return returnedExpressions(getter.body).flatMap((returned) => quantitiesIn(source, returned, depth + 1));
  }
  const siblings = name.parent?.children ?? [];
  const { path, end } = readPath(source, siblings, name.index + 1);
  const written = siblings.slice(name.index, end);
  const isConstant = declarationsOf(source, name).every((one) => hasSpecifier(one, "const", "constexpr"));
  if (isConstant && fold(source, written)) return [];
  const definition = path.length === 0 ? definitionOf(source, name) : undefined;
  const inner = definition ? quantitiesIn(source, definition, depth + 1) : [];
  const label = written.map(({ text }) => (text === "[" ? "[…]" : text)).join("");
  const word = (written.findLast(({ kind }) => kind === "name") ?? name).text;
  return [{ name, path, label, word, definition: inner.length > 0 ? definition : undefined }, ...inner];
}

/** Each comes before those that it is worked out from. */
export function quantitiesIn(source: SourceFile, expression: Expression, depth = 0): Quantity[] {
  const tokens = depth < DEEPEST ? (expand(source, expression)[0]?.tokens ?? []) : [];
  return tokens.flatMap((token) => {
    if (is(token, "(")) return quantitiesIn(source, token.children, depth);
    return token.kind === "name" ? quantitiesAt(source, token, depth) : [];
  });
}

/** Whether the function around a quantity names it in some way. The answer is kept, as a function may have many formats. */
export function isEverMentioned(test: (mention: Token) => boolean): (quantity: Quantity) => boolean {
  const answers = memoize<Token, Map<string, boolean>>(() => new Map());
  return ({ name, word }) => {
    const body = enclosingFunction(name.copy?.scope ?? name)?.body;
    return (
      body !== undefined &&
      remember(answers(body), word, () =>
        body.chunk.named(word).some((token) => encloses(body, token) && test(token)),
      )
    );
  };
}

const isChangedInPlace = isEverMentioned((mention) => changesInPlace(next(mention)));

const isSetFromItself = isEverMentioned((mention) => {
  const operator = next(mention);
  const value = operator?.text === "=" ? flatten(expressionAfter(operator, ",")) : [];
  return value.some(({ text }) => text === mention.text || /abs/i.test(text));
});

/** A statement beside it makes something else of its value, as `hours *= 100` and `minutes = -minutes` do. */
export function isReworked(quantity: Quantity): boolean {
  return isChangedInPlace(quantity) || (!quantity.definition && isSetFromItself(quantity));
}

/** The one value from outside that all the expressions depend on. */
export function soleInput(source: SourceFile, expressions: readonly Expression[]): Quantity | undefined {
  const inputs = expressions
    .flatMap((one) => quantitiesIn(source, one))
    .filter(({ definition }) => !definition);
  const [only, ...others] = uniqueBy(inputs, ({ label }) => label);
  return others.length === 0 ? only : undefined;
}

/** The constants that the project gives it, and whether it gets no other value. */
export function knownValues(
  source: SourceFile,
  { name, path }: Quantity,
): { values: number[]; isAll: boolean } {
  const sources = sourcesOfVariable(source, name, path).flatMap((meant) => meant.sources);
  const values = sources.flatMap((found) => {
    const isPlain = found.kind === "written" && found.query.path.length === 0;
    return (isPlain ? fold(found.source, found.query.expression)?.actual : undefined) ?? [];
  });
  return { values, isAll: values.length > 0 && values.length === sources.length };
}

export function valueOf(source: SourceFile, expression: Expression, sample?: Sample): Printable | undefined {
  const samples = new Map<string, Argument>();
  const libraries: string[] = [];
  if (sample) {
    const { name, path, label } = sample.quantity;
    const nested = (inner: Argument, step: Path[number]): Argument =>
      step.kind === "member" ? { [step.name]: inner } : inner;
    if (label.endsWith("()")) libraries.push(`int ${name.text}(void) { return ${sample.value}; }`);
    else samples.set(name.text, path.reduceRight(nested, sample.value));
  }
  const run = (tokens: Expression): Printable | undefined => {
    const result = new Evaluator(source, { intBits: 32, samples, libraries }).evaluate(tokens);
    return result.kind === "number" ? result.value : result.kind === "pointer" ? result.text : undefined;
  };
  for (const { name, definition } of quantitiesIn(source, expression).reverse()) {
    const value = definition && !samples.has(name.text) ? run(definition) : undefined;
    if (value !== undefined) samples.set(name.text, value);
  }
  return run(expression);
}
