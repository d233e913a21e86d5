// Reads `std offset [dst [offset] [,start[/time],end[/time]]]`. It never throws, and stops at the first problem.
import { memoize } from "../../text/collections";
import type { Field, Span } from "../../text/span";
import { quote } from "../../text/words";
import { HOUR, MINUTE } from "../calendar";
import { fixedZone, type Zone } from "../model";
import { inWeek, later, normalize, type Switch } from "../switch";
import { type Summer, type Yearly, zoneOf } from "../yearly";

export interface Name extends Field {
  /** Without the angle brackets. */
  readonly name: string;
}

export interface Time extends Field {
  /** As written: for an offset, west is positive. */
  readonly seconds: number;
}

export interface PosixRule extends Field {
  readonly date: Field;
  /** Without its slash. */
  readonly time: Time | undefined;
  /** By the clock in force before the switch. */
  readonly onClock: Switch;
}

export interface Problem extends Span {
  readonly message: string;
}

export interface PosixString {
  readonly dialect: "posix";
  readonly text: string;
  readonly standardName?: Name;
  readonly standardOffset?: Time;
  readonly summerName?: Name;
  readonly summerOffset?: Time;
  readonly start?: PosixRule;
  readonly end?: PosixRule;
  readonly problem?: Problem;
}

export const DEFAULT_TIME = 2 * HOUR;
const LARGEST_OFFSET_HOURS = 24;
export const LARGEST_RULE_HOURS = 167;

/** What most libraries assume for a DST name without rules. */
export const US_RULES: Pick<Summer, "start" | "end"> = {
  start: inWeek({ month: 3, week: 2 }, 0, DEFAULT_TIME),
  end: inWeek({ month: 11, week: 1 }, 0, DEFAULT_TIME),
};

class Reader {
  problem: Problem | undefined;

  constructor(
    private readonly text: string,
    private at = 0,
  ) {}

  get isDone(): boolean {
    return this.problem !== undefined || this.at >= this.text.length;
  }

  take(pattern: RegExp): Field | undefined {
    const text = this.problem ? undefined : pattern.exec(this.text.slice(this.at))?.[0];
    return text ? { text, start: this.at, end: (this.at += text.length) } : undefined;
  }

  fail(span: Span, message: string): void {
    this.problem ??= { start: span.start, end: span.end, message };
  }

  expected(what: string): void {
    const found = /^,?[^,]*/.exec(this.text.slice(this.at))?.[0] ?? "";
    if (found)
      this.fail(
        { start: this.at, end: this.at + found.length },
        `${quote(found)} stands where ${what} belongs`,
      );
    else
      this.fail({ start: this.text.lastIndexOf(",", this.at - 2) + 1, end: this.at }, `${what} is missing`);
  }

  name(what: string): Name | undefined {
    const field = this.take(/^(?:[A-Za-z]+|<[A-Za-z\d+-]*>)/);
    const name = field?.text.replace(/[<>]/g, "") ?? "";
    if (!field) this.expected(what);
    else if (name.length < 3)
      this.fail(field, `the name ${quote(field.text)} has fewer than three characters`);
    return field && { ...field, name };
  }

  time(what: string, largestHour: number): Time | undefined {
    const field = this.take(/^[+-]?\d+(?::\d+){0,2}/);
    if (!field) return undefined;
    const [hours = 0, minutes = 0, seconds = 0] = field.text.replace(/^[+-]/, "").split(":").map(Number);
    if (hours > largestHour)
      this.fail(field, `${what} ${quote(field.text)} is more than ${largestHour} hours`);
    if (minutes > 59 || seconds > 59)
      this.fail(field, `${what} ${quote(field.text)} has minutes or seconds above 59`);
    const size = hours * HOUR + minutes * MINUTE + seconds;
    return this.problem ? undefined : { ...field, seconds: field.text.startsWith("-") ? 0 - size : size };
  }

