// Joins adjacent literals and macros into the strings that the compiler would make of them.
import { memoize, memoizeText, remember } from "../../text/collections";
import type { Location } from "../../text/document";
import { NUMBER_HOLE, TEXT_HOLE } from "../../text/holes";
import { lexed } from "../lex/lexed-file";
import { type Decoded, decodeLiteral } from "../lex/literal";
import { isFromBuildFile, locateIn, locationOf, spellingAt } from "../lex/locations";
import type { Macro } from "../lex/macros";
import { type Character, MappedText } from "../lex/mapped-text";
import { type Invocation, originalOf, type Token } from "../lex/tokens";
import { type Expression, is, STATEMENT_KEYWORDS } from "../syntax/tree";
import type { Conditions } from "./conditions";
import { expand, type Expansion } from "./expand";
import { SourceFile } from "./source-file";

export interface Joined {
  readonly content: MappedText;
  /** The literals as they stand in their files, in order. */
  readonly pieces: readonly Token[];
  /** The literals and the uses of macros that put it together. */
  readonly written: Expression;
}

/** Nothing that we look for is longer. */
export const LONGEST_STRING = 1024;
const MOST_PIECES = 128;
const NEVER = (): undefined => undefined;

const decodedSpelling = memoizeText(decodeLiteral);

export function decoded(literal: Token): Decoded | undefined {
  const { kind, text } = originalOf(literal);
  return kind !== "string" || text.length > 8 * LONGEST_STRING ? undefined : decodedSpelling(text);
}

function invocationsAround(token: Token): Invocation[] {
  const around: Invocation[] = [];
  for (let use = token.copy?.within; use; use = use.written[0]?.copy?.within) around.unshift(use);
  return around;
}

/** A body of several calls and no literal is a list of rows, as in an X-macro. */
const isOnlyText = memoize((macro: Macro): boolean => {
  const body = lexed(macro.file).bodyOf(macro);
  const isList =
    body.filter((token) => token.text === "(").length > 1 && body.every(({ kind }) => kind !== "string");
  return !isList && !body.some((token) => is(token, ",", "?", "{", ";"));
});

/** For each part, the macro that stands for it where the string is put together. That is inside any macro that holds a whole table. */
function macrosAtUse(parts: Expression): (Invocation | undefined)[] {
  const chains = parts.map(invocationsAround);
  const depth = chains[0]?.findLastIndex(
    (use, index) => chains.every((chain) => chain[index] === use) && !isOnlyText(use.macro),
  );
  return chains.map((chain) => chain[(depth ?? -1) + 1]);
}

function stringizedCharacters(tokens: Expression, via: Location | undefined): Character[] {
  return tokens.flatMap((token, index) => {
    const before = tokens[index - 1];
    const piece = originalOf(token);
    const blank =
      before?.chunk === token.chunk && before.end < token.start && before.copy?.within === token.copy?.within;
    const text = token.kind === "group" ? TEXT_HOLE : (blank ? " " : "") + token.text;
    // The same tokens may be a number elsewhere, so they are never edited as text.
    return text.split("").map((value) => ({ ...locationOf(token), value, piece, via, spell: NEVER }));
  });
}

function charactersIn(
  piece: Token,
  { text, starts, ends }: Decoded,
  via: Location | undefined,
  from: number,
  to: number,
): Character[] {
  const { document: file } = piece.chunk.file;
  const characters: Character[] = [];
  for (let index = from; index < to; index++) {
    const start = piece.start + (starts[index] ?? 0);
    characters.push({
      value: text.charAt(index),
      file,
      start,
      end: piece.start + (ends[index] ?? 0),
      piece,
      via,
    });
  }
  return isFromBuildFile(file)
    ? characters.map((one) => ({ ...one, ...locateIn(file, one), spell: spellingAt(file, one.start) }))
    : characters;
}

function contentOf(part: Token, via: Location | undefined): MappedText {
  if (part.copy?.stringized) return MappedText.of(stringizedCharacters(part.copy.stringized, via));
  const piece = originalOf(part);
  const literal = decoded(piece);
  return literal
    ? new MappedText(literal.text, (from, to) => charactersIn(piece, literal, via, from, to))
    : MappedText.of([{ ...locationOf(piece), value: TEXT_HOLE, piece, via }]);
}

