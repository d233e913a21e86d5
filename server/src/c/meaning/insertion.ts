// Adds code to a file in the file's own style.
import { lastStartingBy, memoize } from "../../text/collections";
import { type Edit, insert } from "../../text/span";
import type { Token } from "../lex/tokens";
import { expand } from "../preprocess/expand";
import type { SourceFile } from "../preprocess/source-file";
import {
  atBlockLevel,
  isBracelessBody,
  isControlHead,
  statementEnd,
  statementStart,
} from "../syntax/statements";
import { type Call, calleeAround, type Expression, is, previous } from "../syntax/tree";

export function startsLine(source: SourceFile, offset: number): boolean {
  const lines = source.lines();
  return lines.spanAround(offset).start + lines.indentAt(offset).length === offset;
}

/** What goes between two statements at `token`: a new line at its indentation, or a blank. */
export function separatorAt(source: SourceFile, token: Token): string {
  if (!startsLine(source, token.start)) return " ";
  const continuation = token.chunk.origin.macro ? " \\" : "";
  return continuation + source.lines().breakAt(token.start) + source.lines().indentAt(token.start);
}

const putsBracesOnOwnLine = memoize(({ text }: SourceFile): boolean => {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/^[ \t]+\{[ \t]*$/gm) > count(/^[ \t]+\S.{0,200}\) ?\{[ \t]*$/gm);
});

function wrapInBraces(source: SourceFile, first: Token, last: Token, statement: string): Edit[] {
  const head = previous(first);
  const lines = source.lines();
  const restOfLine = source.text.slice(last.end, Math.min(lines.spanAround(last.start).end, last.end + 200));
  const endsLine =
    /^\s*(?:\/\/[^\\]*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/.test(restOfLine) && restOfLine.length < 200;
  if (
    !head ||
    !startsLine(source, first.start) ||
    !endsLine ||
    first.chunk.origin.macro ||
    head.branch !== first.branch
  ) {
    return [insert(first.start, `{ ${statement} `), insert(last.end, " }")];
  }
  const newLine = lines.breakAt(first.start) + lines.indentAt(head.start);
  const opening = putsBracesOnOwnLine(source)
    ? insert(
        lines.spanAround(first.start).start,
        `${lines.indentAt(head.start)}{${lines.breakAt(first.start)}`,
      )
    : insert(head.end, " {");
  const inner = insert(first.start, statement + separatorAt(source, first));
  return [opening, inner, insert(last.end + restOfLine.length, `${newLine}}`)];
}

/** Edits after which `expression` is evaluated each time just before `call`, and at no other time that matters. */
export function runBefore(source: SourceFile, call: Call, expression: string, variable: string): Edit[] {
  const first = statementStart(call.name);
  const outer = atBlockLevel(call.name);
  const last = statementEnd(call.name);
  const isInHead = isControlHead(outer);
  const uses = call.name.chunk.named(variable);
  const [from, to] = [first.start - 1, call.name.start].map((offset) => lastStartingBy(uses, offset) + 1);
  // `strptime` leaves the member alone, while a `memset` earlier in the statement would undo it.
  const touchedEarlier = uses.slice(from, to).some((use) => !is(calleeAround(use), "strptime"));
  const isRepeated = isInHead && !is(first, "if", "switch");
  const needsBraces = isBracelessBody(first);
  const canWrap = !isInHead && last !== undefined && last.branch === first.branch;
  if (touchedEarlier || isRepeated || first.branch !== call.name.branch || (needsBraces && !canWrap)) {
    let start = call.name;
    while (is(previous(start), "::") || (start.text === "::" && is(previous(start), "std")))
      start = previous(start) ?? start;
    return [insert(start.start, `(${expression}, `), insert(call.parentheses.end, ")")];
  }
  if (needsBraces && last) return wrapInBraces(source, first, last, `${expression};`);
  return [insert(first.start, `${expression};${separatorAt(source, first)}`)];
}

/** Edits that apply an operation such as ` * 60` or ` - 1` to all of an expression, in brackets where it needs them. */
export function applyAfter(source: SourceFile, expression: Expression, operation: string): Edit[] {
  const [first, last] = [expression[0], expression.at(-1)];
  if (!first || !last) return [];
  const binding = [".", "->", "::", "*", ...(operation.includes("*") ? [] : ["+", "-"])];
  const isTight = expand(source, expression).every(({ tokens }) =>
    tokens.slice(1).every((token) => token.kind !== "punctuation" || is(token, ...binding)),
  );
  return isTight
    ? [insert(last.end, operation)]
    : [insert(first.start, "("), insert(last.end, `)${operation}`)];
}
