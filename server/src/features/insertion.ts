// What Insert Time Zone replaces at the cursor.
import type { Analysis } from "../lint/analyze";
import { home } from "../readers/site";
import type { Subject } from "../rules/rule";
import { meet, type Span, touches } from "../text/span";
import type { Dialect } from "../zone/dialects";
import { slotAt, usualDialect } from "./zone-slot";

export interface Insertion {
  /** Of the string at the cursor, or else of the project. */
  readonly dialect: Dialect | undefined;
  /** The zone string at the cursor. */
  readonly string?: Span & { readonly hasQuotes: boolean };
  /** The name in the `getzone:` comment that declares that string, which has to change with it. */
  readonly name?: Span | undefined;
}

function declaredName({ annotations }: Analysis, subject: Subject | undefined): Span | undefined {
  if (!subject?.declared) return undefined;
  const names = annotations.zones.filter(({ reach }) => meet(reach, home(subject.site)));
  return names.length === 1 ? names[0]?.zone : undefined;
}

export function insertionAt(analysis: Analysis, selection: Span): Insertion {
  const slot = slotAt(analysis, selection.start);
  if (slot && touches(slot, selection.end)) {
    const string = { start: slot.start, end: slot.end, hasQuotes: false };
    return { dialect: slot.dialect, string, name: declaredName(analysis, slot.subject) };
  }
  // A string in pieces becomes one literal. So does one that is selected with its quotes.
  const subject = analysis.subjects.find(({ site, isWhole }) => {
    const [place, isBare] = [home(site), site.storedLength === site.characters.length];
    return (
      isWhole &&
      isBare &&
      site.pieces.length > 0 &&
      touches(place, selection.start) &&
      touches(place, selection.end)
    );
  });
  if (!subject) return { dialect: usualDialect(analysis) };
  const { start, end } = home(subject.site);
  return {
    dialect: subject.site.dialect,
    string: { start, end, hasQuotes: true },
    name: declaredName(analysis, subject),
  };
}