  rule(what: string): PosixRule | undefined {
    if (!this.take(/^,/)) this.expected(`a comma and ${what}`);
    const date = this.take(/^(?:M\d+\.\d+\.\d+|J?\d+)/);
    if (!date) this.expected(`${what} (Mm.w.d, Jn or n)`);
    const day = date && this.day(date);
    const slash = this.take(/^\//);
    const time = slash && this.time("the time", LARGEST_RULE_HOURS);
    if (slash && !time) this.expected("the time of the switch");
    if (!date || !day || this.problem) return undefined;
    const onClock = later(day, time?.seconds ?? DEFAULT_TIME);
    return {
      text: this.text.slice(date.start, this.at),
      start: date.start,
      end: this.at,
      date,
      time,
      onClock,
    };
  }

  private day(date: Field): Switch | undefined {
    const [first = 0, week = 0, weekday = 0] = date.text.replace(/^[MJ]/, "").split(".").map(Number);
    const check = (value: number, low: number, high: number, what: string): void => {
      if (value < low || value > high)
        this.fail(date, `${what} in ${quote(date.text)} must be ${low} to ${high}`);
    };
    if (date.text.startsWith("M")) {
      check(first, 1, 12, "the month");
      check(week, 1, 5, "the week");
      check(weekday, 0, 6, "the weekday");
      return this.problem ? undefined : inWeek({ month: first, week }, weekday, 0);
    }
    const skipsLeapDay = date.text.startsWith("J");
    check(first, Number(skipsLeapDay), 365, "the day");
    const fromJanuary = { month: 1, day: skipsLeapDay ? first : first + 1 };
    const day = skipsLeapDay && first > 59 ? { month: 3, day: first - 59 } : fromJanuary;
    return this.problem ? undefined : normalize({ ...day, weekday: undefined, seconds: 0 });
  }
}

export function parsePosix(text: string): PosixString {
  const reader = new Reader(text);
  const parsed: { -readonly [Key in keyof PosixString]: PosixString[Key] } = { dialect: "posix", text };
  // An empty TZ means UTC.
  if (text === "") return parsed;
  // POSIX leaves a leading colon to the library. newlib and glibc pass over it.
  reader.take(/^:/);
  parsed.standardName = reader.name("the name of standard time");
  parsed.standardOffset = reader.time("the offset", LARGEST_OFFSET_HOURS);
  if (!parsed.standardOffset) reader.expected("the offset");
  if (!reader.isDone) {
    parsed.summerName = reader.name("the name of DST");
    parsed.summerOffset = reader.time("the offset", LARGEST_OFFSET_HOURS);
  }
  if (!reader.isDone) {
    parsed.start = reader.rule("the rule that starts DST");
    parsed.end = reader.rule("the rule that ends DST");
  }
  if (!reader.isDone) reader.expected("the end of the string");
  parsed.problem = reader.problem;
  return parsed;
}

/** The problems of the constant `M` rules in a string that is put together at run time. */
export function problemsInFragment(text: string): Problem[] {
  return [...text.matchAll(/,M\d+\.\d+\.\d+(?:\/[+-]?[\d:]*\d)?(?=,|$)/g)].flatMap((match) => {
    const reader = new Reader(text, match.index);
    reader.rule("a rule");
    return reader.problem ?? [];
  });
}

/** Undefined for a malformed string, on which the libraries disagree. */
export const posixYearly = memoize((parsed: PosixString): Yearly | undefined => {
  if (parsed.problem) return undefined;
  const offset = 0 - (parsed.standardOffset?.seconds ?? 0);
  const fixed = { name: parsed.standardName?.name ?? "UTC", offset, summer: undefined };
  if (!parsed.summerName) return fixed;
  const amount = parsed.summerOffset ? 0 - parsed.summerOffset.seconds - offset : HOUR;
  const start = parsed.start?.onClock ?? US_RULES.start;
  const end = later(parsed.end?.onClock ?? US_RULES.end, -amount);
  return { ...fixed, summer: { name: parsed.summerName.name, amount, start, end } };
});

/** A malformed string counts as its standard time, as far as that could be read. */
export const posixZone = memoize((parsed: PosixString): Zone => {
  const yearly = posixYearly(parsed);
  return yearly
    ? zoneOf(yearly)
    : fixedZone(0 - (parsed.standardOffset?.seconds ?? 0), parsed.standardName?.name ?? "");
});
