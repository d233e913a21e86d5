// Whether a string can only ever be one of the literals that the code holds.
import type { Token } from "../lex/tokens";
import { functionsMeant, type Linked, variablesMeant } from "../meaning/linkage";
import { referencesToFunction, referencesToVariable } from "../meaning/references";
import { expand } from "../preprocess/expand";
import { joinExpanded } from "../preprocess/join";
import type { SourceFile } from "../preprocess/source-file";
import { type Declaration, hasSpecifier } from "../syntax/declarations";
import { returnedExpressions } from "../syntax/functions";
import {
  callAt,
  calleeAround,
  conditionalArms,
  type Expression,
  is,
  next,
  positionInList,
  previous,
  unwrap,
} from "../syntax/tree";
import { isWritableBuffer } from "./variables";
import { writeAt } from "./writes";

const DEEPEST = 8;
const ONLY_READS = /env$|^config|^setTZ$|^str(?:len|n?cmp)$|^sizeof$|^print|^ESP_LOG/;

function keepsItFixed({ source, target: use }: Linked<Token>, isBuffer: boolean, depth: number): boolean {
  const write = writeAt(source, use);
  if (write) return write.formatted.length === 0 && isFixedText(source, write.value, depth);
  const isMethodCall = is(next(use), ".") && is(next(use, 3), "(") && !is(next(use, 2), "c_str");
  const callee = calleeAround(use);
  return !is(previous(use), "&") && !isMethodCall && !(isBuffer && callee && !ONLY_READS.test(callee.text));
}

function isFixedVariable({ source, target }: Linked<Declaration>, depth: number): boolean {
  const { parameterOf, initializer, name } = target;
  if (parameterOf) {
    const { found } = referencesToFunction(source, parameterOf);
    const position = positionInList(name) ?? -1;
    return (
      found.length > 0 &&
      found.every((caller) => isFixedText(caller.source, callAt(caller.target)?.args[position] ?? [], depth))
    );
  }
  if (initializer && !is(initializer[0], "{") && !isFixedText(source, initializer, depth)) return false;
  const mayBeFilled =
    isWritableBuffer(source, target) ||
    !hasSpecifier(target, "char", "const", "constexpr", "String", "string");
  return referencesToVariable(source, target).found.every((use) => keepsItFixed(use, mayBeFilled, depth));
}

function isFixedValue(source: SourceFile, tokens: Expression, depth: number): boolean {
  const [head] = tokens;
  if (!head || joinExpanded(tokens)) return head !== undefined;
  const inner = unwrap(tokens);
  const parts = conditionalArms(tokens) ?? (inner && [inner]);
  if (parts) return parts.every((part) => isFixedText(source, part, depth));
  if (callAt(head)) {
    const callees = functionsMeant(source, head);
    return (
      callees.length > 0 &&
      callees.every((callee) =>
        returnedExpressions(callee.target.body).every((result) => isFixedText(callee.source, result, depth)),
      )
    );
  }
  const variables =
    head.kind === "name" && !tokens.some((token) => is(token, "(")) ? variablesMeant(source, head) : [];
  return variables.length > 0 && variables.every((variable) => isFixedVariable(variable, depth));
}

/** False where it may also come from outside: a file, a user or the network. */
export function isFixedText(source: SourceFile, expression: Expression, depth = 0): boolean {
  return (
    depth < DEEPEST &&
    source.spend(1 + expression.length) &&
    expand(source, expression).every(({ tokens }) => isFixedValue(source, tokens, depth + 1))
  );
}
