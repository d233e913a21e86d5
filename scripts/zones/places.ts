// The names of places, from IANA, the Unicode CLDR and the package city-timezones.
import { readFileSync } from "node:fs";
import { append, groupBy, remember } from "../../server/src/text/collections";
import { BEST_KNOWN } from "../../server/src/zone/iana/best-known";
import { customaryNames } from "../../server/src/zone/iana/customary-names";
import type { Table } from "../../server/src/zone/iana/table";
import type { Kind, PlaceList } from "../../server/src/zone/places/rows";
import { keyOfName } from "../../server/src/zone/places/spelling";
import { Atlas, type City } from "./atlas";
import * as extra from "./place-names";

interface Entry {
  readonly kind: Kind;
  readonly name: string;
  readonly zones: readonly string[];
  readonly weight: number;
  readonly isDoubtful?: boolean;
}

/** In thousands of people, as all weights are. */
const SMALLEST_CITY = 100;
/** A city that IANA names a zone after is more likely to be meant than another of its size. */
const IANA_BONUS = 5;
const WELL_KNOWN = 1000;
/** The name of a time or of one of IANA's zones is meant as that. */
const DECISIVE = 20_000;
/** A zone with a smaller share of a state is a slip in the data, or a place that nobody means by the state. */
const LEAST_SHARE = 0.01;
const NAMES_IN_A_LINE = 8;

const DIRECTIONS = [
  ["east", "eastern", "e"],
  ["west", "western", "w"],
  ["central", "cen"],
  ["mountain"],
  ["pacific"],
  ["atlantic"],
];

function cldr(name: string): unknown {
  const file = readFileSync(require.resolve(`cldr-core/supplemental/${name}.json`), "utf8");
  return (JSON.parse(file) as { supplemental: Record<string, unknown> }).supplemental[name];
}

function listed(text: string): { name: string; values: string[] }[] {
  return text.split(";").flatMap((line) => {
    const [names = "", values = ""] = line.split("=");
    return names.split(",").map((name) => ({ name: name.trim(), values: values.trim().split(" ") }));
  });
}

function written(atlas: Atlas, kind: Kind, text: string, weight = WELL_KNOWN): Entry[] {
  return listed(text).map(({ name, values }) => ({
    kind,
    name,
    zones: values.map(atlas.zoneOfCity),
    weight,
  }));
}

function ianaNames(atlas: Atlas): Entry[] {
  return atlas.ianaNames.flatMap(({ name, zone }): Entry[] => {
    // `CET` is an abbreviation, `Portugal` a country, and `Etc/GMT+3` has lost its sign.
    if (!name.includes("/") || /\d/.test(name)) return [];
    const [area = "", city = ""] = [name.split("/")[0], name.split("/").at(-1)];
    const full: Entry = { kind: "city", name, zones: [zone], weight: 1 };
    const isCity =
      /^(?:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific)$/.test(area);
    if (!isCity || /^(?:North|South|West|[A-Z]+)$/.test(city)) return [full];
    const weight = IANA_BONUS * Math.max(atlas.peopleOf(city, zone), SMALLEST_CITY);
    return [full, { ...full, name: city, weight }];
  });
}

function cities({ cities: all }: Atlas, known: readonly Entry[]): Entry[] {
  const large = all.filter(({ people }) => people >= SMALLEST_CITY).flatMap(({ names }) => names);
  // A small namesake is what `Perth, Scotland` means.
  const keys = new Set([...large, ...known.map(({ name }) => name)].map(keyOfName));
  return all.flatMap(({ names, zone, people }) =>
    names
      .filter((name) => keys.has(keyOfName(name)))
      .map((name): Entry => ({ kind: "city", name, zones: [zone], weight: people })),
  );
}

function total(members: readonly City[]): number {
  return members.reduce((sum, { people }) => sum + people, 0);
}

