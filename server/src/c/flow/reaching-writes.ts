// Which writes to a local variable can still be in force at one of its reads.
import { lastFrom, memoize } from "../../text/collections";
import type { Token } from "../lex/tokens";
import { isBracelessBody, isInLoop, runsWhenever, statementEnd, statementStart } from "../syntax/statements";
import { is, next, previous } from "../syntax/tree";
import type { Write } from "./writes";

const labelsIn = memoize((block: Token) => block.children.filter((token) => is(token, "case", "default")));

/** The statement, if it is nothing but a write of the whole value that is finished before `read`. */
function statementOf(write: Write, read: Token): Token | undefined {
  const statement = write.kind === "assign" ? write.use : write.use.parent && previous(write.use.parent);
  const isWhole = write.placement === "whole" && write.path.length === 0;
  const isFinished = (write.value.at(-1)?.end ?? 0) <= read.start;
  return statement && isWhole && isFinished && statementStart(statement) === statement
    ? statement
    : undefined;
}

function alwaysPrecedes(statement: Token, read: Token): boolean {
  if (!statement.parent) return false;
  const labels = labelsIn(statement.parent);
  const isBypassed = (lastFrom(labels, read.start)?.start ?? 0) > statement.start;
  return !isBypassed && runsWhenever(statement, read);
}

/** The statement itself, or the braces that it stands in directly. */
function bodyAround(statement: Token): Token | undefined {
  return isBracelessBody(statement) ? statement : statement.parent;
}

/** For a statement in the first arm of an `if`, that `if`, when each of its other arms has one of `all`. */
function fullChoiceAround(statement: Token, all: readonly Token[], read: Token): Token | undefined {
  const first = bodyAround(statement);
  const keyword = first && previous(first, 2);
  if (!keyword || !is(keyword, "if")) return undefined;
  const bodies = new Set(all.filter(({ branch }) => branch === keyword.branch).map(bodyAround));
  for (let body: Token | undefined = first; body && bodies.has(body);) {
    const end: Token | undefined = body.text === "{" ? body : statementEnd(body);
    if (!end || end.end > read.start) break;
    if (is(previous(body), "else")) return keyword;
    body = is(next(end), "else") ? next(end, is(next(end, 2), "if") ? 4 : 2) : undefined;
  }
  return undefined;
}

/** Leaves out what is overwritten on every way to the read, and what is written after it. */
export function reachingWrites(
  writes: readonly Write[],
  read: Token,
): { writes: readonly Write[]; keepsInitial: boolean } {
  const earlier = isInLoop(read) ? writes : writes.filter((write) => write.use.start < read.start);
  const statements = earlier.map((write) => statementOf(write, read));
  const all = statements.filter((statement) => statement !== undefined);
  const last = statements.findLastIndex(
    (statement) => statement && alwaysPrecedes(fullChoiceAround(statement, all, read) ?? statement, read),
  );
  return { writes: earlier.slice(Math.max(last, 0)), keepsInitial: last < 0 };
}
