// The real zones, from the bundled table.
import { append, groupBy, lazy, memoizeText } from "../../text/collections";
import { similar } from "../../text/words";
import { startOfYear } from "../calendar";
import { pointsWithin, type Zone } from "../model";
import { keyOf, type Yearly, zoneOf } from "../yearly";
import { BEST_KNOWN } from "./best-known";
import type { FormerRow, RuleSetRow, Table } from "./table";

export interface RealZone {
  readonly name: string;
  /** Empty for a zone that is no place, such as `Etc/GMT+3`. */
  readonly country: string;
  readonly region: string;
  /** Its yearly rule, as IANA spells it. */
  readonly tz: string;
  /** The same rule, upright. */
  readonly yearly: Yearly;
  /** Equal for zones with the same yearly rule. */
  readonly key: string;
  /** What its clocks do, departures from the yearly rule included. */
  readonly zone: Zone;
  readonly exceptions: readonly { readonly from: number; readonly until: number }[];
}

function withExceptions(regular: Zone, exceptions: RuleSetRow["exceptions"]): Zone {
  if (!exceptions) return regular;
  const limits = exceptions.flatMap(([from, until]) => [from, until]);
  return {
    ...regular,
    clockAt(instant) {
      const exception = exceptions.find(([from, until]) => from <= instant && instant < until);
      return exception
        ? { offset: exception[2], dst: exception[3], name: exception[4] }
        : regular.clockAt(instant);
    },
    changePoints: (year) =>
      pointsWithin(startOfYear(year), startOfYear(year + 1), [...regular.changePoints(year), ...limits]),
  };
}

export function cityOf(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1).replaceAll("_", " ");
}

export function abbreviationsOf({ yearly }: RealZone): string[] {
  return yearly.summer ? [yearly.name, yearly.summer.name] : [yearly.name];
}

/** The next time at which a zone is off its yearly rule. */
export function nextException(real: RealZone, now: number): RealZone["exceptions"][number] | undefined {
  return real.exceptions.find(({ until }) => until > now);
}

class ZoneDatabase {
  readonly release: string;
  readonly since: number;
  readonly formerRules: readonly FormerRow[];
  /** Every zone, the best known first. */
  readonly zones: readonly RealZone[];
  /** UTC and the zones of places: those that a string is compared with. */
  readonly places: readonly RealZone[];
  private readonly byKey: Map<string, RealZone[]>;
  private readonly byAbbreviation = new Map<string, RealZone[]>();

  constructor(private readonly table: Table) {
    this.release = table.release;
    this.since = table.since;
    this.formerRules = table.formerRules;
    const ranks = new Map(BEST_KNOWN.map((name, index) => [name, index]));
    const famous: RealZone[] = [];
    const places: RealZone[] = [];
    const others: RealZone[] = [];
    for (const { tz, yearly, exceptions: rows, zones } of table.ruleSets) {
      const [key, zone] = [keyOf(yearly), withExceptions(zoneOf(yearly), rows)];
      const exceptions = (rows ?? []).map(([from, until]) => ({ from, until }));
      for (const row of zones) {
        const country = table.countries[row[1] ?? ""] ?? "";
        const real = { name: row[0], country, region: row[2] ?? "", tz, yearly, key, zone, exceptions };
        const rank = ranks.get(real.name);
        if (rank === undefined) (country ? places : others).push(real);
        else famous[rank] = real;
      }
    }
    this.places = famous.filter(Boolean).concat(places);
    this.zones = this.places.concat(others);
    this.byKey = groupBy(this.places, (zone) => zone.key);
    for (const zone of this.places)
      for (const name of abbreviationsOf(zone)) append(this.byAbbreviation, name, zone);
  }

  /** By any of its names, in any case. */
  find(name: string): RealZone | undefined {
    return this.found(name);
  }

  /** The names that a misspelt one may stand for. A city alone counts too. */
  suggest(name: string): string[] {
    const names = [...this.zones.map((zone) => zone.name), ...Object.keys(this.table.links)];
    const spellings = (candidate: string): string[] => [candidate, cityOf(candidate)];
    const byName = similar(name, names, spellings);
    const found = byName.length > 0 ? byName : similar(cityOf(name), names, spellings);
    return [...new Set(found.map((candidate) => this.find(candidate)?.name ?? candidate))].slice(0, 3);
  }

  aliasesOf(zone: RealZone): readonly string[] {
    return this.aliases().get(zone.name) ?? [];
  }

  equalTo(zone: Yearly): readonly RealZone[] {
    return this.byKey.get(keyOf(zone)) ?? [];
  }

  /** The best-known zone of each set of yearly rules. */
  readonly representatives = lazy(() => [...this.byKey.values()].flatMap((zones) => zones[0] ?? []));

  withAbbreviation(name: string): readonly RealZone[] {
    return this.byAbbreviation.get(name) ?? [];
  }

  usesAbbreviation(name: string): boolean {
    return this.byAbbreviation.has(name);
  }

  isStandardOffset(offset: number): boolean {
    return this.representatives().some(({ yearly }) => yearly.offset === offset);
  }

  private readonly aliases = lazy(() =>
    groupBy(Object.keys(this.table.links), (alias) => this.table.links[alias]),
  );

  private readonly found = memoizeText((name) => this.byName().get(name.toLowerCase()));

  private readonly byName = lazy(() => {
    const byName = new Map(this.zones.map((zone) => [zone.name.toLowerCase(), zone]));
    for (const [alias, target] of Object.entries(this.table.links)) {
      const zone = byName.get(target.toLowerCase());
      if (zone) byName.set(alias.toLowerCase(), zone);
    }
    return byName;
  });
}

export const zoneDatabase = lazy(
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load the table at start-up
  () => new ZoneDatabase(require("./table.json") as Table),
);
