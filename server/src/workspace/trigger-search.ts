// Searches a file's bytes for the triggers. Nearly all files have none, so this is where `check` spends its
// time. A regular expression alone is slower than grep, so probe.wat first finds the few places worth a look.
import { isWordChar } from "../c/lex/scan";
import { kindOf, TABLE_TRIGGERS, type Trigger, triggersFor } from "../readers/triggers";
import { lazy, memoizeText } from "../text/collections";
import type { Relevance } from "./files";
import { EXACT_BITS, tablesFor } from "./probe-tables";
import { FITS_AT, loadWindow, type Scanner, scanner, TEXT_AT, WINDOW } from "./scanner";

/** No trigger's match reaches further from its probe. */
const REACH = 128;
/** With more false leads than this for one trigger, one search of the whole file for it is quicker. */
const MOST_LEADS = 24;
const LONGEST_NAME = 64;
const [BLANK, BRACKET] = [32, 40];

/** Whose tables the scanner has. */
let loadedTables: Uint8Array | undefined;

function isInCalledName(bytes: Buffer, place: number): boolean {
  let end = place;
  while (end < place + LONGEST_NAME && isWordChar(bytes[end] ?? 0)) end++;
  return bytes[bytes[end] === BLANK ? end + 1 : end] === BRACKET;
}

/** A test of whether bytes hold a trigger. It answers just as `triggerPattern` would. */
export function triggerSearch(triggers: readonly Trigger[]): Relevance {
  const tables = lazy(() => tablesFor(triggers));
  const patterns = triggers.map(({ source }) => lazy(() => new RegExp(source, "g")));
  const leads = new Int32Array(triggers.length);
  /** The text starts a character early, so that a word's edge is seen as it is. */
  const holds = (index: number, bytes: Buffer, from: number, to: number): boolean => {
    const pattern = patterns[index]?.();
    if (pattern) pattern.lastIndex = Number(from > 0);
    return pattern?.test(bytes.toString("latin1", Math.max(0, from - 1), to)) === true;
  };
  const holdsAt = (index: number, bytes: Buffer, place: number): boolean => {
    const count = leads[index] ?? 0;
    if (count > MOST_LEADS || (triggers[index]?.isCalled && !isInCalledName(bytes, place))) return false;
    leads[index] = count + 1;
    return holds(index, bytes, place - REACH, count < MOST_LEADS ? place + REACH : bytes.length);
  };
  const holdsAnyAt = ({ words }: Scanner, bytes: Buffer, place: number): boolean => {
    for (const half of [0, 1]) {
      for (let fits = words[FITS_AT / 4 + half] ?? 0; fits !== 0; fits &= fits - 1) {
        const bit = 32 * half + 31 - Math.clz32(fits & -fits);
        for (let index = bit; index < triggers.length; index += EXACT_BITS)
          if (holdsAt(index, bytes, place)) return true;
      }
    }
    return false;
  };
  return (bytes) => {
    const tool = scanner();
    if (!tool) return triggers.some((_, index) => holds(index, bytes, 0, bytes.length));
    if (loadedTables !== tables()) tool.memory.set((loadedTables = tables()));
    leads.fill(0);
    for (let base = 0; base < bytes.length; base += WINDOW) {
      const end = loadWindow(tool, bytes, base);
      for (let at = tool.next(TEXT_AT, end); at < end; at = tool.next(at + 1, end))
        if (holdsAnyAt(tool, bytes, base + at - TEXT_AT)) return true;
    }
    return false;
  };
}

const searchByNames = memoizeText((names) =>
  triggerSearch(triggersFor({ functions: (names.match(/\S+/g) ?? []).map((name) => ({ name })) })),
);

/** The search of C and build files, where the settings name these functions. */
export function searchWith(functions: readonly { readonly name: string }[]): Relevance {
  return searchByNames(functions.map(({ name }) => name).join(" "));
}

const hasTableTrigger = triggerSearch(TABLE_TRIGGERS);

/** The test of whether a file is worth decoding. `hasTrigger` is that for C and build files. */
export function relevanceOf(path: string, hasTrigger: Relevance): Relevance {
  const kind = kindOf(path);
  return kind === "tz" ? () => true : kind === "table" ? hasTableTrigger : hasTrigger;
}
