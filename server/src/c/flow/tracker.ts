// Follows a string forward from its literals, and tells what can see its characters.
import { addIfNew, memoize, remember } from "../../text/collections";
import { fold } from "../evaluate/fold";
import { parameterIndex } from "../lex/macros";
import type { OutlinedFile, Token } from "../lex/tokens";
import { functionsNamed } from "../meaning/calls";
import { functionsMeant, isStatic, type Linked, variablesMeant } from "../meaning/linkage";
import {
  type References,
  referencesToFunction,
  referencesToMacro,
  referencesToVariable,
} from "../meaning/references";
import { isLocal, usesOf } from "../meaning/scopes";
import { boundOf, declarationInitializedBy, entriesOf, typeInitializedBy, typeOf } from "../meaning/types";
import { runAround } from "../preprocess/join";
import { SourceFile } from "../preprocess/source-file";
import { type Declaration, declarationAt, hasSpecifier, isRecordBody } from "../syntax/declarations";
import { enclosingFunction, isInLambda } from "../syntax/functions";
import { isControlHead, statementStart } from "../syntax/statements";
import {
  callAt,
  calleeAround,
  type Expression,
  is,
  isInitializerList,
  next,
  positionInList,
  previous,
  split,
} from "../syntax/tree";
import { ANY_ELEMENT, lastMember, readPath } from "./access";
import { bothExposures, type Exposure, UNSEEN } from "./exposure";
import { afterOperators, type Carrier, CUTS_BY_POSITION } from "./operators";
import type { Holder } from "./query";
import { isWritableBuffer, typeAlong } from "./variables";
import { buildsStrings } from "./writes";

/** Whether a function only interprets the strings that it is handed. */
export type IsTrusted = (source: SourceFile, callee: Token) => boolean;

const LONGEST_PATH = 8;
const MOST_FILES_WITH_A_CALLEE = 64;
const LONGEST_PATCH = 8;
const MOST_VALUES = 20_000;
const POINTS_INTO = /^(?:strr?chr|strstr|strpbrk|strtok(?:_r)?|memchr|strdup|xstrdup|String|string)$/;
const ONLY_READS = /^(?:setenv|puts|str(?:len|n?(?:case)?cmp))$|log|^f?print|^write|debug/i;
const COUNTS = /^(?:mem|strn|strl[ac])/;

function isBoundary(token: Token | undefined): boolean {
  return (
    !token ||
    is(token, ",", ";", "=", "return", "else", "do") ||
    isControlHead(token) ||
    (token.text === "{" && !isInitializerList(token))
  );
}

class Tracker {
  readonly exposure: Exposure = { ...UNSEEN };
  private readonly queue: Carrier[] = [];
  private readonly adopted: Tracker[] = [];
  private readonly followed = new Map<object, Set<string>>();

  /**
   * Without `isTrusted`, only writes into the string are looked for, so constants and copies are not followed.
   * One that `shares` leaves each variable to `trackerOf`.
   */
  constructor(
    private readonly isTrusted?: IsTrusted,
    private readonly shares = false,
  ) {}

  run(): Exposure {
    for (const value of this.queue) this.step(value);
    return this.exposure;
  }

  add(value: Carrier): void {
    if (value.path.length > LONGEST_PATH || this.queue.length > MOST_VALUES) this.see();
    else this.queue.push(value);
  }

  private see(): void {
    this.exposure.isSeen = true;
  }

  private isNew(thing: object, path: Carrier["path"]): boolean {
    return addIfNew(
      remember(this.followed, thing, () => new Set<string>()),
      JSON.stringify(path),
    );
  }

  private references(
    { found, isAll }: References<Token>,
    value: Omit<Carrier, "source" | "first" | "last">,
    isCalled = false,
  ): void {
    if (!isAll) this.see();
    for (const { source, target } of found) {
      const last = isCalled ? callAt(target)?.parentheses : target;
      if (last) this.add({ ...value, source, first: target, last });
      else this.see();
    }
  }

