// The zones that fit what is typed so far.
import { memoize } from "../text/collections";
import { abbreviationsOf, cityOf, type RealZone, zoneDatabase } from "../zone/iana/database";
import { meaningsStarting } from "../zone/places/gazetteer";
import { resolvePlace } from "../zone/places/resolve";
import { wordsOf } from "../zone/places/spelling";

/** The other cities by which a zone is known, such as Kiev and Calcutta. */
export function otherCities(zone: RealZone): string[] {
  return [...new Set(zoneDatabase().aliasesOf(zone).map(cityOf))].filter(
    (city) => city !== cityOf(zone.name),
  );
}

const wordsAbout = memoize((zone: RealZone): string[] =>
  wordsOf(
    [
      zone.name,
      zone.country,
      zone.region,
      ...abbreviationsOf(zone),
      ...zoneDatabase().aliasesOf(zone),
    ].join(),
  ),
);

/** The likeliest first: the place that the query names, then those whose name it starts, by their size. */
export function searchZones(query: string): RealZone[] {
  const { places } = zoneDatabase();
  const words = wordsOf(query);
  if (words.length === 0) return [...places];
  const named = resolvePlace(query);
  if (named?.kind === "offset") return named.zones.filter((zone, index) => zone.country || index === 0);
  const exact = named ? [...named.zones, ...named.namesakes] : [];
  const begun = meaningsStarting(words.join(""))
    .filter(({ kind }) => kind !== "area")
    .flatMap(({ zones }) => zones);
  const described = places.filter((zone) =>
    words.every((word) => wordsAbout(zone).some((known) => known.startsWith(word))),
  );
  // `Europe/Ber` names no more than a continent.
  const isNamed = named && (named.isSure || named.kind !== "area");
  const isRest = !isNamed && begun.length + described.length === 0;
  return [...new Set([...(isNamed || isRest ? exact : []), ...begun, ...described])];
}
