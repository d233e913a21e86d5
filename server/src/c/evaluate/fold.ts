// Folds constant expressions through macros, enumerators, pure functions and variables that never change.
import { memoize } from "../../text/collections";
import type { Value } from "../arithmetic";
import type { SourceFile } from "../preprocess/source-file";
import type { Expression } from "../syntax/tree";
import { Evaluator, type Target } from "./evaluator";

const ANY_32_BIT: Target = { intBits: 32 };
const MOST_STEPS = 2000;

const evaluators = memoize((source: SourceFile) =>
  memoize((target: Target) => {
    const settings = { ...target, trustsGlobals: true, mostSteps: MOST_STEPS };
    return {
      real: new Evaluator(source, settings),
      unbounded: new Evaluator(source, { ...settings, isIdeal: true }),
    };
  }),
);

export function fold(
  source: SourceFile,
  expression: Expression,
  target: Target = ANY_32_BIT,
): Value | undefined {
  const { real, unbounded } = evaluators(source)(target);
  const stepsBefore = real.steps;
  const actual = real.evaluate(expression);
  if (!source.spend(real.steps - stepsBefore) || actual.kind !== "number") return undefined;
  const ideal = unbounded.evaluate(expression);
  const { bits, unsigned } = actual.type;
  return {
    actual: actual.value,
    ideal: ideal.kind === "number" ? ideal.value : actual.value,
    bits,
    unsigned,
  };
}
