// From what people call a place to its zones.
import { memoizeText, uniqueBy } from "../../text/collections";
import { type RealZone, zoneDatabase } from "../iana/database";
import type { Meaning } from "./gazetteer";
import { type Kind, KINDS } from "./rows";
import { type Terms, termsOf } from "./terms";

export interface Place {
  /** The narrowest kind of name that it was given by. */
  readonly kind: Kind | "zone" | "offset";
  /** Each of them is right for it. The likeliest is first. */
  readonly zones: readonly RealZone[];
  /** The zones of lesser places with the same name. */
  readonly namesakes: readonly RealZone[];
  /** False for an ambiguous word, a continent, or a list of which we know only a part. */
  readonly isSure: boolean;
  /** It would be sure, but for a part of the text that we do not know. */
  readonly isPartial?: boolean;
  readonly dst: Terms["dst"];
  /** In thousands of people. */
  readonly weight: number;
}

/** A meaning this many times lighter than the first no longer makes a name ambiguous, or no longer counts at all. */
const [RIVAL, NAMESAKE] = [4, 30];
const FEW_RULE_SETS = 3;

function zonesOf(meanings: readonly Meaning[]): RealZone[] {
  return [...new Set(meanings.flatMap(({ zones }) => zones))];
}

function placeOf(meanings: readonly Meaning[]): Place | undefined {
  const [first] = meanings;
  if (!first) return undefined;
  const within = (ratio: number): Meaning[] =>
    meanings.filter(({ weight }) => weight * ratio >= first.weight);
  const rivals = within(RIVAL);
  const keys = new Set(first.zones.map(({ key }) => key));
  const isAmbiguous = rivals.some(({ zones }) => !zones.some(({ key }) => keys.has(key)));
  const isClock = first.kind === "clock" || first.kind === "abbreviation";
  return {
    kind: first.kind,
    zones: isAmbiguous ? zonesOf(rivals) : first.zones,
    namesakes: zonesOf(within(NAMESAKE)),
    isSure: !isAmbiguous && !first.isDoubtful && first.kind !== "area",
    dst: isClock ? "optional" : undefined,
    weight: first.weight,
  };
}

/** The meanings of a name that lie in a broader one, each cut down to the zones that the two share. */
function inside(name: readonly Meaning[], broader: readonly Meaning[]): Meaning[] {
  return name.flatMap((meaning) => {
    const around = broader.filter(({ kind }) => KINDS.indexOf(kind) > KINDS.indexOf(meaning.kind));
    const outer = zonesOf(around);
    const shared = meaning.zones.filter((zone) => outer.includes(zone));
    const country = around.find(({ kind, isDoubtful }) => kind === "country" && !isDoubtful);
    // `Spain (CET)` is a place, while `USA (EST)` may be the name of a clock.
    const isVast = new Set(country?.zones.map(({ key }) => key)).size > FEW_RULE_SETS;
    const isClock = meaning.kind === "clock" || meaning.kind === "abbreviation";
    const kind = country && isClock ? (isVast ? "clock" : "country") : meaning.kind;
    const isDoubtful = meaning.isDoubtful && around.every((other) => other.kind === "area");
    return shared.length > 0 ? [{ ...meaning, kind, zones: shared, isDoubtful }] : [];
  });
}

/** `Perth, Australia` is one place, and `Perth, Singapore` two. */
function withoutQualifiers(names: Terms["names"]): Terms["names"] {
  const qualifiers = new Set<readonly Meaning[]>();
  const narrowed = names.map((name) => {
    // Of `Eastern Time (US & Canada)` either country will do.
    const broader = names.filter((other) => other !== name && inside(name, other).length > 0);
    if (broader.length === 0 || qualifiers.has(name)) return name;
    for (const other of broader) qualifiers.add(other);
    return inside(name, broader.flat());
  });
  return narrowed.filter((_, index) => !qualifiers.has(names[index] ?? []));
}

export function clockOffsetsOf({ yearly: { offset, summer } }: RealZone): number[] {
  return summer ? [offset, offset + summer.amount] : [offset];
}

