// How much a text looks like a zone string, where no function is seen to take it as one.
import { memoizeText } from "../../text/collections";
import { zonesKnownAs } from "../../zone/iana/names";
import { parsePosix } from "../../zone/posix/parse";

const NAME = String.raw`(?:[A-Za-z]{3,6}|<[\w+-]{3,}>)`;
const OFFSET = String.raw`[+-]?[01]?\d(?::[0-5]\d){0,2}`;
const WITHOUT_RULES = new RegExp(`^${NAME}${OFFSET}(?:${NAME}(?:${OFFSET})?)?$`);
const WITH_RULES = new RegExp(String.raw`^${NAME}[+-]?\d[^,]*, ?[MJ]?\d[^,]*, ?[MJ]?\d`);
const START = new RegExp(String.raw`^${NAME}[+-]?\d[\w<>+:,./-]*$`);
/** As often a text for the display, where east is positive. */
const DISPLAY_OFFSET = /^(?:GMT|UTC)[+-][\d:]+$/i;
/** These are words too: `CAT-5`, `WEST-2`. */
const WORDS = /^(?:[CE]AT|ACT|[GPMRV]ET|ART|[EW][AE]ST|[CTIB]OT|[NM]UT|WIT|LINT|MART)$/;

export function hasPosixShape(text: string): boolean {
  return WITHOUT_RULES.test(text) || WITH_RULES.test(text);
}

/** It may be malformed further on: `IST-5,30`. */
export function startsLikePosix(text: string): boolean {
  return START.test(text);
}

export function isRuleless(text: string): boolean {
  return WITHOUT_RULES.test(text);
}

export function isIarShaped(text: string): boolean {
  return /^:[^:]*:[^:]*:[+-]?\d/.test(text);
}

/** Beside a place, it can be nothing but a POSIX zone: `MST7`, but not `UTF-8` or `GMT+9`. */
export const isPlainlyPosix = memoizeText((text): boolean => {
  if (!WITHOUT_RULES.test(text)) return WITH_RULES.test(text);
  if (DISPLAY_OFFSET.test(text)) return false;
  const name = /^[A-Za-z]*/.exec(text)?.[0] ?? "";
  if (/^(?:GMT|UTC|STD|)$/.test(name)) return true;
  const zones = zonesKnownAs([name]);
  if (!WORDS.test(name)) return zones.length > 0;
  const west = parsePosix(text).standardOffset?.seconds ?? 0;
  return zones.some(({ yearly }) => yearly.offset + west === 0);
});
