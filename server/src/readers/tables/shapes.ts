// How surely a cell holds a zone. A web page is full of texts such as `GMT+9`, in which east is positive.
import { memoizeText } from "../../text/collections";
import type { Dialect } from "../../zone/dialects";
import { zonesKnownAs } from "../../zone/iana/names";
import { recognise } from "../../zone/lookalikes";
import { parsePosix } from "../../zone/posix/parse";
import { hasPosixShape, isIarShaped, isPlainlyPosix, isRuleless } from "../labels/zone-shapes";

export interface ZoneShape {
  readonly dialect: Dialect;
  /** What it needs to be taken for a zone: nothing, a place, or a place and other zones in its file. */
  readonly needs: "nothing" | "place" | "company";
}

const LONGEST_ZONE = 120;

export function isZoneShaped(written: string): boolean {
  if (written.length > LONGEST_ZONE || !/^[\w<:].*\d/.test(written)) return false;
  const text = written.replace(/;(?= ?M\d)/g, ",");
  if (/\s[A-Za-z]{2}|[|;]/.test(text)) return false;
  return (
    isRuleless(text) ||
    recognise(text, false)?.extent === "whole" ||
    (hasPosixShape(text) && /,[MJ][\d/:+-]+$/.test(text))
  );
}

/** `JST+9` is right on a display, and 18 hours off in `TZ`. */
function readsAsDisplayed(text: string): boolean {
  const { standardName, standardOffset, summerName } = parsePosix(text);
  const offsets = zonesKnownAs([standardName?.name ?? ""]).map(({ yearly }) => yearly.offset);
  const written = standardOffset?.seconds ?? 0;
  const isSigned = /^[+-]/.test(standardOffset?.text ?? "") && !summerName;
  return isSigned && (written > 0 || offsets.includes(written)) && !offsets.includes(-written);
}

const shapeOfZone = memoizeText((text): ZoneShape | undefined => {
  if (isIarShaped(text)) return { dialect: "iar", needs: "nothing" };
  // A script may have the second rule elsewhere.
  if (!isRuleless(text)) return { dialect: "posix", needs: /[,;].*[,;]/.test(text) ? "nothing" : "place" };
  if (/^(?:GMT|UTC)[+-]?[\d:]+$/i.test(text) && !/^[A-Z]+0$/.test(text)) return undefined;
  if (isPlainlyPosix(text)) return { dialect: "posix", needs: readsAsDisplayed(text) ? "company" : "place" };
  return /^[A-Z]{2,4}T-?\d/.test(text) ? { dialect: "posix", needs: "company" } : undefined;
});

export function shapeOf(text: string): ZoneShape | undefined {
  return isZoneShaped(text) ? shapeOfZone(text) : undefined;
}
