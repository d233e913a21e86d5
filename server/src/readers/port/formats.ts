// A zone that `printf` puts together: its conversions, and what they print.
import { fold } from "../../c/evaluate/fold";
import type { Character, MappedText } from "../../c/lex/mapped-text";
import type { Token } from "../../c/lex/tokens";
import { join } from "../../c/preprocess/join";
import type { SourceFile } from "../../c/preprocess/source-file";
import { callAt, type Expression, previous } from "../../c/syntax/tree";
import { memoize } from "../../text/collections";
import { hasHole, NUMBER_HOLE, TEXT_HOLE } from "../../text/holes";
import type { Field } from "../../text/span";
import type { Site } from "../site";

export interface Conversion {
  /** Of its hole in the zone's text. */
  readonly index: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** Any other conversion, and one with a `*`, is "?". */
  readonly letter: "d" | "u" | "c" | "s" | "?";
  readonly isLong: boolean;
  readonly argument: Expression;
}

export interface Format {
  /** The file as which the arguments are read. */
  readonly source: SourceFile;
  /** The zone's text, with a hole for each conversion. */
  readonly shape: Field;
  readonly conversions: readonly Conversion[];
  /** The size that `snprintf` is given. */
  readonly limit: { readonly bytes: number; readonly written: Expression } | undefined;
}

export type Printable = number | string;

const CONVERSION = /%([-+ #0]*)([\d*]*)(?:\.([\d*]*))?([hlzjt]*)(.)/gs;

function letterOf({ value, piece }: Character): Conversion["letter"] {
  const letter = value === TEXT_HOLE ? /^PRI([diu])/.exec(piece?.text ?? "")?.[1] : value;
  return letter === "i" ? "d" : ((["d", "u", "c", "s"] as const).find((known) => known === letter) ?? "?");
}

function conversionsIn(
  site: Site,
  { text, characters }: MappedText,
  args: readonly Expression[],
): Conversion[] {
  let position = -1;
  return [...text.matchAll(CONVERSION)].flatMap((match) => {
    const [whole, flags = "", width = "", precision, size = ""] = match as (string | undefined)[] & [string];
    const [first, last] = [characters[match.index], characters[match.index + whole.length - 1]];
    if (!first || !last || last.value === "%") return [];
    position += whole.split("*").length;
    const index = site.content.characters.findIndex(
      ({ value, file, start, via }) =>
        hasHole(value) && file === first.file && start === first.start && via?.start === first.via?.start,
    );
    const conversion = {
      index,
      flags,
      width: Number(width) || 0,
      precision: precision === undefined ? undefined : Number(precision),
      letter: whole.includes("*") ? "?" : letterOf(last),
      isLong: size.includes("l") || last.value === TEXT_HOLE,
      argument: args[position] ?? [],
    } as const;
    // Constant text has taken the place of a `%s` already.
    return index < 0 ? [] : [conversion];
  });
}

function limitOf(source: SourceFile, argument: Token | undefined): Format["limit"] {
  const call = argument?.parent && callAt(previous(argument.parent));
  const written = call?.name.text.startsWith("sn") ? call.args[1] : undefined;
  const bytes = written && fold(source, written)?.actual;
  return written && bytes ? { bytes, written } : undefined;
}

/** Undefined unless the string is a format from its first character on, and `__getzone` returns it. */
export const formatOf = memoize((site: Site): Format | undefined => {
  const { code, pieces, text } = site;
  const { source, args } = code?.usage.format ?? {};
  if (!code || !source || !args || !site.isUsed || site.dialect !== "iar" || site.extent === "part")
    return undefined;
  const written = join(code.source, code.written).find((one) =>
    one.pieces.every((piece) => pieces.includes(piece)),
  );
  if (!written) return undefined;
  const conversions = conversionsIn(site, written.content, args);
  const shape = text.replace(new RegExp(TEXT_HOLE, "g"), (hole, at: number) =>
    conversions.some(({ index, letter }) => index === at && /[du]/.test(letter)) ? NUMBER_HOLE : hole,
  );
  return {
    source,
    shape: { text: shape, start: 0, end: shape.length },
    conversions,
    limit: limitOf(source, args[0]?.[0] ?? code.written[0]),
  };
});

/** The fields between the colons. None where the string does not start with one. */
export function fieldsOf({ shape }: Format): Field[] {
  const fields = shape.text.startsWith(":") ? [...shape.text.matchAll(/:([^:]*)/g)] : [];
  return fields.map(({ 1: text = "", index }) => ({ text, start: index + 1, end: index + 1 + text.length }));
}

export function conversionsOf({ conversions }: Format, { start, end }: Field): Conversion[] {
  return conversions.filter(({ index }) => start <= index && index < end);
}

export function isNumeric({ letter }: Conversion): boolean {
  return letter === "d" || letter === "u";
}

export function printOne({ flags, width, precision, letter }: Conversion, value: Printable): string {
  const padded = (text: string): string => (flags.includes("-") ? text.padEnd(width) : text.padStart(width));
  if (typeof value === "string") return padded(value.slice(0, precision));
  if (letter === "c") return padded(String.fromCharCode(value));
  const number = letter === "u" ? value >>> 0 : Math.trunc(value);
  const plus = letter === "u" ? "" : (["+", " "].find((flag) => flags.includes(flag)) ?? "");
  const sign = number < 0 ? "-" : plus;
  const fills = flags.includes("0") && !flags.includes("-");
  return padded(
    sign + String(Math.abs(number)).padStart(precision ?? (fills ? width - sign.length : 0), "0"),
  );
}

/** A conversion without a value keeps its hole. */
export function print(
  format: Format,
  field: Field,
  valueOf: (conversion: Conversion) => Printable | undefined,
): string {
  const characters = field.text.split("");
  for (const conversion of conversionsOf(format, field)) {
    const value = conversion.letter === "?" ? undefined : valueOf(conversion);
    if (value !== undefined) characters[conversion.index - field.start] = printOne(conversion, value);
  }
  return characters.join("");
}
