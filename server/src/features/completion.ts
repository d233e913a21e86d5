import type { Analysis } from "../lint/analyze";
import type { Subject } from "../rules/rule";
import { decoded } from "../c/preprocess/join";
import { type Edit, replace, type Span, touches } from "../text/span";
import type { Dialect } from "../zone/dialects";
import { type RealZone, zoneDatabase } from "../zone/iana/database";
import { generate } from "../zone/iana/generate";
import { describeOffsets } from "./summary";
import { searchZones } from "./zone-search";

export interface Completion {
  readonly label: string;
  readonly detail: string;
  readonly documentation: string;
  readonly edit: Edit;
}

function item(real: RealZone, edit: Edit, detail: string, limit?: string | null): Completion {
  const place = [real.country, real.region].filter(Boolean).join(", ");
  return {
    label: real.name,
    detail,
    documentation: [place && `${place}.`, `${describeOffsets(real.zone)}.`, limit].filter(Boolean).join(" "),
    edit,
  };
}

/** The text that a completion replaces, when the cursor is in a zone string of one literal. */
function replaceable({ site, isWhole }: Subject, offset: number): Span | undefined {
  const [piece, ...others] = site.pieces;
  if (!isWhole || others.length > 0) return undefined;
  const content = {
    start: site.characters[0]?.start ?? site.emptyAt,
    end: site.characters.at(-1)?.end ?? site.emptyAt,
  };
  if (!touches(content, offset)) return undefined;
  // An unclosed literal runs to the end of the line, and what follows the cursor there is code.
  return piece && decoded(piece)?.closed === false ? { start: content.start, end: offset } : content;
}

function stringCompletions(span: Span, typed: string, dialect: Dialect, now: number): Completion[] {
  const found = new Set(searchZones(typed));
  return [...new Set([...found, ...zoneDatabase().places])].flatMap((real) => {
    const { string, reason } = generate(real, dialect, now);
    return string !== null && (found.has(real) || string.startsWith(typed))
      ? [item(real, replace(span, string), string, reason)]
      : [];
  });
}

/** The zones that fit what is typed so far, the likeliest first. */
export function completions(
  { source, subjects, annotations, options }: Analysis,
  offset: number,
): Completion[] {
  const word = annotations.zones.find(({ zone }) => touches(zone, offset))?.zone;
  if (word) {
    const blank = source.text[word.start - 1] === ":" ? " " : "";
    const zones = searchZones(source.text.slice(word.start, offset));
    return zones.map((real) => item(real, replace(word, blank + real.name), real.country));
  }
  for (const subject of subjects) {
    const span = replaceable(subject, offset);
    if (span && !/[\r\n]/.test(source.text.slice(span.start, span.end))) {
      return stringCompletions(
        span,
        source.text.slice(span.start, offset),
        subject.site.dialect,
        options.now,
      );
    }
  }
  return [];
}
