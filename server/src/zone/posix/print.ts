// The usual spelling of POSIX strings, and the least edits that make one act like another zone.
import { type Edit, insert, replace } from "../../text/span";
import { pad } from "../../text/words";
import { DAY, dayNumber, HOUR, MINUTE } from "../calendar";
import { later, sameSwitch, type Switch, weekOf } from "../switch";
import { type Edge, EDGES, type Printed, type Summer, type Yearly } from "../yearly";
import { DEFAULT_TIME, LARGEST_RULE_HOURS, type PosixRule, type PosixString, posixYearly } from "./parse";

export function printTime(seconds: number): string {
  const size = Math.abs(seconds);
  const parts = [
    String(Math.floor(size / HOUR)),
    pad(Math.floor((size % HOUR) / MINUTE)),
    pad(size % MINUTE),
  ];
  return (seconds < 0 ? "-" : "") + parts.join(":").replace(/(?::00)+$/, "");
}

/** POSIX counts west as positive. */
export function printPosixOffset(east: number): string {
  return printTime(0 - east);
}

function printName(name: string, fallback: string): string {
  if (/^[A-Za-z]{3,}$/.test(name)) return name;
  return /^[A-Za-z\d+-]{3,}$/.test(name) ? `<${name}>` : fallback;
}

function printDate(moment: Switch): string | undefined {
  const { month, day, weekday } = moment;
  if (weekday !== undefined) {
    const place = weekOf(moment);
    return place && `M${place.month}.${place.week}.${weekday}`;
  }
  const ordinal = dayNumber(2001, month, day) - dayNumber(2001, 1, 0);
  if (day < 1 || ordinal > 366) return undefined;
  // `Jn` never counts 29 February and `n` always does.
  if (month <= 2 && ordinal > 59) return String(ordinal - 1);
  return ordinal <= 365 ? `J${ordinal}` : undefined;
}

/** Nearest first, and forwards before backwards, as fewer libraries read a negative time. */
const DAY_SHIFTS = [0, 1, 2, -1, 3, -2, 4, -3, 5, -4, 6, -5, -6];

/** A weekday that is not the nth or last is reached from one that is, with a time beyond its day. */
function printRule(onClock: Switch): string | undefined {
  for (const days of DAY_SHIFTS) {
    const date = printDate(later(onClock, -days * DAY));
    const time = onClock.seconds + days * DAY;
    if (date && Math.abs(time) < (LARGEST_RULE_HOURS + 1) * HOUR)
      return time === DEFAULT_TIME ? date : `${date}/${printTime(time)}`;
  }
  return undefined;
}

function onClock(summer: Summer, edge: Edge): Switch {
  return edge === "end" ? later(summer.end, summer.amount) : summer.start;
}

/** `,start,end` */
export function printPosixRules(summer: Summer): string | undefined {
  const [start, end] = EDGES.map((edge) => printRule(onClock(summer, edge)));
  return start && end && `,${start},${end}`;
}

function printSummerOffset(offset: number, amount: number): string {
  return amount === HOUR ? "" : printPosixOffset(offset + amount);
}

export function printPosix({ name, offset, summer }: Yearly): Printed {
  const standard = printName(name, offset === 0 && !summer ? "UTC" : "STD") + printPosixOffset(offset);
  if (!summer) return { text: standard };
  const rules = printPosixRules(summer);
  if (rules === undefined) return { reason: "one of its dates has no spelling as Mm.w.d, Jn or n" };
  return {
    text: standard + printName(summer.name, "DST") + printSummerOffset(offset, summer.amount) + rules,
  };
}

function moveRule(rule: PosixRule, moment: Switch): Edit | undefined {
  const text = printRule(moment);
  if (text === undefined) return undefined;
  const date = printDate(moment);
  const keepsTime = date !== undefined && moment.seconds === (rule.time?.seconds ?? DEFAULT_TIME);
  return keepsTime ? replace(rule.date, date) : replace(rule, text);
}

function summerEdits(parsed: PosixString, offset: number, summer: Summer): (Edit | undefined)[] {
  const { summerName, summerOffset, start, end, text } = parsed;
  const amount = printSummerOffset(offset, summer.amount);
  const rules = printPosixRules(summer);
  if (rules === undefined) return [undefined];
  if (!summerName) return [insert(text.length, printName(summer.name, "DST") + amount + rules)];
  const edits: (Edit | undefined)[] = [];
  if (!summerOffset) edits.push(insert(summerName.end, amount));
  else if (0 - summerOffset.seconds !== offset + summer.amount) {
    edits.push(replace(summerOffset, printPosixOffset(offset + summer.amount)));
  }
  if (!start || !end) return [...edits, insert(text.length, rules)];
  const written = { start, end };
  const moved = EDGES.filter((edge) => !sameSwitch(written[edge].onClock, onClock(summer, edge)));
  return [...edits, ...moved.map((edge) => moveRule(written[edge], onClock(summer, edge)))];
}

/** Edits that make a well-formed string act like `target`. They keep its names. */
export function posixEditsTo(parsed: PosixString, target: Yearly): Edit[] | undefined {
  const { standardOffset, text } = parsed;
  const own = posixYearly(parsed);
  // With negative DST the names mean the opposite, so none can be kept.
  if (!own || !standardOffset || (own.summer?.amount ?? 0) < 0) {
    const printed = printPosix(target).text;
    return printed === undefined ? undefined : [replace({ start: 0, end: text.length }, printed)];
  }
  const edits = [
    ...(own.offset === target.offset ? [] : [replace(standardOffset, printPosixOffset(target.offset))]),
    ...(target.summer
      ? summerEdits(parsed, target.offset, target.summer)
      : [replace({ start: standardOffset.end, end: text.length }, "")]),
  ];
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  return edits.filter((edit) => edit.text !== "" || edit.end > edit.start);
}

/** Edits that give the string the names of `target`. */
export function posixNameEdits({ standardName, summerName }: PosixString, target: Yearly): Edit[] {
  const fields = [
    { field: standardName, name: printName(target.name, "STD") },
    { field: summerName, name: target.summer && printName(target.summer.name, "DST") },
  ];
  return fields.flatMap(({ field, name }) =>
    field && name && ![name, `<${name}>`].includes(field.text) ? replace(field, name) : [],
  );
}
