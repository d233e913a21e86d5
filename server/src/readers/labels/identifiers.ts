// The place in an identifier: `TZ_America_Edmonton`, `SET_TZ_US_HAWAII`, `kBerlinZone`.
import { memoizeText } from "../../text/collections";
import { zoneDatabase } from "../../zone/iana/database";
import { resolvePlace } from "../../zone/places/resolve";
import { isDisclaimer } from "../../zone/places/terms";

/** What comes before one of these is the project's or the command's name. */
const MARKER = /^(?:tz\w{0,6}|zones?|timezones?|posix|city|region|country|loc|location|place|k|g|s)$/i;
const NOISE = /^(?:str|info|spec|def|env|val|value|name|id|p|pgm|\d{1,3})$/i;
/** Without a marker before it, a smaller place is as likely the name of a board or a product. In thousands of people. */
const WELL_KNOWN = 500;

function wordsIn(identifier: string): string[] {
  return identifier.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? [];
}

/** The words that may name a place, or undefined where there are none. */
export const labelOfIdentifier = memoizeText((identifier): string | undefined => {
  // The usual header of several hundred zones is read without the list of places.
  const name = /^(?:TZ|ZONE)_(\w+)/i.exec(identifier)?.[1]?.replace("_", "/");
  if (name?.includes("/") && zoneDatabase().find(name)) return name;
  const words = wordsIn(identifier).filter((word) => !NOISE.test(word));
  const isMarker = (word: string): boolean => MARKER.test(word);
  const marker = words.findIndex(isMarker);
  const after =
    marker < 0 ? [] : words.slice(marker + 1).filter((word) => !isMarker(word) || /^city$/i.test(word));
  if (words.slice(0, Math.max(marker, 0)).some(isDisclaimer)) return undefined;
  if (after.length > 0 && resolvePlace(after.join(" "))) return after.join(" ");
  // `PHOENIX_DEFAULT_TZ` is a product's default.
  const text = words.filter((word) => !isMarker(word) || /^city$/i.test(word)).join(" ");
  return !/default|local/i.test(text) && (resolvePlace(text)?.weight ?? 0) >= WELL_KNOWN ? text : undefined;
});
