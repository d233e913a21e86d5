// Makes a function ready to be run: its library, its inputs, and what its name and comments say.
import { Evaluator, type Target } from "../../c/evaluate/evaluator";
import type { SourceFile } from "../../c/preprocess/source-file";
import type { FunctionDefinition } from "../../c/syntax/functions";
import { is, previous } from "../../c/syntax/tree";
import { DAY, startOfYear } from "../../zone/calendar";
import { argumentsAt, conventionsFor } from "./conventions";
import type { Trial } from "./fits";
import { hintsIn } from "./hints";
import { type Input, inputsOf, mayTakeDate } from "./inputs";
import { AVR_EPOCH, HARMLESS, isCopyOfLibrary, libraryFor } from "./library";
import type { Answers } from "./probe";
import { unseenStructs } from "./unseen-structs";

export interface Budget {
  steps: number;
}

export interface Candidate {
  /** All that a trial depends on. */
  readonly key: string;
  /** With `isIdeal`, no integer overflows. */
  readonly trial: (budget: Budget, isIdeal: boolean) => Trial;
}

const MOST_STEPS_IN_A_CALL = 100_000;
const LONGEST_COMMENT = 600;

function meaningOf(name: string): Trial["nameSays"] {
  if (/[db]st|cest|saving|standard|zeit|tijd/i.test(name)) return "DST";
  return /time|horario/i.test(name) ? "summer time" : "summer";
}

function answersOf(
  evaluator: Evaluator,
  definition: FunctionDefinition,
  inputs: readonly Input[],
  budget: Budget,
): Answers {
  return (time, convention) => {
    if (budget.steps <= 0) return undefined;
    const before = evaluator.steps;
    const result = evaluator.call(definition, argumentsAt(time, inputs, convention));
    budget.steps -= evaluator.steps - before;
    if (result.kind !== "number") return undefined;
    // One that returns the local time gives the offset too.
    const added =
      convention.epoch === undefined ? Infinity : result.value - time + startOfYear(convention.epoch);
    return Math.abs(added) < DAY ? added : result.value;
  };
}

function targetFor(
  source: SourceFile,
  definition: FunctionDefinition,
  isAvr: boolean,
  usesAvrLibc: boolean,
): Target {
  // A cast to `time_t *` takes that for the 32 bits that it once had.
  const isNarrow = /\btime_t ?\* ?\)/.test(source.text.slice(definition.body.start, definition.body.end));
  const library = libraryFor(usesAvrLibc, isNarrow);
  const target: Target = {
    intBits: isAvr ? 16 : 32,
    libraries: [library],
    harmless: HARMLESS,
    crossesFiles: true,
    trustsGlobals: "tables",
    isReplaced: isCopyOfLibrary,

    mostSteps: MOST_STEPS_IN_A_CALL,
  };
  const signature = new Evaluator(source, target).signature(definition);
  return { ...target, libraries: [...(signature ? unseenStructs(source, signature) : []), library] };
}

/** Undefined unless the function makes a number of a date. */
export function candidateOf(
  source: SourceFile,
  definition: FunctionDefinition,
  isAvrTarget: () => boolean,
  today: number,
): Candidate | undefined {
  const { name, parameters, body } = definition;
  // What the words alone rule out needs none of the headers that a signature does.
  if (is(previous(name), "void", "*") || parameters.children.every((token) => is(token, "void")))
    return undefined;
  const isAvr = isAvrTarget();
  const usesAvrLibc = isAvr && source.includes().includes("time.h");
  const target = targetFor(source, definition, isAvr, usesAvrLibc);
  const evaluator = new Evaluator(source, target);
  const signature = evaluator.signature(definition);
  if (signature?.returns.kind !== "number") return undefined;
  // Most functions with such a name take no date, and their helpers need not be searched for.
  if (!mayTakeDate(signature)) return undefined;
  const text = evaluator.textBehind(definition);
  const inputs = inputsOf(
    signature,
    (member) => text.includes(`. ${member} `) || text.includes(`-> ${member} `),
  );
  if (!inputs) return undefined;
  const hints = hintsIn(
    source.text.slice(Math.max(name.chunk.origin.start, name.start - LONGEST_COMMENT), body.end),
  );
  return {
    key: [name.text, today, isAvr, usesAvrLibc, hints, text].join("\n"),
    trial: (budget, isIdeal) => ({
      answers: answersOf(
        isIdeal ? new Evaluator(source, { ...target, isIdeal }) : evaluator,
        definition,
        inputs,
        budget,
      ),
      conventions: conventionsFor(inputs, usesAvrLibc ? AVR_EPOCH : 1970),
      hints,
      nameSays: meaningOf(name.text),
      isNegated: /winter|standard/i.test(name.text),
      seesHours: inputs.some(({ role }) => role === "hour" || role === "instant"),
      today,
    }),
  };
}
