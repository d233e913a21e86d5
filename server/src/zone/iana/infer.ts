// Which real zone a string is meant for. Only strong evidence counts, as a wrong guess is a false alarm.
import { uniqueBy } from "../../text/collections";
import { CALENDAR_CYCLE, HOUR, startOfYear, WEEK, yearOf } from "../calendar";
import { disagreements } from "../model";
import { later, localTime, sameDay, sameSwitch, type Switch } from "../switch";
import { differences, EDGES, isSouthern, keyOf, type Summer, type Yearly, zoneOf } from "../yearly";
import { abbreviationsOf, type RealZone, zoneDatabase } from "./database";

export interface Guess {
  readonly evidence: "sign" | "names" | "nearness" | "former rules";
  /** One for each set of rules, the likeliest first. */
  readonly zones: readonly RealZone[];
  /** No other reading is plausible, so a fix may be preferred. */
  readonly isClear: boolean;
}

/** The offset that a name such as `GMT+2` or `+0530` stands for, read as east positive. */
export function offsetInName(name: string): number | undefined {
  const [, sign, hours, minutes, fraction] =
    /^(?:GMT|UTC)?\s*([+-])(\d\d?)(?::?(\d\d)|(\.\d+))?$/i.exec(name.trim()) ?? [];
  if (hours === undefined) return undefined;
  // `GMT+5.30` is 5:30, while `GMT+5.5` is five and a half.
  const rest = /^\.(?:30|45)$/.test(fraction ?? "") ? Number(fraction) * 6000 : Number(fraction ?? 0) * HOUR;
  const size = Number(hours) * HOUR + Number(minutes ?? 0) * 60 + Math.round(rest);
  return sign === "-" ? 0 - size : size;
}

/** The zones that use one of the names. `GMT`, `UTC` and numbers say nothing of a place. */
export function zonesNamed(names: readonly string[]): RealZone[] {
  const telling = names.filter((name) => /^[A-Za-z]+$/.test(name) && name !== "GMT" && name !== "UTC");
  return [...new Set(telling.flatMap((name) => zoneDatabase().withAbbreviation(name)))];
}

export function ruleSets(zones: readonly RealZone[]): RealZone[] {
  return uniqueBy(zones, (zone) => zone.key);
}

/** The zones whose standard time has this name. */
export function zonesWithStandardName(name: string): RealZone[] {
  return zonesNamed([name]).filter(({ yearly }) => yearly.name === name);
}

/** The offset of a name that means one offset wherever it is used. */
export function offsetOfAbbreviation(name: string): number | undefined {
  const offsets = new Set(zonesWithStandardName(name).map(({ yearly }) => yearly.offset));
  return offsets.size === 1 ? [...offsets][0] : undefined;
}

function hasBothNames(zone: RealZone, names: readonly string[]): boolean {
  return new Set(names).size === 2 && names.every((name) => abbreviationsOf(zone).includes(name));
}

function guess(evidence: Guess["evidence"], zones: readonly RealZone[]): Guess | undefined {
  const distinct = ruleSets(zones);
  return distinct.length > 0 ? { evidence, zones: distinct, isClear: distinct.length === 1 } : undefined;
}

function isWithinAWeek(a: Switch, b: Switch): boolean {
  if (Math.abs(a.month - b.month) > 1) return false;
  for (let year = 2001; year < 2001 + CALENDAR_CYCLE; year++) {
    if (Math.abs(localTime(a, year) - localTime(b, year)) > WEEK + HOUR) return false;
  }
  return true;
}

function isNear(own: Summer, { summer }: Yearly): boolean {
  return summer?.amount === own.amount && EDGES.every((edge) => isWithinAWeek(own[edge], summer[edge]));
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

/**
 * How well a zone with DST fits a real one, for choosing between repairs: 3 when it is one, 2 within a week
 * of one, 1 in the hemisphere of one that it is declared or named as, else 0.
 */
export function resemblance(zone: Yearly, names: readonly string[], declared: RealZone | undefined): number {
  const { summer } = zone;
  if (!summer) return 0;
  const atOffset = (zones: readonly RealZone[]): RealZone[] =>
    zones.filter(({ yearly }) => yearly.offset === zone.offset);
  const candidates = atOffset(declared ? [declared] : zoneDatabase().representatives());
  if (candidates.some(({ key }) => key === keyOf(zone))) return 3;
  if (candidates.some(({ yearly }) => isNear(summer, yearly))) return 2;
  const named = declared ? [declared] : atOffset(zonesNamed(names));
  return Number(
    named.some(({ yearly }) => yearly.summer && isSouthern(yearly.summer) === isSouthern(summer)),
  );
}

/** The zones at an offset that have a switch at this moment, or else within a week of it. */
export function zonesSwitchingAt(offset: number, moment: Switch): RealZone[] {
  const having = (matches: (a: Switch, b: Switch) => boolean): RealZone[] =>
    zoneDatabase()
      .representatives()
      .filter(
        ({ yearly: { summer, offset: own } }) =>
          own === offset && EDGES.some((edge) => summer && matches(summer[edge], moment)),
      );
  const exact = having(sameSwitch);
  return exact.length > 0 ? exact : having(isWithinAWeek);
}

/** Some real zone looks for this weekday from this day on. */
export function isRealWindow(moment: Switch): boolean {
  return zoneDatabase()
    .representatives()
    .some(({ yearly: { summer } }) => EDGES.some((edge) => summer && sameDay(summer[edge], moment)));
}

const YEARS_OF_NEARNESS = 7;

/** The real zone whose clock is least wrong over the next years. It is for showing, and raises nothing. */
export function nearestZone(zone: Yearly, now: number): RealZone | undefined {
  const until = startOfYear(yearOf(now) + YEARS_OF_NEARNESS + 1);
  const own = zoneOf(zone);
  const errorOf = (real: RealZone): number =>
    [...disagreements(own, real.zone, now, until)].reduce(
      (sum, { start, end = until, ahead }) => sum + Math.abs(ahead) * (end - start),
      0,
    );
  const ranked = zoneDatabase()
    .representatives()
    .map((real) => ({ real, error: errorOf(real) }));
  return ranked.sort((a, b) => a.error - b.error)[0]?.real;
}
