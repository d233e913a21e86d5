// Whether any code in the source can change a variable.
import type { Token } from "../lex/tokens";

import { calleeAround, is, next, previous } from "../syntax/tree";
import type { Names } from "./names";
import { isAggregate, type Type } from "./types";

const WRITES = /^(?:[-+*/%&|^]?=|<<=|>>=|\+\+|--)$/;

function mayBeReference(names: Names, first: Token, last: Token): boolean {
  const isWhole = [previous(first), next(last)].every((side) => !side || side.text === ",");
  const callee = isWhole ? calleeAround(first) : undefined;
  if (!callee) return false;
  // As in Arduino's `EEPROM.get(address, variable)`.
  if (callee.text === "get") return true;
  const definitions = names.functions(callee)?.all ?? [];
  return definitions.some(({ parameters }) => parameters.children.some((token) => token.text === "&"));
}

function mayChange(names: Names, use: Token, declared: Type): boolean {
  let [first, last] = [use, use];
  let type: Type | undefined = declared;
  for (;;) {
    const after = next(last);
    const member = next(last, 2);
    if (type?.kind === "array" && after?.text === "[") [type, last] = [type.element, after];
    else if (type?.kind === "record" && member && is(after, "."))
      [type, last] = [type.members.find(({ name }) => name === member.text)?.type, member];
    else if (!after && first.index === 0 && first.parent?.text === "(" && !calleeAround(first))
      [first, last] = [first.parent, first.parent];
    else break;
  }
  const before = previous(first);
  if (is(before, "sizeof") || is(calleeAround(first), "sizeof")) return false;
  // An array that is named whole gives its address away, and so may a method's object.
  if (!type || isAggregate(type) || is(next(last), ".")) return true;
  const left = previous(first, 2);
  const isAddress =
    is(before, "&") && left?.kind !== "number" && (left?.kind !== "name" || is(left, "return"));
  return (
    isAddress ||
    is(before, "++", "--") ||
    WRITES.test(next(last)?.text ?? "") ||
    mayBeReference(names, first, last)
  );
}

export function isChangedBy(names: Names, uses: readonly Token[], type: Type): boolean {
  names.spend(uses.length);
  return uses.some((use) => mayChange(names, use, type));
}
