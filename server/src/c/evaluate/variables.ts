// The variables and enumerators that are defined outside the code being run.
import { lazy, remember } from "../../text/collections";
import type { Token } from "../lex/tokens";
import { type Declaration, hasSpecifier, isRecordBody } from "../syntax/declarations";
import { is, previous, split } from "../syntax/tree";
import { objectFor, typeOfSample } from "./arguments";
import { isChangedBy } from "./changes";
import { Cursor } from "./cursor";
import { declaredType } from "./declarators";
import { wholeExpression } from "./expressions";
import { type Initializer, initializer } from "./initializers";
import { allocate, type Pointer } from "./memory";
import { binary, constant, converted, lvalue } from "./operators";
import { type Argument, type Code, deferring, type Scope } from "./scope";
import { AUTO, type Type, unknownType } from "./types";
import { attempt, giveUp } from "./unknown";

function isConstant(declaration: Declaration): boolean {
  if (hasSpecifier(declaration, "constexpr")) return true;
  return declaration.pointers > 0
    ? is(previous(declaration.name), "const")
    : hasSpecifier(declaration, "const");
}

function keepsItsValue(scope: Scope, declaration: Declaration, type: Type): boolean {
  const isStatic = hasSpecifier(declaration, "static");
  if (declaration.parameterOf || hasSpecifier(declaration, "volatile")) return false;
  // A constructor may give a member another value.
  if (isRecordBody(declaration.scope)) return isStatic && isConstant(declaration);
  if (isConstant(declaration)) return true;
  const { trustsGlobals = false } = scope.linker.target;
  const isTrusted = trustsGlobals === "tables" ? type.kind === "array" : trustsGlobals;
  const uses = scope.names.uses(declaration, isStatic || declaration.scope !== undefined || isTrusted);
  return uses !== undefined && !isChangedBy(scope.names, uses, type);
}

function initializerOf(scope: Scope, declaration: Declaration, type: Type): Initializer | undefined {
  const { initializer: tokens, name } = declaration;
  // A constant of a type that we cannot see is taken to fit it.
  const assumed = type.kind === "unknown" ? AUTO : type;
  return (
    tokens &&
    attempt(
      () => initializer(scope, assumed, scope.read(tokens, name), true),
      () => undefined,
    )
  );
}

export function variable(scope: Scope, declaration: Declaration): Code {
  const { machine, target } = scope.linker;
  const declared = declaredType(scope, declaration);
  const value = initializerOf(scope, declaration, declared);
  const type = value?.type ?? declared;
  const isInFunction = declaration.scope !== undefined && !isRecordBody(declaration.scope);
  const isStatic = !isInFunction || hasSpecifier(declaration, "static");
  const create = (isInitial: boolean): Pointer => {
    const object = allocate(type, isStatic ? "static" : "automatic", declaration.name);
    if (isInitial && !declaration.initializer) object.storage.blank = 0;
    if (isInitial) value?.fill({ variables: [], result: undefined }, object);
    return object;
  };
  const isFixed = value !== undefined && keepsItsValue(scope, declaration, type);
  scope.linker.transcript.push(isFixed ? "fixed" : "changing");
  if (isFixed) {
    const fixed = lazy(() => {
      const object = create(true);
      object.storage.isReadOnly = true;
      return object;
    });
    return lvalue(type, fixed);
  }
  const isInitial = isInFunction && isStatic && target.isFirstCall === true;
  return lvalue(type, () =>
    remember(machine.changing, declaration, () => {
      machine.spend(isInitial ? type.size || 1 : 1);
      return create(isInitial);
    }),
  );
}

export function sampled(scope: Scope, declaration: Declaration | undefined, sample: Argument): Code {
  const declared = declaration && attempt(() => declaredType(scope, declaration), unknownType);
  const isSeen = declared && declared.size > 0 && (declared.kind !== "pointer" || declared.target().size > 0);
  const type = isSeen ? declared : typeOfSample(scope, sample);
  const create = (): Pointer => objectFor(scope, type, sample);
  return lvalue(type, () => remember(scope.linker.machine.changing, create, create));
}

const LONGEST_ENUM = 4096;

export function enumerator(scope: Scope, name: Token): Code {
  const list = name.parent;
  if (!list || name.index > LONGEST_ENUM) return giveUp("an enum is too long");
  const own = new Cursor(list.children);
  own.at = name.index;
  const before = list.children.slice(0, name.index);
  const entries = split([...before, ...own.until(",")]);
  const lastSet = entries.findLastIndex((entry) => is(entry[1], "="));
  // An `#if` or a macro since the last given value may add entries.
  const counted = entries.slice(Math.max(0, lastSet));
  const heads = scope.read(
    counted.flatMap((entry) => entry.slice(0, 1)),
    name,
  ).tokens;
  if (heads.length !== counted.length) giveUp("a macro makes enumerators");
  const given = entries[lastSet]?.slice(2);
  const base = given
    ? deferring(() => wholeExpression(scope, scope.read(given, name)))
    : constant(scope.int, 0);
  const sum = binary(scope, base, "+", constant(scope.int, counted.length - 1));
  const value = sum.run({ variables: [], result: undefined });
  const fitsInt = scope.converter(scope.int)(Number(value)) === value;
  return fitsInt ? converted(scope, constant(sum.type, value), scope.int) : constant(sum.type, value);
}
