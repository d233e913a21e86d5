// Writes a new zone into a cell in the way that its table spells zones.
import { memoize } from "../../text/collections";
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

function spelled(text: string, own: Written, all: readonly Written[]): string {
  return text.replace(/[<>/+]/g, (character) => spellingOf(character, own, all));
}

/** Some tables are split at their first comma only, and have no quotes at all. */
const hasBareCommas = memoize((all: readonly Written[]) =>
  all.some(({ cell }) => cell.endsAtComma && cell.text.includes(",")),
);

function needsQuotes({ cell }: Written, text: string, all: readonly Written[]): boolean {
  return cell.endsAtComma !== undefined && text.includes(",") && !hasBareCommas(all);
}

/** The text to put in place of the cell's. `all` are the zones of the table. Undefined where it cannot take the zone. */
export function spellCell(own: Written, zone: string, all: readonly Written[]): string | undefined {
  const { cell } = own;
  // Of two rows with one key, one would be lost.
  if (cell.entry.key === cell && cell.entry.group.entries.some(({ key }) => key?.text === zone))
    return undefined;
  if (!needsQuotes(own, zone, all)) return spelled(zone, own, all);
  return cell.endsAtComma === "in file" ? `"${spelled(zone, own, all)}"` : undefined;
}

/** Changes as little as it takes. */
export function rewriteCell(own: Written, zone: string, all: readonly Written[]): FileEdit[] | undefined {
  const { file, starts, ends, text } = own.embedded;
  const [first = 0, last = 0] = [starts[0], ends.at(-1)];
  const whole = spellCell(own, zone, all);
  if (whole === undefined) return undefined;
  if (needsQuotes(own, zone, all)) return [{ file, start: first, end: last, text: whole }];
  const edit = trimEdit(text, replace({ start: 0, end: text.length }, zone));
  const start = starts[edit.start] ?? last;
  const end = edit.end > edit.start ? (ends[edit.end - 1] ?? last) : start;
  return [{ file, start, end, text: spelled(edit.text, own, all) }];
}
