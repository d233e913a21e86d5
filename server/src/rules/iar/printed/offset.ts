// Faults in the way a format prints the offset.
import { locationOf } from "../../../c/lex/locations";
import {
  type Conversion,
  conversionsOf,
  fieldsOf,
  type Format,
  formatOf,
  isNumeric,
  print,
} from "../../../readers/port/formats";
import { signedInput } from "../../../readers/port/offset-sign";
import { CHINA, spelling, unitPrinted, UNITS } from "../../../readers/port/offset-unit";
import { type Sample, valueOf } from "../../../readers/port/samples";
import type { FileEdit } from "../../../text/document";
import { NUMBER_HOLE, TEXT_HOLE } from "../../../text/holes";
import { cover, type Field, replace } from "../../../text/span";
import { quote } from "../../../text/words";
import { parseIar } from "../../../zone/iar/parse";
import { utcOffset } from "../../../zone/wording";
import { including } from "../../port/support/repairs";
import type { Proposal, Report, Subject } from "../../rule";
import { addToFormat } from "./room";

const ONE_NUMBER = new RegExp(`^[-+${NUMBER_HOLE}${TEXT_HOLE}]?0?${NUMBER_HOLE}$`);
/** Newfoundland's offset in minutes, seconds and HHMM, and New York's in hours. */
const WEST = [-210, -12600, -330, -5];

function offsetOf({ site }: Subject): { format: Format; field: Field; after: Field | undefined } | undefined {
  const format = formatOf(site);
  const [, , field, after] = format ? fieldsOf(format) : [];
  return format && field && { format, field, after };
}

function soleNumber(format: Format, field: Field): Conversion | undefined {
  const [only, ...others] = conversionsOf(format, field).filter(isNumeric);
  return ONE_NUMBER.test(field.text) && others.length === 0 && only?.index === field.end - 1
    ? only
    : undefined;
}

function hasTwoDigits({ precision, flags, width }: Conversion): boolean {
  return (precision ?? (flags.includes("0") ? width : 0)) === 2;
}

/** `%02d:%02d` */
export function printedWithColon(subject: Subject): Report | undefined {
  const { format, field, after } = offsetOf(subject) ?? {};
  const hours = format && field && soleNumber(format, field);
  if (!hours || !after || hours.width > 3) return undefined;
  const minutes = after.text === NUMBER_HOLE ? soleNumber(format, after) : undefined;
  const isPadded = minutes && hasTwoDigits(minutes);
  const isLast = after.end === format.shape.end && subject.site.extent === "whole";
  // `%d:00` could be HHMM and a zero for no rules.
  const isConstant =
    /^(?:30|45)$/.test(after.text) ||
    (after.text === "00" && (hours.width >= 2 || !isLast || unitPrinted(format, hours) === "hours"));
  if (
    !isPadded &&
    !isConstant &&
    !(minutes && minutes.width < 3 && (isLast || unitPrinted(format, hours) === "hours"))
  )
    return undefined;
  const edits = [replace({ start: field.end, end: after.start }, "")];
  return {
    span: cover(field, after),
    message:
      "The colon makes two fields of the hours and the minutes. With `01:00` the device runs on UTC+00:01, without DST. Print HHMM.",
    fixes: () =>
      isPadded || isConstant
        ? [{ title: "Print the offset as HHMM, without the colon", edits, preferred: true }]
        : [],
  };
}

function withoutSigns(format: Format, field: Field, sample: Sample): Proposal[] {
  const { source } = format;
  const conversions = conversionsOf(format, field);
  const signed = conversions.filter(
    (one) => isNumeric(one) && one.index > field.start && Number(valueOf(source, one.argument, sample)) < 0,
  );
  const edits = signed.flatMap(({ argument, isLong }): (FileEdit | undefined)[] => {
    const [first] = argument;
    if (!first || first.chunk.origin.macro) return [undefined];
    const place = locationOf(first, argument.at(-1));
    return [
      { ...place, text: `${isLong ? "labs" : "abs"}(${place.file.text.slice(place.start, place.end)})` },
    ];
  });
  const [first] = signed[0]?.argument ?? [];
  // With a constant plus in front, the result would be on the wrong side of Greenwich.
  if (!first || field.text.startsWith("+")) return [];
  return [
    {
      title: "Print the sign once, with `abs`",
      edits: [...including(source, first, ["stdlib.h"]), ...edits],
      preferred: true,
    },
  ];
}

export function printedWithTwoSigns(subject: Subject): Report | undefined {
  const { format, field } = offsetOf(subject) ?? {};
  const quantity = format && field && signedInput(format, field);
  if (!quantity) return undefined;
  const tried = WEST.map((value) => {
    const sample = { quantity, value };
    // A sign that is chosen by a statement is a minus here.
    return {
      sample,
      text: print(format, field, ({ argument }) => valueOf(format.source, argument, sample)).replace(
        new RegExp(`^[${NUMBER_HOLE}${TEXT_HOLE}](?=-)`),
        "-",
      ),
    };
  });
  const found = tried.find(
    ({ text }) =>
      /^[+-]/.test(text) && /^.+[+-]/.test(text) && /^0*(?:330|500)$/.test(text.replace(/[ +-]/g, "")),
  );
  return (
    found && {
      span: field,
      message: `When ${quote(quantity.label)} is ${found.sample.value}, the offset is printed as ${quote(found.text)}, with two signs. That counts as 0, so the device's standard time is UTC.`,
      fixes: () => withoutSigns(format, field, found.sample),
    }
  );
}

/** `%d%d` */
function printedWithoutPadding(format: Format, field: Field): Report | undefined {
  const [hours, minutes, ...more] = conversionsOf(format, field).filter(isNumeric);
  if (!hours || minutes?.index !== field.end - 1 || hours.index !== minutes.index - 1 || more.length > 0)
    return undefined;
  const isMinutes = /% 60\b|\bmin|_min|Min/.test(spelling(minutes)) && !/\b10\b/.test(spelling(minutes));
  const message =
    "The minutes are not padded to two digits with `%02d`. For UTC+08:00 the offset is then not 800, so the device's clock is hours off.";
  return isMinutes && !hasTwoDigits(minutes) ? { span: field, message } : undefined;
}

export function printedInWrongUnit(subject: Subject): Report | undefined {
  const { format, field, after } = offsetOf(subject) ?? {};
  // More digits may be appended.
  if (!format || !field || (!after && subject.site.extent === "start")) return undefined;
  const number = soleNumber(format, field);
  const unit = number && unitPrinted(format, number);
  if (!unit) return printedWithoutPadding(format, field);
  const text = String(CHINA / UNITS[unit]);
  const zeros = unit === "hours" ? addToFormat(subject.site, format, field.end, "00") : undefined;
  return {
    span: field,
    message: `This prints ${unit}, but the offset is HHMM. For UTC+08:00 it gives ${quote(text)}, and the device runs on ${utcOffset(parseIar(`:::${text}`).offset)}.`,
    fixes: () => [{ title: "Print `00` after the hours", edits: [zeros], preferred: true }],
  };
}
