// The zones and the cities that the names of places are drawn from, with the one spelling for each zone.
import { readFileSync } from "node:fs";
import { groupBy } from "../../server/src/text/collections";
import { BEST_KNOWN } from "../../server/src/zone/iana/best-known";
import type { Table } from "../../server/src/zone/iana/table";
import { keyOfName } from "../../server/src/zone/places/spelling";
import { keyOf, type Yearly } from "../../server/src/zone/yearly";

export interface City {
  readonly names: readonly string[];
  readonly country: string;
  readonly state: string;
  readonly stateCode: string | undefined;
  readonly zone: string;
  /** In thousands. */
  readonly people: number;
}

interface CityRow {
  readonly city: string;
  readonly city_ascii: string;
  readonly pop: number;
  readonly province: string;
  readonly state_ansi?: string;
  readonly timezone: string | null;
}

/** Cities that city-timezones leaves without a zone, or puts across a border or in a zone that has since split. */
const MOVED: Readonly<Record<string, string>> = {
  Coihaique: "Coyhaique",
  "Guajara-Miram": "Porto_Velho",
  Penza: "Moscow",
  Perm: "Yekaterinburg",
  "Puerto Aisen": "Coyhaique",
  "Puerto Natales": "Punta_Arenas",
  Urmia: "Tehran",
};

/** A suburb that nobody means, and that would let its namesake's outdated string pass. */
const LEFT_OUT = ["Vancouver, Washington"];

function lastPart(zone: string): string {
  return zone.slice(zone.lastIndexOf("/") + 1);
}

export class Atlas {
  /** UTC and the zones of places, the best known first, then by their people. */
  readonly zones: readonly string[];
  readonly cities: readonly City[];
  readonly ianaNames: readonly { name: string; zone: string }[];
  private readonly facts: ReadonlyMap<string, { country: string; region: string; yearly: Yearly }>;
  private readonly people: ReadonlyMap<string, number>;

  constructor(readonly table: Table) {
    this.facts = new Map(
      table.ruleSets.flatMap(({ zones, yearly }) =>
        zones.map(([name, country = "", region = ""]) => [name, { country, region, yearly }] as const),
      ),
    );
    const names = [...this.facts.keys(), ...Object.keys(table.links)];
    this.ianaNames = names.map((name) => ({ name, zone: this.canonical(name) }));
    this.cities = this.readCities();
    this.people = new Map(
      [...groupBy(this.cities, ({ zone }) => zone)].map(([zone, cities]) => [
        zone,
        cities.reduce((sum, { people }) => sum + people, 0),
      ]),
    );
    this.zones = this.inOrder(["Etc/UTC", ...[...this.facts.keys()].filter((zone) => this.countryOf(zone))]);
  }

  canonical(zone: string): string {
    return this.table.links[zone] ?? zone;
  }

  readonly zoneOfCity = (city: string): string => {
    const zone = [...this.facts.keys()].find((name) => lastPart(name) === city);
    if (!zone) throw new Error(`No zone is named after ${city}.`);
    return zone;
  };

  inOrder(zones: readonly string[]): string[] {
    const rank = (zone: string): number =>
      BEST_KNOWN.includes(zone) ? BEST_KNOWN.indexOf(zone) : BEST_KNOWN.length;
    return this.byPeople(zones).sort((a, b) => rank(a) - rank(b));
  }

  yearlyOf(zone: string): Yearly {
    return this.facts.get(zone)?.yearly ?? { name: "", offset: 0 };
  }

  zonesOfCountry(code: string): string[] {
    return this.byPeople(this.zones.filter((zone) => this.countryOf(zone) === code));
  }

  hasSeveralRules(code: string): boolean {
    return new Set(this.zonesOfCountry(code).map((zone) => keyOf(this.yearlyOf(zone)))).size > 1;
  }

  /** Those that zone.tab describes as a part of the state: `Western Australia (Eucla)`. */
  zonesOfRegion(code: string, state: string): string[] {
    return this.zonesOfCountry(code).filter(
      (zone) => this.facts.get(zone)?.region.split(/ [(-]/)[0] === state,
    );
  }

  peopleOf(city: string, zone: string): number {
    const isIt = ({ names }: City): boolean => names.some((name) => keyOfName(name) === keyOfName(city));
    return this.cities.find((candidate) => candidate.zone === zone && isIt(candidate))?.people ?? 0;
  }

  /** None for a zone that is newer than Node's data. */
  timeNamesOf(timeZone: string, year: number): string[] {
    const nameIn = (month: number, timeZoneName: "long" | "longGeneric"): string =>
      new Intl.DateTimeFormat("en", { timeZone, timeZoneName }).formatToParts(Date.UTC(year, month)).at(-1)
        ?.value ?? "";
    try {
      const names = [nameIn(0, "long"), nameIn(6, "long"), nameIn(0, "longGeneric")];
      const generic = names.map((name) => name.replace(" Standard ", " "));
      return [...new Set([...names, ...generic])].filter((name) => !name.startsWith("GMT"));
    } catch (error) {
      if (error instanceof RangeError) return [];
      throw error;
    }
  }

  private countryOf(zone: string): string {
    return this.facts.get(zone)?.country ?? "";
  }

  private byPeople(zones: readonly string[]): string[] {
    return [...new Set(zones)].sort((a, b) => (this.people.get(b) ?? 0) - (this.people.get(a) ?? 0));
  }

  private readCities(): City[] {
    const file = readFileSync(require.resolve("city-timezones/data/cityMap.json"), "utf8");
    const namedAfter = groupBy(this.facts.keys(), (zone) => keyOfName(lastPart(zone)));
    return (JSON.parse(file) as CityRow[]).flatMap((row) => {
      const moved = MOVED[row.city_ascii];
      const given = moved ? this.zoneOfCity(moved) : this.canonical(row.timezone ?? "");
      const country = this.countryOf(given);
      if (!country || LEFT_OUT.includes(`${row.city}, ${row.province}`)) return [];
      const own = namedAfter.get(keyOfName(row.city))?.find((zone) => this.countryOf(zone) === country);
      const people = Math.max(row.pop / 1000, 0);
      return {
        names: [row.city, row.city_ascii],
        country,
        state: row.province,
        stateCode: row.state_ansi,
        zone: own ?? given,
        people,
      };
    });
  }
}
