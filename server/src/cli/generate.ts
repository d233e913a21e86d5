import { generateC } from "../features/generate-c";
import { searchZones } from "../features/zone-search";
import { didYouMean, quote } from "../text/words";
import { DIALECTS } from "../zone/dialects";
import { type RealZone, zoneDatabase } from "../zone/iana/database";
import { generate as generateString, type Generated } from "../zone/iana/generate";
import { choice, instant, readArguments, UsageError } from "./arguments";
import { columns, complain, printJson } from "./terminal";

const FLAGS = {
  dialect: { type: "string" },
  format: { type: "string" },
  now: { type: "string" },
  all: { type: "boolean" },
} as const;

/** A link keeps the name that it was asked for by. A city or country will do where it leaves no doubt. */
function zoneNamed(name: string): RealZone {
  const database = zoneDatabase();
  const exact = database.find(name);
  if (exact)
    return {
      ...exact,
      name:
        database.aliasesOf(exact).find((alias) => alias.toLowerCase() === name.toLowerCase()) ?? exact.name,
    };
  const found = name.trim() === "" ? [] : searchZones(name);
  const [only] = found.filter((zone) =>
    [zone.name.split("/").at(-1), zone.country].some(
      (word) => word?.toLowerCase().replaceAll("_", " ") === name.toLowerCase().replaceAll("_", " "),
    ),
  );
  if (only && found.every(({ key }) => key === only.key)) return only;
  const suggestions = [...new Set([...found.map((zone) => zone.name), ...database.suggest(name)])];
  throw new UsageError(
    `${quote(name)} is not a zone of IANA release ${database.release}.${didYouMean(suggestions)}`,
  );
}

function printText(generated: readonly Generated[]): void {
  const held = generated.filter(({ string }) => string !== null);
  // One string alone can be pasted or piped as it is.
  const lines =
    generated.length === 1
      ? held.map(({ string }) => string ?? "")
      : columns(held.map(({ zone, string }) => [zone, string ?? ""]));
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

export function generate(args: string[]): number {
  const { values, positionals } = readArguments(args, FLAGS);
  const format = choice("--format", values.format, ["text", "json", "c"]) ?? "text";
  const dialect = choice("--dialect", values.dialect, DIALECTS) ?? "iar";
  const now = instant("--now", values.now);
  if (positionals.length > 0 === Boolean(values.all))
    throw new UsageError("Give either zones, such as Europe/Berlin, or --all.");
  const everyPlace = (): RealZone[] =>
    zoneDatabase()
      .zones.filter(({ country }) => country)
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  const generated = (values.all ? everyPlace() : positionals.map(zoneNamed)).map((zone) =>
    generateString(zone, dialect, now),
  );
  if (format === "json") {
    printJson(generated);
    return 0;
  }
  if (format === "c") process.stdout.write(generateC(generated, dialect));
  else printText(generated);
  for (const { reason } of generated) if (reason !== null) complain(reason);
  return Number(!values.all && generated.some(({ string }) => string === null));
}
