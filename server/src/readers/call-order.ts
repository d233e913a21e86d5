// Finds the zone that a later call undoes, by the order in which a program's functions make their calls.
import { coexist } from "../c/lex/conditionals";
import type { Token } from "../c/lex/tokens";
import type { Linked } from "../c/meaning/linkage";
import { referencesToFunction } from "../c/meaning/references";
import { adding, canHold } from "../c/preprocess/conditions";
import type { SourceFile } from "../c/preprocess/source-file";
import { definitionAt, enclosingFunction, type FunctionDefinition, isInLambda } from "../c/syntax/functions";
import { isBracelessBody, runsWhenever, statementStart } from "../c/syntax/statements";
import { callAt, encloses, is } from "../c/syntax/tree";
import { isUnconditional } from "../c/syntax/unconditional";
import { append, memoize } from "../text/collections";
import type { ZoneSetting } from "./zone-settings";

/** A call in some function that sets the zone, itself or through others. */
interface Step {
  readonly token: Token;
  readonly setting: ZoneSetting;
  /** The calls of its function. None where that can also start in another way. */
  readonly callers: readonly Step[];
  /** No function below this call sets the zone under a condition. */
  readonly isAlways: boolean;
}

export interface Undone {
  readonly setting: ZoneSetting;
  /** It has been made whenever the call is reached. */
  readonly isAlways: boolean;
}

interface Earlier extends Undone {
  readonly step: Step;
}

interface Steps {
  readonly own: readonly Step[];
  readonly byFunction: ReadonlyMap<FunctionDefinition | undefined, readonly Step[]>;
}

const DEEPEST_CALL = 4;
const LEAVES = ["return", "break", "continue", "goto", "case", "default", "throw"];

function functionAround(token: Token): FunctionDefinition | undefined {
  return isInLambda(token) ? undefined : enclosingFunction(token);
}

function referencesTo(source: SourceFile, definition: FunctionDefinition): readonly Linked<Token>[] {
  const isEntry = is(definition.name, "setup", "loop", "main", "app_main") && !isMethod(definition);
  return isEntry ? [] : referencesToFunction(source, definition).found;
}

function isMethod({ name }: FunctionDefinition): boolean {
  return name.parent?.parent !== undefined || is(name.parent?.children[name.index - 1], "::");
}

const stepsOf = memoize((settings: readonly ZoneSetting[]): Steps => {
  const byFunction = new Map<FunctionDefinition | undefined, Step[]>();
  const stepAt = (
    setting: ZoneSetting,
    source: SourceFile,
    token: Token,
    depth: number,
    isAlways: boolean,
  ): Step => {
    const around = functionAround(token);
    const references = around && depth < DEEPEST_CALL && source.spend() ? referencesTo(source, around) : [];
    const calls = references.filter(({ target }) => callAt(target));
    const callers = calls.map((caller) =>
      stepAt(setting, caller.source, caller.target, depth + 1, isAlways && isUnconditional(token)),
    );
    const step = { token, setting, isAlways, callers: calls.length === references.length ? callers : [] };
    append(byFunction, around, step);
    return step;
  };
  return {
    own: settings.map((setting) =>
      stepAt(setting, setting.source, setting.call?.name ?? setting.at, 0, true),
    ),
    byFunction,
  };
});

/** Whether some run passes `first` and then surely `second`, or passes `first` whenever it reaches `second`. */
function leadsTo(first: Token, second: Token): boolean {
  if (first.start >= second.start || !(runsWhenever(first, second) || runsWhenever(second, first)))
    return false;
  for (let at = statementStart(first); at.parent; at = at.parent) {
    const rest = at.parent.children.slice(at.index).filter(({ end }) => end <= second.start);
    // A jump that is the body of an `if` is not always taken.
    const isLeft = rest.some((token) => is(token, ...LEAVES) && (token === at || !isBracelessBody(token)));
    if (isLeft) return false;
    if (encloses(at.parent, second)) break;
  }
  return true;
}

function arduinoPartner(
  source: SourceFile,
  definition: FunctionDefinition,
  own: string,
  other: string,
): FunctionDefinition | undefined {
  if (definition.name.text !== own || isMethod(definition)) return undefined;
  const [partner] = source
    .visible(other)
    .flatMap((name) => definitionAt(name) ?? [])
    .filter((one) => !isMethod(one));
  return partner?.body.children[0] && enclosingFunction(partner.body.children[0]);
}

/** For each way to a call after which nothing sets the zone again: the steps before it, the latest first. */
function* stepsBefore(steps: Steps, source: SourceFile, call: Token, depth: number): Generator<Earlier[]> {
  const around = functionAround(call);
  if (!around || !source.spend(steps.byFunction.get(around)?.length ?? 1)) return;
  const stepsIn = (definition: FunctionDefinition | undefined): readonly Step[] =>
    (definition && steps.byFunction.get(definition)) ?? [];
  const beside = stepsIn(around).filter(({ token }) => token !== call && coexist(token.branch, call.branch));
  if (
    beside.some(({ token }) => token.start > call.start) ||
    stepsIn(arduinoPartner(source, around, "setup", "loop")).length > 0
  )
    return;
  if (!source.spend(beside.length * around.body.children.length)) return;
  const earlier = [
    ...stepsIn(arduinoPartner(source, around, "loop", "setup")),
    ...beside.filter(({ token }) => leadsTo(token, call)),
  ];
  const here = earlier
    .sort((a, b) => b.token.start - a.token.start)
    .map((step) => ({
      step,
      setting: step.setting,
      isAlways: step.isAlways && (runsWhenever(step.token, call) || isUnconditional(step.token)),
    }));
  const callers =
    depth < DEEPEST_CALL ? referencesTo(source, around).filter(({ target }) => callAt(target)) : [];
  if (callers.length === 0) yield here;
  for (const caller of callers) {
    for (const outer of stepsBefore(steps, caller.source, caller.target, depth + 1))
      yield [...here, ...outer];
  }
}

export function isBuiltWith(source: SourceFile, call: Token, setting: ZoneSetting): boolean {
  return canHold(adding([], source.conditionOf(call), setting.source.conditionOf(setting.at)));
}

/** The one of `settings` that `call` undoes for good. Any that may run at another time could set it again. */
export function settingUndoneBy(
  source: SourceFile,
  call: Token,
  settings: readonly ZoneSetting[],
): Undone | undefined {
  if (!source.spend(settings.length)) return undefined;
  const steps = stepsOf(settings);
  const possible = steps.own.filter(({ setting }) => isBuiltWith(source, call, setting));
  if (possible.length === 0) return undefined;
  for (const before of stepsBefore(steps, source, call, 0)) {
    const earlier = new Set(before.map(({ step }) => step));
    const isEarlier = (step: Step): boolean =>
      earlier.has(step) || (step.callers.length > 0 && step.callers.every(isEarlier));
    if (possible.every(isEarlier)) return before.find(({ setting }) => isBuiltWith(source, call, setting));
  }
  return undefined;
}
