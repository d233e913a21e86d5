// What the code tells of the value that a format prints as the offset: its unit, and whether it can be negative.
import type { Token } from "../../c/lex/tokens";
import { declarationsOf } from "../../c/meaning/scopes";
import { enclosingFunction } from "../../c/syntax/functions";
import { isControlHead } from "../../c/syntax/statements";
import { calleeAround, expressionAfter, is } from "../../c/syntax/tree";
import type { Field } from "../../text/span";
import { HOUR, MINUTE } from "../../zone/calendar";
import { type Conversion, conversionsOf, fieldsOf, type Format, isNumeric, print } from "./formats";
import { tokensIn } from "./pointees";
import {
  CHANGES_IN_PLACE,
  knownValues,
  type Quantity,
  quantitiesIn,
  type Sample,
  soleInput,
  valueOf,
} from "./samples";

export const UNITS = { hours: HOUR, minutes: MINUTE, seconds: 1 } as const;
export type Unit = keyof typeof UNITS;

const WORDS: readonly (readonly [Unit, RegExp])[] = [
  ["hours", /^(?:hours?|hrs?)$/],
  ["minutes", /^(?:minutes?|mins?)$/],
  ["seconds", /^(?:seconds?|secs?)$/],
];
const MOST_HOURS = 14;

export function unitInName({ label }: Quantity): Unit | undefined {
  const name = /\w+(?=\W*$)/.exec(label)?.[0] ?? "";
  const words = (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).map((word) => word.toLowerCase());
  const [only, ...others] = WORDS.filter(([, pattern]) => words.some((word) => pattern.test(word)));
  return others.length === 0 && !words.some((word) => /^(?:hhmm|hm|100)$/.test(word)) ? only?.[0] : undefined;
}

export function printWith(format: Format, field: Field, sample?: Sample): string {
  return print(format, field, ({ argument }) => valueOf(format.source, argument, sample));
}

function spelling({ argument }: Conversion): string {
  return argument
    .flatMap((token) => [token, ...tokensIn(token)])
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

/** The unit of the number that a conversion prints, where the evidence is clear and it is not HHMM. */
export function unitPrinted(format: Format, conversion: Conversion): Unit | undefined {
  const { source } = format;
  const { argument } = conversion;
  const printedFor = (sample?: Sample): number => Math.abs(Number(valueOf(source, argument, sample)));
  const quantities = quantitiesIn(source, argument);
  const input = soleInput(source, [argument]);
  const known = input
    ? knownValues(source, input).values.map((value) => printedFor({ quantity: input, value }))
    : [printedFor()];
  if (known.some((value) => value > 0 && value <= MOST_HOURS) && !known.some((value) => value >= 100))
    return "hours";
  const named = quantities.find(unitInName);
  const unit = named && unitInName(named);
  if (named && unit) {
    const shown = printedFor({ quantity: named, value: (8 * HOUR) / UNITS[unit] });
    const result = WORDS.find(([other]) => shown * UNITS[other] === 8 * HOUR)?.[0];
    // `hours = 800` is HHMM under a wrong name, and up to an hour, minutes read the same as HHMM.
    const isHhmmAnyway =
      (result === "hours" && known.some((value) => value >= 100)) ||
      (result === "minutes" &&
        input !== undefined &&
        knownValues(source, input).isAll &&
        known.every((value) => value < 100 || value % 30 !== 0));
    return isHhmmAnyway ? undefined : result;
  }
  const isFromSeconds = input && printedFor({ quantity: input, value: 8 * HOUR }) === 8;
  const isNamedAfter =
    isAlsoInName(format, conversion) &&
    !known.some((value) => value >= 100) &&
    !/hhmm/i.test(spelling(conversion));
  return isFromSeconds || isNamedAfter ? "hours" : undefined;
}

/** The function deals with the sign by statements, which we do not follow. */
function isSignHandled(format: Format, conversions: readonly Conversion[]): boolean {
  const names = conversions.flatMap(({ argument }) => quantitiesIn(format.source, argument));
  const words = new Set(names.map(({ name, label }) => /\w+(?=\W*$)/.exec(label)?.[0] ?? name.text));
  const first = conversions[0]?.argument[0];
  const body = first && enclosingFunction(first)?.body;
  const isInCondition = (token: Token): boolean =>
    token.parent !== undefined && (isControlHead(token.parent) || isInCondition(token.parent));
  return (body ? tokensIn(body) : []).some((token) => {
    if (!words.has(token.text)) return false;
    const siblings = token.parent?.children ?? [];
    const [twoBefore, before, , after, twoAfter] = [-2, -1, 0, 1, 2].map((by) => siblings[token.index + by]);
    const isCompared = (operator?: Token, zero?: Token): boolean =>
      is(operator, "<", "<=", ">", ">=") && is(zero, "0");
    const isReworked =
      after?.text === "=" &&
      expressionAfter(after)
        .flatMap((one) => [one, ...tokensIn(one)])
        .some(({ text }) => text === token.text || /abs/i.test(text));
    return (
      (isReworked && names.some(({ name, definition }) => !definition && name.text === token.text)) ||
      CHANGES_IN_PLACE.test(after?.text ?? "") ||
      ((isCompared(after, twoAfter) || isCompared(before, twoBefore)) &&
        (isInCondition(token) || /assert/i.test(calleeAround(token)?.text ?? "")) &&
        steersMore(token))
    );
  });
}

/** False for `if (offset < 0) sign = '-';`, which leaves the value as it is. */
function steersMore(token: Token): boolean {
  const head = token.parent;
  const rest = head ? head.chunk.file.text.slice(head.end, head.end + 200) : "";
  const onlySign = String.raw`\s*(?:\w+\s*=\s*'[+-]'\s*;|\{\s*\w+\s*=\s*'[+-]'\s*;\s*\})`;
  return !new RegExp(String.raw`^${onlySign}(?:\s*else${onlySign}|(?!\s*else))`).test(rest);
}

/** The input of the offset field, if the code is meant for negative values of it and prints them as they are. */
export function signedInput(format: Format, field: Field): Quantity | undefined {
  const { source } = format;
  const conversions = conversionsOf(format, field);
  const input = soleInput(
    source,
    conversions.filter(isNumeric).map(({ argument }) => argument),
  );
  if (!input || isSignHandled(format, conversions)) return undefined;
  const { values, isAll } = knownValues(source, input);
  const printsSign = conversions.some(
    ({ flags, letter }) => flags.includes("+") || letter === "c" || letter === "s",
  );
  const isOpen = !isAll && !/^[+-]/.test(field.text) && isDeclaredSigned(format, input);
  return printsSign || isOpen || values.some((value) => value < 0) ? input : undefined;
}

function isDeclaredSigned({ source }: Format, { name, path }: Quantity): boolean {
  return (
    path.length === 0 &&
    declarationsOf(source, name).some(
      ({ specifiers, parameterOf }) =>
        !parameterOf && specifiers.some(({ text }) => /^(?:int|long|short|signed|int\d+_t|s\d+)$/.test(text)),
    )
  );
}
