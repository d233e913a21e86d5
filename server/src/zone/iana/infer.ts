// Which real zone a string is meant for. Only strong evidence counts, as a wrong guess is a false alarm.
import { HOUR } from "../calendar";
import { later } from "../switch";
import { differences, type Summer, type Yearly } from "../yearly";
import { type RealZone, zoneDatabase } from "./database";
import {
  hasBothNames,
  offsetInName,
  offsetOfAbbreviation,
  ruleSets,
  zonesNamed,
  zonesWithStandardName,
} from "./names";
import { isNear } from "./nearness";

export interface Guess {
  readonly evidence: "sign" | "names" | "nearness" | "former rules";
  /** One for each set of rules, the likeliest first. */
  readonly zones: readonly RealZone[];
  /** No other reading is plausible, so a fix may be preferred. */
  readonly isClear: boolean;
}

function guess(evidence: Guess["evidence"], zones: readonly RealZone[]): Guess | undefined {
  const distinct = ruleSets(zones);
  return distinct.length > 0 ? { evidence, zones: distinct, isClear: distinct.length === 1 } : undefined;
}

/** Of the candidates within a week at both switches, the one that differs in fewer fields than any other. */
function onlyNearest(zone: Yearly, candidates: readonly RealZone[]): RealZone[] {
  const { summer } = zone;
  if (!summer) return [];
  const [best, second] = candidates
    .filter(({ yearly }) => yearly.offset === zone.offset && isNear(summer, yearly))
    .map((real) => ({ real, count: differences(zone, real.yearly).length }))
    .sort((a, b) => a.count - b.count);
  return best && best.count !== second?.count ? [best.real] : [];
}

/** The names belong to the opposite offset, and to no zone at this one. */
export function zonesWithOppositeSign(zone: Yearly, names: readonly string[]): RealZone[] {
  if (zone.offset === 0) return [];
  const named = zonesWithStandardName(names[0] ?? "");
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

/** A name that means one offset everywhere, with an offset up to an hour from it that is not its summer's. */
function guessWithoutDst(zone: Yearly, [name = ""]: readonly string[]): Guess | undefined {
  const named = offsetOfAbbreviation(name);
  if (named === undefined || named === zone.offset || Math.abs(named - zone.offset) > HOUR) return undefined;
  const zones = zonesWithStandardName(name);
  if (zones.some(({ yearly }) => yearly.summer && named + yearly.summer.amount === zone.offset))
    return undefined;
  const found = guess(
    "names",
    zones.filter(({ yearly }) => !yearly.summer),
  );
  return found && { ...found, isClear: false };
}

function guessFromNames(zone: Yearly, names: readonly string[]): Guess | undefined {
  const local = zonesNamed(names).filter(({ yearly }) => yearly.offset === zone.offset);
  const withDst = ruleSets(local.filter(({ yearly }) => yearly.summer));
  if (withDst.length > 1) return guess("names", onlyNearest(zone, withDst));
  return guess("names", withDst.length > 0 ? withDst : local);
}

/** Start and end exchanged, as when a southern zone lacks its opener. */
function reversed(zone: Yearly, summer: Summer): Yearly {
  return { ...zone, summer: { ...summer, start: summer.end, end: summer.start } };
}

function guessFromRules(zone: Yearly, summer: Summer, names: readonly string[]): Guess | undefined {
  const database = zoneDatabase();
  // `GMT+5` with `GMT+6` confirms the offset, while `GMT+5` with `GMT+4` shows that it was read as west.
  const [standard, advanced] = names.map(offsetInName);
  const confirmsOffset = standard === zone.offset && advanced !== standard - HOUR;
  const endOnClock = { ...summer, end: later(summer.end, -summer.amount) };
  const flipped = confirmsOffset
    ? []
    : [summer, endOnClock].map((rules) => ({ ...zone, offset: -zone.offset, summer: rules }));
  return (
    guess("nearness", onlyNearest(zone, database.representatives())) ??
    guess(
      "former rules",
      [summer, endOnClock]
        .flatMap((rules) => database.formerUses({ ...zone, summer: rules }))
        .map((use) => use.zone),
    ) ??
    guess("nearness", database.equalTo(reversed(zone, summer))) ??
    guess(
      "sign",
      flipped.flatMap((candidate) => database.equalTo(candidate)),
    )
  );
}

/** Both names are one zone's, whose offset is up to an hour away. */
function guessFromNamePair(zone: Yearly, names: readonly string[]): Guess | undefined {
  const paired = zonesNamed(names).filter(
    (real) => hasBothNames(real, names) && Math.abs(real.yearly.offset - zone.offset) <= HOUR,
  );
  const shifted = ruleSets(paired.filter(({ yearly }) => yearly.offset !== zone.offset));
  return shifted.length === 1 ? guess("names", shifted) : undefined;
}

/** Undefined when the string is a real zone that its names allow, or when it resembles none. */
export function inferZone(zone: Yearly, names: readonly string[]): Guess | undefined {
  const [opposite] = zonesWithOppositeSign(zone, names);
  if (opposite) return guess("sign", [opposite]);
  const { summer } = zone;
  if (!summer?.amount) return guessWithoutDst(zone, names);
  const equal = zoneDatabase().equalTo(zone);
  if (equal.length === 0) {
    return (
      guessFromNames(zone, names) ?? guessFromNamePair(zone, names) ?? guessFromRules(zone, summer, names)
    );
  }
  // The rules are real, so only names that all belong to another zone speak against them.
  if (zonesNamed(names).some((real) => equal.includes(real) && hasBothNames(real, names))) return undefined;
  const owners = zonesNamed(names).filter(
    (real) => hasBothNames(real, names) && Math.abs(real.yearly.offset - zone.offset) <= HOUR,
  );
  const found = guess("names", owners);
  return found && { ...found, isClear: found.isClear && found.zones[0]?.yearly.offset === zone.offset };
}
