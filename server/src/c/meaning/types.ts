// As much of a type as tables need: array bounds, struct members, and whether it is made of `char`.
import { memoize, remember } from "../../text/collections";
import { coexist } from "../lex/conditionals";
import type { Token } from "../lex/tokens";
import type { SourceFile } from "../preprocess/source-file";
import {
  type Declaration,
  declarationAt,
  hasSpecifier,
  isQualifier,
  isRecordBody,
} from "../syntax/declarations";
import { type Expression, is, isInitializerList, next, previous, split } from "../syntax/tree";
import { declarationsOf } from "./scopes";

export interface Type {
  readonly dimensions: readonly Token[];
  readonly isPointer: boolean;
  readonly isChar: boolean;
  /** The braces of the struct's definition, when it is in the file or its headers. */
  readonly record: Token | undefined;
}

const LONGEST_TYPEDEF_CHAIN = 8;
const CHAR = /^(?:char|char8_t|u?int8_t|[us]8|CHAR|TCHAR)$/;

const recordAmong = memoize((occurrences: readonly Token[]): Token | undefined => {
  const bodies = occurrences.filter((tag) => is(previous(tag), "struct", "class") && is(next(tag), "{"));
  return bodies.length === 1 && bodies[0] ? next(bodies[0]) : undefined;
});

export function typeOf(source: SourceFile, declaration: Declaration, depth = 0): Type {
  const { specifiers, dimensions } = declaration;
  const isChar = specifiers.some((token) => CHAR.test(token.text));
  const own = {
    dimensions,
    isPointer: declaration.pointers > 0,
    isChar,
    record: specifiers.find(isRecordBody),
  };
  if (isChar || own.record || depth > LONGEST_TYPEDEF_CHAIN) return own;
  for (const name of specifiers.filter((token) => token.kind === "name" && !isQualifier(token)).reverse()) {
    if (is(name, "struct")) continue;
    const aliases = is(previous(name), "struct") ? [] : declarationsOf(source, name);
    const [alias] = aliases.filter((other) => hasSpecifier(other, "typedef"));
    if (alias && aliases.length === 1) {
      const base = typeOf(source, alias, depth + 1);
      if (own.isPointer) return { ...base, dimensions, isPointer: true };
      return { ...base, dimensions: [...dimensions, ...base.dimensions] };
    }
    const record = recordAmong(source.declaring(name.text));
    if (record) return { ...own, record };
  }
  return own;
}

const elementTypes = memoize((type: Type): Type => ({ ...type, dimensions: type.dimensions.slice(1) }));

export function elementOf(type: Type | undefined): Type | undefined {
  return type && elementTypes(type);
}

/** The square brackets of a `char [N]` with a bound. */
export function boundOf(type: Type | undefined): Token | undefined {
  const bound =
    type?.isChar && !type.isPointer && type.dimensions.length === 1 ? type.dimensions[0] : undefined;
  return bound?.children.length ? bound : undefined;
}

/** A struct's data members in order: undefined for one that we cannot read, none when `#if` moves them. */
const membersOf = memoize((record: Token): (Declaration | undefined)[] => {
  if (record.children.some((token) => token.branch !== record.branch)) return [];
  const members: (Declaration | undefined)[] = [];
  for (const statement of split(record.children, ";")) {
    const afterMethods = statement.slice(statement.findLastIndex(isMethodBody) + 1);
    if (afterMethods.some((token) => is(token, "static", "typedef", "using") || isMethodHead(token)))
      continue;
    for (const declarator of split(afterMethods)) {
      members.push(declarator.map(declarationAt).find((declaration) => declaration !== undefined));
    }
  }
  return members;
});

function isMethodBody(token: Token): boolean {
  return token.text === "{" && is(previous(token), "(", "const");
}

function isMethodHead(token: Token): boolean {
  const isFunctionPointer = is(token.children[0], "*") || is(previous(token), "(");
  return token.text === "(" && !isFunctionPointer && !/^__|^[A-Z_]+$/.test(previous(token)?.text ?? "");
}

const memberTypes = memoize((source: SourceFile) => memoize((member: Declaration) => typeOf(source, member)));

export interface Entry {
  /** The member that it sets, when that can be known. */
  readonly member: string | undefined;
  readonly type: Type | undefined;
  readonly value: Expression;
}

/** What each entry of a struct's initializer sets, by position or by designator. */
export function entriesOf(source: SourceFile, row: Expression, type: Type | undefined): Entry[] {
  const members = type?.record ? membersOf(type.record) : [];
  let position = -1;
  return split(row).map((entry) => {
    const designator = is(entry[0], ".") && is(entry[2], "=") ? entry[1]?.text : undefined;
    position =
      designator === undefined ? position + 1 : members.findIndex((one) => one?.name.text === designator);
    if (position < 0) position = Infinity;
    const member = members[position];
    const memberType = member && memberTypes(source)(member);
    const value = designator === undefined ? entry : entry.slice(3);
    // With its braces left out, an inner array or struct takes an unknown number of entries.
    const isAggregate =
      memberType && !memberType.isPointer && (memberType.record ?? memberType.dimensions.length > 0);
    if (isAggregate && !memberType.isChar && !is(value[0], "{")) position = Infinity;
    return { member: designator ?? member?.name.text, type: memberType, value };
  });
}

export function memberType(source: SourceFile, type: Type | undefined, name: string): Type | undefined {
  const member = type?.record && membersOf(type.record).find((candidate) => candidate?.name.text === name);
  return member && memberTypes(source)(member);
}

const LONGEST_INITIALIZER_HEAD = 64;

export function declarationInitializedBy(token: Token): Declaration | undefined {
  if (isInitializerList(token.parent)) return undefined;
  for (let distance = 1; distance <= LONGEST_INITIALIZER_HEAD; distance++) {
    const candidate = previous(token, distance);
    if (!candidate || (is(candidate, ";") && coexist(candidate.branch, token.branch))) break;
    const declaration = declarationAt(candidate);
    if (declaration?.initializer?.includes(token)) return declaration;
  }
  return undefined;
}

const LONGEST_STRUCT_ROW = 1024;
const listTypes = memoize<SourceFile, Map<Token, Type | undefined>>(() => new Map());

/** The type of the object that a value initializes, at any depth of a table. */
export function typeInitializedBy(source: SourceFile, value: Token): Type | undefined {
  const declaration = declarationInitializedBy(value);
  if (declaration) return declaration.parameterOf ? undefined : typeOf(source, declaration);
  const list = value.parent;
  if (list?.text !== "{") return undefined;
  const outer = remember(listTypes(source), list, () => typeInitializedBy(source, list));
  // `char zone[20] = { "…" }` is the string itself.
  if (boundOf(outer)) return outer;
  if (outer?.dimensions.length) return elementOf(outer);
  if (!outer?.record || list.children.length > LONGEST_STRUCT_ROW) return undefined;
  const row = list.children.filter((token) => coexist(token.branch, value.branch));
  return entriesOf(source, row, outer).find((entry) => entry.value.includes(value))?.type;
}
