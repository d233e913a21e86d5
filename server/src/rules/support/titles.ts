// The title of a fix says what the new text means.
import { capitalize, quote } from "../../text/words";
import { isWellFormed, parse } from "../../zone/dialects";
import { edgesOf, isOpener } from "../../zone/iar/evaluate";
import { parseIar, parseRule } from "../../zone/iar/parse";
import { posixYearly } from "../../zone/posix/parse";
import type { Switch } from "../../zone/switch";
import { switchDay, switchTime, utcOffset } from "../../zone/wording";
import type { Edge } from "../../zone/yearly";

function zoneWords(offset: number, dst: Readonly<Record<Edge, Switch>> | undefined): string {
  const rules = dst ? `with DST from ${switchDay(dst.start)} to ${switchDay(dst.end)}` : "without DST";
  return `Use ${utcOffset(offset)} ${rules}`;
}

function wholeString(text: string): string | undefined {
  const parsed = parse(/^:(?:$|[^:]*:[^:]*:-?\d{4})/.test(text) ? "iar" : "posix", text);
  if (!isWellFormed(parsed) || parsed.dialect === "struct") return undefined;
  if (parsed.dialect === "posix") {
    const yearly = posixYearly(parsed);
    return yearly && zoneWords(yearly.offset, yearly.summer);
  }
  const edges = edgesOf(parsed.rules);
  return zoneWords(parsed.offset, edges && { start: edges.start.moment, end: edges.end.moment });
}

function meaningOf(text: string): string | undefined {
  // Canonical dates have an hour, so four digits are an offset.
  if (/^-?\d{4}$/.test(text)) return `Use ${utcOffset(parseIar(`:::${text}`).offset)}`;
  const rule = parseRule({ text, start: 0, end: text.length });
  if (!rule) return wholeString(text);
  return isOpener(rule) ? "Begin the year in DST" : `Use ${switchDay(rule.moment)}`;
}

/** For one field of an IAR string, or for a whole string in either format. */
export function titleOf(text: string): string {
  const meaning = meaningOf(text);
  return meaning ? `${meaning}: ${quote(text)}` : `Change to ${quote(text)}`;
}

export function dayTitle(moment: Switch, text: string): string {
  return `Use ${switchDay(moment)}: ${quote(text)}`;
}

export function hourTitle(edge: Edge, moment: Switch, amount: number, text: string): string {
  return `${capitalize(edge)} DST at ${switchTime(moment, edge, amount)}: ${quote(text)}`;
}
