// Parses types: specifiers, declarators, typedefs and the bodies of structs.
import { lazy } from "../../text/collections";
import { numericType } from "../arithmetic";
import type { Token } from "../lex/tokens";
import { type Declaration, hasSpecifier } from "../syntax/declarations";
import { is, previous } from "../syntax/tree";
import type { Cursor } from "./cursor";
import { isEnumBody } from "./names";
import { Scope } from "./scope";
import {
  arrayOf,
  AUTO,
  type Member,
  numberType,
  pointerTo,
  recordOf,
  type Type,
  unknownType,
  VOID,
} from "./types";
import { attempt, giveUp, Unknown } from "./unknown";

const QUALIFIER =
  /^(?:const|volatile|static|extern|inline|constexpr|register|typedef|mutable|virtual|restrict|PROGMEM|[A-Z_]+_ATTR|__(?!u?int)\w+)$/;
const BASIC =
  /^(?:char|short|int|long|float|double|signed|unsigned|bool|_Bool|size_t|u?int(?:_least)?(?:8|16|32|64)_t)$/;
const TAG = /^(?:struct|class|union|enum)$/;

export interface Specifiers {
  readonly type: () => Type;
  readonly qualifiers: readonly string[];
}

export interface Declarator {
  readonly name: Token | undefined;
  readonly type: Type;
  readonly isReference: boolean;
}

function takeQualifiers(cursor: Cursor, qualifiers: string[] = []): string[] {
  // `__x` may as well be the name that is declared.
  const isName = (): boolean =>
    /^__/.test(cursor.peek()?.text ?? "") && is(cursor.peek(1), "=", ",", "[", ")");
  while (QUALIFIER.test(cursor.peek()?.text ?? "") && !isName()) {
    const { text } = cursor.take();
    qualifiers.push(text);
    if (/^__(?:attribute|declspec|aligned)/i.test(text)) cursor.accept("(");
  }
  return qualifiers;
}

function opaque(name: Token): Type {
  return unknownType(new Unknown(`the type ${name.text} is not known`), name.text);
}

function membersOf(scope: Scope, body: Token): Omit<Member, "offset">[] {
  const cursor = scope.enter(body);
  const members: Omit<Member, "offset">[] = [];
  while (!cursor.isDone) {
    if (cursor.accept(";")) continue;
    const { type, qualifiers } = specifiers(scope, cursor, true) ?? giveUp("a member is not understood");
    do {
      const member = declarator(scope, cursor, type);
      const width = cursor.accept(":") && scope.linker.constant(scope, cursor.until(",", ";"));
      const isField = width !== undefined && member.type.kind === "number";
      if (member.name && !qualifiers.includes("static"))
        members.push({
          name: member.name.text,
          type: isField ? { ...member.type, bits: width } : member.type,
        });
      else if (width === undefined) giveUp("a member has no name");
    } while (cursor.accept(","));
    // A default value, a method or an access label makes it more than data.
    cursor.expect(";");
  }
  return members;
}

function typeWithBody(scope: Scope, body: Token, isUnion: boolean): Type {
  if (isEnumBody(body)) return scope.int;
  const tag = scope.names.isLibrary ? previous(body) : undefined;
  return scope.linker.once(body, () => recordOf(membersOf(scope, body), isUnion, scope.int.bits, tag));
}

function taggedType(scope: Scope, name: Token): (() => Type) | undefined {
  const found = scope.names.tags(name);
  const [tag, ...others] = found?.all ?? [];
  if (!found || !tag) return undefined;
  const body = tag.parent?.children.slice(tag.index, tag.index + 6).find(({ text }) => text === "{");
  const hasBase = body?.index !== tag.index + 1 && !isEnumBody(body);
  if (!body || hasBase || others.length > 0) return () => opaque(name);
  const home = new Scope(scope.linker, found.names);
  return () =>
    attempt(
      () => typeWithBody(home, body, is(previous(tag), "union")),
      () => opaque(name),
    );
}

/** Undefined for a name that is not known to be a type. */
function namedType(scope: Scope, name: Token): (() => Type) | undefined {
  if (is(name, "void", "auto")) return () => (name.text === "void" ? VOID : AUTO);
  if (scope.local(name)) return undefined;
  const found = scope.names.declarations(name);
  if (!found) return taggedType(scope, name);
  const [alias, ...others] = found.all.filter((declaration) => hasSpecifier(declaration, "typedef"));
  if (!alias) return undefined;
  if (others.length > 0) return () => opaque(name);
  const home = new Scope(scope.linker, found.names);
  return () => {
    const type = attempt(() => scope.linker.once(alias, () => declaredType(home, alias)), unknownType);
    return type.kind === "unknown" && type !== VOID ? opaque(name) : type;
  };
}

