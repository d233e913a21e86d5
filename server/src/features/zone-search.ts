import { memoize } from "../text/collections";
import { abbreviationsOf, cityOf, type RealZone, zoneDatabase } from "../zone/iana/database";

function simplify(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036F]/g, "")
    .toLowerCase()
    .replace(/[\s_/(),:]+/g, " ")
    .trim();
}

/** The other cities by which a zone is known, such as Kiev and Calcutta. */
export function otherCities(zone: RealZone): string[] {
  return [...new Set(zoneDatabase().aliasesOf(zone).map(cityOf))].filter(
    (city) => city !== cityOf(zone.name),
  );
}

const wordsOf = memoize((zone: RealZone): string => {
  const terms = [
    zone.name,
    zone.country,
    zone.region,
    ...abbreviationsOf(zone),
    ...zoneDatabase().aliasesOf(zone),
  ];
  return ` ${simplify(terms.join(" "))}`;
});

/** By city, country or abbreviation. Those whose city or abbreviation is the query come first. */
export function searchZones(query: string): RealZone[] {
  const wanted = simplify(query);
  const words = wanted.split(" ");
  const found = zoneDatabase().places.filter((zone) =>
    words.every((word) => wordsOf(zone).includes(` ${word}`)),
  );
  const isDirect = (zone: RealZone): boolean =>
    simplify(cityOf(zone.name)).startsWith(wanted) ||
    abbreviationsOf(zone).some((name) => simplify(name) === wanted);
  return [...found.filter(isDirect), ...found.filter((zone) => !isDirect(zone))];
}
