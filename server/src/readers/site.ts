// A string in the source that holds a zone, with the map between its characters and the file's.
import { hasHole } from "../text/holes";
import { cover, type Span } from "../text/span";
import type { Character } from "../c/preprocess/join";
import type { Token } from "../c/lex/tokens";

export type Dialect = "iar" | "posix";

/** The `char [N]` that a string is stored in. */
export interface Storage {
  /** The square brackets. */
  readonly bound: Token;
  /** Undefined when the bound comes from another file. */
  readonly size: number | undefined;
  /** The string initializes the array, rather than being copied into it. */
  readonly isInitializer: boolean;
}

export interface Site {
  readonly dialect: Dialect;
  /** The zone alone: without `TZ=`, and up to the first NUL. */
  readonly text: string;
  readonly characters: readonly Character[];
  /** The whole C string's length, without its NUL. */
  readonly storedLength: number;
  /** Whether the text is all of the zone, its start, or a part from anywhere in it. */
  readonly extent: "whole" | "start" | "part";
  /** The code hands it to a function that takes a zone. Otherwise it only looks like one. */
  readonly isUsed: boolean;
  /** Unfinished or a placeholder: worth a completion, but no finding. */
  readonly isDraft: boolean;
  /** Its length must not change. */
  readonly isTemplate: boolean;
  readonly storage: Storage | undefined;
  /** The literals that it is made of. None in a `TZ` file. */
  readonly pieces: readonly Token[];
  /** Where it is used: the literals and macro names there. */
  readonly use: Span;
  /** Where the first character of an empty zone would go. */
  readonly emptyAt: number;
}

/** A zone that is not in C source: a `TZ` file's line, or an argument of the command. */
export function bareSite(text: string, dialect: Dialect): Site {
  return {
    dialect,
    text,
    characters: text.split("").map((value, start) => ({ value, start, end: start + 1 })),
    storedLength: text.length,
    extent: "whole",
    isUsed: true,
    isDraft: false,
    isTemplate: false,
    storage: undefined,
    pieces: [],
    use: { start: 0, end: text.length },
    emptyAt: 0,
  };
}

export function isWhole(site: Site): boolean {
  return site.extent === "whole" && !hasHole(site.text);
}

/** The place in the file of a part of the zone's text. An empty part takes in a neighbour, so that it can be underlined. */
export function locate(site: Site, span: Span): Span {
  const { characters } = site;
  const start = Math.max(0, Math.min(span.start, characters.length - 1));
  const first = characters[start];
  const last = characters[Math.min(Math.max(span.end - 1, start), characters.length - 1)];
  if (!first || !last) return cover(site.pieces[0] ?? site.use, site.pieces[0] ?? site.use);
  if (first.piece?.chunk === last.piece?.chunk && first.via === last.via && first.start <= last.start) {
    return cover(first, last);
  }
  // The field runs through a macro: underline it where it is put together.
  const outermost = (character: Character): Span =>
    character.via === character.piece ? character : (character.via ?? character);
  return cover(outermost(first), outermost(last));
}

/** The place of the string's own text: a macro's body when the macro is all of it, else its use. */
export function home(site: Site): Span {
  const first = site.pieces[0];
  const last = site.pieces.at(-1);
  const isOneMacro = site.characters.every((character) => character.via === site.characters[0]?.via);
  const isTogether = site.pieces.every((piece) => piece.chunk === first?.chunk);
  return first && last && isOneMacro && isTogether && first.start <= last.start
    ? cover(first, last)
    : site.use;
}

/** Which character of the zone is spelled at a place in the file. */
export function indexAt(site: Site, offset: number): number | undefined {
  const index = site.characters.findIndex(({ start, end }) => start <= offset && offset < end);
  return index < 0 ? undefined : index;
}
