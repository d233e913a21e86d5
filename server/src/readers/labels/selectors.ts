// What a zone is given to, and what selects the statement that it stands in.
import type { Token } from "../../c/lex/tokens";
import { type Expression, is, previous } from "../../c/syntax/tree";
import { valuesWhere } from "./cells";

/** No statement that gives a zone is longer. */
const LONGEST_STATEMENT = 24;
const LONGEST_VALUE = 8;
const STORAGE = /^(?:PROGMEM|ICACHE_\w+|DRAM_ATTR|__attribute__|__flash)$/;

/** The variable, member or key in `name[] PROGMEM = value`, `zones["key"] = value` or `name{value}`. */
export function targetOf([first]: Expression): Expression | undefined {
  if (!first) return undefined;
  const group = first.parent;
  const isDirect = group && is(group, "{", "(") && group.children.length === 1;
  // `String berlin("…")` has a type before it, unlike a call.
  if (isDirect && is(previous(group, 2), "String", "string", "string_view", "auto"))
    return [previous(group) ?? group];
  let token = is(previous(first), "=") ? previous(first, 2) : undefined;
  while (token && (STORAGE.test(token.text) || is(token, "("))) token = previous(token);
  if (!token || !is(token, "[")) return token && [token];
  const isKey = token.children.some(({ kind }) => kind === "string") || previous(token, 2)?.kind !== "name";
  const array = previous(token);
  return isKey && token.children.length > 0 && !is(previous(token, 2), "*")
    ? token.children
    : array && [array];
}

/** Back from a token to the start of its statement, or to the `case` or the `if` that it is the first statement of. */
export function statementHead(token: Token): Token {
  let head = token;
  for (let steps = 0; steps < LONGEST_STATEMENT; steps++) {
    const before = previous(head);
    if (!before) {
      if (!head.parent || !is(head.parent, "(")) break;
      head = head.parent;
    } else if (is(before, ";", "else", ":", "?", "{") || (is(before, "(") && is(previous(before), "if")))
      break;
    else if (is(before, ",") && !is(head.parent, "(")) break;
    else head = before;
  }
  return head;
}

/** The values of the `case` labels that end at a colon. A `default` among them stands for anywhere. */
function caseValues(colon: Token): Expression[] {
  const values: Expression[] = [];
  for (let token: Token | undefined = colon; token && is(token, ":"); token = previous(token)) {
    const value: Token[] = [];
    for (token = previous(token); !token || !is(token, "case"); token = previous(token)) {
      if (!token || is(token, ";", ":", "?", "{", "default") || value.unshift(token) > LONGEST_VALUE)
        return [];
    }
    values.push(value);
  }
  return values.reverse();
}

function conditionBefore(mark: Token): Expression {
  const tokens: Token[] = [];
  for (let token = previous(mark); token && tokens.length < LONGEST_STATEMENT; token = previous(token)) {
    if (is(token, "=", "return", ",", ";", ":", "?")) break;
    tokens.unshift(token);
  }
  return tokens;
}

/** The values for which the code at a token runs: of the `case`, `if` or `?` that it directly follows. */
export function selectorsOf(token: Token): Expression[] {
  const head = statementHead(token);
  const block = head.index === 0 && is(head.parent, "{") ? head.parent : undefined;
  const lead = previous(block ?? head);
  if (!lead) return [];
  if (is(lead, ":")) return caseValues(lead);
  if (is(lead, "?")) return valuesWhere(conditionBefore(lead));
  return is(lead, "(") && is(previous(lead), "if") ? valuesWhere(lead.children) : [];
}
