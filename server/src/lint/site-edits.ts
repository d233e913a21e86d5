// Turns edits of a zone's text into edits of the file, or refuses where they would not do exactly that.
import { groupBy } from "../text/collections";
import { hasHole } from "../text/holes";
import { applyEdits, type Edit, insert, replace, trimEdit } from "../text/span";
import { type Character, decoded } from "../c/preprocess/join";
import { decodeLiteral } from "../c/lex/literal";
import type { Site } from "../readers/site";
import type { Token } from "../c/lex/tokens";

export interface FileEdits {
  readonly edits: readonly Edit[];
  /** The literals that change. */
  readonly pieces: readonly Token[];
}

interface PieceEdit extends Edit {
  readonly piece: Token | undefined;
}

/** Text that means the same in any literal, format and file encoding. */
const PLAIN = /^[\w:+\-.,/()<> ]*$/;

function insertion(site: Site, { start, text }: Edit): PieceEdit {
  const before = site.characters[start - 1];
  const after = site.characters[start];
  // Between two pieces, the text goes to the one written in place, as a macro may serve other strings too.
  const prefersAfter =
    !before || hasHole(before.value) || (before.piece !== before.via && after?.piece === after?.via);
  if (after && prefersAfter) return { ...insert(after.start, text), piece: after.piece };
  return before
    ? { ...insert(before.end, text), piece: before.piece }
    : { ...insert(site.emptyAt, text), piece: site.pieces.at(-1) };
}

/** Splits characters where a quote, a comment or a line continuation lies between them. */
function contiguousRuns(characters: readonly Character[]): Character[][] {
  const runs: Character[][] = [];
  for (const character of characters) {
    const run = runs.at(-1);
    if (run?.at(-1)?.end === character.start) run.push(character);
    else runs.push([character]);
  }
  return runs;
}

function replacement(site: Site, edit: Edit): PieceEdit[] | undefined {
  const characters = site.characters.slice(edit.start, edit.end);
  if (characters.some(({ value }) => hasHole(value))) return undefined;
  const crossesMacros = characters.some(({ piece }) => piece?.chunk !== characters[0]?.piece?.chunk);
  if (crossesMacros && edit.text !== "" && edit.text.length !== characters.length) return undefined;
  const runs = contiguousRuns(characters);
  let taken = 0;
  return runs.flatMap((run, index) => {
    const text = edit.text.slice(taken, index === runs.length - 1 ? undefined : taken + run.length);
    taken += run.length;
    const [first] = run;
    if (!first || text === run.map(({ value }) => value).join("")) return [];
    return [
      { ...replace({ start: first.start, end: run.at(-1)?.end ?? first.end }, text), piece: first.piece },
    ];
  });
}

/** Reads the edited literal again: a digit after `\x3a`, for one, would become part of the escape. */
function decodesAsMeant(piece: Token, edits: readonly Edit[]): boolean {
  const before = decoded(piece);
  if (!before) return false;
  const local = edits.map((edit) => ({
    ...edit,
    start: edit.start - piece.start,
    end: edit.end - piece.start,
  }));
  const indexOf = (offset: number): number => before.ends.filter((end) => end <= offset).length;
  const meant = local.map((edit) => ({ ...edit, start: indexOf(edit.start), end: indexOf(edit.end) }));
  const after = decodeLiteral(applyEdits(piece.text, local));
  return after?.closed === before.closed && after.text === applyEdits(before.text, meant);
}

function fitsStorage(site: Site, growth: number): boolean {
  if (site.isTemplate) return growth === 0;
  if (!site.storage || growth <= 0) return true;
  // The length of a string that is finished at run time is not known, and neither is the room left.
  const isFinished = site.extent === "whole" && !hasHole(site.text);
  return isFinished && site.storedLength + growth < (site.storage.size ?? 0);
}

export function editSite(site: Site, zoneEdits: readonly Edit[]): FileEdits | undefined {
  const trimmed = zoneEdits
    .map((edit) => trimEdit(site.text, edit))
    .filter((edit) => edit.text || edit.end > edit.start);
  const growth = applyEdits(site.text, trimmed).length - site.text.length;
  if (trimmed.length === 0 || !trimmed.every(({ text }) => PLAIN.test(text)) || !fitsStorage(site, growth))
    return undefined;
  const edits: PieceEdit[] = [];
  for (const edit of trimmed) {
    const mapped = edit.start === edit.end ? [insertion(site, edit)] : replacement(site, edit);
    if (!mapped) return undefined;
    edits.push(...mapped);
  }
  const pieces: Token[] = [];
  for (const [piece, own] of groupBy(edits, (edit) => edit.piece)) {
    if (!piece) continue;
    const isRepeated = site.pieces.indexOf(piece) !== site.pieces.lastIndexOf(piece);
    if (isRepeated || !decodesAsMeant(piece, own)) return undefined;
    pieces.push(piece);
  }
  return { edits: edits.map((edit) => replace(edit, edit.text)), pieces };
}
