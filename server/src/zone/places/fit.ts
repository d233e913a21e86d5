// Which of a place's zones a string is, or is meant to be.
import { memoize } from "../../text/collections";
import type { RealZone } from "../iana/database";
import { followed } from "../iana/former";
import { hasBothNames, ruleSets, zonesKnownAs } from "../iana/names";
import { onlyNearest } from "../iana/nearness";
import { fixedZone } from "../model";
import { printPosix } from "../posix/print";
import { differences, keyOf, type Yearly } from "../yearly";
import type { Place } from "./resolve";

export interface Fit {
  /** One for each set of rules, the likeliest first. */
  readonly zones: readonly RealZone[];
  /** The string is the first of them. */
  readonly isRight: boolean;
}

/** A zone's standard time and its DST, each as a zone that holds all year. */
const clocksOf = memoize((real: RealZone): RealZone[] => {
  const { name, offset, summer } = real.yearly;
  if (!summer) return [real];
  const clocks = [
    { title: "without DST", yearly: { name, offset } },
    { title: "in summer", yearly: { name: summer.name, offset: offset + summer.amount } },
  ];
  return clocks.map(({ title, yearly }) => ({
    ...real,
    name: `${real.name} ${title}`,
    tz: printPosix(yearly).text ?? "",
    yearly,
    key: keyOf(yearly),
    zone: fixedZone(yearly.offset, yearly.name),
    exceptions: [],
  }));
});

export function withoutDst(real: RealZone): RealZone {
  return clocksOf(real)[0] ?? real;
}

function narrow(zones: readonly RealZone[], keeps: (zone: RealZone) => boolean): readonly RealZone[] {
  const kept = zones.filter(keeps);
  return kept.length > 0 ? kept : zones;
}

function likeliest(
  zones: readonly RealZone[],
  written: Yearly | undefined,
  names: readonly string[],
): readonly RealZone[] {
  // A slip in the hour is likelier than a small country's former rules.
  const onSameDays = zones.filter(
    ({ yearly }) => written?.summer && differences(written, yearly).every(({ aspect }) => aspect === "time"),
  );
  if (onSameDays.length > 0) return onSameDays;
  const uses = written ? followed(written).filter(({ zone }) => zones.includes(zone)) : [];
  const lastYear = Math.max(...uses.map((use) => use.lastYear));
  // Within a country the rules mostly change everywhere at once, give or take a year.
  const latest = zones.filter((zone) =>
    uses.some((use) => use.zone === zone && use.lastYear >= lastYear - 1),
  );
  if (latest.length > 0) return latest;
  const known = zonesKnownAs(names);
  const byName = narrow(
    zones.filter((zone) => known.includes(zone)),
    (zone) => hasBothNames(zone, names),
  );
  const byOffset = zones.filter(({ yearly }) => yearly.offset === written?.offset);
  const byBoth = byName.filter((zone) => byOffset.includes(zone));
  const pool = byBoth.length > 0 ? byBoth : [...byName, ...byOffset];
  if (!written || pool.length === 0) return pool.length > 0 ? pool : zones;
  const alike = ruleSets(narrow(pool, ({ yearly }) => !yearly.summer === !written.summer));
  const nearest = byBoth.length > 0 || byName.length === 0 ? onlyNearest(written, alike) : undefined;
  return nearest ? [nearest] : alike;
}

/** `written` is undefined for a string that is no yearly zone. */
export function fit(place: Place, written: Yearly | undefined, names: readonly string[]): Fit {
  const { dst } = place;
  const forms = (zones: readonly RealZone[]): readonly RealZone[] =>
    dst === "none"
      ? zones.map(withoutDst)
      : dst === "optional"
        ? [...zones, ...zones.flatMap(clocksOf)]
        : zones;
  const key = written && keyOf(written);
  const right = forms([...place.zones, ...place.namesakes]).find((zone) => zone.key === key);
  if (right) return { zones: [right], isRight: true };
  const zones = likeliest(place.zones, written, names);
  const staysFixed = dst === "none" || (dst === "optional" && written !== undefined && !written.summer);
  return { zones: ruleSets(staysFixed ? zones.map(withoutDst) : zones), isRight: false };
}
