// The two string formats and Arduino's rule structs behind one set of functions, so that rules and features are written once.
import { memoize, memoizeText } from "../text/collections";
import { applyEdits, cover, type Edit, type Field, replace, type Span } from "../text/span";
import { yearOf } from "./calendar";
import { describeIarField } from "./iar/describe";
import { edgesOf, groupIn, iarYearly, iarZone } from "./iar/evaluate";
import { type IarString, parseIar } from "./iar/parse";
import { iarCanonicalEdits, iarEditsTo, printIar } from "./iar/print";
import { firstDisagreement, type Zone } from "./model";
import { describePosixField } from "./posix/describe";
import { parsePosix, type PosixString, posixYearly, posixZone } from "./posix/parse";
import { posixEditsTo, printPosix } from "./posix/print";
import { describeStructField } from "./struct/describe";
import { parseStruct, type StructText, structYearly } from "./struct/parse";
import { printStruct, structEditsTo, structSpanOf } from "./struct/print";
import { type Difference, type Printed, upright, type Yearly, zoneOf } from "./yearly";

export type ZoneString = IarString | PosixString | StructText;
export type AnyDialect = ZoneString["dialect"];
/** Those that are strings in the user's code too. */
export type Dialect = Exclude<AnyDialect, "struct">;

export const DIALECTS: readonly Dialect[] = ["iar", "posix"];
export const FORMAT_NAMES: Readonly<Record<AnyDialect, string>> = {
  iar: "IAR's format",
  posix: "POSIX TZ",
  struct: "A rule struct",
};

export function otherDialect(dialect: AnyDialect): Dialect {
  return dialect === "posix" ? "iar" : "posix";
}

const PARSERS = {
  struct: memoizeText(parseStruct),
  posix: memoizeText(parsePosix),
  whole: memoizeText((text) => parseIar(text, "whole")),
  start: memoizeText((text) => parseIar(text, "start")),
  part: memoizeText((text) => parseIar(text, "part")),
};

/** A text that was parsed lately gives the same object, so that all that is worked out from it can be kept. */
export function parse(
  dialect: AnyDialect,
  text: string,
  extent: "whole" | "start" | "part" = "whole",
): ZoneString {
  return PARSERS[dialect === "iar" ? extent : dialect](text);
}

export const evaluate = memoize((parsed: ZoneString): Zone => {
  if (parsed.dialect === "struct") return zoneOf(structYearly(parsed));
  return parsed.dialect === "iar" ? iarZone(parsed) : posixZone(parsed);
});

/** The runtime accepts every field. */
export function isWellFormed(parsed: ZoneString): boolean {
  if (parsed.dialect === "struct") return true;
  if (parsed.dialect === "posix") return !parsed.problem;
  return parsed.separator === ":" && !parsed.offsetProblem && parsed.badRules.length === 0;
}

/** The string as an upright yearly zone, if it acts like one from `now` on. */
export function yearlyOf(parsed: ZoneString, now: number): Yearly | undefined {
  if (parsed.dialect === "struct") return structYearly(parsed);
  const yearly = parsed.dialect === "iar" ? iarYearly(parsed, now) : posixYearly(parsed);
  return yearly && upright(yearly);
}

/** The names as written: standard time's, then DST's. */
export function namesOf(parsed: ZoneString): string[] {
  if (parsed.dialect === "struct") {
    const { name, summer } = structYearly(parsed);
    return [name, summer?.name ?? ""].filter(Boolean);
  }
  const names =
    parsed.dialect === "iar"
      ? [parsed.standardName?.text, parsed.summerName?.text]
      : [parsed.standardName?.name, parsed.summerName?.name];
  return names.flatMap((name) => name?.trim() ?? []);
}

/** The canonical string, read back and compared so that no approximation gets through. */
export function print(dialect: AnyDialect, zone: Yearly, now: number): Printed {
  const printed = { iar: printIar, posix: printPosix, struct: printStruct }[dialect](zone);
  if (
    printed.text === undefined ||
    !firstDisagreement(evaluate(parse(dialect, printed.text)), zoneOf(zone), now)
  ) {
    return printed;
  }
  return { reason: "its switches change places or cross New Year, which the two formats treat differently" };
}

/** The same zone in the other format. Undefined for a malformed string. */
export function convert(parsed: ZoneString, now: number): Printed | undefined {
  if (!isWellFormed(parsed)) return undefined;
  const yearly = yearlyOf(parsed, now);
  if (!yearly) return { reason: "it does not switch exactly twice in every year" };
  return print(otherDialect(parsed.dialect), yearly, now);
}

export function replaceAll(parsed: ZoneString, text: string): Edit[] {
  return [replace({ start: 0, end: parsed.text.length }, text)];
}

/** The least edits after which the string acts like `target`, or undefined where its format cannot. */
export function editsTo(parsed: ZoneString, target: Yearly, now: number): Edit[] | undefined {
  const edits =
    parsed.dialect === "iar"
      ? iarEditsTo(parsed, target, yearOf(now))
      : parsed.dialect === "posix"
        ? posixEditsTo(parsed, target)
        : structEditsTo(parsed, target);
  const result = edits && parse(parsed.dialect, applyEdits(parsed.text, edits));
  return result && !firstDisagreement(evaluate(result), zoneOf(target), now) ? edits : undefined;
}

export function canonicalEdits(parsed: ZoneString): Edit[] {
  if (parsed.dialect === "struct") return [];
  if (parsed.dialect === "iar") return iarCanonicalEdits(parsed);
  // Rules that were left to the library are not ours to fill in.
  const yearly = parsed.summerName && !parsed.start ? undefined : posixYearly(parsed);
  const text = yearly && printPosix(yearly).text;
  return text === undefined || text === parsed.text ? [] : replaceAll(parsed, text);
}

export function describeField(
  parsed: ZoneString,
  index: number,
): { field: Field; words: string } | undefined {
  if (parsed.dialect === "struct") return describeStructField(parsed, index);
  return parsed.dialect === "iar" ? describeIarField(parsed, index) : describePosixField(parsed, index);
}

function fieldOf(parsed: IarString | PosixString, difference: Difference, now: number): Span | undefined {
  if (parsed.dialect === "iar") {
    if ("edge" in difference) return edgesOf(groupIn(parsed, yearOf(now)))?.[difference.edge].body;
    const [first] = parsed.ruleFields;
    return difference.aspect === "offset"
      ? parsed.offsetField
      : first && cover(first, parsed.ruleFields.at(-1) ?? first);
  }
  if ((posixYearly(parsed)?.summer?.amount ?? 0) < 0) return undefined;
  if ("edge" in difference) return parsed[difference.edge];
  const { standardOffset, summerName, text } = parsed;
  return difference.aspect === "offset"
    ? standardOffset
    : summerName && { start: summerName.start, end: text.length };
}

/** The fields in which the differences lie, or else the whole string. */
export function spanOf(parsed: ZoneString, found: readonly Difference[], now: number): Span {
  if (parsed.dialect === "struct") return structSpanOf(parsed, found);
  const whole = { start: 0, end: parsed.text.length };
  const spans = found.map((difference) => fieldOf(parsed, difference, now) ?? whole);
  if (spans.length === 0) return whole;
  return {
    start: Math.min(...spans.map(({ start }) => start)),
    end: Math.max(...spans.map(({ end }) => end)),
  };
}
