import { type Field, replace } from "../../text/span";
import { quote } from "../../text/words";
import { HOUR, MINUTE } from "../../zone/calendar";
import { zoneDatabase } from "../../zone/iana/database";
import { offsetInName } from "../../zone/iana/names";
import type { IarString } from "../../zone/iar/parse";
import { printOffset, setOffset } from "../../zone/iar/print";
import { printTime } from "../../zone/posix/print";
import { duration, utcOffset } from "../../zone/wording";
import type { Proposal, Report, Rule, Subject } from "../rule";
import { inGetzone } from "../support/examples";
import { preferReal } from "../support/proposals";
import { malformedOffset } from "./malformed-offset";
import { malformedZone } from "./malformed-zone";
import { offsetReadings, offsetsNamed } from "./offset-readings";
import { printedInWrongUnit } from "./printed/offset";

function offsetFix({ parsed }: Subject<IarString>, offset: number, preferred: boolean): Proposal {
  const title = `Set the offset to ${quote(printOffset(offset) ?? "")} (${utcOffset(offset)})`;
  return { title, edits: [setOffset(parsed, offset)], preferred };
}

function wrongUnit(subject: Subject<IarString>, field: Field): Report | undefined {
  const { offset } = subject.parsed;
  if (offset === 0 || offsetsNamed(subject).includes(offset)) return undefined;
  const readings = offsetReadings(subject, field.text).filter((reading) => reading.offset !== offset);
  const digits = Math.abs(Number(field.text));
  // Four digits with a quarter of an hour are HHMM on purpose, even where no country has that offset.
  const isDeliberate =
    digits % 100 < 60 &&
    offset % (15 * MINUTE) === 0 &&
    (/\d{4}/.test(field.text) || zoneDatabase().isStandardOffset(offset));
  const meant = readings.find(({ isNamed }) => isNamed) ?? (isDeliberate ? undefined : readings[0]);
  if (!meant) return undefined;
  return {
    span: field,
    message: `The offset is HHMM, so ${quote(field.text)} is ${duration(offset)} and the device runs on ${utcOffset(offset)}. Read as ${meant.unit} it would be ${utcOffset(meant.offset)}.`,
    fixes: () => readings.map((reading) => offsetFix(subject, reading.offset, reading.preferred)),
  };
}

function missingOffset(subject: Subject<IarString>, name: Field): Report | undefined {
  const named = offsetsNamed(subject);
  if (subject.declared || named.length === 0 || named.includes(0)) return undefined;
  return {
    span: name,
    message: `The name ${quote(name.text)} only feeds \`%Z\`. With no offset in the third field, the device's standard time is UTC.`,
    fixes: () => named.map((offset) => offsetFix(subject, offset, named.length === 1)),
  };
}

function rename({ parsed }: Subject<IarString>): Proposal {
  const { standardName, summerName, offset } = parsed;
  const nameFor = (seconds: number): string =>
    `GMT${seconds < 0 ? "" : "+"}${printTime(seconds).replace(":", "")}`;
  const summer = summerName?.text.trim() === standardName?.text.trim() ? offset : offset + HOUR;
  const renamesSummer = summerName && offsetInName(summerName.text) !== undefined;
  const edits = [
    standardName && replace(standardName, nameFor(offset)),
    ...(renamesSummer ? [replace(summerName, nameFor(summer))] : []),
  ];
  return { title: `Keep ${utcOffset(offset)} and rename it ${quote(nameFor(offset))}`, edits };
}

function contradictsName(subject: Subject<IarString>, name: Field, field: Field): Report | undefined {
  const { offset, summerName } = subject.parsed;
  const named = offsetInName(name.text);
  if (named === undefined || Math.abs(named - offset) < HOUR) return undefined;
  // `GMT+5` with `GMT+4` are names in POSIX's sense, and then it is they that are backwards.
  const namesAreWest = offsetInName(summerName?.text ?? "") === named - HOUR;
  const { declared } = subject;
  const isOffsetWrong = declared
    ? declared.yearly.offset === named
    : (named === -offset && !namesAreWest) || offset === 0;
  return {
    span: field,
    message: `The name ${quote(name.text)} says ${utcOffset(named)}, but only the offset counts, and it is east positive: the device's standard time is ${utcOffset(offset)}.`,
    fixes: () => preferReal(subject, [offsetFix(subject, named, isOffsetWrong), rename(subject)]),
  };
}

export const suspiciousOffset: Rule = {
  code: "GZ108",
  name: "suspicious-offset",
  severity: "warning",
  yieldsTo: [malformedZone, malformedOffset],
  page: {
    finds:
      "Hours or minutes where HHMM belongs, an offset an hour or more from a `GMT±n` name, or a zone's name with no offset. In a format, only a value that its name, its constants or the zone's name show to be in another unit.",
    why: "The offset is one number whose hundreds are hours: `8` is eight minutes and `480` is 5 h 20 min. East is positive, the reverse of POSIX. The names have no effect on the time.",
    wrong: inGetzone(":CST:CST:8"),
    right: inGetzone(":CST:CST:0800"),
  },
  *checkIar(subject) {
    const { standardName: name, offsetField: field } = subject.parsed;
    const printed = printedInWrongUnit(subject);
    if (printed) yield printed;
    if (!subject.isWhole || !name) return;
    const found = field?.text
      ? (wrongUnit(subject, field) ?? contradictsName(subject, name, field))
      : missingOffset(subject, name);
    if (found) yield found;
  },
};
