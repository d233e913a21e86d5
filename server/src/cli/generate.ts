import { generateC } from "../features/generate-c";
import { generateFor, notesOn } from "../features/generate-string";
import { generateSelfTest } from "../features/self-test";
import { searchZones } from "../features/zone-search";
import { type Libc, LIBC_NAMES } from "../project/libraries";
import { didYouMean, list, quote } from "../text/words";
import { type Dialect, DIALECTS, FORMAT_NAMES } from "../zone/dialects";
import { type RealZone, zoneDatabase } from "../zone/iana/database";
import type { Generated } from "../zone/iana/generate";
import { choicesFor } from "../zone/places/resolve";
import { utcOffset } from "../zone/wording";
import { choice, instant, readArguments, UsageError } from "./arguments";
import { columns, complain, printJson } from "./terminal";

const FLAGS = {
  dialect: { type: "string" },
  format: { type: "string" },
  libc: { type: "string" },
  now: { type: "string" },
  all: { type: "boolean" },
} as const;

/** A link keeps the name that it was asked for by. Any name of a place will do where it leaves no doubt. */
function zoneNamed(name: string): RealZone {
  const database = zoneDatabase();
  const choices = choicesFor(name);
  const [first] = choices;
  if (first && choices.length === 1) {
    const link = database.aliasesOf(first).find((alias) => alias.toLowerCase() === name.toLowerCase());
    return { ...first, name: link ?? first.name };
  }
  if (first) {
    const described = choices.map(
      (zone) => `${zone.name} (${utcOffset(zone.yearly.offset)}${zone.yearly.summer ? ", DST" : ""})`,
    );
    throw new UsageError(`${quote(name)} can mean several zones. Name one: ${list(described, "or")}.`);
  }
  const found = name.trim() === "" ? [] : searchZones(name);
  const suggestions = [...new Set([...database.suggest(name), ...found.map((zone) => zone.name)])];
  throw new UsageError(
    `${quote(name)} is not a zone of IANA release ${database.release}.${didYouMean(suggestions)}`,
  );
}

/** A library reads one format at most. */
function dialectFor(libc: Libc, asked: Dialect | undefined): Dialect {
  if (libc === "any") return asked ?? "iar";
  if (libc === "avr-libc") {
    throw new UsageError("avr-libc reads no zone string. It takes its zone from set_zone and set_dst.");
  }
  const dialect = libc === "dlib" ? "iar" : "posix";
  if (asked && asked !== dialect) {
    throw new UsageError(`--libc ${libc} does not read ${FORMAT_NAMES[asked]}. Use --dialect ${dialect}.`);
  }
  return dialect;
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
  const format = choice("--format", values.format, ["text", "json", "c", "test"]) ?? "text";
  const libc = choice("--libc", values.libc, LIBC_NAMES) ?? "any";
  const dialect = dialectFor(libc, choice("--dialect", values.dialect, DIALECTS));
  const now = instant("--now", values.now);
  if (positionals.length > 0 === Boolean(values.all))
    throw new UsageError("Give either zones, such as Europe/Berlin, or --all.");
  if (format === "test" && positionals.length !== 1)
    throw new UsageError("A self-test is for one zone: getzone generate --format test Europe/Berlin.");
  const everyPlace = (): RealZone[] =>
    zoneDatabase()
      .zones.filter(({ country }) => country)
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  const zones = values.all ? everyPlace() : positionals.map(zoneNamed);
  const generated = zones.map((zone) => generateFor(zone, dialect, libc, now));
  if (format === "json") {
    printJson(generated);
    return 0;
  }
  if (format === "test") {
    for (const zone of zones) process.stdout.write(generateSelfTest(zone, dialect, now));
    for (const { reason } of generated) if (reason !== null) complain(reason);
    return 0;
  }
  if (format === "c") process.stdout.write(generateC(generated, dialect));
  else printText(generated);
  for (const note of notesOn(generated)) complain(note);
  if (generated.some(({ misreadBy }) => misreadBy.length > 0))
    complain("With --libc, the string is written for your library.");
  return Number(!values.all && generated.some(({ string }) => string === null));
}
