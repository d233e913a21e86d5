// Each field of a rule struct in plain words.
import { cover, type Field, type Span, touches } from "../../text/span";
import { quote } from "../../text/words";
import { MINUTE } from "../calendar";
import { direction, switchDay, timeOfDay, utcOffset } from "../wording";
import { onClock, rolesOf, type StructText, structYearly } from "./parse";

export function describeStructField(
  parsed: StructText,
  index: number,
): { field: Field; words: string } | undefined {
  const rule = parsed.rules.find((candidate) => touches(candidate, index));
  if (!rule) return undefined;
  const { name, week = rule, hour = rule, offset } = rule.spans;
  const hasDst = structYearly(parsed).summer !== undefined;
  const isSummer = hasDst && rule === rolesOf(parsed).summer;
  const time = isSummer ? "DST" : "standard time";
  const [moment, east] = [onClock(rule), rule.offset * MINUTE];
  const described: [Span | undefined, string][] = [
    [name, `names ${time}`],
    [
      cover(week, hour),
      hasDst
        ? `${isSummer ? "starts" : "ends"} DST on ${switchDay(moment)}, at ${timeOfDay(moment.seconds)} on the clock`
        : "has no effect, as the offset never changes",
    ],
    [offset, `is the offset of ${time} in minutes, east positive: ${utcOffset(east)}, ${direction(east)}`],
  ];
  const [span, words] = described.find(([candidate]) => candidate && touches(candidate, index)) ?? [];
  const text = parsed.text.slice(span?.start, span?.end);
  return span && { field: { ...span, text }, words: `${quote(text)} ${words ?? ""}` };
}
