// How much a string looks like an attempt at a zone. It decides where we cannot tell which of several values arrives.
import { type Dialect, DIALECTS } from "./dialects";
import { zoneDatabase } from "./iana/database";
import { zonesWithStandardName } from "./iana/names";
import { recognise } from "./lookalikes";
import { parsePosix } from "./posix/parse";

function isZoneName(name: string): boolean {
  return /^(?:GMT|UTC|[+-]\d\d)/.test(name) || zoneDatabase().usesAbbreviation(name);
}

/** It has the fields of a zone in this format, faulty or not. */
export function hasZoneShape(text: string, dialect: Dialect): boolean {
  if (recognise(text, true)?.dialect === dialect) return true;
  if (dialect === "iar") {
    const [, colon, name = ""] = /^(:?)([\w+-]*):(?:[\w+-]*:)? ?[+-]?\d[\w.:()+-]*$/.exec(text) ?? [];
    return colon !== undefined && (isZoneName(name) || /^:([A-Z][A-Za-z]+):\1:/.test(text));
  }
  const [, name = ""] = /^(<[\w+-]+>|[A-Z]{3,5})[+-]?\d[\w:.]*(?:$|[,;<])/.exec(text) ?? [];
  return name.startsWith("<") || (name !== "" && isZoneName(name));
}

/** It has that shape in either format, or is what people write by mistake: an IANA name or an abbreviation. */
export function mayBeMeantAsZone(text: string): boolean {
  return (
    DIALECTS.some((dialect) => hasZoneShape(text, dialect)) ||
    /^$|^:|^[A-Z]{3,6}(?:$|[+-]?\d)|^(?:Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific|Etc|US)\//.test(
      text,
    ) ||
    isZoneName(text.trim())
  );
}

/** Whether a second zone starts where the first ends. */
export function areTwoZones(first: string, second: string, dialect: Dialect): boolean {
  if (!hasZoneShape(first, dialect) || !hasZoneShape(second, dialect)) return false;
  if (dialect === "iar")
    return [first, second].every((text) => /^:[^:\d(][^:]*:[^:]*:[^:]/.test(text)) && !first.endsWith(":");
  const name = /^[A-Z]+/.exec(second)?.[0] ?? "";
  return (
    !parsePosix(first).problem &&
    (parsePosix(first + second).problem !== undefined || zonesWithStandardName(name).length > 0)
  );
}
