// What the names in a string say about its zone.
import { append, groupBy, lazy, uniqueBy } from "../../text/collections";
import { HOUR } from "../calendar";
import { customaryNames } from "./customary-names";
import { abbreviationsOf, type RealZone, zoneDatabase } from "./database";

/** The offset that a name such as `GMT+2` or `+0530` stands for, read as east positive. */
export function offsetInName(name: string): number | undefined {
  const [, sign, hours, minutes, fraction] =
    /^(?:GMT|UTC)?\s*([+-])(\d\d?)(?::?(\d\d)|(\.\d+))?$/i.exec(name.trim()) ?? [];
  if (hours === undefined) return undefined;
  // `GMT+5.30` is 5:30, while `GMT+5.5` is five and a half.
  const rest = /^\.(?:30|45)$/.test(fraction ?? "") ? Number(fraction) * 6000 : Number(fraction ?? 0) * HOUR;
  const size = Number(hours) * HOUR + Number(minutes ?? 0) * 60 + Math.round(rest);
  return sign === "-" ? 0 - size : size;
}

/** The zones that use one of the names. `GMT`, `UTC` and numbers say nothing of a place. */
export function zonesNamed(names: readonly string[]): RealZone[] {
  const telling = names.filter((name) => /^[A-Za-z]+$/.test(name) && name !== "GMT" && name !== "UTC");
  return [...new Set(telling.flatMap((name) => zoneDatabase().withAbbreviation(name)))];
}

/** The first zone of each set of yearly rules. */
export function ruleSets(zones: readonly RealZone[]): RealZone[] {
  return uniqueBy(zones, (zone) => zone.key);
}

/** The zones whose standard time has this name. */
export function zonesWithStandardName(name: string): RealZone[] {
  return zonesNamed([name]).filter(({ yearly }) => yearly.name === name);
}

/** The offset of a name that means one offset wherever it is used. */
export function offsetOfAbbreviation(name: string): number | undefined {
  const offsets = new Set(zonesWithStandardName(name).map(({ yearly }) => yearly.offset));
  return offsets.size === 1 ? [...offsets][0] : undefined;
}

const customary = lazy(() => {
  const byCity = groupBy(zoneDatabase().places, ({ name }) => name.slice(name.lastIndexOf("/") + 1));
  const [byZone, byName] = [new Map<string, string[][]>(), new Map<string, RealZone[]>()];
  for (const [city, names] of customaryNames()) {
    for (const zone of byCity.get(city) ?? []) {
      append(byZone, zone.name, names);
      for (const name of names) append(byName, name, zone);
    }
  }
  return { byZone, byName };
});

/** Each way to name a zone's standard time and its DST: IANA's, then the customary ones. */
export function namePairsOf(zone: RealZone): string[][] {
  return [abbreviationsOf(zone), ...(customary().byZone.get(zone.name) ?? [])];
}

/** As `zonesNamed`, and those that have one of the names by custom. */
export function zonesKnownAs(names: readonly string[]): RealZone[] {
  return [...new Set([...zonesNamed(names), ...names.flatMap((name) => customary().byName.get(name) ?? [])])];
}

/** In either order. */
export function hasBothNames(zone: RealZone, names: readonly string[]): boolean {
  return (
    new Set(names).size === 2 && namePairsOf(zone).some((pair) => names.every((name) => pair.includes(name)))
  );
}

/** Anyone may call their time `EST` or `MDT`: the letter stands for Eastern, European, Malaysian or Middle. */
export function isInitialOnly(name: string): boolean {
  return /^[A-Z][SD]T$/.test(name);
}
