// Which zone a string is meant for, by what is written around it.
import { lazy, memoize, memoizeText, memoizeTexts } from "../../text/collections";
import { HOUR } from "../../zone/calendar";
import { isWellFormed, namesOf, yearlyOf, type ZoneString } from "../../zone/dialects";
import { type RealZone, zoneDatabase } from "../../zone/iana/database";
import { ruleSets, zonesKnownAs } from "../../zone/iana/names";
import { fit, withoutDst } from "../../zone/places/fit";
import { clockOffsetsOf, type Place, resolvePlace } from "../../zone/places/resolve";
import { saysNoDst } from "../../zone/places/terms";
import { keyOf, type Yearly } from "../../zone/yearly";
import type { ZoneComment } from "../annotations";
import { isWhole, type Site } from "../site";
import { labelsOfSite } from "./around";
import type { Intent, Labels } from "./statement";

const NO_INTENT: Intent = { declared: undefined, stated: undefined };
/** A real zone further than this from a comment's place was more likely put there on purpose. */
const FAR = 3 * HOUR;

export interface Labelled {
  readonly place: Place;
  readonly text: string;
  /** The place is in data that the device shows or compares, which is rarely left behind when the string changes. */
  readonly isData: boolean;
}

function isTelling(place: Place | undefined): place is Place {
  return place?.isSure === true && place.kind !== "offset" && place.kind !== "abbreviation";
}

/** Only in data do an offset, an abbreviation or an ambiguous word count: `MY_TZ` is not Malaysia's. */
function findPlace({ cells, remarks, heading }: Labels): Labelled | undefined {
  const own = [...cells, ...remarks];
  const readings = [own, ...(heading === undefined ? [] : [[heading], [...own, heading]])];
  const texts =
    readings.find((reading) => reading.length > 0 && isTelling(resolvePlace(...reading))) ?? cells;
  const found = texts.length > 0 ? resolvePlace(...texts) : undefined;
  if (!found) return undefined;
  const text =
    texts.find((one) => isTelling(resolvePlace(one))) ?? texts.find((one) => resolvePlace(one)) ?? "";
  // Even prose is taken at its word when it says that DST is left out.
  const place = !found.dst && own.some(saysNoDst) ? { ...found, dst: "optional" as const } : found;
  return { place, text, isData: cells.includes(text) };
}

const placeByTexts = memoizeTexts(([cellCount, remarkCount, ...texts]) => {
  const [cells, remarks] = [texts.splice(0, Number(cellCount)), texts.splice(0, Number(remarkCount))];
  return findPlace({ cells, remarks, heading: texts[0] });
});

/** The same words give the same object. */
export function placeIn({ cells, remarks, heading }: Labels): Labelled | undefined {
  const texts = [String(cells.length), String(remarks.length), ...cells, ...remarks];
  if (heading !== undefined) texts.push(heading);
  return placeByTexts(texts);
}

/** A clock's name or an offset says nothing against a string that keeps that time. */
function agreesInOffset({ place, text }: Labelled, written: Yearly): boolean {
  if (place.kind === "offset") {
    const offsets = place.zones.map(({ yearly }) => yearly.offset);
    const own = [written.offset, written.offset + (written.summer?.amount ?? 0)];
    // A bare `GMT+3` may count either way, or be a zone string of its own.
    return /^\s*GMT[+-]\d\d?\s*$/.test(text) || own.some((offset) => offsets.includes(offset));
  }
  const isOwnName = text.toUpperCase().includes(written.name.toUpperCase());
  return (
    place.kind === "abbreviation" &&
    (isOwnName || [...place.zones, ...place.namesakes].flatMap(clockOffsetsOf).includes(written.offset))
  );
}

function isAnotherPlace({ zones }: Place, written: Yearly, names: readonly string[]): boolean {
  const isFar = zones.every(({ yearly }) => Math.abs(yearly.offset - written.offset) > FAR);
  return (
    isFar &&
    zoneDatabase().equalTo(written).length > 0 &&
    !zonesKnownAs(names).some((zone) => zones.includes(zone))
  );
}

/** One string for several of IANA's names, as after two `case` labels. No fix can suit them all. */
function intentOfEach(named: readonly RealZone[], written: Yearly | undefined): Intent {
  const zones = ruleSets(named).filter(({ key }) => !written || key !== keyOf(written));
  return {
    declared: undefined,
    stated: { by: "label", text: zones[0]?.name ?? "", zones: zones.slice(0, 1), isSure: true },
  };
}

/** `written` is undefined where the zone is malformed, or no yearly zone. */
function intentFrom(labelled: Labelled, written: Yearly | undefined, names: readonly string[]): Intent {
  const { place, text, isData } = labelled;
  if (place.kind === "zone" && ruleSets(place.zones).length > 1) return intentOfEach(place.zones, written);
  const { zones, isRight } = fit(place, written, names);
  const [first] = zones;
  const isLoose = place.kind === "offset" || place.kind === "abbreviation";
  const isBelied = written !== undefined && !agreesInOffset(labelled, written);
  // The part of a label that we do not know may be another place, but not one with rules that nobody has.
  const isMadeUp = written?.summer !== undefined && zoneDatabase().equalTo(written).length === 0;
  const isSure = place.isSure
    ? isRight || !isLoose || isBelied
    : place.isPartial === true && !isLoose && isMadeUp && first?.yearly.offset === written.offset;
  const mayBeStale = !isRight && !isData && written !== undefined && isAnotherPlace(place, written, names);
  const isClear = isSure && zones.length === 1 && !mayBeStale && (isRight || place.kind !== "abbreviation");
  return { declared: isClear ? first : undefined, stated: { by: "label", text, zones, isSure } };
}

const intentOfComment = memoizeText((name) => {
  const real = zoneDatabase().find(name);
  const meaning = (declared: RealZone): Intent => ({
    declared,
    stated: { by: "comment", text: name, zones: [declared], isSure: true },
  });
  return real && { withDst: meaning(real), withoutDst: lazy(() => meaning(withoutDst(real))) };
});

const intentsAt = memoizeText(
  (hour) =>
    memoize((parsed: ZoneString) => {
      const written = isWellFormed(parsed) ? yearlyOf(parsed, Number(hour) * HOUR) : undefined;
      return memoize((labelled: Labelled) => intentFrom(labelled, written, namesOf(parsed)));
    }),
  2,
);

/** A `getzone:` comment beats a label. The same words beside the same string give the same object. */
export function intentOf(
  site: Site,
  parsed: ZoneString,
  comment: ZoneComment | undefined,
  now: number,
): Intent {
  const named = comment?.zone.text ? intentOfComment(comment.zone.text) : undefined;
  if (comment && named) return saysNoDst(comment.rest) ? named.withoutDst() : named.withDst;
  if (!isWhole(site) || site.isDraft) return NO_INTENT;
  const labelled = placeIn(site.labels ?? labelsOfSite(site));
  return labelled ? intentsAt(String(Math.floor(now / HOUR)))(parsed)(labelled) : NO_INTENT;
}
