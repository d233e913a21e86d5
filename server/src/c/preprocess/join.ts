// Joins adjacent literals and macros into the strings that the compiler would make of them.
import { memoize } from "../../text/collections";
import { NUMBER_HOLE, TEXT_HOLE } from "../../text/holes";
import { type Branch, coexist, isWithin } from "../lex/conditionals";
import { type Decoded, decodeLiteral } from "../lex/literal";
import type { Macro } from "../lex/macros";
import type { SourceFile } from "./source-file";
import { type Expression, is, STATEMENT_KEYWORDS } from "../syntax/tree";
import type { Token } from "../lex/tokens";

/** One character of a joined string. */
export interface Character {
  readonly value: string;
  /** Its spelling in the source. */
  readonly start: number;
  readonly end: number;
  /** The literal that it comes from, or the name that we could not expand. None in a `TZ` file. */
  readonly piece?: Token;
  /** What stands for that piece where the string is used: the piece itself, or a macro's name. */
  readonly via?: Token;
}

export interface Joined {
  readonly characters: readonly Character[];
  /** The literals, in order. */
  readonly pieces: readonly Token[];
  /** Macros from several conditionals take part, so a build may never see this combination. */
  readonly speculative: boolean;
}

/** Longer strings are not zones: this is room for a hundred rules. */
export const LONGEST_ZONE = 1024;
const MOST_ALTERNATIVES = 512;
const MOST_PIECES = 128;
/** What a step inside a macro costs of the file's budget. */
const MACRO_STEP = 8;
const MOST_STEPS = 8192;
const DEEPEST_MACRO = 32;

export const decoded = memoize((literal: Token): Decoded | undefined =>
  literal.text.length > 8 * LONGEST_ZONE ? undefined : decodeLiteral(literal.text),
);

interface Draft {
  readonly parts: readonly { readonly piece: Token; readonly via: Token }[];
  readonly arms: readonly (Branch | undefined)[];
  readonly choices: number;
}

class Joiner {
  private steps = 0;

  constructor(private readonly source: SourceFile) {}

  /** Undefined when the tokens are no string, or when their macros explode. */
  extend(drafts: Draft[], tokens: Expression, via: Token | undefined, active: string[]): Draft[] | undefined {
    let current: Draft[] | undefined = drafts;
    for (const [index, token] of tokens.entries()) {
      this.steps += current.length;
      if (this.steps > MOST_STEPS || (via && !this.source.spend(MACRO_STEP * current.length)))
        return undefined;
      const use = via ?? token;
      if (token.text === "(" && tokens[index - 1]?.kind === "name") continue;
      if (token.kind !== "string" && token.kind !== "name") return undefined;
      const isCall = is(tokens[index + 1], "(");
      const isExpandable = token.kind === "name" && !isCall && !active.includes(token.text);
      const macros = isExpandable && active.length < DEEPEST_MACRO ? this.source.macros(token, use) : [];
      current =
        macros.length > 0
          ? this.expand(current, macros, use, [...active, token.text])
          : current.map((draft) => ({ ...draft, parts: [...draft.parts, { piece: token, via: use }] }));
      if (!current || current.length > MOST_ALTERNATIVES || (current[0]?.parts.length ?? 0) > MOST_PIECES)
        return undefined;
    }
    return current;
  }

  private expand(drafts: Draft[], macros: Macro[], use: Token, active: string[]): Draft[] | undefined {
    const results: Draft[] = [];
    for (const draft of drafts) {
      const possible = macros.filter((macro) => draft.arms.every((arm) => coexist(arm, macro.branch)));
      for (const macro of possible) {
        const isChoice = possible.length > 1 && !draft.arms.some((arm) => arm && isWithin(arm, macro.branch));
        const chosen = {
          parts: draft.parts,
          arms: draft.arms.includes(macro.branch) ? draft.arms : [...draft.arms, macro.branch],
          choices: draft.choices + Number(isChoice),
        };
        const extended = this.extend([chosen], this.source.bodyOf(macro), use, active);
        if (!extended) return undefined;
        results.push(...extended);
      }
    }
    return results;
  }
}

function charactersOf({ piece, via }: Draft["parts"][number]): Character[] {
  const literal = piece.kind === "string" ? decoded(piece) : undefined;
  if (!literal) return [{ value: TEXT_HOLE, start: piece.start, end: piece.end, piece, via }];
  return literal.starts.map((start, index) => ({
    value: literal.text.charAt(index),
    start: piece.start + start,
    end: piece.start + (literal.ends[index] ?? start),
    piece,
    via,
  }));
}

/** Every string that the tokens can stand for. Each holds at least one literal. */
export function join(source: SourceFile, tokens: Expression): Joined[] {
  const drafts =
    new Joiner(source).extend([{ parts: [], arms: [], choices: 0 }], tokens, undefined, []) ?? [];
  return drafts.flatMap(({ parts, choices }) => {
    const pieces = parts.map(({ piece }) => piece).filter((piece) => piece.kind === "string");
    const length = pieces.reduce((sum, piece) => sum + (decoded(piece)?.text.length ?? 0), 0);
    const isFromMacros = parts.some(({ piece, via }) => piece !== via);
    if (pieces.length === 0 || length > LONGEST_ZONE || (isFromMacros && !source.spend(length))) return [];
    const characters = ([] as Character[]).concat(...parts.map(charactersOf));
    return [{ characters, pieces, speculative: choices > 1 }];
  });
}

export function textOf(characters: readonly Character[]): string {
  return characters.map((character) => character.value).join("");
}

/** Reads the characters as a `printf` format: each conversion becomes a hole. */
export function withConversionsAsHoles(characters: readonly Character[]): readonly Character[] {
  const text = textOf(characters);
  if (!text.includes("%")) return characters;
  const result: Character[] = [];
  for (const match of text.matchAll(/%[-+ #0]*[\d*]*(?:\.[\d*]*)?[hlzjt]*(.)|./gs)) {
    const first = characters[match.index];
    const last = characters[match.index + match[0].length - 1];
    if (!first || !last) continue;
    const conversion = match[1];
    const hole = conversion === "s" || conversion === TEXT_HOLE ? TEXT_HOLE : NUMBER_HOLE;
    const value = conversion === undefined || conversion === "%" ? first.value : hole;
    result.push({ ...first, value, end: last.piece === first.piece ? last.end : first.end });
  }
  return result;
}

/** The adjacent literals and macro names around a literal. */
export function runAround(literal: Token): Token[] {
  const siblings = literal.parent?.children ?? [];
  const joins = (index: number): boolean => {
    const token = siblings[index];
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
