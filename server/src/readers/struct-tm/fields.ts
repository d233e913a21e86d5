// Finds a year or a month that is put into a `struct tm` as people count it.
import { fold } from "../../c/evaluate/fold";
import type { Token } from "../../c/lex/tokens";
import { fixedVariable } from "../../c/meaning/constants";
import { declarationsOf, isLocal, usesOf } from "../../c/meaning/scopes";
import type { SourceFile } from "../../c/preprocess/source-file";
import { hasSpecifier } from "../../c/syntax/declarations";
import { callAt, type Expression, is, next, previous, unwrap } from "../../c/syntax/tree";
import { groupBy } from "../../text/collections";
import { type Event, has, type History, writesTo } from "./events";
import { variablesIn } from "./variables";
import { flat } from "./words";

export interface WrongField {
  readonly member: "tm_year" | "tm_mon";
  readonly value: Expression;
  /** The constant, for a year. */
  readonly year?: number;
  /** What becomes of the struct: the library takes it for a date, it leaves for a caller, or for code that we cannot see. */
  readonly fate: "library" | "caller" | "unseen";
}

export const YEAR_BASE = 1900;
const LAST_YEAR = 2199;
const RTC_MONTH = /^(?:LL_RTC_DATE_GetMonth|__LL_RTC_GET_MONTH)$/;
const RTC_YEAR = /^(?:(?:RTC_)?Year|LL_RTC_DATE_GetYear|__LL_RTC_GET_YEAR)$/;
const NAMED_MONTH = /^(?:LL_)?RTC_M(?:ONTH|onth)_[A-Z][A-Za-z]+$/;
const CHANGES = /^(?:[-+]?=|--|\+\+)$/;
/** The RTC drivers of Zephyr and RIOT, which count as the C library does. */
const STANDARD_TAKERS = /^rtc_set_(?:time|alarm)$/;

function isDateMember(source: SourceFile, [owner, access, member, ...rest]: Expression): boolean {
  if (!owner || !is(access, ".", "->") || !is(member, "Month", "RTC_Month") || rest.length > 0) return false;
  const [declaration] = declarationsOf(source, owner);
  if (!declaration || !hasSpecifier(declaration, "RTC_DateTypeDef", "LL_RTC_DateTypeDef")) return false;
  const isAdjusted = (use: Token): boolean =>
    is(next(use, 2), member?.text ?? "") &&
    (is(previous(use), "--") ||
      is(next(use, 3), "--", "-=") ||
      (CHANGES.test(next(use, 3)?.text ?? "") && is(next(use, 7), "-")));
  return !usesOf(source, owner, declaration).some(isAdjusted);
}

/** The month as an STM32's RTC counts it, from 1, with no arithmetic but a conversion from BCD. */
function isRtcMonth(source: SourceFile, value: Expression, depth = 0): boolean {
  const [first] = value;
  if (!first || depth > 8) return false;
  const inner = unwrap(value);
  if (inner) return isRtcMonth(source, inner, depth + 1);
  const call = value.length === 2 ? callAt(first) : undefined;
  if (call)
    return (
      RTC_MONTH.test(first.text) ||
      (/bcd/i.test(first.text) &&
        call.args.length === 1 &&
        isRtcMonth(source, call.parentheses.children, depth + 1))
    );
  if (value.length > 1) return isDateMember(source, value);
  if (NAMED_MONTH.test(first.text)) return true;
  const variable = first.kind === "name" ? fixedVariable(source, first) : undefined;
  return (
    variable !== undefined && isLocal(variable) && isRtcMonth(source, variable.initializer ?? [], depth + 1)
  );
}

function isCorrection({ effect, value, member }: Event): boolean {
  return effect === "writes" && (!value || flat(value).some(({ text }) => text === member));
}

/** A member that is read without its base being added shows that the code counts in its own way. */
function isReadAsItIs({ effect, token, member }: Event): boolean {
  const base = member === "tm_year" ? String(YEAR_BASE) : "1";
  const isAdded =
    (is(next(token, 3), "+") && is(next(token, 4), base)) ||
    (is(previous(token), "+") && is(previous(token, 2), base));
  return effect === "reads" && !isAdded;
}

function fateOf(write: Event, later: History): WrongField["fate"] | undefined {
  const ofMember = later.filter(({ member }) => member === write.member);
  if (ofMember.some(isCorrection)) return undefined;
  const taker = later.find(
    (event) => has([event], "converts", "consumes") || (event.effect === "hides" && event.call),
  );
  if (taker && (taker.effect !== "hides" || STANDARD_TAKERS.test(taker.call?.name.text ?? "")))
    return "library";
  if (ofMember.some(isReadAsItIs)) return undefined;
  return taker ? "unseen" : "caller";
}

/** With a year that does not count from 1900 beside it, the struct only carries the RTC's fields. */
function carriesRtcFields(history: History): boolean {
  return writesTo(history, "tm_year").some(({ value = [] }) => {
    const holds = (...texts: string[]): boolean => flat(value).some((token) => is(token, ...texts));
    const isRebased = holds("-") || (holds("+") && !holds("2000"));
    return !isRebased && flat(value).some(({ text }) => RTC_YEAR.test(text));
  });
}

const SUREST_FIRST = ["library", "unseen", "caller"] as const;

export function findWrongFields(source: SourceFile): WrongField[] {
  const writes = variablesIn(source).flatMap(({ history }) =>
    history.flatMap((write, index) => {
      const { member, value } = write;
      if (!value || (member !== "tm_year" && member !== "tm_mon") || value[0]?.chunk.file !== source.file)
        return [];
      const year = member === "tm_year" ? fold(write.source, value)?.actual : undefined;
      const isWrong =
        member === "tm_mon"
          ? isRtcMonth(write.source, value)
          : year !== undefined && year >= YEAR_BASE && year <= LAST_YEAR;
      if (!isWrong || !source.spend(history.length)) return [];
      const fate = fateOf(write, history.slice(index + 1));
      return {
        field: { member, value, year } as const,
        fate: fate === "library" || !carriesRtcFields(history) ? fate : undefined,
      };
    }),
  );
  // A helper's write is also part of the history of each caller's struct, and any of those may correct it.
  return [...groupBy(writes, ({ field }) => field.value[0]).values()].flatMap((same) => {
    const fates = same.map(({ fate }) => fate);
    const fate = SUREST_FIRST.find((one) => fates.includes(one));
    return same[0] && fate && !fates.includes(undefined) ? { ...same[0].field, fate } : [];
  });
}
