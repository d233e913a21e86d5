// Arguments that pick what a function does, as the key in `setting("zone")` or `store(KEY_NAME, text)`.
import { memoize } from "../../text/collections";
import { Evaluator } from "../evaluate/evaluator";
import { fold } from "../evaluate/fold";
import { originalOf, type Token } from "../lex/tokens";
import type { Linked } from "../meaning/linkage";
import { usesOf } from "../meaning/scopes";
import { SourceFile } from "../preprocess/source-file";
import { declarationAt } from "../syntax/declarations";
import type { FunctionDefinition } from "../syntax/functions";
import { isControlHead, statementStart } from "../syntax/statements";
import { type Call, encloses, type Expression, previous } from "../syntax/tree";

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
  for (let inner: Token | undefined = token; inner?.parent; inner = inner.parent) {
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

/** The literal that a pure function returns for constant arguments. */
export function literalReturned(
  caller: SourceFile,
  { args }: Call,
  { source, target }: Linked<FunctionDefinition>,
): Token | undefined {
  const values = args.map((argument) => {
    const value = evaluatorOf(caller).evaluate(argument);
    return value.kind === "number" ? value.value : value.kind === "pointer" ? value.text : undefined;
  });
  const evaluator = evaluatorOf(source);
  const stepsBefore = evaluator.steps;
  const result = evaluator.call(target, values);
  const first =
    result.kind === "pointer" && result.literal?.offset === 0 ? result.literal.tokens[0] : undefined;
  return source.spend(evaluator.steps - stepsBefore) && first && !first.copy?.stringized
    ? originalOf(first)
    : undefined;
}
