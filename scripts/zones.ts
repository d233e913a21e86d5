// Writes the bundled zone table and the names of places from a zoneinfo folder: npm run zones [-- FOLDER]
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { groupBy, remember } from "../server/src/text/collections";
import { messageOf } from "../server/src/text/words";
import { startOfYear } from "../server/src/zone/calendar";
import type { FormerRow, RuleSetRow, Table } from "../server/src/zone/iana/table";
import { parsePosix, posixYearly } from "../server/src/zone/posix/parse";
import { keyOf, upright, type Yearly } from "../server/src/zone/yearly";
import { exceptionsSince } from "./zones/exceptions";
import { ZicInput } from "./zones/former-rules";
import { placeList } from "./zones/places";
import { readTzif, type Tzif } from "./zones/tzif";

const TABLE = join(__dirname, "../server/src/zone/iana/table.json");
const PLACES = join(__dirname, "../server/src/zone/places/places.json");

function rowsOf(folder: string, file: string, separator: string): string[][] {
  const lines = readFileSync(join(folder, file), "utf8").split(/\r?\n/);
  return lines.filter((line) => line && !line.startsWith("#")).map((line) => line.split(separator));
}

function yearlyFrom(tz: string): Yearly {
  const yearly = posixYearly(parsePosix(tz));
  if (!yearly) throw new Error(`Cannot read the rule ${tz}.`);
  return upright(yearly);
}

type GrowingRow = FormerRow & { zones: Record<string, number> };

function formerRows(
  zones: readonly { name: string; tzif: Tzif }[],
  input: ZicInput,
  releaseYear: number,
): FormerRow[] {
  const rows = new Map<string, GrowingRow>();
  for (const { name: zone, tzif } of zones) {
    for (const [tz, lastYear] of input.rulesOnceFollowed(zone, releaseYear)) {
      const yearly = yearlyFrom(tz);
      const [key, name] = [keyOf(yearly), /^(?:STD|DST)$/.test(yearly.name) ? "" : yearly.name];
      if (key !== keyOf(yearlyFrom(tzif.footer)))
        remember(rows, key + name, (): GrowingRow => ({ key, name, zones: {} })).zones[zone] = lastYear;
    }
  }
  return [...rows.values()];
}

function buildTable(folder: string): Table {
  const release = /^# version (\d{4}\w+)/.exec(readFileSync(join(folder, "tzdata.zi"), "utf8"))?.[1];
  if (!release) throw new Error(`${join(folder, "tzdata.zi")} does not name its release.`);
  const releaseYear = parseInt(release, 10);
  const since = startOfYear(releaseYear);
  const source = rowsOf(folder, "tzdata.zi", " ");
  const places = new Map(
    rowsOf(folder, "zone.tab", "\t").map(([code = "", , name = "", region]) => [name, { code, region }]),
  );
  const named = source.flatMap(([kind, name]) => (kind === "Z" && name && name !== "Factory" ? [name] : []));
  const names = new Set([...places.keys(), ...named].sort());
  const zones = [...names].map((name) => ({ name, tzif: readTzif(readFileSync(join(folder, name)), name) }));
  const sets = groupBy(zones, ({ tzif }) => JSON.stringify([tzif.footer, exceptionsSince(tzif, since)]));
  const ruleSets = [...sets].map(([key, members]): RuleSetRow => {
    const [tz, exceptions] = JSON.parse(key) as [string, NonNullable<RuleSetRow["exceptions"]>];
    const rows = members.map(({ name }): RuleSetRow["zones"][number] => {
      const place = places.get(name);
      return place ? (place.region ? [name, place.code, place.region] : [name, place.code]) : [name];
    });
    return { tz, yearly: yearlyFrom(tz), ...(exceptions.length > 0 && { exceptions }), zones: rows };
  });
  const links = source.filter(([kind, , alias = ""]) => kind === "L" && !names.has(alias));
  return {
    release,
    since,
    countries: Object.fromEntries(
      rowsOf(folder, "iso3166.tab", "\t").map(([code = "", name = ""]) => [code, name]),
    ),
    ruleSets,
    links: Object.fromEntries(links.map(([, target = "", alias = ""]) => [alias, target])),
    formerRules: formerRows(
      zones.filter(({ name }) => places.has(name)),
      new ZicInput(source),
      releaseYear,
    ),
  };
}

/** One rule set a line, so that a new release makes a diff that can be read. */
function layOut(table: Table): string {
  const entries = Object.entries(table).map(([key, value]: [string, unknown]) => {
    const text = Array.isArray(value)
      ? `[\n${value.map((row) => JSON.stringify(row)).join(",\n")}\n]`
      : JSON.stringify(value);
    return `"${key}": ${text}`;
  });
  return `{\n${entries.join(",\n")}\n}\n`;
}

try {
  const [folder = "/usr/share/zoneinfo", output = TABLE] = process.argv.slice(2);
  const table = buildTable(folder);
  writeFileSync(output, layOut(table));
  const places = output === TABLE ? PLACES : join(dirname(output), "places.json");
  writeFileSync(places, `${JSON.stringify(placeList(table), null, 2)}\n`);
  console.log(
    `Wrote release ${table.release}: ${table.ruleSets.flatMap(({ zones }) => zones).length} zones.`,
  );
} catch (error) {
  console.error(`${messageOf(error)}\nGive a zoneinfo folder that has tzdata.zi, zone.tab and iso3166.tab.`);
  process.exitCode = 1;
}
