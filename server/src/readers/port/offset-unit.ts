// The unit of a number that a format prints, as far as the code gives clear evidence.
import { HOUR, MINUTE } from "../../zone/calendar";
import { type Conversion, conversionsOf, fieldsOf, type Format, isNumeric } from "./formats";
import {
  isReworked,
  knownValues,
  quantitiesIn,
  type Quantity,
  type Sample,
  soleInput,
  valueOf,
} from "./samples";
import { flatten } from "./tokens";

export const UNITS = { hours: HOUR, minutes: MINUTE, seconds: 1 } as const;
export type Unit = keyof typeof UNITS;

const WORDS: readonly (readonly [Unit, RegExp])[] = [
  ["hours", /^(?:hours?|hrs?)$/],
  ["minutes", /^(?:minutes?|mins?)$/],
  ["seconds", /^(?:seconds?|secs?)$/],
];
const MOST_HOURS = 14;
/** An offset that reads differently in each unit and in HHMM. */
export const CHINA = 8 * HOUR;

export function unitInName({ word }: Quantity): Unit | undefined {
  const parts = (word.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((part) => part.toLowerCase());
  const [only, ...others] = WORDS.filter(([, pattern]) => parts.some((part) => pattern.test(part)));
  return others.length === 0 && !parts.some((part) => /^(?:hhmm|hm|100)$/.test(part)) ? only?.[0] : undefined;
}

export function spelling({ argument }: Conversion): string {
  return flatten(argument)
    .map(({ text }) => text)
    .join(" ");
}

/** As in `":GMT%+d:GMT%+d:%d", zone, zone + 1, zone`. */
function isAlsoInName(format: Format, printed: Conversion): boolean {
  return fieldsOf(format)
    .slice(0, 2)
    .filter(({ text }) => /^(?:GMT|UTC)[+-]?.$/.test(text))
    .flatMap((name) => conversionsOf(format, name))
    .some((other) => isNumeric(other) && other.width < 4 && spelling(other) === spelling(printed));
}

/** Undefined for HHMM, and where we cannot tell. */
export function unitPrinted(format: Format, conversion: Conversion): Unit | undefined {
  const { source } = format;
  const { argument } = conversion;
  const quantities = quantitiesIn(source, argument);
  if (quantities.some(isReworked)) return undefined;
  const printedFor = (sample?: Sample): number => Math.abs(Number(valueOf(source, argument, sample)));
  const input = soleInput(source, [argument]);
  const { values, isAll } = input ? knownValues(source, input) : { values: [], isAll: true };
  const known = input ? values.map((value) => printedFor({ quantity: input, value })) : [printedFor()];
  const mayBeHours = !known.some((value) => value >= 100);
  if (mayBeHours && known.some((value) => value > 0 && value <= MOST_HOURS)) return "hours";
  const named = quantities.find(unitInName);
  const own = named && unitInName(named);
  if (!named || !own) {
    const isFromSeconds =
      input !== undefined && printedFor({ quantity: input, value: CHINA }) * HOUR === CHINA;
    const isNamedAfter = isAlsoInName(format, conversion) && !/hhmm/i.test(spelling(conversion));
    return mayBeHours && (isFromSeconds || isNamedAfter) ? "hours" : undefined;
  }
  const shown = printedFor({ quantity: named, value: CHINA / UNITS[own] });
  const unit = WORDS.find(([other]) => shown * UNITS[other] === CHINA)?.[0];
  if (unit === "hours") return mayBeHours ? unit : undefined;
  // Below 100, minutes read the same as HHMM.
  return isAll && known.every((value) => value < 100 || value % 30 !== 0) ? undefined : unit;
}
