// Each field of a POSIX string in plain words.
import { type Field, touches } from "../../text/span";
import { quote } from "../../text/words";
import { direction, switchDay, timeOfDay, utcOffset, verb } from "../wording";
import type { Edge } from "../yearly";
import type { PosixRule, PosixString, Time } from "./parse";

function describeOffset(offset: Time, of: string): string {
  const east = 0 - offset.seconds;
  return `is the offset of ${of}, west positive: ${utcOffset(east)}, ${direction(east)}`;
}

function describeRule({ onClock, time }: PosixRule, edge: Edge): string {
  return `${verb(edge)} DST on ${switchDay(onClock)}, at ${timeOfDay(onClock.seconds)} on the clock${time ? "" : " (the default)"}`;
}

export function describePosixField(
  parsed: PosixString,
  index: number,
): { field: Field; words: string } | undefined {
  const { standardName, standardOffset, summerName, summerOffset, start, end } = parsed;
  const east = 0 - (standardOffset?.seconds ?? 0);
  const described: [Field | undefined, string | undefined][] = [
    [end, end && describeRule(end, "end")],
    [start, start && describeRule(start, "start")],
    [summerOffset, summerOffset && describeOffset(summerOffset, "DST")],
    [summerName, summerOffset ? "names DST" : "names DST, which is one hour ahead of standard time"],
    [standardOffset, standardOffset && describeOffset(standardOffset, "standard time")],
    [
      standardName,
      standardOffset ? `names standard time, which is ${direction(east)}` : "names standard time",
    ],
  ];
  const [field, words] = described.find(([candidate]) => candidate && touches(candidate, index)) ?? [];
  return field && words ? { field, words: `${quote(field.text)} ${words}` } : undefined;
}
