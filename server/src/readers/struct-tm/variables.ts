// The `struct tm` variables of a file, and the calls that convert them with `mktime`.
import type { Token } from "../../c/lex/tokens";
import { declarationsOf, isLocal } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import { type Declaration, declarationAt, isRecordBody } from "../../c/syntax/declarations";
import { enclosingFunction, type FunctionDefinition } from "../../c/syntax/functions";
import { type Call, callAt, calleeAround, is, isMemberName, next, previous } from "../../c/syntax/tree";
import { memoize, uniqueBy } from "../../text/collections";
import { holdsAny } from "../../text/search";
import type { Event, History } from "./events";
import { historyOf, MKTIME, structNamed } from "./history";

export interface Variable {
  readonly declaration: Declaration;
  readonly history: History;
}

export interface Conversion {
  readonly declaration: Declaration;
  /** The call of `mktime`, or of a function that wraps it. */
  readonly call: Call;
  readonly around: FunctionDefinition;
  readonly event: Event;
  /** What happens to the struct in that function. */
  readonly before: History;
  readonly after: History;
}

const TELLING_MEMBERS = ["tm_year", "tm_mon", "tm_hour", "tm_isdst"];
const ASSIGNS_MEMBER = new RegExp(String.raw`(?:${TELLING_MEMBERS.join("|")})\s{0,12}=`);
const LONGEST_DECLARATION = 32;

function declaredAfter(type: Token): Token[] {
  const names: Token[] = [];
  for (let distance = 1; distance <= LONGEST_DECLARATION; distance++) {
    const token = next(type, distance);
    if (!token || token.text === ";") break;
    if (declarationAt(token)) names.push(token);
  }
  return names;
}

function declarationFor(source: SourceFile, name: Token): Declaration | undefined {
  if (declarationAt(name) || (!isMemberName(name) && declarationsOf(source, name).length > 0))
    return structNamed(source, name);
  const namesakes = source.declaring(name.text);
  const [member, ...others] = source.spend(namesakes.length)
    ? namesakes.filter((token) => isRecordBody(declarationAt(token)?.scope))
    : [];
  return member && others.length === 0 ? structNamed(source, member) : undefined;
}

export const variablesIn = memoize((source: SourceFile): Variable[] => {
  const { text } = source;
  if (!holdsAny(text, "mktime", "strptime") && !(holdsAny(text, "tm_") && ASSIGNS_MEMBER.test(text)))
    return [];
  const names = [
    ...source.occurrences("tm").flatMap(declaredAfter),
    ...TELLING_MEMBERS.flatMap((member) => source.occurrences(member)).flatMap(
      (member) => (isMemberName(member) && previous(member, 2)) || [],
    ),
    ...MKTIME.flatMap((name) => source.occurrences(name)).flatMap(
      (name) => callAt(name)?.args[0]?.at(-1) ?? [],
    ),
  ];
  const declarations = new Set(
    names.flatMap((name) => (name.kind === "name" && declarationFor(source, name)) || []),
  );
  return [...declarations].map((declaration) => ({ declaration, history: historyOf(source, declaration) }));
});

function conversionsOf(source: SourceFile, { declaration, history }: Variable): Conversion[] {
  const converting = history.filter(({ effect }) => effect === "converts");
  return uniqueBy(converting, ({ at }) => at).flatMap((event) => {
    const call = callAt(calleeAround(event.at));
    const around = enclosingFunction(event.at);
    // The member of one object is not told from that of another.
    if (!call || !around || isMemberName(event.at) || !source.spend(history.length)) return [];
    const isHere = ({ at, effect }: Event): boolean =>
      isLocal(declaration) || effect === "arrives" || enclosingFunction(at) === around;
    const index = history.indexOf(event);
    return {
      declaration,
      call,
      around,
      event,
      before: history.slice(0, index).filter(isHere),
      after: history.slice(index + 1).filter(isHere),
    };
  });
}

export const conversionsIn = memoize((source: SourceFile): Conversion[] =>
  variablesIn(source).flatMap((variable) => conversionsOf(source, variable)),
);

/** How a member of the struct is written: `t.` or `t->`. */
export function accessTo({ event: { at }, declaration, before }: Conversion): string {
  const isPointer = declaration.pointers > 0 || before.some((event) => is(next(event.at), "->"));
  return at.text + (isPointer ? "->" : ".");
}
