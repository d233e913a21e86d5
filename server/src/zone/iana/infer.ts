// Which real zone a string is meant for. Only strong evidence counts, as a wrong guess is a false alarm.
import { HOUR } from "../calendar";
import { later } from "../switch";
import { differences, keyOf, type Summer, type Yearly } from "../yearly";
import { type RealZone, zoneDatabase } from "./database";
import { followed, type FormerUse, formerUsesAt, plausible } from "./former";
import {
  hasBothNames,
  isInitialOnly,
  namePairsOf,
  offsetInName,
  offsetOfAbbreviation,
  ruleSets,
  zonesKnownAs,
  zonesWithStandardName,
} from "./names";
import { isNear, onlyNearest } from "./nearness";
import { RECENT_YEAR } from "./table";

export interface Guess {
  readonly evidence: "sign" | "names" | "nearness" | "former rules" | "label";
  /** One for each set of rules, the likeliest first. */
  readonly zones: readonly RealZone[];
  /** Every plausible place gets the same string, so a fix may be preferred. */
  readonly isClear: boolean;
}

/** Beyond this, `EST` with `EDT` is another continent's Eastern time. */
const WIDTH_OF_A_CONTINENT = 5 * HOUR;
/** No other place calls its time so. */
const UNMISTAKABLE = /^(?:CET|EET|JST|HKT|A[CEKW]ST|NZST)$/;

function guess(
  evidence: Guess["evidence"],
  zones: readonly RealZone[],
  mayBeClear = true,
): Guess | undefined {
  const distinct = ruleSets(zones);
  const isClear = mayBeClear && distinct.length === 1;
  return distinct.length > 0 ? { evidence, zones: distinct, isClear } : undefined;
}

/** The names belong to the opposite offset, and to no zone at this one. */
export function zonesWithOppositeSign(zone: Yearly, names: readonly string[]): RealZone[] {
  const [name = ""] = names;
  if (zone.offset === 0) return [];
  const named = isInitialOnly(name)
    ? zonesWithStandardName(name)
    : zonesKnownAs([name]).filter((real) => namePairsOf(real).some(([standard]) => standard === name));
  const at = (offset: number): RealZone[] => named.filter(({ yearly }) => yearly.offset === offset);
  const [same, opposite] = [at(zone.offset), at(-zone.offset)];
  // PST at +8 is Manila, but with PDT beside it, it is Los Angeles.
  const isPair =
    opposite.some((real) => hasBothNames(real, names)) && !same.some((real) => hasBothNames(real, names));
  if (same.length > 0 && !isPair) return [];
  const flipped = { ...zone, offset: -zone.offset };
  return opposite.sort(
    (a, b) => differences(flipped, a.yearly).length - differences(flipped, b.yearly).length,
  );
}

/** A name that means one offset everywhere, with another offset that is not its summer's. */
function guessWithoutDst(zone: Yearly, [name = ""]: readonly string[]): Guess | undefined {
  const named = offsetOfAbbreviation(name);
  if (named === undefined || named === zone.offset) return undefined;
  const zones = zonesWithStandardName(name);
  if (zones.some(({ yearly }) => yearly.summer && named + yearly.summer.amount === zone.offset))
    return undefined;
  const withoutDst = zones.filter(({ yearly }) => !yearly.summer);
  if (Math.abs(named - zone.offset) <= HOUR) return guess("names", withoutDst, false);
  return UNMISTAKABLE.test(name) ? guess("names", zones, false) : undefined;
}

/** The former rules that the string is, or that it is nearer to than to today's. */
function formerRivals(
  zone: Yearly,
  summer: Summer,
  uses: FormerUse[],
  today: RealZone | undefined,
): FormerUse[] {
  // Where another zone follows them today, a string that misses them is a slip in that zone's.
  const gone = uses.filter(({ rules }) => zoneDatabase().equalTo(rules).length === 0);
  if (!today) return plausible(followed(zone, gone));
  const gap = differences(zone, today.yearly).length;
  return plausible(
    gone.filter(
      ({ rules, lastYear }) =>
        lastYear >= RECENT_YEAR && differences(zone, rules).length < gap && isNear(summer, rules),
    ),
  );
}

