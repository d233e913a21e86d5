// Recognises a function that still follows the rules which a zone has given up.
import { DAY, HOUR, yearOf } from "../../zone/calendar";
import { BEST_KNOWN } from "../../zone/iana/best-known";
import { type FormerUse, formerUsesAt } from "../../zone/iana/former";
import { EDGES } from "../../zone/yearly";
import { dayOf, switchDays } from "./families";
import { isSameArea } from "./hints";
import type { Verdict } from "./judge";
import { range } from "./probe";

/** The best-known zone that switched on the function's days, and has other DST rules now. */
export function formerUseOf({ changes, family }: Verdict, hints: readonly string[]): FormerUse | undefined {
  // A table of dates that runs out keeps to today's rules, which some zone has given up too.
  if (changes.every((day) => switchDays(family, yearOf(day * DAY)).includes(day))) return undefined;

  const isFollowed = ({ zone, rules: { summer } }: FormerUse): boolean =>
    zone.yearly.summer !== undefined &&
    BEST_KNOWN.includes(zone.name) &&
    (hints.length === 0 || hints.some((hint) => isSameArea(hint, zone.name))) &&
    changes.every((day) => EDGES.some((edge) => summer && dayOf(summer[edge], yearOf(day * DAY)) === day));
  return range(-12 * HOUR, 13 * HOUR, HOUR)
    .flatMap((offset) => formerUsesAt(offset).find(isFollowed) ?? [])
    .sort((a, b) => BEST_KNOWN.indexOf(a.zone.name) - BEST_KNOWN.indexOf(b.zone.name))[0];
}