/** Of the countries in which the state decides the zone. */
function states(atlas: Atlas): Entry[] {
  const divided = atlas.cities.filter(({ country, state }) => state && atlas.hasSeveralRules(country));
  return [...groupBy(divided, ({ country, state }) => country + state).values()].flatMap((members) => {
    const [{ country, state: name }] = members as [City];
    const weight = total(members);
    const zones = [...groupBy(members, ({ zone }) => zone)]
      .filter(([, inZone]) => total(inZone) >= LEAST_SHARE * weight)
      .sort(([, a], [, b]) => total(b) - total(a))
      .map(([zone]) => zone);
    const state: Entry = {
      kind: "state",
      name,
      zones: [...zones, ...atlas.zonesOfRegion(country, name)],
      weight,
    };
    const code = members.find(({ stateCode }) => stateCode)?.stateCode;
    return code ? [state, { ...state, name: code, isDoubtful: true }] : [state];
  });
}

function countries(atlas: Atlas): Entry[] {
  const facts = cldr("territoryInfo") as Record<string, { _population: string } | undefined>;
  const codes = cldr("codeMappings") as Record<string, { _alpha3?: string } | undefined>;
  return Object.entries(atlas.table.countries).flatMap(([code, ianaName]) => {
    const own = new Intl.Locale(`und-${code}`).maximize().language;
    const inLanguage = (language: string): string =>
      new Intl.DisplayNames([language, "en"], { type: "region" }).of(code) ?? "";
    const more = listed(extra.MORE_COUNTRY_NAMES).filter(({ values }) => values.includes(code));
    const english = [ianaName, inLanguage("en"), ...more.map(({ name }) => name)];
    const weight = Math.max(Number(facts[code]?._population ?? 0) / 1000, WELL_KNOWN);
    const country = { kind: "country", zones: atlas.zonesOfCountry(code), weight } as const;
    return [
      ...english
        .flatMap((name) => [name, name.replace(/ \((?!American).*\)| SAR China/, "")])
        .map((name) => ({ ...country, name })),
      // Granada is a city before it is the Spanish for Grenada.
      ...[own, ...extra.LANGUAGES].map((language) => ({
        ...country,
        name: inLanguage(language),
        weight: weight / 2,
      })),
      ...[code, codes[code]?._alpha3 ?? code].map((name) => ({ ...country, name, isDoubtful: true })),
    ].filter(({ zones }) => zones.length > 0);
  });
}

function areas(atlas: Atlas): Entry[] {
  const names = listed(
    "Europe, European, EU = Europe Atlantic; America, Americas, North America, South America, Latin America = America Pacific;" +
      "Asia, Middle East = Asia; Africa = Africa; Oceania, Pacific = Pacific Australia; Atlantic = Atlantic; Indian = Indian",
  );
  return names.map(({ name, values }) => ({
    kind: "area",
    name,
    zones: atlas.zones.filter((zone) => values.includes(zone.split("/")[0] ?? "")),
    weight: DECISIVE,
  }));
}

/** CLDR's English names, such as Pacific Time and Pacific Daylight Time, and those of Windows. */
function times(atlas: Atlas): Entry[] {
  const zonesByName = new Map<string, string[]>();
  const year = parseInt(atlas.table.release, 10);
  for (const zone of atlas.zones) {
    for (const name of atlas.timeNamesOf(zone, year)) append(zonesByName, name, zone);
  }
  const clocks = new Set(
    [...zonesByName.keys()].filter((name) => /Standard|Daylight|Summer|Mean/.test(name)),
  );
  const windows = cldr("windowsZones") as { mapTimezones: { mapZone: Record<string, string> }[] };
  for (const { mapZone } of windows.mapTimezones.toSorted(
    (a, b) => Number(b.mapZone._territory === "001") - Number(a.mapZone._territory === "001"),
  )) {
    const { _other: name = "", _type: zones = "", _territory: territory } = mapZone;
    if (name.startsWith("UTC") || territory === "ZZ") continue;
    for (const zone of zones.trim().split(" ")) append(zonesByName, name, atlas.canonical(zone));
  }
  const named = [...zonesByName].map(([name, zones]): Entry => ({
    kind: clocks.has(name) ? "clock" : "time",
    name,
    // CLDR may be older than a zone's last move.
    zones: zones.filter((zone) => atlas.yearlyOf(zone).offset === atlas.yearlyOf(zones[0] ?? "").offset),
    weight: DECISIVE,
  }));
  // In Australia, Eastern Time is Sydney's.
  const australian = named
    .filter(({ name }) => /^Australian (?:Eastern|Central) /.test(name))
    .map((entry) => ({ ...entry, name: entry.name.replace("Australian ", ""), weight: DECISIVE / 10 }));
  const directions = DIRECTIONS.flatMap((words) => {
    const having = named.filter(({ name }) =>
      name.split(/\.? /).some((word) => words.includes(word.toLowerCase())),
    );
    const zones = atlas.inOrder(having.flatMap((entry) => entry.zones));
    const spelled = words.filter((word) => word.length > 3);
    return spelled.map((name): Entry => ({ kind: "time", name, zones, weight: DECISIVE, isDoubtful: true }));
  });
  return [...named, ...australian, ...directions, ...written(atlas, "time", extra.MORE_TIMES, DECISIVE)];
}

