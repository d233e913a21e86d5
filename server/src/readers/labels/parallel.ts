// Labels that stand apart from their zones: in a second array of the same length, or in variables with the same numbers.
import { decodeLiteral } from "../../c/lex/literal";
import type { OutlinedFile, Token } from "../../c/lex/tokens";
import { callAt, calleeAround, is, previous } from "../../c/syntax/tree";
import { groupBy, memoize } from "../../text/collections";
import type { Span } from "../../text/span";
import { HOUR } from "../../zone/calendar";
import { evaluate, parse } from "../../zone/dialects";
import { resolvePlace } from "../../zone/places/resolve";
import { hasPosixShape, isIarShaped, isPlainlyPosix } from "./zone-shapes";

interface Entry {
  /** Of its literal. */
  readonly start: number;
  readonly text: string;
}

/** By index or by number. */
type Series = ReadonlyMap<number, Entry>;

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const SEPARATOR = /^\s*\)?\s*,\s*(?:\w+\s*\(\s*)?$/;
const ARRAY_START = /\{\s*(?:\w+\s*\(\s*)?$/;
const NUMBERED =
  /\b([A-Za-z_]\w*?)(\d+)([A-Za-z_]*)\s*(?:\[\w*\]\s*)?(?:PROGMEM\s*)?(?:=\s*|[ \t])(?:\w+\(\s*)?$/;
const LONGEST_GAP = 240;
/** A file with more series of one length than this is not worth pairing them all. */
const MOST_CANDIDATES = 8;

function entryAt({ text }: OutlinedFile, { start, end }: Span): Entry {
  const spelling = text.slice(start, Math.min(end, start + LONGEST_GAP));
  return {
    start,
    text: spelling.includes("\\") ? (decodeLiteral(spelling)?.text ?? "") : spelling.slice(1, -1),
  };
}

function seriesIn(file: OutlinedFile): Series[] {
  const arrays: Map<number, Entry>[] = [];
  const numbered: { family: string; number: number; entry: Entry }[] = [];
  let open: Map<number, Entry> | undefined;
  let from = 0;
  for (const literal of file.outline.strings) {
    const gap = file.text
      .slice(Math.max(from, literal.start - LONGEST_GAP), literal.start)
      .replace(COMMENT, " ");
    from = literal.end;
    const lead = gap.trimEnd().slice(-80) + " ";
    if (ARRAY_START.test(lead)) arrays.push((open = new Map<number, Entry>()));
    else if (!SEPARATOR.test(gap)) open = undefined;
    open?.set(open.size, entryAt(file, literal));
    const [, stem, number, suffix = ""] = (!open && /\d/.test(lead) && NUMBERED.exec(lead)) || [];
    if (stem)
      numbered.push({ family: `${stem}#${suffix}`, number: Number(number), entry: entryAt(file, literal) });
  }
  const families = [...groupBy(numbered, ({ family }) => family).values()];
  return [
    ...arrays.filter(({ size }) => size > 1),
    ...families.map((members) => new Map(members.map(({ number, entry }) => [number, entry]))),
  ];
}

function isOfZones(series: Series): boolean {
  const texts = [...series.values()].map(({ text }) => text);
  const zones = texts.filter((text) => hasPosixShape(text) || isIarShaped(text));
  return (
    3 * zones.length > 2 * texts.length && zones.some((text) => isIarShaped(text) || isPlainlyPosix(text))
  );
}

/** Two series belong together when at least half of the places are within an hour of their zones. */
function agreement(zones: Series, labels: Series): number {
  const agreeing = [...zones].filter(([key, { text }]) => {
    const place = resolvePlace(labels.get(key)?.text ?? "");
    const offset = place && evaluate(parse(isIarShaped(text) ? "iar" : "posix", text)).standard.offset;
    return place?.zones.some(({ yearly }) => Math.abs(yearly.offset - (offset ?? 0)) <= HOUR);
  });
  return agreeing.length / zones.size;
}

/** By the start of each zone's literal. */
const labelsByStart = memoize((file: OutlinedFile): Map<number, string[]> => {
  const labels = new Map<number, string[]>();
  for (const alike of groupBy(seriesIn(file), (series) => [...series.keys()].sort().join()).values()) {
    const ofZones = alike.length > 1 ? alike.filter(isOfZones) : [];
    for (const zones of ofZones.slice(0, MOST_CANDIDATES)) {
      const startOf = (series: Series): number => [...series.values()][0]?.start ?? 0;
      const distance = (series: Series): number => Math.abs(startOf(series) - startOf(zones));
      const rated = alike
        .filter((series) => !ofZones.includes(series))
        .sort((a, b) => distance(a) - distance(b))
        .slice(0, MOST_CANDIDATES)
        .map((series) => ({ series, share: agreement(zones, series) }));
      const best = Math.max(0.5, ...rated.map(({ share }) => share));
      const partners = rated.filter(({ share }) => share >= best);
      for (const [key, { start }] of zones)
        labels.set(
          start,
          partners.flatMap(({ series }) => series.get(key)?.text ?? []),
        );
    }
  }
  return labels;
});

export function parallelLabelsOf(literal: Token): string[] | undefined {
  // A result or an argument is in no series, and finding the series reads every literal of the file.
  const isUsedInPlace =
    is(previous(literal), "return", "?", ":") || (callAt(calleeAround(literal))?.args.length ?? 0) > 1;
  return isUsedInPlace ? undefined : labelsByStart(literal.chunk.file).get(literal.start);
}
