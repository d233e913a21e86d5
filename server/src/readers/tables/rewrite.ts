// Writes a new zone into a cell in the way that its table spells zones.
import type { FileEdit } from "../../text/document";
import type { Embedded } from "../../text/embedded";
import { replace, trimEdit } from "../../text/span";
import type { Cell } from "./tree";

export interface Written {
  readonly cell: Cell;
  readonly embedded: Embedded;
}

const IN_MARKUP: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;" };

function spellingOf(character: string, own: Written, all: readonly Written[]): string {
  const isAlike = ({ cell }: Written): boolean =>
    cell.isMarkup === own.cell.isMarkup && cell.text.includes(character);
  const model = (isAlike(own) ? own : all.find(isAlike))?.embedded;
  if (!model) return (own.cell.isMarkup ? IN_MARKUP[character] : undefined) ?? character;
  const index = model.text.indexOf(character);
  return model.file.text.slice(model.starts[index], model.ends[index]);
}

/** `all` are the zones of the same table. Undefined where the table cannot take the text. */
export function rewriteCell(own: Written, text: string, all: readonly Written[]): FileEdit[] | undefined {
  const { cell } = own;
  const { file, starts, ends } = own.embedded;
  // Of two rows with one key, one would be lost.
  if (cell.entry.key === cell && cell.entry.group.entries.some(({ key }) => key?.text === text))
    return undefined;
  const spelled = (part: string): string =>
    part.replace(/[<>/+]/g, (character) => spellingOf(character, own, all));
  const [first = 0, last = 0] = [starts[0], ends.at(-1)];
  const hasBareCommas = all.some((other) => other.cell.endsAtComma && other.cell.text.includes(","));
  if (cell.endsAtComma && text.includes(",") && !hasBareCommas) {
    const quoted = { file, ...replace({ start: first, end: last }, `"${spelled(text)}"`) };
    return cell.endsAtComma === "in file" ? [quoted] : undefined;
  }
  const edit = trimEdit(cell.text, replace({ start: 0, end: cell.text.length }, text));
  const start = starts[edit.start] ?? last;
  const end = edit.end > edit.start ? (ends[edit.end - 1] ?? last) : start;
  return [{ file, start, end, text: spelled(edit.text) }];
}
