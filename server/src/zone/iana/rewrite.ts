// Makes a string act like a real zone, under fitting names and in a spelling that its library reads.
import { applyEdits, type Edit } from "../../text/span";
import { HOUR } from "../calendar";
import { editsTo, namesOf, parse, print, replaceAll, yearlyOf, type ZoneString } from "../dialects";
import { iarNameEdits } from "../iar/print";
import { parsePosix } from "../posix/parse";
import { posixNameEdits } from "../posix/print";
import type { Yearly } from "../yearly";
import { type RealZone, zoneDatabase } from "./database";
import { offsetInName } from "./names";
import { named, type Style } from "./naming";

/** What a C library reads of POSIX's finer points. */
export interface Reading {
  readonly readsQuotedNames: boolean;
  readonly readsLateTimes: boolean;
  readonly readsNegativeTimes: boolean;
  readonly longestName: number;
  /** An offset after the name of DST. Nearly every library reads one. */
  readonly readsSummerOffset?: boolean;
}

export interface Setting {
  /** Undefined where the library is not known. */
  readonly library: Reading | undefined;
  /** Other strings in the file have names such as `<+03>`. */
  readonly hasNumericNames: boolean;
  readonly now: number;
}

/** Nearly every library reads this much. Some zones cannot do without a time past 24 hours. */
const MOST_LIBRARIES = { readsLateTimes: true, readsNegativeTimes: false, longestName: Infinity };

function readingOf({ library, hasNumericNames }: Setting): Reading {
  return library ?? { ...MOST_LIBRARIES, readsQuotedNames: hasNumericNames };
}

function isRead(text: string, reading: Reading): boolean {
  const { standardName, summerName, summerOffset, start, end } = parsePosix(text);
  const times = [start, end].map((rule) => rule?.time?.seconds ?? 0);
  return (
    (!summerOffset || reading.readsSummerOffset !== false) &&
    (reading.readsQuotedNames || !text.includes("<")) &&
    [standardName, summerName].every((field) => (field?.name.length ?? 0) <= reading.longestName) &&
    times.every(
      (time) => (time >= 0 || reading.readsNegativeTimes) && (time < 25 * HOUR || reading.readsLateTimes),
    )
  );
}

/** IANA's own string where the library reads it, or else another spelling. Undefined where it reads none. */
export function posixStringFor(real: RealZone, reading: Reading): string | undefined {
  if (isRead(real.tz, reading)) return real.tz;
  const numbers = reading.readsQuotedNames ? "usual" : "never";
  const { text } = print(
    "posix",
    named(real, { written: [], offset: undefined, numbers }),
    zoneDatabase().since,
  );
  return text !== undefined && isRead(text, reading) ? text : undefined;
}

/** Replaces all of the string. Undefined where its format or its library cannot hold the zone. */
export function editsAnew(parsed: ZoneString, real: RealZone, setting: Setting): Edit[] | undefined {
  const text =
    parsed.dialect === "posix"
      ? posixStringFor(real, readingOf(setting))
      : print(parsed.dialect, real.yearly, setting.now).text;
  return text === undefined ? undefined : replaceAll(parsed, text);
}

function nameEdits(parsed: ZoneString, target: Yearly): Edit[] {
  // The edits of a struct's rules see to its names too.
  if (parsed.dialect === "struct") return [];
  return parsed.dialect === "iar" ? iarNameEdits(parsed, target) : posixNameEdits(parsed, target);
}

/** Edits as little as it takes. Undefined where the string's format or its library cannot hold the zone. */
export function leastEdits(parsed: ZoneString, real: RealZone, given: Setting): Edit[] | undefined {
  const written = namesOf(parsed);
  const hasNumericNames = given.hasNumericNames || written.some((name) => offsetInName(name) !== undefined);
  const setting = { ...given, hasNumericNames };
  const reading = parsed.dialect === "posix" ? readingOf(setting) : undefined;
  const numbers: Style["numbers"] =
    reading?.readsQuotedNames === false ? "never" : hasNumericNames ? "usual" : "tolerated";
  const target = named(real, { written, offset: yearlyOf(parsed, setting.now)?.offset, numbers });
  const timing = editsTo(parsed, target, setting.now);
  if (!timing) return undefined;
  const isUntouched = (name: Edit): boolean =>
    timing.every(({ start, end }) => end <= name.start || name.end <= start);
  const edits = [...timing, ...nameEdits(parsed, target).filter(isUntouched)];
  const result = parse(parsed.dialect, applyEdits(parsed.text, edits));
  if (!reading || isRead(result.text, reading)) return edits;
  const { text } = print("posix", target, setting.now);
  return text !== undefined && isRead(text, reading)
    ? replaceAll(parsed, text)
    : editsAnew(parsed, real, setting);
}