  variable(source: SourceFile, declaration: Declaration, path: Carrier["path"]): void {
    if (!this.isNew(declaration, path) || (!this.isTrusted && hasSpecifier(declaration, "const"))) return;
    if (this.shares) {
      this.adopt(source, declaration, path);
      return;
    }
    const isBuffer = isWritableBuffer(source, declaration);
    // A boot loader, a debugger script or a library that we lack may write to a buffer with a public name.
    if (isBuffer && !isLocal(declaration) && !isStatic(declaration)) this.see();
    if (isRecordBody(declaration.scope) || pastesNames(declaration.name.chunk.file)) this.see();
    const isSized =
      path.length === 0 && declaration.dimensions[0]?.children.length === 0 && !declaration.parameterOf;
    this.references(referencesToVariable(source, declaration, lastMember(path)), { path, isSized });
  }

  private adopt(source: SourceFile, declaration: Declaration, path: Carrier["path"]): void {
    // In a chain of variables, the tracker of the first has followed them all.
    if (this.adopted.some(({ followed }) => followed.get(declaration)?.has(JSON.stringify(path)))) return;
    const shared = trackerOf(source, declaration, path, this.isTrusted);
    this.adopted.push(shared);
    Object.assign(this.exposure, bothExposures(this.exposure, shared.exposure));
  }

  /** The string is stored in what the tokens name. */
  private store(source: SourceFile, target: Expression, path: Carrier["path"]): void {
    const at = target.findIndex((token, index) => token.kind === "name" && !is(target[index + 1], "::"));
    const name = target[at];
    const steps = [...readPath(source, target, at + 1).path, ...(is(target[0], "*") ? [ANY_ELEMENT] : [])];
    const meant = name ? variablesMeant(source, name) : [];
    // Through a pointer or a reference, it lands in something that has other names too.
    const isIndirect = ({ target: one }: Linked<Declaration>): boolean =>
      is(previous(one.name), "&") ||
      (steps.length > one.dimensions.length && one.pointers > 0) ||
      (steps.length > 0 && one.parameterOf !== undefined);
    if (
      meant.length === 0 ||
      at > 0 ||
      meant.some(isIndirect) ||
      steps.slice(1).some((step) => step === ANY_ELEMENT)
    )
      this.see();
    for (const one of meant) this.variable(one.source, one.target, [...steps, ...path]);
    if (name && meant.length === 0 && this.isNew(usesOf(source, name, undefined), path))
      for (const use of usesOf(source, name, undefined))
        this.add({ source, first: use, last: use, path: [...steps, ...path], isSized: false });
  }

  private step(given: Carrier): void {
    const value = afterOperators(this.exposure, given);
    if (!value) return;
    const { source, first, last, path } = value;
    const [before, after] = [previous(first), next(last)];
    const isCondition = is(before, "!", "&&", "||") || is(after, "&&", "||", "?");
    const other = is(after, "==", "!=")
      ? next(last, 2)
      : is(before, "==", "!=")
        ? previous(first, 2)
        : undefined;
    if (is(after, "=") || is(other, "NULL", "nullptr", "0") || (isCondition && !other)) return;
    if (is(before, "sizeof")) this.exposure.isSeen ||= value.isSized;
    else if (is(before, "?") || (is(before, ":") && !is(previous(first.parent ?? first), "for")))
      this.add(wholeConditional(value));
    else if (is(before, ":")) this.declared(source, previous(first, 2), path.slice(1));
    else if (!isBoundary(before) || (after && !is(after, ",", ";"))) this.see();
    else if (is(before, "return")) this.returned(value);
    else if (before?.text === "=" && !isInitializerList(first.parent)) this.assigned(value, before);
    else if (first.parent?.text === "{" && (isInitializerList(first.parent) || !is(after, ";")))
      this.listed(value, first.parent);
    else if (first.parent?.text === "(") this.bracketed(value, first.parent);
    else this.macroBody(value);
  }

  private returned({ source, first, path }: Carrier): void {
    const definition = enclosingFunction(first);
    if (!definition || isInLambda(first)) this.see();
    else if (this.isNew(definition.body, path))
      this.references(referencesToFunction(source, definition), { path, isSized: false }, true);
  }