/** One meaning for each offset that an abbreviation stands for. */
function abbreviations(atlas: Atlas): Entry[] {
  const uses = [
    ...atlas.zones.flatMap((zone) => {
      const { name, summer } = atlas.yearlyOf(zone);
      return [name, summer?.name ?? name].map((own) => ({ name: own, zone, isDoubtful: false }));
    }),
    ...customaryNames().flatMap(([city, names]) =>
      names.map((name) => ({ name, zone: atlas.zoneOfCity(city), isDoubtful: true })),
    ),
  ].filter(({ name }) => /^[A-Za-z]+$/.test(name));
  const meanings = groupBy(uses, ({ name, zone }) => `${name}${atlas.yearlyOf(zone).offset}`);
  return [...meanings.values()].map((same) => {
    const zones = atlas.inOrder(same.map(({ zone }) => zone));
    const rank = BEST_KNOWN.indexOf(zones[0] ?? "");
    const weight = DECISIVE / 2 - (rank < 0 ? BEST_KNOWN.length : rank);
    const isDoubtful = same.every((use) => use.isDoubtful);
    return { kind: "abbreviation", name: same[0]?.name ?? "", zones, weight, isDoubtful };
  });
}

function listOf(entries: readonly Entry[]): PlaceList {
  const commonWords = new Set(extra.COMMON_WORDS.trim().split(/\s+/));
  const rows = new Map<string, Map<string, Entry>>();
  for (const entry of entries) {
    const key = keyOfName(entry.name);
    const row = remember(
      rows,
      `${entry.kind} ${[...new Set(entry.zones)].join(" ")}`,
      () => new Map<string, Entry>(),
    );
    const isShort = entry.kind === "city" && /^[a-z]{1,3}$/.test(key) && entry.weight < WELL_KNOWN;
    const isDoubtful = entry.isDoubtful === true || isShort || commonWords.has(key);
    if (key && entry.weight > (row.get(key)?.weight ?? -1)) row.set(key, { ...entry, isDoubtful });
  }
  const groups = [...rows.keys()].sort();
  const names = groups
    .flatMap((group, index) =>
      [...(rows.get(group) ?? [])].map(
        ([key, { weight, isDoubtful }]) => `${key}:${index}:${Math.ceil(weight)}${isDoubtful ? "?" : ""}`,
      ),
    )
    .sort();
  const lines = groupBy(names.entries(), ([index]) => Math.floor(index / NAMES_IN_A_LINE));
  return { groups, names: [...lines.values()].map((line) => line.map(([, name]) => name).join(" ")) };
}

export function placeList(table: Table): PlaceList {
  const atlas = new Atlas(table);
  const named = [...ianaNames(atlas), ...written(atlas, "city", extra.MORE_CITIES)];
  const entries = [
    ...named,
    ...cities(atlas, named),
    ...states(atlas),
    ...written(atlas, "state", extra.MORE_STATES),
    ...countries(atlas),
    ...areas(atlas),
    ...times(atlas),
    ...abbreviations(atlas),
  ];
  const rivals = written(atlas, "city", extra.RIVALS).map((rival) => {
    const others = entries.filter(({ name }) => keyOfName(name) === keyOfName(rival.name));
    return { ...rival, weight: Math.max(...others.map(({ weight }) => weight)) / 2 };
  });
  return listOf([...entries, ...rivals]);
}