function placeAt(offsets: readonly number[], dst: Terms["dst"]): Place | undefined {
  const all = zoneDatabase().zones;
  const zones = all.filter(({ yearly }) => offsets.includes(yearly.offset));
  const namesakes = all.filter((zone) => clockOffsetsOf(zone).some((offset) => offsets.includes(offset)));
  return zones.length > 0
    ? { kind: "offset", zones, namesakes, isSure: true, dst: dst ?? "optional", weight: 0 }
    : undefined;
}

function isSureAlone(terms: Terms): boolean {
  return (
    !terms.isPartial && terms.names.some((name) => placeOf(name)?.isSure && name[0]?.kind !== "abbreviation")
  );
}

/** A list allows each of its places. Beside a real place, an abbreviation or a continent that does not fit is noise. */
function placeFrom(all: readonly Terms[]): Place | undefined {
  const offsets = all.flatMap((terms) => terms.offsets);
  const dst = all.some((terms) => terms.dst === "none") ? "none" : all.find((terms) => terms.dst)?.dst;
  const listed = withoutQualifiers(all.flatMap(({ names }) => names)).flatMap((name) => placeOf(name) ?? []);
  const located = listed.filter(({ kind }) => kind !== "abbreviation" && kind !== "area");
  const places = located.length > 0 ? located : listed;
  const sure = places.filter(({ isSure }) => isSure);
  const main = sure.length > 0 ? sure : places;
  const [first] = main;
  if (!first) return placeAt(offsets, dst);
  const zones = [...new Set(main.flatMap((place) => place.zones))];
  const atOffset = zones.filter(({ yearly }) => offsets.includes(yearly.offset));
  // An offset may be the summer's, or one that the place has left.
  const inSummer = zones.filter((zone) => clockOffsetsOf(zone).some((offset) => offsets.includes(offset)));
  const others = places
    .flatMap((place) => [...place.zones, ...place.namesakes])
    .filter((zone) => !zones.includes(zone));
  const isPartial = first.isSure && all.some((terms) => terms.isPartial) && !all.some(isSureAlone);
  return {
    kind: first.kind,
    zones: atOffset.length > 0 ? atOffset : zones,
    namesakes: [...inSummer, ...others],
    isSure: first.isSure && !isPartial,
    isPartial,
    dst: dst ?? places.find((place) => place.dst)?.dst,
    weight: first.weight,
  };
}

/** Without a slash, one of IANA's names is a word like any other: `CET`, `Portugal`. */
function ianaZone(text: string): RealZone | undefined {
  return text.includes("/") ? zoneDatabase().find(text.trim().replaceAll(" ", "_")) : undefined;
}

function resolve(texts: readonly string[]): Place | undefined {
  const zones = texts.flatMap((text) => ianaZone(text) ?? []);
  const terms = texts.flatMap((text) => (ianaZone(text) ? [] : (termsOf(text) ?? [])));
  if (zones.length === 0) return terms.length > 0 ? placeFrom(terms) : undefined;
  const dst = terms.some((other) => other.dst === "none") ? "none" : undefined;
  return { kind: "zone", zones, namesakes: [], isSure: true, dst, weight: Infinity };
}

const resolved = memoizeText((joined) => resolve(joined.split("\0")));

/** What the texts name together, as the cells of a row do. One of IANA's names beats the others. */
export function resolvePlace(...texts: readonly string[]): Place | undefined {
  return resolved(texts.join("\0"));
}

/** Whether a text says where, beyond doubt. An offset or an abbreviation does not. */
export function isPlace(text: string): boolean {
  const place = resolvePlace(text);
  return place !== undefined && place.isSure && place.kind !== "offset" && place.kind !== "abbreviation";
}

/** One zone for each set of rules that a name can mean, the likeliest first. Just one where it leaves no doubt. */
export function choicesFor(name: string): RealZone[] {
  const exact = zoneDatabase().find(name);
  if (exact) return [exact];
  const isWhollyKnown = termsOf(name)?.isPartial !== true;
  return uniqueBy((isWhollyKnown ? resolvePlace(name)?.zones : undefined) ?? [], ({ key }) => key);
}
