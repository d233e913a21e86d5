// The one shape of all tables: groups of entries, which hold cells and further groups.
import type { Traced } from "../../project/builds/quoting/traced";

/** Brackets, an element, a line, or a block of one indentation. */
export interface Group {
  /** The opening bracket or the element's name. Empty for the others. */
  readonly name: string;
  readonly within: Entry | undefined;
  readonly entries: Entry[];
  /** The lines of a text, or the statements on a line, have nothing to do with each other. */
  readonly isLoose: boolean;
}

/** What stands between two separators: a value, an attribute, a pair or a statement. */
export interface Entry {
  readonly group: Group;
  readonly index: number;
  /** What stands before its `:` or `=`. */
  key?: Cell;
  /** In a script: it has a `=`, or a `?`. */
  kind?: "assignment" | "choice";
  readonly values: (Cell | Group)[];
}

export interface Cell {
  readonly entry: Entry;
  /** Without its quotes, escapes and entities. */
  readonly text: string;
  readonly traced: () => Traced;
  /** A `name` is a word of a script, and `prose` is part of a longer text. */
  readonly form: "quoted" | "bare" | "name" | "prose";
  /** In an element's text or attribute, where `<` is written as an entity. */
  readonly isMarkup: boolean;
  /** It is bare, and a comma would end it: in the file itself, or in a string that holds a table. */
  endsAtComma?: "in file" | "in string";
  /** An `operand` is added to something or follows `!=`, and a `fallback` is what a script takes when all else fails. */
  role?: "operand" | "compared" | "fallback";
  /** The comment that ends its line, or else the one above. */
  remark?: string;
}

export function isCell(value: Cell | Group): value is Cell {
  return "entry" in value;
}

export function isElement({ name }: Group): boolean {
  return /^[a-z]/.test(name);
}

export function addEntry(group: Group): Entry {
  const entry = { group, index: group.entries.length, values: [] };
  group.entries.push(entry);
  return entry;
}

export function addGroup(within: Entry | undefined, name: string, isLoose: boolean): Group {
  const group = { name, within, entries: [], isLoose };
  within?.values.push(group);
  return group;
}

/** From the innermost on. */
export function* groupsAround(entry: Entry | undefined): Generator<Group> {
  for (let at = entry; at; at = at.group.within) yield at.group;
}