/** The string of tokens whose macros are replaced already. A name that is left, or a call, becomes a hole. */
export function joinExpanded(tokens: Expression): Joined | undefined {
  const only = tokens.length === 1 && !tokens[0]?.copy ? tokens[0] : undefined;
  const plain = only && decoded(only);
  // Nearly every row of a table is one literal as it is written.
  if (plain && plain.text.length <= LONGEST_STRING)
    return {
      content: new MappedText(plain.text, (from, to) => charactersIn(only, plain, undefined, from, to)),
      pieces: tokens,
      written: tokens,
    };
  const parts = tokens.filter((token, index) => !(token.text === "(" && tokens[index - 1]?.kind === "name"));
  const literals = parts.filter(({ kind }) => kind === "string");
  const isText = parts.every(({ kind }) => kind === "string" || kind === "name");
  if (!isText || literals.length === 0 || parts.length > MOST_PIECES) return undefined;
  if (literals.reduce((sum, piece) => sum + (decoded(piece)?.text.length ?? 0), 0) > LONGEST_STRING)
    return undefined;
  const uses = macrosAtUse(parts);
  const places = new Map<Invocation, Location | undefined>();
  const placeOf = (use: Invocation): Location | undefined =>
    remember(places, use, () => use.written[0] && locationOf(use.written[0], use.written.at(-1)));
  const written = parts.flatMap((part, index) => uses[index]?.written ?? [part]).map(originalOf);
  return {
    content: MappedText.join(
      parts.map((part, index) => contentOf(part, uses[index] && placeOf(uses[index]))),
    ),
    pieces: literals.flatMap((literal) => literal.copy?.stringized ?? [literal]).map(originalOf),
    // The arguments of a macro lie inside its brackets.
    written: [...new Set(written)].filter((token) => !token.parent || !written.includes(token.parent)),
  };
}

/** Every string that the tokens can stand for. Each holds at least one literal. */
export function join(
  source: SourceFile,
  tokens: Expression,
  given: Conditions = [],
): (Joined & Omit<Expansion, "tokens">)[] {
  return expand(source, tokens, given).flatMap(({ tokens: expanded, conditions, speculative }) => {
    const joined = joinExpanded(expanded);
    return joined && source.spend(expanded === tokens ? 0 : joined.content.text.length)
      ? [{ ...joined, conditions, speculative }]
      : [];
  });
}

/** Reads the text as a `printf` format: each conversion becomes a hole, or the constant text given for its argument. */
export function withConversionsAsHoles(
  format: MappedText,
  constantAt: (argument: number) => MappedText | undefined = () => undefined,
): MappedText {
  if (!format.text.includes("%")) return format;
  const { text, characters } = format;
  const result: Character[] = [];
  let argument = -1;
  for (const match of text.matchAll(/%[-+ #0]*[\d*]*(?:\.[\d*]*)?[hlzjt]*(.)|./gs)) {
    const [whole, conversion] = match;
    const first = characters[match.index];
    const last = characters[match.index + whole.length - 1];
    if (!first || !last) continue;
    const isPlain = conversion === undefined || conversion === "%";
    if (!isPlain) argument += whole.split("*").length;
    const hole = conversion === "s" || conversion === TEXT_HOLE ? TEXT_HOLE : NUMBER_HOLE;
    const character = {
      ...first,
      value: isPlain ? first.value : hole,
      end: last.piece === first.piece ? last.end : first.end,
    };
    result.push(...((whole === "%s" && constantAt(argument)?.characters) || [character]));
  }
  return MappedText.of(result);
}

/** The adjacent literals and macro names around a literal. */
export function runAround(literal: Token): Token[] {
  const siblings = literal.parent?.children ?? [];
  const joins = (index: number): boolean => {
    const token = index < 0 ? undefined : siblings[index];
    if (!token || Math.abs(index - literal.index) > MOST_PIECES) return false;
    if (token.text === "(") return siblings[index - 1]?.kind === "name" && joins(index - 1);
    return token.kind === "string" || (token.kind === "name" && !STATEMENT_KEYWORDS.has(token.text));
  };
  let first = literal.index;
  let last = literal.index;
  while (joins(first - 1)) first--;
  while (joins(last + 1)) last++;
  return siblings.slice(first, last + 1);
}
