// Recognises a function that still follows the rules which a zone has given up.
import { DAY, HOUR, yearOf } from "../../zone/calendar";
import { zoneDatabase } from "../../zone/iana/database";
import { type FormerUse, formerUsesAt } from "../../zone/iana/former";
import { EDGES } from "../../zone/yearly";
import { dayOf, switchDays } from "./families";
import type { Verdict } from "./judge";
import { range } from "./probe";

/** The best-known zone that switched on the function's days, and has other DST rules now. */
export function formerUseOf({ changes, family }: Verdict): FormerUse | undefined {
  // A table of dates that runs out keeps to today's rules, which some zone has given up too.
  if (changes.every((day) => switchDays(family, yearOf(day * DAY)).includes(day))) return undefined;
  const { places } = zoneDatabase();
  const isFollowed = ({ zone, rules: { summer } }: FormerUse): boolean =>
    zone.yearly.summer !== undefined &&
    changes.every((day) => EDGES.some((edge) => summer && dayOf(summer[edge], yearOf(day * DAY)) === day));
  return range(-12 * HOUR, 13 * HOUR, HOUR)
    .flatMap((offset) => formerUsesAt(offset).find(isFollowed) ?? [])
    .sort((a, b) => places.indexOf(a.zone) - places.indexOf(b.zone))[0];
}
