import type { Field } from "../../text/span";
import { quote } from "../../text/words";
import { HOUR } from "../../zone/calendar";
import type { IarString } from "../../zone/iar/parse";
import { printOffset } from "../../zone/iar/print";
import { utcOffset } from "../../zone/wording";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { inGetzone } from "../support/examples";
import { changeTo } from "../support/proposals";
import { malformedZone } from "./malformed-zone";
import { offsetReadings, offsetsNamed } from "./offset-readings";
import { printedWithColon, printedWithTwoSigns } from "./printed/offset";

/** `01:00` is two fields to the runtime: an offset of one minute, and a rule that it rejects. */
function splitByColon({ parsed, zone }: Subject<IarString>, hours: Field): Report | undefined {
  const [minutes] = parsed.ruleFields;
  if (!minutes || !/^[+-]?\d\d?$/.test(hours.text) || !/^[0-5]\d$/.test(minutes.text)) return undefined;
  const span = { start: hours.start, end: minutes.end };
  const size = Math.abs(Number(hours.text)) * HOUR + Number(minutes.text) * 60;
  return {
    span,
    message: `${quote(`${hours.text}:${minutes.text}`)} is two fields, as the colon separates them. The device runs on ${utcOffset(zone.standard.offset)}, without DST. Write HHMM.`,
    fixes: () => [changeTo(span, printOffset(hours.text.startsWith("-") ? -size : size))],
  };
}

function repairs(subject: Subject<IarString>, field: Field): Proposal[] {
  const cleaned = field.text
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/^\s*(?:GMT|UTC)/i, "")
    .replace(/[Oo]/g, "0");
  const number = /^\s*([+-]?\s*\d+(?:\.\d+)?)\D*$/.exec(
    cleaned.replace(/(?<=\d)[.h](?=(?:00|30|45)$)/, ""),
  )?.[1];
  const readings = number === undefined ? [] : offsetReadings(subject, number.replace(/\s/g, ""));
  if (readings.length > 0)
    return readings.map(({ offset, preferred }) => changeTo(field, printOffset(offset), preferred));
  const named = offsetsNamed(subject);
  return named.map((offset) => changeTo(field, printOffset(offset), named.length === 1));
}

export const malformedOffset: Rule = {
  code: "GZ102",
  name: "malformed-offset",
  severity: "error",
  yieldsTo: [malformedZone],
  page: {
    finds:
      "Junk in the offset, a colon inside it, or an offset of 13 hours or more. In a format, also a negative offset that prints its sign twice.",
    why: "DLIB reads the offset as one decimal number, HHMM. Anything after the digits, and any size from 1300 up, silently makes it 0.",
    wrong: inGetzone(":MSK:MSK:03:00"),
    right: inGetzone(":MSK:MSK:0300"),
  },
  *checkIar(subject) {
    const { offsetField: field, offsetProblem } = subject.parsed;
    const printed = printedWithColon(subject) ?? printedWithTwoSigns(subject);
    if (printed) yield printed;
    if (!field) return;
    const split = splitByColon(subject, field);
    if (split) yield split;
    if (!offsetProblem) return;
    const cause =
      offsetProblem === "junk"
        ? "is not a plain number"
        : "is 13 hours or more as HHMM, which DLIB cannot hold";
    yield {
      span: field,
      message: `The offset ${quote(field.text)} ${cause}. It counts as 0, so the device's standard time is UTC.`,
      fixes: () => repairs(subject, field),
    };
  },
};
