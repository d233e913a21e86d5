// What `strcat` and its like add to a string that was just copied into a buffer.
import type { Token } from "../lex/tokens";
import { enclosingFunction } from "../syntax/functions";
import { isBracelessBody, isInLoop, runsWhenever, statementStart } from "../syntax/statements";
import { is, previous } from "../syntax/tree";
import type { Addition } from "./query";
import type { Write } from "./writes";

const MOST_APPENDS = 16;

function statementOf({ kind, use }: Write): Token {
  return statementStart(kind === "assign" ? use : (use.parent ?? use));
}

/** The first token of the arm of an `if` or a `switch` that a statement is in. */
function armOf(statement: Token): Token | undefined {
  if (isBracelessBody(statement)) return statement;
  const before = statement.parent?.children.slice(0, statement.index) ?? [];
  return before.findLast((token) => is(token, "case", "default")) ?? statement.parent;
}

/** The `switch`, or the first `if` of the chain, of which only one arm runs. */
function choiceOf(arm: Token): Token | undefined {
  if (is(arm, "case", "default")) return arm.parent;
  const siblings = arm.parent?.children.slice(0, arm.index) ?? [];
  return siblings.findLast((token) => token.text === "if" && !is(previous(token), "else"));
}

/** Each list of values that can follow `start`, or undefined where the appends are too tangled to tell. */
export function endingsOf(start: Write, writes: readonly Write[]): Addition[][] | undefined {
  const body = enclosingFunction(start.use)?.body;
  const isBeside = ({ use }: Write): boolean => enclosingFunction(use)?.body === body;
  const appends = writes.filter(({ placement }) => placement === "append");
  const isPlain = (write: Write): boolean =>
    isBeside(write) &&
    write.kind !== "format" &&
    !isInLoop(write.use) &&
    write.use.branch === start.use.branch;
  if (!body || appends.length > MOST_APPENDS || !appends.every(isPlain)) return undefined;
  const first = statementOf(start);
  const end = writes.find(
    (write) => write.placement === "whole" && isBeside(write) && write.use.start > start.use.start,
  );
  const own = appends.filter(
    ({ use }) => use.start > start.use.start && use.start < (end?.use.start ?? Infinity),
  );
  const isFinishedLater = appends.some(
    (write) =>
      !own.includes(write) && write.use.start > start.use.start && runsWhenever(statementOf(write), first),
  );
  if (own.length === 0 || isFinishedLater || !own.every((write) => runsWhenever(first, statementOf(write))))
    return undefined;
  const armOfWrite = (write: Write): Token | undefined => {
    const arm = armOf(statementOf(write));
    return arm === armOf(first) ? undefined : arm;
  };
  const arms = [...new Set(own.flatMap((write) => armOfWrite(write) ?? []))];
  if (arms.length > 1 && new Set(arms.map(choiceOf)).size > 1) return undefined;
  return (arms.length > 0 ? arms : [undefined]).map((arm) =>
    own.filter((write) => [undefined, arm].includes(armOfWrite(write))),
  );
}
