// The place at the cursor that holds a zone or is meant to, and the format that belongs there.
import type { Character } from "../c/lex/mapped-text";
import type { Token } from "../c/lex/tokens";
import { decoded } from "../c/preprocess/join";
import type { Analysis } from "../lint/analyze";
import { HOLDER_REACH, typedInHolder } from "../readers/zone-holders";
import type { Subject } from "../rules/rule";
import { groupBy } from "../text/collections";
import type { Document } from "../text/document";
import { cover, type Span, touches } from "../text/span";
import type { Dialect } from "../zone/dialects";
import { parsePosix } from "../zone/posix/parse";

/** The text between the quotes that a new zone replaces. */
export interface Slot extends Span {
  /** Undefined where nothing tells. */
  readonly dialect: Dialect | undefined;
  readonly subject?: Subject;
  /** How the file's own quoting writes a zone there, if it can. */
  readonly spell?: Character["spell"];
}

const POSIX_CALLS = ["tzset", "configTzTime", "configTime"];

/** Undefined for rule structs, where no string can go. */
export function dialectOf({ site }: Subject): Dialect | undefined {
  return site.dialect === "struct" ? undefined : site.dialect;
}

function commonestDialect(subjects: readonly Subject[]): Dialect | undefined {
  const groups = [...groupBy(subjects.filter(dialectOf), dialectOf)];
  return groups.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/** The format of most zones in the file or of its calls, or else of the project, or else the one that its C library reads. */
export function usualDialect({ source, subjects, options, zonesSet }: Analysis): Dialect | undefined {
  const mentions = (name: string): boolean => source.occurrences(name).length > 0;
  const isPosix = /\.ino$/i.test(source.document.path) || POSIX_CALLS.some(mentions);
  const called = mentions("__getzone") ? "iar" : isPosix ? "posix" : undefined;
  const written = commonestDialect(subjects) ?? called ?? commonestDialect(zonesSet());
  if (written) return written;
  return options.libc === "dlib" ? "iar" : options.libc === "any" ? undefined : "posix";
}

function contentOf(literal: Token, offset: number): Span | undefined {
  const { contentStart = 0, contentEnd = -1, closed } = decoded(literal) ?? {};
  const content = { start: literal.start + contentStart, end: literal.start + contentEnd };
  if (!touches(content, offset)) return undefined;
  // An unclosed literal runs to the end of the line, and what follows the cursor there is code.
  return closed ? content : { start: content.start, end: offset };
}

/** A string of one literal, or of none as in a `TZ` file. */
function slotOfSubject(subject: Subject, file: Document, offset: number): Slot | undefined {
  const { pieces, content, emptyAt } = subject.site;
  const { characters } = content;
  const dialect = dialectOf(subject);
  const [piece, ...others] = pieces;
  if (!dialect || !subject.isWhole || others.length > 0) return undefined;
  const first = characters[0] ?? emptyAt;
  const { start, end } = cover(first, characters.at(-1) ?? emptyAt);
  if (first.file !== file || !touches({ start, end }, offset)) return undefined;
  const isOpen = piece && decoded(piece)?.closed === false;
  return { start, end: isOpen ? offset : end, dialect, subject, spell: characters[0]?.spell };
}

/** The dialect of the zones beside a literal, in a list that holds nothing else. */
function dialectOfList({ subjects }: Analysis, literal: Token): Dialect | undefined {
  const list = literal.parent;
  if (list?.text !== "{") return undefined;
  const dialects = new Map(subjects.map((subject) => [subject.site.pieces[0], dialectOf(subject)]));
  const others = list.children.filter((token) => token !== literal && token.text !== ",");
  // Two cells are more likely a label and its zone.
  const isList = others.length > 1 && others.every((token) => dialects.has(token));
  return isList ? dialects.get(others[0]) : undefined;
}

/** `UTC+9` is valid POSIX too, but more likely a query. */
function dialectOfText(text: string): Dialect | undefined {
  if (text.startsWith(":")) return "iar";
  return /^(?:UTC|GMT)/i.test(text) || parsePosix(text).problem ? undefined : "posix";
}

/** A string that is no zone yet, but has the name of one or stands among them. */
function slotToBe(analysis: Analysis, offset: number): Slot | undefined {
  const { source } = analysis;
  const literal = source.tokenAt(offset - 1);
  const content = literal?.kind === "string" ? contentOf(literal, offset) : undefined;
  if (!literal || !content) return undefined;
  const listed = dialectOfList(analysis, literal);
  if (listed) return { ...content, dialect: listed };
  const typed = typedInHolder(source.text.slice(Math.max(0, offset - HOLDER_REACH), offset));
  if (typed === undefined) return undefined;
  const prefix = typed.startsWith("TZ=") ? "TZ=" : "";
  const dialect = prefix
    ? "posix"
    : (dialectOfText(source.text.slice(content.start, content.end)) ?? usualDialect(analysis));
  return { start: content.start + prefix.length, end: content.end, dialect };
}

export function slotAt(analysis: Analysis, offset: number): Slot | undefined {
  for (const subject of analysis.subjects) {
    const slot = slotOfSubject(subject, analysis.source.document, offset);
    if (slot) return slot;
  }
  return slotToBe(analysis, offset);
}