  private declared(source: SourceFile, name: Token | undefined, path: Carrier["path"]): void {
    const declaration = name && declarationAt(name);
    if (declaration) this.variable(source, declaration, path);
    else this.see();
  }

  private assigned({ source, first, path }: Carrier, equals: Token): void {
    const declaration = declarationInitializedBy(first);
    const afterLabels = statementStart(equals);
    let start = equals;
    while (start !== afterLabels && !isBoundary(previous(start))) start = previous(start) ?? start;
    if (declaration) this.variable(source, declaration, path);
    else this.store(source, equals.parent?.children.slice(start.index, equals.index) ?? [], path);
    // An assignment has a value of its own.
    if (!declaration && (equals.parent?.text !== "{" || is(previous(start), "=", "return"))) this.see();
  }

  private listed(value: Carrier, braces: Token): void {
    const { source, first } = value;
    const type = typeInitializedBy(source, braces);
    const isRow = type?.dimensions.length === 0 || is(previous(first, 3), ".");
    const member = isRow
      ? entriesOf(source, braces.children, type).find((entry) => entry.value.includes(first))?.member
      : undefined;
    const step =
      member === undefined
        ? type?.dimensions.length
          ? ANY_ELEMENT
          : undefined
        : ({ kind: "member", name: member } as const);
    const isWholeString = type?.isChar && !type.isPointer && type.dimensions.length === 1;
    const path = isWholeString ? value.path : [step, ...value.path];
    const declaration = declarationInitializedBy(braces);
    if (declaration) this.variable(source, declaration, path);
    else this.add({ source, first: braces, last: braces, path, isSized: false });
  }

  private bracketed(value: Carrier, brackets: Token): void {
    const { source, first, path } = value;
    const callee = calleeAround(first);
    const result = { ...value, first: callee ?? brackets, last: brackets };
    if (
      isControlHead(brackets) ||
      (callee && path.length === 0 && (this.isTrusted?.(source, callee) ?? ONLY_READS.test(callee.text)))
    )
      return;
    if (is(callee, "sizeof")) this.exposure.isSeen ||= value.isSized;
    else if (!callee || /^(?:PSTR|F|FPSTR)$/.test(callee.text)) this.add(result);
    else if (POINTS_INTO.test(callee.text)) {
      this.see();
      this.add(result);
    } else this.argument(value, callee);
  }

  private argument(value: Carrier, callee: Token): void {
    const { source, first, path } = value;
    const position = positionInList(first) ?? -1;
    const [target = [], , count] = callAt(callee)?.args ?? [];
    if (
      path.length === 0 &&
      COUNTS.test(callee.text) &&
      count &&
      (position > 0 || !buildsStrings(callee.text))
    )
      this.exposure.room = Math.min(
        this.exposure.room,
        (fold(source, count)?.actual ?? Infinity) + Number(!buildsStrings(callee.text)),
      );
    this.exposure.needsPositions ||= position === 0 && CUTS_BY_POSITION.test(callee.text);
    if (buildsStrings(callee.text)) {
      this.see();
      // A few characters that are copied into it leave the rest as it was.
      if (
        position === 0 &&
        /^mem/.test(callee.text) &&
        (fold(source, count ?? [])?.actual ?? Infinity) <= LONGEST_PATCH
      )
        this.exposure.isPatched = this.exposure.needsPositions = true;
      if (position > 0 && this.isTrusted) this.copy(source, target, path);
      return;
    }
    const macros = source.macros(callee).filter(({ parameters }) => parameters);
    // Which of the many functions with a common name is meant would be a guess, and a slow one.
    const isCommon = source.host.mayHold(callee.text, false).size > MOST_FILES_WITH_A_CALLEE;
    const functions =
      macros.length > 0 || (isCommon && functionsNamed(source, callee.text).length === 0)
        ? []
        : functionsMeant(source, callee);
    if (macros.length + functions.length === 0 || functions.some(({ isSure }) => !isSure)) this.see();
    for (const { source: home, target: definition } of functions)
      this.declared(home, split(definition.parameters.children)[position]?.find(declarationAt), path);
    for (const macro of macros.filter((one) =>
      this.isNew(one, [{ kind: "element", at: position }, ...path]),
    )) {
      const parameters = source
        .bodyOf(macro)[0]
        ?.chunk.tokens.filter(
          (token) =>
            parameterIndex(macro, token.text) === Math.min(position, (macro.parameters?.length ?? 0) - 1),
        );
      for (const use of parameters ?? []) this.text(source, use, value);
    }
  }

