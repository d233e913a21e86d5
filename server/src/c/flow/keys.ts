// Arguments that pick what a function does, as the key in `setting("zone")` or `store(KEY_NAME, text)`.
import { memoize } from "../../text/collections";
import { Evaluator, type Result } from "../evaluate/evaluator";
import { fold } from "../evaluate/fold";
import { originalOf, type Token } from "../lex/tokens";
import type { Linked } from "../meaning/linkage";
import { declarationsOf, usesOf } from "../meaning/scopes";
import { SourceFile } from "../preprocess/source-file";
import { declarationAt } from "../syntax/declarations";
import { type FunctionDefinition, returnedExpressions } from "../syntax/functions";
import { atBlockLevel, isControlHead, statementStart } from "../syntax/statements";
import {
  type Call,
  callAt,
  calleeAround,
  conditionalArms,
  encloses,
  type Expression,
  previous,
  split,
} from "../syntax/tree";

export function isConstantArgument(source: SourceFile, argument: Expression): boolean {
  const last = argument.at(-1);
  return (
    last?.kind === "string" ||
    last?.kind === "char" ||
    /^(?:[A-Z]|k[A-Z]|true$|false$)/.test(last?.text ?? "") ||
    fold(source, argument) !== undefined
  );
}

/** The heads of the `if` and `switch` statements that decide whether a token is reached. */
function headsAround(token: Token): Token[] {
  const heads: Token[] = [];
  for (let inner = token; inner.parent; inner = inner.parent) {
    const first = inner.text === "{" ? inner : statementStart(inner);
    const before = previous(first);
    const head =
      before?.text === "else" ? first.parent?.children.slice(0, first.index).findLast(isControlHead) : before;
    if (head && isControlHead(head)) heads.push(head);
  }
  return heads;
}

/** Whether the use of a parameter is under a condition on another parameter. */
export function isSteeredByKey(source: SourceFile, use: Token, { parameters }: FunctionDefinition): boolean {
  const heads = headsAround(originalOf(use));
  return parameters.children.some((name) => {
    const other = name.text === use.text ? undefined : declarationAt(name);
    return other && usesOf(source, name, other).some((key) => heads.some((head) => encloses(head, key)));
  });
}

const MOST_STEPS = 20_000;
const evaluatorOf = memoize(
  (source: SourceFile) => new Evaluator(source, { intBits: 32, mostSteps: MOST_STEPS }),
);

function literalOf(source: SourceFile, run: (evaluator: Evaluator) => Result): Token | undefined {
  const evaluator = evaluatorOf(source);
  const stepsBefore = evaluator.steps;
  const result = run(evaluator);
  const first =
    result.kind === "pointer" && result.literal?.offset === 0 ? result.literal.tokens[0] : undefined;
  return source.spend(evaluator.steps - stepsBefore) && first && !first.copy?.stringized
    ? originalOf(first)
    : undefined;
}

/** The literal that a pure expression has for its value. */
export function literalValue(source: SourceFile, expression: Expression): Token | undefined {
  return literalOf(source, (evaluator) => evaluator.evaluate(expression));
}

/** The literal that a pure function returns for those of its arguments that are constant. */
export function literalReturned(
  caller: SourceFile,
  { args }: Call,
  { source, target }: Linked<FunctionDefinition>,
): Token | undefined {
  const values = args.map((argument) => {
    const value = evaluatorOf(caller).evaluate(argument);
    return value.kind === "number" ? value.value : value.kind === "pointer" ? value.text : undefined;
  });
  return literalOf(source, (evaluator) => evaluator.call(target, values));
}

/** A function that examines its argument may refuse it, or look up what it stands for. */
export function isExamined(source: SourceFile, use: Token): boolean {
  const [declaration] = declarationsOf(source, use);
  return usesOf(source, use, declaration).some((other) => {
    const call = other.start < use.start ? callAt(calleeAround(other)) : undefined;
    const isMeasured =
      /^strn?len/.test(call?.name.text ?? "") ||
      (/cmp$/.test(call?.name.text ?? "") && !call?.args.flat().some(({ kind }) => kind === "string"));
    return call !== undefined && !isMeasured && isControlHead(atBlockLevel(other));
  });
}

/** A default value: of the literals that a call is given, it is the only one that can come back. */
export function isOnlyLiteralReturned(
  { args }: Call,
  { parameters, body }: FunctionDefinition,
  position: number,
): boolean {
  const returned = returnedExpressions(body)
    .flatMap((value) => conditionalArms(value) ?? [value])
    .flatMap((arm) => (arm.length === 1 ? arm : []));
  return split(parameters.children).every(
    (parameter, index) =>
      index === position ||
      args[index]?.[0]?.kind !== "string" ||
      !returned.some(({ text }) => text === parameter.at(-1)?.text),
  );
}
