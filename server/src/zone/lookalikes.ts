// Whether a string that no function is seen to take as a zone is unmistakably one.
import { memoizeText } from "../text/collections";
import { NUMBER_HOLE, TEXT_HOLE } from "../text/holes";
import type { Dialect } from "./dialects";
import { zoneDatabase } from "./iana/database";

const HOLES = TEXT_HOLE + NUMBER_HOLE;
const DATE = String.raw`(?:\(\d{4}\))?(?:0[1-9]|1[0-2])[0-3]\d`;
const WEEKDAY_RULE = new RegExp(String.raw`^${DATE}(?:[0-2]\d)?[+-]\d$`);
const DATED_RULE = new RegExp(String.raw`^${DATE}[0-2]\d$`);
const OFFSET_NAME = new RegExp(String.raw`^ ?(?:GMT|UTC)[+\-${HOLES}][\d.${HOLES}]*$`);
const POSIX_NAME = String.raw`(?:[A-Za-z${HOLES}]+|<[^<>\s]+>)`;
const POSIX = new RegExp(
  String.raw`^${POSIX_NAME}[\w<>:+\-${HOLES}]*, ?(?:[\dJ][\d/:+-]*, ?)?M\d+\.\d+\.\d+[\dMmJ.,/:+\- ${HOLES}]*$`,
);

export interface Shape {
  readonly dialect: Dialect;
  readonly extent: "whole" | "start" | "part";
}

/** Without a weekday rule, only names like a zone's tell `:CET:CEST:0100` from `:SOUR:VOLT:1000`. */
function hasZoneHeader([standard = "", summer = "", offset = "", ...rules]: string[]): boolean {
  if (!/^ ?[+-]?\d[\w.]{0,5}$/.test(offset) || !rules.every((rule) => /^[\d()+-]*$/.test(rule))) return false;
  if (OFFSET_NAME.test(standard))
    return summer === "" || OFFSET_NAME.test(summer) || /^[A-Z]{3,5}$/.test(summer);
  const isHhmm = /^[+-]?[01]?\d(?:00|30|45)$/.test(offset);
  if ([standard, summer].every((name) => /^[+-]\d\d(?:\d\d)?$/.test(name))) return isHhmm;
  if (![standard, summer].every((name) => /^[A-Z][A-Za-z]{2,5}$/.test(name))) return false;
  if (isHhmm && rules.length >= 2 && rules.every((rule) => DATED_RULE.test(rule))) return true;
  const database = zoneDatabase();
  return (
    database.usesAbbreviation(standard) &&
    (database.usesAbbreviation(summer) || summer === standard.replace(/ST$/, "DT"))
  );
}

function iarShape(text: string, nearGetzone: boolean): Shape["extent"] | undefined {
  const fields = text.split(":");
  // A word with a blank after it belongs to a log text.
  if (fields.some((field) => /[A-Za-z]\s|\d\s+[A-Za-z]|[=,;]/.test(field))) return undefined;
  const weekdayRules = fields.filter((field) => WEEKDAY_RULE.test(field.trim())).length;
  const [lead, ...rest] = fields;
  const startsWithNames = lead === "" && !/^[\d(]/.test(rest[0] ?? "0");
  if (startsWithNames && ((weekdayRules > 0 && rest.length > 2) || hasZoneHeader(rest))) {
    // Another file may add to a string that ends in a separator, unless its rules are already paired.
    return text.endsWith(":") && rest.length !== 6 ? "start" : "whole";
  }
  if (weekdayRules >= 2) return "part";
  const isOnlyRules = fields.every((field) => field === "" || /^[\d(]/.test(field) || HOLES.includes(field));
  return weekdayRules === 1 && nearGetzone && isOnlyRules ? "part" : undefined;
}

function shapeOf(text: string, nearGetzone: boolean): Shape | undefined {
  if (POSIX.test(text) && /^[^,]*[\d\uFDD0\uFDD1]/.test(text)) {
    return { dialect: "posix", extent: /[,/]$/.test(text) ? "start" : "whole" };
  }
  const extent = iarShape(text, nearGetzone);
  return extent && { dialect: "iar", extent };
}

const shapeNearGetzone = memoizeText((text) => shapeOf(text, true));
const shapeElsewhere = memoizeText((text) => shapeOf(text, false));

export function recognise(text: string, nearGetzone: boolean): Shape | undefined {
  return (nearGetzone ? shapeNearGetzone : shapeElsewhere)(text);
}
