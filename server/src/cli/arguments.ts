import { parseArgs, type ParseArgsConfig } from "node:util";
import { didYouMean, list, messageOf, quote, similar } from "../text/words";

/** The command was called wrongly. It exits with 2. */
export class UsageError extends Error {}

type Flags = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Flags> = ReturnType<
  typeof parseArgs<{ args: string[]; options: T; allowPositionals: true }>
>;

export function readArguments<T extends Flags>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const unknown = /^Unknown option '(.*?)'/.exec(messageOf(error))?.[1];
    if (unknown === undefined) throw new UsageError(messageOf(error));
    const flags = Object.keys(options).map((name) => `--${name}`);
    const hint =
      didYouMean(similar(unknown, flags, (flag) => [flag])) ||
      " Put -- before an argument that starts with a dash.";
    throw new UsageError(`Unknown option ${quote(unknown)}.${hint}`);
  }
}

export function choice<T extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly T[],
): T | undefined {
  const chosen = choices.find((candidate) => candidate === value);
  if (value !== undefined && !chosen)
    throw new UsageError(`${flag} must be ${list(choices, "or")}, not ${quote(value)}.`);
  return chosen;
}

const ISO_8601 = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/** Seconds since 1970. A date or time without an offset is UTC, never the host's zone. */
export function instant(flag: string, value: string | undefined): number {
  if (value === undefined) return Math.floor(Date.now() / 1000);
  const [, date = "", time = "00:00", zone = "Z"] = ISO_8601.exec(value) ?? [];
  const offset = zone === "Z" ? zone : `${zone.slice(0, 3)}:${zone.slice(3).replace(":", "") || "00"}`;
  const milliseconds = Date.parse(`${date}T${time}${offset}`);
  // Date.parse takes 30 February for a day in March.
  if (Number.isNaN(milliseconds) || !new Date(`${date}T00:00Z`).toISOString().startsWith(date)) {
    throw new UsageError(
      `${flag} must be an ISO 8601 date such as 2027-03-28 or 2027-03-28T01:00:00Z, not ${quote(value)}.`,
    );
  }
  if (date < "1900" || date >= "9900")
    throw new UsageError(`${flag} must lie between the years 1900 and 9899, not ${quote(value)}.`);
  return Math.floor(milliseconds / 1000);
}

/**
 * Windows reads the end of `"C:\My Proj\"` as an escaped quote, and from there on splits the command line inside
 * quotes and not outside them, until the next such end. No path there can hold a quote, so this can be undone.
 */
export function undoEscapedQuotes(args: readonly string[]): string[] {
  const BETWEEN = "\0";
  let isInverted = false;
  const line = args.join(BETWEEN).replace(/"\0?|\0|[ \t]+/g, (found) => {
    if (!found.startsWith('"')) return !isInverted ? found : found === BETWEEN ? " " : BETWEEN;
    // An argument that ends at its quote has swallowed nothing.
    isInverted = !isInverted && found === '"';
    return `\\${found.slice(1)}`;
  });
  return line.split(BETWEEN).filter((arg) => arg !== "");
}
