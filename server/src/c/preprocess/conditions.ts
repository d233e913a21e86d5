// What must be so for a piece of code to be compiled.
import { memoize, remember } from "../../text/collections";
import { isPossible, World } from "../lex/world";
import type { Choice } from "./host";

export class Condition {
  private static count = 0;
  readonly id = Condition.count++;

  /** `isGuess` marks one of several alternatives between which nothing decides. */
  constructor(
    private readonly test: (world: World) => boolean,
    readonly isGuess = false,
  ) {}

  holds(world: World): boolean {
    return world.once(this, () => this.test(world));
  }
}

export type Conditions = readonly Condition[];

export function holds(condition: Condition | undefined, world: World): boolean {
  return condition?.holds(world) ?? true;
}

export function conditionOfChoice(choice: Choice | undefined): Condition | undefined {
  return (
    choice &&
    new Condition(
      (world) => choice.among.includes(Number(world.pick(choice.variable, choice.count))),
      choice.isGuess,
    )
  );
}

/** Those given stay last, so that an assumption among them sees what the others have asked about. */
export function adding(given: Conditions, ...more: (Condition | undefined)[]): Conditions {
  if (!more.some(Boolean)) return given;
  const added = more.filter(
    (condition): condition is Condition => condition !== undefined && !given.includes(condition),
  );
  return added.length > 0 ? [...new Set(added), ...given] : given;
}

export function conditionsKey(conditions: Conditions): string {
  if (conditions.length < 2) return `${conditions[0]?.id ?? ""}`;
  return conditions
    .map(({ id }) => id)
    .sort((a, b) => a - b)
    .join();
}

const verdicts = memoize<Condition, Map<string, boolean>>(() => new Map());

/** Whether one build can meet them all. */
export function canHold(conditions: Conditions): boolean {
  const [newest] = conditions;
  if (!newest) return true;
  return remember(verdicts(newest), conditionsKey(conditions), () =>
    isPossible((world) => conditions.every((condition) => condition.holds(world))),
  );
}

export const negated = memoize((condition: Condition) => new Condition((world) => !condition.holds(world)));