/** Takes the offset as right. Names that are or were in use at it rule out the other zones there. */
function guessAtOffset(zone: Yearly, summer: Summer, names: readonly string[]): Guess | undefined {
  const named = zonesKnownAs(names);
  const local = ruleSets(named.filter(({ yearly }) => yearly.offset === zone.offset));
  const allUses = formerUsesAt(zone.offset);
  const namedUses = allUses.filter(
    ({ zone: real, rules }) =>
      named.includes(real) || (rules.name !== "" && rules.name !== "GMT" && names.includes(rules.name)),
  );
  const isTelling = local.length + namedUses.length > 0;
  const uses = isTelling ? namedUses : [...allUses];
  const withDst = (isTelling ? local : zoneDatabase().representatives()).filter(
    ({ yearly }) => yearly.summer,
  );
  const nearest = onlyNearest(zone, withDst) ?? (isTelling && withDst.length === 1 ? withDst[0] : undefined);
  const rivals = formerRivals(zone, summer, uses, nearest);
  const bestKnown = [...(nearest ? [nearest] : []), ...followed(zone, uses).map((use) => use.zone)];
  const former = rivals.map((use) => bestKnown.find(({ key }) => key === use.zone.key) ?? use.zone);
  const evidence = isTelling ? "names" : nearest ? "nearness" : "former rules";
  if (!nearest)
    return guess(evidence, former.length > 0 || !isTelling ? former : withDst.length > 0 ? withDst : local);
  // A slip in the hour of today's rules is likelier than what a small zone once did.
  const hasItsDays = differences(zone, nearest.yearly).every(({ aspect }) => aspect === "time");
  return guess(evidence, hasItsDays ? [nearest, ...former] : [...former, nearest]);
}

/** Start and end exchanged, as when a southern zone lacks its opener, or else the offset's sign reversed. */
function guessFromMirror(zone: Yearly, summer: Summer, names: readonly string[]): Guess | undefined {
  const database = zoneDatabase();
  const reversed = { ...zone, summer: { ...summer, start: summer.end, end: summer.start } };
  // `GMT+5` with `GMT+6` confirms the offset, while `GMT+5` with `GMT+4` shows that it was read as west.
  const [standard, advanced] = names.map(offsetInName);
  const confirmsOffset = standard === zone.offset && advanced !== standard - HOUR;
  const endOnClock = { ...summer, end: later(summer.end, -summer.amount) };
  const flipped = (confirmsOffset ? [] : [summer, endOnClock]).flatMap((rules) =>
    database.equalTo({ ...zone, offset: -zone.offset, summer: rules }),
  );
  return guess("nearness", database.equalTo(reversed)) ?? guess("sign", flipped);
}

/** Undefined when the string is a real zone that its names allow, or when it resembles none. */
export function inferZone(zone: Yearly, names: readonly string[]): Guess | undefined {
  const [opposite] = zonesWithOppositeSign(zone, names);
  if (opposite) return guess("sign", [opposite]);
  const { summer } = zone;
  if (!summer?.amount) return guessWithoutDst(zone, names);
  const distance = ({ yearly }: RealZone): number => Math.abs(yearly.offset - zone.offset);
  const owners = zonesKnownAs(names)
    .filter((real) => hasBothNames(real, names))
    .sort((a, b) => distance(a) - distance(b));
  if (owners.some(({ key }) => key === keyOf(zone))) return undefined;
  const [equal] = zoneDatabase().equalTo(zone);
  const local = equal ? undefined : guessAtOffset(zone, summer, names);
  const [owner] = owners;
  if (!owner) return equal ? undefined : (local ?? guessFromMirror(zone, summer, names));
  const isElsewhere = distance(owner) > WIDTH_OF_A_CONTINENT && names.every(isInitialOnly);
  if (local?.evidence === "names" || (isElsewhere && (equal ?? local))) return local;
  // Both names are one zone's. Either they or the offset may be what is wrong.
  const home = owners.filter((real) => distance(real) === distance(owner));
  if (distance(owner) === 0) return guess("names", home);
  const others = [...(equal ? [equal] : (local?.zones ?? [])), ...zonesWithStandardName(names[0] ?? "")];
  const rivals = others.filter((real) => distance(real) <= HOUR);
  return guess("names", [...home, ...rivals], distance(owner) <= HOUR);
}
