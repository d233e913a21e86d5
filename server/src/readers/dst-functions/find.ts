// Finds the hand-written DST functions of a file, and runs each unless its text has been run before.
import type { Token } from "../../c/lex/tokens";
import type { SourceFile } from "../../c/preprocess/source-file";
import { definitionAt, type FunctionDefinition } from "../../c/syntax/functions";
import { remember } from "../../text/collections";
import { matchStarts } from "../../text/search";
import { DAY, dayNumber } from "../../zone/calendar";
import type { RealZone } from "../../zone/iana/database";
import { formerUseOf } from "./former-rules";
import { narrowedTo } from "./hints";
import { judge, type Verdict } from "./judge";
import { likeliestZone, type Timing, timingOf } from "./timing";
import { type Budget, type Candidate, candidateOf } from "./trial";
import { DST_TRIGGERS } from "./triggers";

/** What is remembered of a text. It keeps no source alive. */
interface Outcome {
  readonly verdict: Verdict;
  /** The zone that it is compared with. */
  readonly real: RealZone;
  /** The last year of its rules, when they are those that the zone once had. */
  readonly outdatedAfter: number | undefined;
  readonly hints: readonly string[];
  readonly seesHours: boolean;
  readonly isIdeal: boolean;
}

export interface DstFunction extends Outcome {
  readonly name: Token;
  /** Only a hover needs it. */
  readonly timing: () => Timing | undefined;
}

const NAMES = new RegExp(DST_TRIGGERS.map(({ source }) => source).join("|"), "g");
const MOST_FUNCTIONS = 32;
/** For all the functions of a file, and again for each hover. */
const MOST_STEPS = 60_000_000;
const MOST_REMEMBERED = 64;
/** From here on 32 bits of seconds run out, in one epoch after another. That is no fault of the DST rule. */
const FIRST_OVERFLOW = dayNumber(2036, 1, 1);

const outcomes = new Map<string, Outcome | undefined>();
const timings = new WeakMap<Outcome, Timing | undefined>();

function definitionsIn(source: SourceFile): FunctionDefinition[] {
  const found = new Map<Token, FunctionDefinition>();
  for (const index of matchStarts(source.text, NAMES)) {
    const name = source.tokenAt(index);
    const definition = name?.kind === "name" && !name.chunk.origin.macro ? definitionAt(name) : undefined;
    if (definition && found.set(definition.name, definition).size >= MOST_FUNCTIONS) break;
  }
  return [...found.values()];
}

function outcomeOf(candidate: Candidate, budget: Budget, isIdeal = false): Outcome | undefined {
  const trial = candidate.trial(budget, isIdeal);
  const first = judge(trial);
  if (!first) return undefined;
  if (first.fault && first.fault.day >= FIRST_OVERFLOW && !isIdeal) return outcomeOf(candidate, budget, true);
  const former = first.fault && formerUseOf(first, trial.hints);
  const hints = former ? narrowedTo(trial.hints, former.zone.name) : trial.hints;
  const verdict = former ? judge({ ...trial, hints }) : first;
  if (!verdict) return undefined;
  const real = likeliestZone({ ...trial, hints }, verdict);
  const outdatedAfter = former && verdict.family.zones.includes(former.zone) ? former.lastYear : undefined;
  return { verdict, real, outdatedAfter, hints, seesHours: trial.seesHours, isIdeal };
}

export function findDstFunctions(source: SourceFile, isAvr: () => boolean, now: number): DstFunction[] {
  const budget = { steps: MOST_STEPS };
  return definitionsIn(source).flatMap((definition) => {
    const candidate = candidateOf(source, definition, isAvr, Math.floor(now / DAY));
    if (!candidate) return [];
    if (outcomes.size >= MOST_REMEMBERED && !outcomes.has(candidate.key)) outcomes.clear();
    const isFirst = budget.steps === MOST_STEPS;
    const outcome = remember(outcomes, candidate.key, () => outcomeOf(candidate, budget));
    // With a budget to itself it might have come to an end.
    if (!outcome && budget.steps <= 0 && !isFirst) outcomes.delete(candidate.key);
    if (!outcome) return [];
    const timing = (): Timing | undefined =>
      remember(timings, outcome, () =>
        timingOf(
          { ...candidate.trial({ steps: MOST_STEPS }, outcome.isIdeal), hints: outcome.hints },
          outcome.verdict,
        ),
      );
    return { ...outcome, name: definition.name, timing };
  });
}
