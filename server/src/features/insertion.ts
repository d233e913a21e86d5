// What Insert Time Zone writes, and what it replaces at the cursor.
import type { Analysis } from "../lint/analyze";
import { home } from "../readers/site";
import type { Options, Subject } from "../rules/rule";
import { isAt } from "../text/document";
import { type Edit, meet, replace, type Span, touches } from "../text/span";
import type { Dialect } from "../zone/dialects";
import type { RealZone } from "../zone/iana/database";
import { type GeneratedFor, generateFor } from "./generate-string";
import { dialectOf, type Slot, slotAt } from "./zone-slot";

/** A POSIX string in a project whose library has no `TZ` is there for some other library. */
export function generateIn(
  real: RealZone,
  dialect: Dialect,
  { libc, now }: Pick<Options, "libc" | "now">,
): GeneratedFor {
  return generateFor(real, dialect, libc === "dlib" || libc === "avr-libc" ? "any" : libc, now);
}

/** The zone string that holds a selection. One in pieces, or one selected with its quotes, becomes one literal. */
export function stringAround(analysis: Analysis, selection: Span): Slot | undefined {
  const slot = slotAt(analysis, selection.start);
  if (slot && touches(slot, selection.end)) return slot;
  const subject = analysis.subjects.find(({ site, isWhole }) => {
    const hasNoPrefix = site.storedLength === site.text.length;
    const holds = (offset: number): boolean => isAt(home(site), analysis.source.document, offset);
    return isWhole && hasNoPrefix && site.pieces.length > 0 && holds(selection.start) && holds(selection.end);
  });
  return (
    subject && { ...home(subject.site), dialect: dialectOf(subject), subject, spell: (text) => `"${text}"` }
  );
}

function declaredName({ annotations }: Analysis, subject: Subject | undefined): Span | undefined {
  if (subject?.stated?.by !== "comment") return undefined;
  const names = annotations.zones.filter(({ reach }) => meet(reach, home(subject.site)));
  return names.length === 1 ? names[0]?.zone : undefined;
}

/** A `getzone:` comment changes with its string, or the new zone would be a finding. */
export function replaceZone(
  analysis: Analysis,
  slot: Slot,
  zone: string,
  string: string,
): Edit[] | undefined {
  const text = slot.spell ? slot.spell(string) : string;
  const name = declaredName(analysis, slot.subject);
  return text === undefined ? undefined : [replace(slot, text), ...(name ? [replace(name, zone)] : [])];
}