function afterTag(scope: Scope, cursor: Cursor): () => Type {
  const keyword = cursor.take();
  cursor.accept("class");
  takeQualifiers(cursor);
  const name = cursor.peek()?.kind === "name" ? cursor.qualifiedName() : undefined;
  if (keyword.text === "enum" && cursor.accept(":")) cursor.until("{");
  const body = cursor.accept("{");
  if (keyword.text === "enum") return () => scope.int;
  if (body) return () => typeWithBody(scope, body, keyword.text === "union");
  return name ? (taggedType(scope, name) ?? (() => opaque(name))) : giveUp("a struct has no name");
}

/** The type that starts here, if one does. Where there `mustBe` one, an unknown name is taken for it. */
export function specifiers(scope: Scope, cursor: Cursor, mustBe = false): Specifiers | undefined {
  const start = cursor.at;
  const qualifiers: string[] = [];
  const words: string[] = [];
  let type: (() => Type) | undefined;

  for (
    takeQualifiers(cursor, qualifiers);
    cursor.peek()?.kind === "name";
    takeQualifiers(cursor, qualifiers)
  ) {
    const before = cursor.at;
    const isFirst = !type && words.length === 0;
    if (isFirst && TAG.test(cursor.peek()?.text ?? "")) {
      type = afterTag(scope, cursor);
      continue;
    }
    const name = cursor.qualifiedName();
    if (BASIC.test(name.text)) words.push(name.text);
    else if (isFirst) type = namedType(scope, name) ?? (mustBe ? () => opaque(name) : undefined);

    if (BASIC.test(name.text) || (isFirst && type)) continue;
    cursor.at = before;
    break;
  }
  const basic = numericType(words, scope.int.bits);
  if (basic) return { type: () => numberType(basic), qualifiers };
  if (!type) cursor.at = start;
  return type && { type: lazy(type), qualifiers };
}

function withBounds(scope: Scope, element: Type, brackets: readonly Token[]): Type {
  return brackets.reduceRight((inner, bound) => {
    const length = bound.children.length > 0 ? scope.linker.constant(scope, bound.children) : NaN;
    return length < 0 ? giveUp("an array has a negative length") : arrayOf(inner, length);
  }, element);
}

function withPointers(scope: Scope, base: () => Type, pointers: number): Type {
  if (pointers === 0) return base();
  return withPointers(scope, () => ({ ...pointerTo(VOID, scope.int.bits), target: base }), pointers - 1);
}

export function declarator(scope: Scope, cursor: Cursor, base: () => Type): Declarator {
  let pointers = 0;
  for (; cursor.accept("*"); takeQualifiers(cursor)) pointers++;
  const isReference = cursor.accept("&") !== undefined;
  if (is(cursor.peek()?.children[0], "*") && is(cursor.peek(1), "(")) {
    // A pointer to a function takes up room, and is never followed.
    const name = cursor.take().children.at(-1);
    cursor.take();
    return { name, type: pointerTo(VOID, scope.int.bits), isReference };
  }
  const name = cursor.peek()?.kind === "name" ? cursor.take() : undefined;
  const brackets: Token[] = [];
  while (is(cursor.peek(), "[")) brackets.push(cursor.take());
  takeQualifiers(cursor);
  return { name, type: withBounds(scope, withPointers(scope, base, pointers), brackets), isReference };
}

/** The type that all of these tokens name, as in a cast. */
export function typeName(scope: Scope, cursor: Cursor): Type | undefined {
  const { tokens } = cursor;
  // `(unseen_t *)` can be nothing else.
  const base = specifiers(scope, cursor, is(tokens.at(-1), "*"));
  const isPlain = tokens
    .slice(cursor.at)
    .every((token) => is(token, "*", "&", "[") || QUALIFIER.test(token.text));
  const type = base && isPlain ? declarator(scope, cursor, base.type).type : undefined;
  cursor.at = 0;
  return type;
}

/** The type in the tokens before a name, among which may be the attributes of any compiler. */
export function typeAmong(scope: Scope, tokens: readonly Token[], pointers: number): Type {
  const cursor = scope.read(tokens.filter(({ kind }) => kind !== "string"));
  // A macro may have brought a star with it.
  const stars = pointers + cursor.tokens.filter(({ text }) => text === "*").length;
  for (let start = 0; start < cursor.tokens.length; start++) {
    cursor.at = start;
    const base = specifiers(scope, cursor);
    if (base) return withPointers(scope, base.type, stars);
    if (is(cursor.peek(1), "<")) break;
  }
  const name = cursor.tokens.findLast((token) => token.kind === "name" && !QUALIFIER.test(token.text));
  return name ? withPointers(scope, () => opaque(name), stars) : giveUp("a type is missing");
}

export function declaredType(scope: Scope, declaration: Declaration): Type {
  scope.linker.transcript.push("*".repeat(declaration.pointers));
  const element = typeAmong(scope, declaration.specifiers, declaration.pointers);
  return withBounds(scope, element, declaration.dimensions);
}
