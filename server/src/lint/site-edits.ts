// Turns edits of a zone's text into edits of its files, or refuses where they would not do exactly that.
import { spellingAt } from "../c/lex/locations";
import { type Character, MappedText } from "../c/lex/mapped-text";
import type { Token } from "../c/lex/tokens";
import { isWhole, type Site } from "../readers/site";
import type { FileEdit, Location } from "../text/document";
import { hasHole } from "../text/holes";
import { applyEdits, type Edit, insert, trimEdit } from "../text/span";

export interface SiteEdits {
  readonly edits: readonly FileEdit[];
  /** The literals that change. */
  readonly pieces: readonly Token[];
}

interface PlacedEdit extends FileEdit {
  /** The character whose quoting the new text takes. */
  readonly beside: Character | undefined;
}

/** Text that means the same in any literal, format and file encoding. */
const PLAIN = /^[\w:+\-.,/()<> ]*$/;
const OPEN_ESCAPE = /\\(?:x[\da-fA-F]+|[0-7]{1,2})$/;

function insertion({ content: { characters }, emptyAt }: Site, { start, text }: Edit): PlacedEdit {
  const before = characters[start - 1];
  const after = characters[start];
  // Between two pieces, the text goes to the one written in place, as a macro may serve other strings too.
  const prefersAfter =
    !before || hasHole(before.value) || (before.via !== undefined && after?.via === undefined);
  if (after && prefersAfter) return { file: after.file, ...insert(after.start, text), beside: after };
  return before
    ? { file: before.file, ...insert(before.end, text), beside: before }
    : { ...emptyAt, text, beside: undefined };
}

/** Splits characters where a quote, a comment or a line continuation lies between them. */
function contiguousRuns(characters: readonly Character[]): Character[][] {
  const runs: Character[][] = [];
  for (const character of characters) {
    const run = runs.at(-1);
    if (run?.at(-1)?.end === character.start && run[0]?.file === character.file) run.push(character);
    else runs.push([character]);
  }
  return runs;
}

function replacement(site: Site, edit: Edit): PlacedEdit[] | undefined {
  const characters = site.content.characters.slice(edit.start, edit.end);
  if (characters.some(({ value }) => hasHole(value))) return undefined;
  const crossesMacros = characters.some(({ piece }) => piece?.chunk !== characters[0]?.piece?.chunk);
  if (crossesMacros && edit.text !== "" && edit.text.length !== characters.length) return undefined;
  const runs = contiguousRuns(characters);
  let taken = 0;
  return runs.flatMap((run, index) => {
    const text = edit.text.slice(taken, index === runs.length - 1 ? undefined : taken + run.length);
    taken += run.length;
    const [first] = run;
    if (!first || text === MappedText.of(run).text) return [];
    return [{ file: first.file, start: first.start, end: run.at(-1)?.end ?? first.end, text, beside: first }];
  });
}

/** A digit after `\x3a`, for one, would become part of the escape. */
function joinsEscape({ file, start, end, text }: FileEdit): boolean {
  const escape = OPEN_ESCAPE.exec(file.text.slice(Math.max(0, start - 16), start))?.[0];
  return (
    escape !== undefined && (escape[1] === "x" ? /^[\da-f]/i : /^[0-7]/).test(text + file.text.charAt(end))
  );
}

function fitsStorage(site: Site, growth: number): boolean {
  const { needsPositions, room } = site.exposure();
  // A copy that is cut short takes characters by their place too.
  if (needsPositions || (room <= site.storedLength && room !== site.storage?.size)) return false;
  if (site.isTemplate) return growth === 0;
  if ((!site.storage && room === Infinity) || growth <= 0) return true;
  // The length of a string that is finished at run time is not known, and neither is the room left.
  return (
    isWhole(site) &&
    site.storedLength + growth < Math.min(room, site.storage ? (site.storage.size ?? 0) : Infinity)
  );
}

/** Only what really changes. Undefined when the string cannot take that. */
function admitted(site: Site, zoneEdits: readonly Edit[]): Edit[] | undefined {
  const trimmed = zoneEdits
    .map((edit) => trimEdit(site.text, edit))
    .filter((edit) => edit.text || edit.end > edit.start);
  const growth = applyEdits(site.text, trimmed).length - site.text.length;
  return trimmed.length > 0 && trimmed.every(({ text }) => PLAIN.test(text)) && fitsStorage(site, growth)
    ? trimmed
    : undefined;
}

export function editSite(site: Site, zoneEdits: readonly Edit[]): SiteEdits | undefined {
  if (site.rewrite) {
    const text = applyEdits(site.text, zoneEdits);
    const edits = text === site.text ? undefined : site.rewrite(text);
    return edits?.length ? { edits, pieces: [] } : undefined;
  }
  const placed = admitted(site, zoneEdits)?.flatMap((edit) =>
    edit.start === edit.end ? insertion(site, edit) : replacement(site, edit),
  );
  if (!placed) return undefined;
  const edits: FileEdit[] = [];
  const pieces = new Set<Token>();
  for (const edit of placed) {
    if (!edit) return undefined;
    const { file, start, end, beside } = edit;
    const piece = beside ? beside.piece : site.pieces.at(-1);
    const spell = beside ? beside.spell : piece && spellingAt(piece.chunk.file.document, piece.start);
    const text = spell ? spell(edit.text) : edit.text;
    const isEditable =
      !piece || (piece.kind === "string" && site.pieces.indexOf(piece) === site.pieces.lastIndexOf(piece));
    if (text === undefined || !isEditable || (piece && joinsEscape(edit))) return undefined;
    edits.push({ file, start, end, text });
    if (piece) pieces.add(piece);
  }
  return { edits, pieces: [...pieces] };
}

/** Leaves a shared macro as it is, and writes this string's own text in place of the macro's name. */
export function editInPlaceOf(via: Location, site: Site, zoneEdits: readonly Edit[]): FileEdit | undefined {
  const edits = admitted(site, zoneEdits);
  const from = site.content.characters.findIndex((character) => character.via === via);
  const to = site.content.characters.findLastIndex((character) => character.via === via) + 1;
  const isName = /^\w+$/.test(via.file.text.slice(via.start, via.end));
  const isAllText = site.storedLength === site.text.length && !site.code?.usage.format;
  if (!edits?.every(({ start, end }) => from <= start && end <= to) || !isName || !isAllText)
    return undefined;
  const edited = applyEdits(site.text, edits);
  const text = edited.slice(from, edited.length - (site.text.length - to));
  return PLAIN.test(text) ? { ...via, text: `"${text}"` } : undefined;
}
