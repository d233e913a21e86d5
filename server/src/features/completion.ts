import type { Analysis } from "../lint/analyze";
import { memoize, remember } from "../text/collections";
import { type Edit, replace, type Span } from "../text/span";
import { DAY } from "../zone/calendar";
import { type RealZone, zoneDatabase } from "../zone/iana/database";
import { utcOffset } from "../zone/wording";
import { isC } from "./comment-edits";
import { type GeneratedFor, notesOn } from "./generate-string";
import { generateIn } from "./insertion";
import { describeOffsets } from "./summary";
import { searchZones } from "./zone-search";
import { type Slot, slotAt } from "./zone-slot";

export interface Completion {
  readonly label: string;
  readonly detail: string;
  readonly documentation: string;
  readonly edit: Edit;
}

/** The detail stays short, as the editor would cut the name for it. */
function item(real: RealZone, edit: Edit, ...more: (string | null)[]): Completion {
  const { standard, summer } = real.zone;
  const place = [real.country, real.region].filter(Boolean).join(", ");
  return {
    label: real.name,
    detail: utcOffset(standard.offset) + (summer ? ", DST" : ""),
    documentation: [place && `${place}.`, `${describeOffsets(real.zone)}.`, ...more]
      .filter(Boolean)
      .join("\n"),
    edit,
  };
}

/** Writing all zones anew for each letter would be felt. */
const stringsOf = memoize<RealZone, Map<string, GeneratedFor>>(() => new Map());

function stringCompletions(slot: Slot, typed: string, { options }: Analysis): Completion[] {
  const { dialect = "posix", subject, spell = String } = slot;
  const { libc, now } = subject?.options ?? options;
  const setting = `${dialect} ${libc} ${Math.floor(now / DAY)}`;
  const stringOf = (real: RealZone): GeneratedFor =>
    remember(stringsOf(real), setting, () => generateIn(real, dialect, { libc, now }));
  const found = searchZones(typed);
  const begun = zoneDatabase().places.filter((real) => stringOf(real).string?.startsWith(typed));
  // `EST5` is the start of a string, and `EST` a word to search for.
  const isString = /^[:<]|\d/.test(typed);
  return [...new Set(isString ? [...begun, ...found] : [...found, ...begun])].flatMap((real) => {
    const generated = stringOf(real);
    const text = generated.string === null ? undefined : spell(generated.string);
    return text ? [item(real, replace(slot, text), generated.string, ...notesOn([generated]))] : [];
  });
}

/** The zone's name in a `getzone:` comment, with the further words of a query up to the cursor. */
function nameInComment({ source, annotations }: Analysis, offset: number): Span | undefined {
  const word = annotations.zones.findLast(
    ({ zone, comment }) => zone.start <= offset && offset <= comment.end,
  )?.zone;
  if (!word || offset <= word.end) return word;
  const isQuery =
    !word.text.includes("/") && /^[\p{L}\w .,':+-]{1,40}$/u.test(source.text.slice(word.end, offset));
  return isQuery ? { start: word.start, end: offset } : undefined;
}

/** The zones that fit what is typed so far, the likeliest first. */
export function completions(analysis: Analysis, offset: number): Completion[] {
  const { text } = analysis.source;
  const name = nameInComment(analysis, offset);
  if (name) {
    const blank = text[name.start - 1] === ":" ? " " : "";
    const zones = searchZones(text.slice(name.start, offset));
    return zones.map((real) => item(real, replace(name, blank + real.name)));
  }
  // In other languages a zone is known only once it is written.
  const slot = isC(analysis) || analysis.options.isTzFile ? slotAt(analysis, offset) : undefined;
  if (!slot || /[\r\n]/.test(text.slice(slot.start, slot.end))) return [];
  return stringCompletions(slot, text.slice(slot.start, offset), analysis);
}
