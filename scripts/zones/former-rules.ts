// The yearly rules that each zone has followed, from the rule lines of tzdata.zi. Transitions alone would
// not do: for years on end they fit "fourth Sunday" as well as "last Sunday".
import { append } from "../../server/src/text/collections";
import { dayNumber, monthLength, weekdayOf } from "../../server/src/zone/calendar";
import { RECENT_YEAR } from "../../server/src/zone/iana/table";
import { printPosix } from "../../server/src/zone/posix/print";
import { inWeek, LAST_WEEK, later, type Switch } from "../../server/src/zone/switch";
import { monthName, weekdayName } from "../../server/src/zone/wording";

type Fields = readonly string[];

/** Older rules are unlikely to be in firmware that is still built. */
const EARLIEST_YEAR = 1990;
/** Before the recent years, nobody copied a rule that held for less. */
const FEWEST_YEARS = 3;

function secondsOf(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time
    .replace(/[^\d:]/g, "")
    .split(":")
    .map(Number);
  return (time.startsWith("-") ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** tzdata.zi shortens the names of months and weekdays as far as it can. */
function numberOf(prefix: string, nameOf: (value: number) => string, first: number): number {
  for (let value = first; value <= 12; value++) if (nameOf(value).startsWith(prefix)) return value;
  throw new Error(`tzdata.zi has an unknown month or weekday: ${prefix}`);
}

function dayOf(month: number, day: string): Switch {
  const [, last, name, relation, number] = /^(last)?([A-Z][a-z]*)?([<>]=)?(\d*)$/.exec(day) ?? [];
  const weekday = name === undefined ? undefined : numberOf(name, weekdayName, 0);
  if (last && weekday !== undefined) return inWeek({ month, week: LAST_WEEK }, weekday, 0);
  return { month, day: Number(number) - (relation === "<=" ? 6 : 0), weekday, seconds: 0 };
}

/** A date that is decreed for one year goes into a string as the nth or last weekday that it is. */
function asWeekday({ month, day }: Switch, year: number): Switch {
  const week = day + 7 > monthLength(month) ? LAST_WEEK : Math.ceil(day / 7);
  return inWeek({ month, week }, weekdayOf(dayNumber(year, month, day)), 0);
}

function switchOf(
  [from, to, , month = "", day = "", time = ""]: Fields,
  offset: number,
  savedBefore: number,
): Switch {
  const toStandard = /[ugz]$/.test(time) ? offset : time.endsWith("s") ? 0 : -savedBefore;
  const date = dayOf(numberOf(month, monthName, 1), day);
  const isOneOff = to === "o" && date.weekday === undefined;
  return later(isOneOff ? asWeekday(date, Number(from)) : date, secondsOf(time) + toStandard);
}

function holdsIn([from = "", to = ""]: Fields, year: number): boolean {
  const last = to.startsWith("m") ? Infinity : Number(to.startsWith("o") ? from : to);
  return Number(from) <= year && year <= last;
}

/** Empty where IANA has only a number. */
function abbreviation(format: string, [, , , , , , save, letters = ""]: Fields): string {
  const [standard = "", summer = standard] = format.split("/");
  return (save === "0" ? standard : summer).replace("%z", "").replace("%s", letters.replace("-", ""));
}

export class ZicInput {
  /** `FROM TO - IN ON AT SAVE` by the name of the rules. */
  private readonly rules = new Map<string, Fields[]>();
  /** `STDOFF RULES FORMAT UNTIL` by the name of the zone. */
  private readonly eras = new Map<string, Fields[]>();
  private readonly links = new Map<string, string>();

  constructor(lines: readonly Fields[]) {
    let zone = "";
    for (const line of lines) {
      const [kind, name = "", ...rest] = line;
      if (kind === "R") append(this.rules, name, rest);
      else if (kind === "L") this.links.set(rest[0] ?? "", name);
      else if (kind === "Z") append(this.eras, (zone = name), rest);
      else append(this.eras, zone, line);
    }
  }

  /** Each rule as a POSIX string, with the last year that the zone began under it. */
  rulesOnceFollowed(zone: string, releaseYear: number): Map<string, number> {
    const years = new Map<string, number[]>();
    for (let year = EARLIEST_YEAR; year <= releaseYear; year++) {
      const rule = this.ruleIn(this.links.get(zone) ?? zone, year);
      if (rule !== undefined) append(years, rule, year);
    }
    const lasting = [...years].filter(
      ([, used]) => used.length >= FEWEST_YEARS || used.some((year) => year >= RECENT_YEAR),
    );
    return new Map(lasting.map(([rule, used]) => [rule, Math.max(...used)]));
  }

  private ruleIn(zone: string, year: number): string | undefined {
    const lastsInto = ([, , , until, month]: Fields): boolean =>
      until === undefined || Number(until) > year || (Number(until) === year && month !== undefined);
    const [standard = "", name = "", format = ""] = this.eras.get(zone)?.find(lastsInto) ?? [];
    const active = (this.rules.get(name) ?? [])
      .filter((rule) => holdsIn(rule, year))
      .sort((a, b) => numberOf(a[3] ?? "", monthName, 1) - numberOf(b[3] ?? "", monthName, 1));
    // A string leaves out a pause for Ramadan.
    const start = active.find((rule) => rule[6] !== "0");
    const end = active.findLast((rule) => rule[6] === "0");
    if (!start || !end) return undefined;
    const [offset, amount] = [secondsOf(standard), secondsOf(start[6] ?? "")];
    const summer = {
      name: abbreviation(format, start),
      amount,
      start: switchOf(start, offset, 0),
      end: switchOf(end, offset, amount),
    };
    return printPosix({ name: abbreviation(format, end), offset, summer }).text;
  }
}
