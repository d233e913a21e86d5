import { applyEdits, cover, type Edit, replace } from "../../text/span";
import { quote } from "../../text/words";
import { namesOf, yearlyOf } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { zonesWithOppositeSign } from "../../zone/iana/infer";
import { offsetInName } from "../../zone/iana/names";
import { type PosixString, posixYearly, type Time } from "../../zone/posix/parse";
import { printPosixOffset, printTime } from "../../zone/posix/print";
import { direction, duration, utcOffset } from "../../zone/wording";
import type { Proposal, Rule, Subject } from "../rule";
import { inSetenv } from "../support/examples";
import { matchZone } from "../support/proposals";
import { tzMalformed } from "./tz-malformed";

function looksReversed({ parsed, options, declared, stated }: Subject<PosixString>, offset: Time): boolean {
  const yearly = yearlyOf(parsed, options.now);
  if (!yearly || offset.seconds === 0) return false;
  if (declared) return declared.yearly.offset === offset.seconds;
  if (stated?.isSure) return stated.zones.every((zone) => zone.yearly.offset === offset.seconds);
  const name = parsed.standardName?.name ?? "";
  if (offsetInName(name) === offset.seconds) return true;
  if (zonesWithOppositeSign(yearly, namesOf(parsed)).length > 0) return true;
  // With New York's rules after it, `GMT+5` is west on purpose.
  const isRealAsWritten = parsed.start !== undefined && zoneDatabase().equalTo(yearly).length > 0;
  return /^(?:GMT|UTC)$/i.test(name) && offset.text.startsWith("+") && !isRealAsWritten;
}

function readings(subject: Subject<PosixString>, offset: Time): Proposal[] {
  const { parsed, declared } = subject;
  const { standardName, summerName, summerOffset } = parsed;
  const show = (edits: readonly Edit[]): string => quote(applyEdits(parsed.text, edits));
  const amount = Math.abs(posixYearly(parsed)?.summer?.amount ?? 0);
  const flip = [
    replace(offset, printPosixOffset(offset.seconds)),
    ...(summerOffset ? [replace(summerOffset, printPosixOffset(offset.seconds + amount))] : []),
  ];
  const isGeneric = /^(?:GMT|UTC)$/i.test(standardName?.name ?? "");
  const neutralNames = [
    ...(standardName ? [replace(standardName, "STD")] : []),
    ...(summerName ? [replace(summerName, "DST")] : []),
  ];
  const keep = isGeneric ? [replace(offset, printTime(offset.seconds))] : neutralNames;
  // With the place known, a name such as `<-03>` turns with the sign.
  const turned =
    (declared && matchZone(subject, declared, true).edits?.filter((edit) => edit !== undefined)) ?? flip;
  return [
    { title: `Make it ${direction(offset.seconds)}: ${show(turned)}`, edits: turned, preferred: true },
    { title: `Keep it ${direction(-offset.seconds)}: ${show(keep)}`, edits: keep },
  ];
}

export const tzSign: Rule = {
  code: "GZ302",
  name: "tz-sign",
  severity: "warning",
  yieldsTo: [tzMalformed],
  page: {
    finds: "An offset whose sign reads the other way: `GMT+3`, or `CET1CEST`.",
    why: "POSIX counts west as positive, so `GMT+3` is three hours behind UTC. Write `GMT-3` for east, or `GMT3` if you do mean west. `GMT-8` and `CST-8` are common and right, and raise nothing.",
    wrong: inSetenv("GMT+3"),
    right: inSetenv("GMT-3"),
  },
  *checkPosix(subject) {
    const { standardName, standardOffset: offset, text } = subject.parsed;
    if (!subject.isWhole || !standardName || !offset || !looksReversed(subject, offset)) return;
    const span = cover(standardName, offset);
    const error = `${duration(2 * offset.seconds)} ${offset.seconds > 0 ? "behind" : "ahead of"} ${utcOffset(offset.seconds)}`;
    yield {
      span,
      message: `POSIX counts west as positive, so ${quote(text.slice(span.start, span.end))} is ${utcOffset(-offset.seconds)}. The device's standard time is ${error}.`,
      fixes: () => readings(subject, offset),
    };
  },
};
