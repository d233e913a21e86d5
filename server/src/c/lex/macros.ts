import { Document } from "../../text/document";
import type { Span } from "../../text/span";
import type { Branch } from "./conditionals";
import type { Directive } from "./outline";

export interface Macro {
  readonly name: string;
  /** Undefined for an object-like macro. The last ends in `...` when it takes the rest. */
  readonly parameters: readonly string[] | undefined;
  readonly body: Span;
  readonly branch: Branch | undefined;
  readonly file: Document;
  /** It stands for an `#undef`. */
  readonly isRemoval: boolean;
}

const HEAD = /(?:\s|\\|\/\*.*?\*\/)+(\w+)(?:\(([^)]*)\))?/y;

export function readMacro(file: Document, directive: Directive): Macro | undefined {
  const { keyword, operandStart, end, branch } = directive;
  if (keyword !== "define" && keyword !== "undef") return undefined;
  HEAD.lastIndex = 0;
  const head = HEAD.exec(file.text.slice(operandStart, end));
  if (!head?.[1]) return undefined;
  return {
    name: head[1],
    parameters: head[2]?.replace(/\/\*.*?\*\/|[\s\\]/gs, "").split(","),
    body: { start: operandStart + head[0].length, end },
    branch,
    file,
    isRemoval: keyword === "undef",
  };
}

/** Which parameter a name in the macro's body is, or -1. */
export function parameterIndex(macro: Macro | undefined, name: string): number {
  const spellings = name === "__VA_ARGS__" ? ["..."] : [name, `${name}...`];
  return macro?.parameters?.findIndex((parameter) => spellings.includes(parameter)) ?? -1;
}
