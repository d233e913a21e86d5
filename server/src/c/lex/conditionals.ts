import { parseTest } from "./test";
import { isPossible } from "./world";

/** One arm of an `#if`. Code outside every conditional has none. */
export interface Branch {
  readonly parent: Branch | undefined;
  /** The same for all arms of one `#if`. */
  readonly conditional: object;
  /** The arm's own test, with `#ifdef` spelled out. Undefined for `#else`. */
  readonly test: string | undefined;
  /** The live arm before it, whose test failed. */
  readonly earlier: Branch | undefined;
}

/** How a directive moves between the arms that may be compiled. */
export type ArmChange = "open" | "switch" | "close";

/** Deeper arms share their parent's branch, which bounds every walk up the chain. */
const DEEPEST_BRANCH = 64;

export function isWithin(inner: Branch | undefined, outer: Branch | undefined): boolean {
  let branch = inner;
  while (branch && branch !== outer) branch = branch.parent;
  return branch === outer;
}

/** The conditional of which the two are different arms, so that no build holds both. */
export function conflict(a: Branch | undefined, b: Branch | undefined): object | undefined {
  if (a === b) return undefined;
  for (let x = a; x; x = x.parent) {
    for (let y = b; y; y = y.parent) {
      if (x.conditional === y.conditional) return x === y ? undefined : x.conditional;
    }
  }
  return undefined;
}

export function coexist(a: Branch | undefined, b: Branch | undefined): boolean {
  return conflict(a, b) === undefined;
}

const STARTS_WITH_CONSTANT = /(?:^|[(&|!?/])[\s\\+~-]*(?:[\d']|true|false|FALSE|not)/;

/** The value of a condition that needs no macro to decide, else undefined. */
function constantTruth(condition: string): boolean | undefined {
  if (!STARTS_WITH_CONSTANT.test(condition)) return undefined;
  const test = parseTest(condition);
  const canBe = (truth: boolean): boolean =>
    isPossible((world) => world.isTrue(test, () => "free") === truth);
  return canBe(true) ? (canBe(false) ? undefined : true) : false;
}

function testOf(keyword: string, operand: string): string | undefined {
  if (keyword === "else") return undefined;
  return keyword.endsWith("if") ? operand : `${keyword.endsWith("ndef") ? "!" : ""}defined ${operand}`;
}

interface OpenConditional {
  readonly outer: Branch | undefined;
  readonly outerDead: boolean;
  /** An earlier arm is certain, so the later ones are dead. */
  decided: boolean;
  hadLiveArm: boolean;
  readonly id: object;
}

/** Follows `#if`, `#else` and `#endif`. Every arm is live unless a constant condition rules it out. */
export class Conditionals {
  branch: Branch | undefined;
  dead = false;
  private readonly open: OpenConditional[] = [];

  step(keyword: string, condition: string): ArmChange | undefined {
    if (/^if(?:n?def)?$/.test(keyword)) {
      const { branch: outer, dead } = this;
      this.open.push({ id: {}, outer, outerDead: dead, decided: dead, hadLiveArm: false });
    } else if (!/^(?:else|elif(?:n?def)?|endif)$/.test(keyword)) {
      return undefined;
    }
    const current = this.open.at(-1);
    if (!current) return undefined;
    if (keyword !== "endif") {
      return this.enterArm(current, testOf(keyword, condition));
    }
    this.open.pop();
    this.branch = current.outer;
    this.dead = current.outerDead;
    return current.hadLiveArm ? "close" : undefined;
  }

  private enterArm(current: OpenConditional, test: string | undefined): ArmChange | undefined {
    const truth = current.decided || test === undefined ? undefined : constantTruth(test);
    this.dead = current.decided || truth === false;
    if (this.dead) return undefined;
    const change = current.hadLiveArm ? "switch" : "open";
    current.decided = truth === true;
    const earlier = current.hadLiveArm ? this.branch : undefined;
    current.hadLiveArm = true;
    if (this.open.length <= DEEPEST_BRANCH)
      this.branch = { parent: current.outer, conditional: current.id, test, earlier };
    return change;
  }
}