  private copy(source: SourceFile, target: Expression, path: Carrier["path"]): void {
    const [name] = target;
    const { path: steps, end } = readPath(source, target, 1);
    for (const one of name && end === target.length ? variablesMeant(source, name) : []) {
      const bound = boundOf(typeAlong(one.source, typeOf(one.source, one.target), steps));
      this.exposure.room = Math.min(
        this.exposure.room,
        (bound && fold(one.source, bound.children)?.actual) ?? Infinity,
      );
    }
    if (end === target.length) this.store(source, target, path);
  }

  /** A literal, or a name that stands for one, with whatever is joined to it. */
  text(source: SourceFile, token: Token, { path, isSized }: Pick<Carrier, "path" | "isSized">): void {
    const run = runAround(token);
    this.add({ source, first: run[0] ?? token, last: run.at(-1) ?? token, path, isSized });
  }

  private macroBody(value: Carrier): void {
    const { source, first, last, path } = value;
    const { macro } = first.chunk.origin;
    const isWholeBody = macro && first.parent === first.chunk.root && !previous(first) && !next(last);
    if (!isWholeBody || pastesNames(first.chunk.file)) this.see();
    if (!isWholeBody || !this.isNew(macro, path)) return;
    const { found, isAll } = referencesToMacro(source, macro);
    if (!isAll) this.see();
    for (const use of found) this.text(use.source, use.target, value);
  }
}

type ByTrust = Map<IsTrusted | undefined, Map<string, Tracker>>;
const knownTrackers = memoize<SourceFile, (declaration: Declaration) => ByTrust>(() =>
  memoize<Declaration, ByTrust>(() => new Map()),
);

/** Has followed whatever a variable holds at a path. All the strings that reach it there share it. */
function trackerOf(
  source: SourceFile,
  declaration: Declaration,
  path: Carrier["path"],
  isTrusted?: IsTrusted,
): Tracker {
  const known = remember(knownTrackers(source)(declaration), isTrusted, () => new Map<string, Tracker>());
  return remember(known, JSON.stringify(path), () => {
    const tracker = new Tracker(isTrusted);
    tracker.variable(source, declaration, path);
    tracker.run();
    return tracker;
  });
}

/** Those that are known to hold the string are followed too, as a macro may put it there in a way that we cannot follow forward. */
export function exposureOf(
  source: SourceFile,
  literals: readonly Token[],
  holder: Holder | undefined,
  isTrusted: IsTrusted,
): Exposure {
  const tracker = new Tracker(isTrusted, true);
  for (const literal of literals) tracker.text(source, literal, { path: [], isSized: true });
  for (let at = holder; at; at = at.next) tracker.variable(at.source, at.declaration, at.path);
  return tracker.run();
}

/** `##` can make a use of a name that no search finds. */
const pastesNames = memoize(({ text }: OutlinedFile) => text.includes("##") && /\w\s*##\s*\w/.test(text));

/** From one arm of `?:` to all of it. */
function wholeConditional(value: Carrier): Carrier {
  let { first, last } = value;
  while (!isBoundary(previous(first))) first = previous(first) ?? first;
  while (next(last) && !is(next(last), ",", ";")) last = next(last) ?? last;
  return { ...value, first, last, isSized: false };
}

/** Whether code overwrites some characters of the string in one of the buffers that hold it. */
export const isPatchedIn = memoize((holder: Holder): boolean => {
  for (let at: Holder | undefined = holder; at; at = at.next) {
    const { source, declaration, path } = at;
    if (
      isWritableBuffer(source, declaration, path) &&
      trackerOf(source, declaration, path).exposure.isPatched
    )
      return true;
  }
  return false;
});
