// Whether the text of a format fits its buffer.
import { originsOf } from "../../../c/flow/origins";
import { resize } from "../../../c/flow/resize";
import { locationOf } from "../../../c/lex/locations";
import {
  type Conversion,
  fieldsOf,
  type Format,
  formatOf,
  print,
  type Printable,
  printOne,
} from "../../../readers/port/formats";
import { signedInput } from "../../../readers/port/offset-sign";
import { unitInName, UNITS } from "../../../readers/port/offset-unit";
import { knownValues, soleInput, valueOf } from "../../../readers/port/samples";
import { home, type Site, type Storage } from "../../../readers/site";
import type { FileEdit } from "../../../text/document";
import { hasHole, NUMBER_HOLE, TEXT_HOLE } from "../../../text/holes";
import { quote } from "../../../text/words";
import { HOUR } from "../../../zone/calendar";
import { parseIar } from "../../../zone/iar/parse";
import type { Proposal, Report } from "../../rule";

/** Hawaii's, as long as any offset gets. */
const FAR_WEST = -10 * HOUR;

/** The texts that a `%s` is known to print, the shortest first. */
export function textsOf(format: Format, conversion: Conversion): string[] {
  const origins = originsOf(format.source, [conversion.argument]).filter(
    ({ usage }) => !usage.doubt?.isStrong,
  );
  const texts = origins.map(({ content }) => content.text);
  return texts.some(hasHole) ? [] : texts.sort((a, b) => a.length - b.length);
}

/** Values that the code shows the argument to take. */
function valuesOf(format: Format, conversion: Conversion): Printable[] {
  const { source } = format;
  // The longest rows of two columns may never meet.
  const isOnlyText = format.conversions.filter(({ letter }) => letter === "s").length === 1;
  if (conversion.letter === "s") return textsOf(format, conversion).slice(0, isOnlyText ? undefined : 1);
  const quantity = soleInput(source, [conversion.argument]);
  if (!quantity) return [valueOf(source, conversion.argument) ?? []].flat();
  const offset = fieldsOf(format)[2];
  const unit =
    offset && signedInput(format, offset)?.label === quantity.label ? unitInName(quantity) : undefined;
  const values = [
    ...knownValues(source, quantity).values.slice(0, 16),
    ...(unit ? [FAR_WEST / UNITS[unit]] : []),
  ];
  return values.flatMap((value) => valueOf(source, conversion.argument, { quantity, value }) ?? []);
}

/** The longest text that the format surely can print. */
function longestText(format: Format): string {
  const text = print(format, format.shape, (conversion) => {
    const least = conversion.letter === "s" ? "" : conversion.letter === "c" ? "+" : 0;
    const lengthOf = (value: Printable): number => printOne(conversion, value).length;
    return [...valuesOf(format, conversion), least].sort((a, b) => lengthOf(b) - lengthOf(a))[0];
  });
  return text.replaceAll(TEXT_HOLE, "").replaceAll(NUMBER_HOLE, "0");
}

/** The array that is printed into, as against one that holds the format. */
function bufferOf({ storage }: Site): Storage | undefined {
  return storage?.isInitializer ? undefined : storage;
}

function roomOf(site: Site, { limit }: Format): number {
  return Math.min(limit?.bytes ?? Infinity, bufferOf(site)?.size ?? Infinity);
}

/** How much more a conversion may print than `longestText` gives it. */
function slackOf(format: Format, conversion: Conversion): number {
  if (conversion.letter === "s") return textsOf(format, conversion).at(-1)?.length ?? Infinity;
  return conversion.letter === "?" ? Infinity : conversion.width < 2 ? 2 : 0;
}

/** Adds text to a format, where the buffer is known to take it. */
export function addToFormat(site: Site, format: Format, index: number, text: string): FileEdit | undefined {
  const beside = site.content.characters[Math.max(0, index - 1)];
  const room = roomOf(site, format);
  const holes = format.shape.text.split("").filter(hasHole).length;
  const isKnown =
    site.extent === "whole" && holes === format.conversions.length && !site.storage?.isInitializer;
  const slack = format.conversions.reduce((sum, conversion) => sum + slackOf(format, conversion), 0);
  const fits = room < Infinity && longestText(format).length + slack + text.length < room;
  if (!beside || beside.via || beside.spell || !isKnown || !fits || site.exposure().needsPositions)
    return undefined;
  const start = index === 0 ? beside.start : beside.end;
  return { file: beside.file, start, end: start, text };
}

function enlarge(storage: Storage | undefined, { limit }: Format, needed: number): Proposal[] {
  const bytes = Math.max(8 * Math.ceil((needed + 1) / 8), storage?.size ?? 0);
  const [size, ...rest] = limit?.written ?? [];
  const isNumber = size?.kind === "number" && rest.length === 0;
  const followsBuffer = !size || (size.text === "sizeof" && limit?.bytes === storage?.size);
  if (!storage || !(isNumber || followsBuffer || size.text === storage.bound.children[0]?.text)) return [];
  const edits = [
    ...(storage.size === bytes ? [] : [resize(storage.source, storage.bound, bytes, size?.parent)]),
    ...(isNumber ? [{ ...locationOf(size), text: String(bytes) }] : []),
  ];
  return [{ title: `Give it ${bytes} bytes`, edits, preferred: true }];
}

export function cutShort(site: Site): Report | undefined {
  const format = formatOf(site);
  const room = format ? roomOf(site, format) : Infinity;
  const text = format && room < Infinity ? longestText(format) : "";
  // The buffer may serve for other texts too.
  if (!format || text.length < room || !/^[^ :]*:[^ :]*:[^ :]*:?[+-]?\d/.test(text)) return undefined;
  const kept = text.slice(0, room - 1);
  const loss =
    parseIar(text).rules.length === 0
      ? ""
      : parseIar(kept).badRules.length > 0
        ? ", which drops all DST"
        : ", which has other rules";
  const effect =
    room === format.limit?.bytes ? `The library gets ${quote(kept)}${loss}.` : "The array is overrun.";
  const span = home(site);
  return {
    span,
    file: span.file,
    message: `A text such as ${quote(text)} needs ${text.length + 1} bytes with its NUL, and this one gets ${room}. ${effect}`,
    fixes: () => enlarge(bufferOf(site), format, text.length + 1),
  };
}
