// What the uses of a variable write into it.
import type { Token } from "../lex/tokens";
import type { SourceFile } from "../preprocess/source-file";
import {
  callAt,
  calleeAround,
  type Expression,
  expressionAfter,
  is,
  positionInList,
  previous,
} from "../syntax/tree";
import { ANY_ELEMENT, type Path, readPath } from "./access";

export interface Write {
  readonly source: SourceFile;
  readonly use: Token;
  readonly path: Path;
  readonly kind: "assign" | "copy" | "format";
  /** It adds to the text that is there, or writes somewhere into it. */
  readonly placement: "whole" | "append" | "inside";
  readonly value: Expression;
  /** The arguments after a format. */
  readonly formatted: readonly Expression[];
}

const COPY = /^(?:str[nl]?cpy(?:_P|_s)?|memcpy(?:_P)?|memmove|stpcpy)$/;
const CONCATENATE = /^str[nl]?cat(?:_P|_s)?$/;
const FORMAT = /^(?:sn?i?printf(?:_P|_s)?|snprintk)$/;

export function buildsStrings(callee: string): boolean {
  return COPY.test(callee) || CONCATENATE.test(callee) || FORMAT.test(callee);
}

function writeByCall(source: SourceFile, use: Token, path: Path, isOffset: boolean): Write | undefined {
  const callee = calleeAround(use);
  if (!callee || !buildsStrings(callee.text) || positionInList(use) !== 0) return undefined;
  const isFormat = FORMAT.test(callee.text);
  const hasSize = /_s$/.test(callee.text) || (isFormat && callee.text.startsWith("sn"));
  const [value, ...formatted] = callAt(callee)?.args.slice(hasSize ? 2 : 1) ?? [];
  const inside = callee.text.startsWith("mem") ? "inside" : "append";
  const placement = isOffset ? inside : CONCATENATE.test(callee.text) ? "append" : "whole";
  return value && { source, use, path, kind: isFormat ? "format" : "copy", placement, value, formatted };
}

export function writeAt(source: SourceFile, use: Token): Write | undefined {
  const siblings = use.parent?.children ?? [];
  const { path, end } = readPath(source, siblings, use.index + 1);
  const isStepped = is(siblings[end], "++", "--");
  const operator = siblings[end + Number(isStepped)];
  if (operator && is(operator, "=", "+=")) {
    if (is(previous(use), "*")) path.push(ANY_ELEMENT);
    const placement = operator.text === "=" ? "whole" : "append";
    const value = expressionAfter(operator, ",");
    // `pointer += 2` moves the pointer, while `text += "…"` makes a C++ string longer.
    if (placement === "append" && value.length === 1 && value[0]?.kind === "number") return undefined;
    return { source, use, path, kind: "assign", placement, value, formatted: [] };
  }
  const last = path.at(-1);
  if (is(previous(use), "&") && last?.kind === "element")
    return writeByCall(source, use, path.slice(0, -1), last.at !== 0);
  return writeByCall(source, use, path, is(operator, "+"));
}
