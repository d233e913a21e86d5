// A string in some file that holds a zone, with the map between its characters and the file's.
import { type Exposure, UNSEEN } from "../c/flow/exposure";
import type { Usage } from "../c/flow/query";
import { type Character, MappedText } from "../c/lex/mapped-text";
import type { Token } from "../c/lex/tokens";
import { SourceFile } from "../c/preprocess/source-file";
import type { Expression } from "../c/syntax/tree";
import type { Libc } from "../project/libraries";
import { Document, type FileEdit, type Location } from "../text/document";
import type { Embedded } from "../text/embedded";
import { hasHole } from "../text/holes";
import type { Span } from "../text/span";
import type { AnyDialect } from "../zone/dialects";
import type { Labels } from "./labels/statement";

export type Dialect = "iar" | "posix";

/** The `char [N]` that a string is stored in. */
export interface Storage {
  readonly source: SourceFile;
  /** The square brackets. */
  readonly bound: Token;
  /** Undefined when we cannot work the bound out. */
  readonly size: number | undefined;
  /** The string initializes the array, rather than being copied into it. */
  readonly isInitializer: boolean;
}

/** Where two rows of a table run together for want of a comma. */
export interface Seam {
  /** Of the second row's first character. */
  readonly index: number;
  readonly firstRow: Location;
}

export interface Site {
  readonly dialect: AnyDialect;
  /** The zone alone: without `TZ=`, and up to the first NUL. */
  readonly text: string;
  /** The same, with the place of each character. */
  readonly content: MappedText;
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
  /** The project's own macros switch its `#if` arm off. */
  readonly isDormant?: boolean;
  /** Its `#if` arm is compiled only for Linux, macOS or another Unix. */
  readonly isOnUnix?: boolean;
  readonly storage: Storage | undefined;
  /** The C literals that it is made of. None outside C. */
  readonly pieces: readonly Token[];
  /** Where those stand with their quotes, or outside C, where the text stands. */
  readonly literals: readonly Location[];
  /** Where it is put together: the literals and macro names there. */
  readonly use: Location;
  /** The same as tokens, with the file as which they are read. */
  readonly code?: { readonly source: SourceFile; readonly written: Expression; readonly usage: Usage };
  /** Further places at which the macro that is all of it is used. */
  readonly otherUses: readonly Location[];
  /** Where the library is handed it. */
  readonly sinks: readonly Location[];
  /** The files that it passes through on the way there. */
  readonly route: readonly Document[];
  /** Where the first character of an empty zone would go. */
  readonly emptyAt: Location;
  readonly seams?: readonly Seam[];
  /** The words beside it, where the reader knows them. */
  readonly labels?: Labels;
  /** The library that parses it, where that is not the C library. */
  readonly library?: Libc;
  /** Where an edit of its characters is not enough: the edits after which it has this text, if there are any. */
  readonly rewrite?: (text: string) => readonly FileEdit[] | undefined;
  /** What beside the library can see its characters. */
  readonly exposure: () => Exposure;
}

/** A zone outside C, whose uses we cannot see. */
export function embeddedSite({ file, text, starts, ends, spell }: Embedded, dialect: AnyDialect): Site {
  const use = { file, start: starts[0] ?? 0, end: ends.at(-1) ?? 0 };
  return {
    dialect,
    text,
    content: new MappedText(text, (from, to) =>
      text
        .slice(from, to)
        .split("")
        .map((value, count) => {
          const index = from + count;
          return {
            value,
            file,
            start: starts[index] ?? 0,
            end: ends[index] ?? 0,
            spell: (added) => spell(added, index),
          };
        }),
    ),
    storedLength: text.length,
    extent: "whole",
    isUsed: false,
    isDraft: false,
    isTemplate: false,
    storage: undefined,
    pieces: [],
    literals: [use],
    use,
    otherUses: [],
    sinks: [],
    route: [file],
    emptyAt: { ...use, end: use.start },
    exposure: () => ({ ...UNSEEN, isSeen: true }),
  };
}

/** A zone that is the start of its file, and is there for the library alone: a `TZ` file's line, or an argument of the command. */
export function bareSite(file: Document, text: string, dialect: Dialect): Site {
  const starts = Array.from({ length: text.length }, (_, index) => index);
  const embedded = {
    file,
    text,
    starts,
    ends: starts.map((start) => start + 1),
    spell: (added: string) => added,
  };
  return { ...embeddedSite(embedded, dialect), isUsed: true, exposure: () => UNSEEN };
}

export function isWhole(site: Site): boolean {
  return site.extent === "whole" && !hasHole(site.text);
}

function covering(places: readonly Location[]): Location | undefined {
  const [first] = places;
  if (!first) return undefined;
  let { start, end } = first;
  for (const place of places) {
    if (place.file !== first.file) return undefined;
    start = Math.min(start, place.start);
    end = Math.max(end, place.end);
  }
  return { file: first.file, start, end };
}

/** The characters of a part of the zone's text. An empty part takes in a neighbour, so that it can be underlined. */
export function endsOf({ content }: Site, span: Span): [Character | undefined, Character | undefined] {
  const last = content.text.length - 1;
  const start = Math.max(0, Math.min(span.start, last));
  return [content.at(start), content.at(Math.min(Math.max(span.end - 1, start), last))];
}

/** The place in a file of a part of the zone's text. */
export function locate(site: Site, span: Span): Location {
  const [first, last] = endsOf(site, span);
  if (!first || !last) return site.literals[0] ?? site.use;
  const isTogether =
    first.piece?.chunk === last.piece?.chunk && first.via === last.via && first.start <= last.start;
  // A field that runs through a macro is underlined where it is put together.
  return covering(isTogether ? [first, last] : [first.via ?? first, last.via ?? last]) ?? site.use;
}

/** The place of the string's own text: a macro's body when the macro is all of it, else its use. */
export function home({ content: { characters }, pieces, literals, use }: Site): Location {
  const isOneMacro = characters.every((character) => character.via === characters[0]?.via);
  const isTogether = pieces.every((piece) => piece.chunk === pieces[0]?.chunk);
  return (isOneMacro && isTogether ? covering(literals) : undefined) ?? use;
}

export function usesOfSite({ use, otherUses }: Site): Location[] {
  return [use, ...otherUses];
}

/** Which character of the zone is spelled at a place in a file. */
export function indexAt(site: Site, file: Document, offset: number): number | undefined {
  const index = site.content.characters.findIndex(
    (character) => character.file === file && character.start <= offset && offset < character.end,
  );
  return index < 0 ? undefined : index;
}
