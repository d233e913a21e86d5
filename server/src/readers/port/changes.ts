// What can change the answer of `__getzone` after the library has asked, which it does once.
import { leadsTo, type Path, pathKey, readPath } from "../../c/flow/access";
import { typeAlong } from "../../c/flow/variables";
import { writeAt } from "../../c/flow/writes";
import type { Token } from "../../c/lex/tokens";
import { callsTo } from "../../c/meaning/calls";
import { functionsMeant, variablesMeant } from "../../c/meaning/linkage";
import { referencesToFunction, referencesToVariable } from "../../c/meaning/references";
import { isLocal, isVariableUse } from "../../c/meaning/scopes";
import { typeOf } from "../../c/meaning/types";
import type { SourceFile } from "../../c/preprocess/source-file";
import { type Declaration, hasSpecifier } from "../../c/syntax/declarations";
import { enclosingFunction } from "../../c/syntax/functions";
import { isInLoop } from "../../c/syntax/statements";
import { callAt, calleeAround, is, positionInList, previous, STATEMENT_KEYWORDS } from "../../c/syntax/tree";
import { addIfNew, memoize } from "../../text/collections";
import { type Defined, isCompiled } from "./definitions";
import { changesInPlace, flatten } from "./tokens";

export const RELOAD = "_ForceReloadDstRules";

/** A variable that outlives the call, and the part of it that is read. */
interface Input {
  readonly source: SourceFile;
  readonly declaration: Declaration;
  readonly path: Path;
}

export interface Change {
  readonly source: SourceFile;
  readonly use: Token;
  readonly input: Input;
}

const MOST_BODIES = 16;
const MOST_INPUTS = 32;
const MOST_CALLERS = 32;
const FILLS = /read|load|recv|receive|scanf|gets|restore/i;
const STARTS_UP = /(?<![a-z])(?:init|setup|boot|start_?up)|Init|Setup|Boot|Start[uU]p/;
const RESTARTS = /reboot|restart|(?:system|sys|soft|mcu|cpu)_?reset/i;
const ASKS_FOR_ZONE = /^_*(?:localtime|mktime|ctime|strftime)/;

/** The variables that a function reads, also through macros and calls, and the bodies passed on the way. */
const reach = memoize((port: Defined): { inputs: Input[]; bodies: ReadonlySet<object> } => {
  const inputs: Input[] = [];
  const bodies = new Set<object>([port.body]);
  const pending = [{ source: port.source, tokens: flatten(port.body.children) }];
  const enter = (source: SourceFile, key: object, tokens: readonly Token[]): void => {
    if (bodies.size < MOST_BODIES && addIfNew(bodies, key)) pending.push({ source, tokens: flatten(tokens) });
  };
  for (const { source, tokens } of pending) {
    for (const name of source.spend(tokens.length) ? tokens : []) {
      if (name.kind !== "name" || STATEMENT_KEYWORDS.has(name.text)) continue;
      const macros = source.macros(name);
      for (const macro of macros) enter(source, macro, source.bodyOf(macro));
      if (macros.length > 0) continue;
      if (callAt(name)) {
        for (const callee of functionsMeant(source, name).filter(({ isSure }) => isSure))
          enter(callee.source, callee.target.body, callee.target.body.children);
      } else if (isVariableUse(name) && !isTypeWord(name)) {
        inputs.push(...inputsAt(source, name));
      }
    }
  }
  return { inputs, bodies };
});

function isTypeWord({ text }: Token): boolean {
  return /^(?:const|static|char|int|unsigned|signed|long|short|void|bool|struct|NULL|\w+_t)$/.test(text);
}

function inputsAt(source: SourceFile, name: Token): Input[] {
  const { path } = readPath(source, name.parent?.children ?? [], name.index + 1);
  return variablesMeant(source, name)
    .filter(({ target, isSure }) => isSure && (!isLocal(target) || hasSpecifier(target, "static")))
    .map(({ source: home, target }) => ({ source: home, declaration: target, path }));
}

function changes(source: SourceFile, use: Token, read: Path): boolean {
  const siblings = use.parent?.children ?? [];
  const { path, end } = readPath(source, siblings, use.index + 1);
  const callee = calleeAround(use);
  const isAddress = is(previous(use), "&");
  const isFilled =
    callee && FILLS.test(callee.text) && (isAddress || path.length === 0) && !is(siblings[end], "[");
  const isCopiedOver = is(callee, "memcpy") && positionInList(use) === 0;
  const isWritten =
    writeAt(source, use) !== undefined ||
    changesInPlace(siblings[end]) ||
    is(previous(use), "++", "--") ||
    (isAddress && (isFilled === true || isCopiedOver)) ||
    (isFilled === true && is(siblings[end + 2], "sizeof"));
  return isWritten && (leadsTo(path, read) || leadsTo(read, path));
}

const allChanges = memoize((port: Defined): Change[] => {
  const seen = new Set<string>();
  const distinct = reach(port).inputs.filter(({ declaration: { name }, path }) =>
    addIfNew(seen, `${name.chunk.file.path} ${name.start} ${pathKey(path)}`),
  );
  return distinct.slice(0, MOST_INPUTS).flatMap((input) =>
    referencesToVariable(input.source, input.declaration)
      .found.filter(({ source, target, isSure }) => isSure && changes(source, target, input.path))
      .filter(({ source, target }) => isCompiled(source, target))
      .map(({ source, target }) => ({ source, use: target, input })),
  );
});

/** Some text that the port reads is written at run time, be it only once. */
export function hasChangingText(port: Defined): boolean {
  return allChanges(port).some(
    ({ input: { source, declaration, path } }) =>
      typeAlong(source, typeOf(source, declaration), path)?.isChar !== false,
  );
}

/** Where a function first uses the zone, and where it last restarts the device. */
const landmarksIn = memoize((body: Token): { firstUse: number; lastRestart: number } => {
  const calls = flatten(body.children).filter(callAt);
  return {
    firstUse: calls.find(({ text }) => ASKS_FOR_ZONE.test(text))?.start ?? Infinity,
    lastRestart: calls.findLast(({ text }) => RESTARTS.test(text))?.start ?? 0,
  };
});

/** Whether code can run once the library has the zone, without a restart after it. `seen` are bodies whose callers cannot. */
function mayRunLater(source: SourceFile, token: Token, seen: Set<Token>): boolean {
  const owner = enclosingFunction(token);
  if (!owner) return true;
  const { firstUse, lastRestart } = landmarksIn(owner.body);
  if (token.start < lastRestart) return false;
  if (token.start > firstUse) return true;
  if (owner.name.text === "main") return isInLoop(token);
  if (seen.size >= MOST_CALLERS || !addIfNew(seen, owner.body)) return false;
  const callers = referencesToFunction(source, owner).found;
  if (callers.length === 0) return !STARTS_UP.test(owner.name.text);
  return callers.some(({ source: user, target }) => !callAt(target) || mayRunLater(user, target, seen));
}

export function isReloaded({ source }: Defined): boolean {
  const { documents } = source.host.mentioning(source.document, RELOAD);
  return [source.document, ...documents].some(
    (document) => callsTo(source.sibling(document), RELOAD).length > 0,
  );
}

/** The first place outside the port that changes what it reads, and that may run after start-up. */
export function laterChangeOf(port: Defined): Change | undefined {
  const { bodies } = reach(port);
  const seen = new Set<Token>();
  return allChanges(port).find(({ source, use }) => {
    const owner = enclosingFunction(use);
    return !(owner && bodies.has(owner.body)) && mayRunLater(source, use, seen);
  });
}
