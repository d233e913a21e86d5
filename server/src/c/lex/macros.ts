import { lastAtOrBefore } from "../../text/collections";
import type { Span } from "../../text/span";
import { type Branch, coexist, isWithin } from "./conditionals";
import type { Directive } from "./outline";

export interface Macro {
  readonly name: string;
  /** Undefined for an object-like macro. */
  readonly parameters: readonly string[] | undefined;
  readonly body: Span;
  readonly branch: Branch | undefined;
}

/** More definitions of one name than this are left to be judged one by one. */
const MOST_DEFINITIONS = 512;
const HEAD = /(?:\s|\\|\/\*.*?\*\/)+(\w+)(?:\(([^)]*)\))?/y;

export function readMacro(text: string, directive: Directive): Macro | undefined {
  if (directive.keyword !== "define") return undefined;
  HEAD.lastIndex = 0;
  const head = HEAD.exec(text.slice(directive.operandStart, directive.end));
  if (!head?.[1]) return undefined;
  return {
    name: head[1],
    parameters: head[2]?.split(",").map((parameter) => parameter.replace(/[\s\\]/g, "")),
    body: { start: directive.operandStart + head[0].length, end: directive.end },
    branch: directive.branch,
  };
}

/** The definitions that can be in force at a use, the latest first. */
export function definitionsAt(
  definitions: readonly Macro[],
  use: { readonly start: number; readonly branch: Branch | undefined },
): Macro[] {
  const earlier = lastAtOrBefore(definitions, use.start, (macro) => macro.body.start) + 1;
  // A macro's body may name one that is defined further down.
  const end = earlier || definitions.length;
  const inForce: Macro[] = [];
  for (const macro of definitions.slice(Math.max(0, end - MOST_DEFINITIONS), end).reverse()) {
    if (!coexist(macro.branch, use.branch)) continue;
    inForce.push(macro);
    if (isWithin(use.branch, macro.branch)) break;
  }
  return inForce;
}
