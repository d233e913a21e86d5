// The real zones that an offset with DST may be meant for.
import { HOUR } from "../../zone/calendar";
import { type RealZone, zoneDatabase } from "../../zone/iana/database";
import { ruleSets } from "../../zone/iana/names";

/** From the Aleutians to Newfoundland. */
export function isNorthAmerican(offset: number): boolean {
  return offset >= -10 * HOUR && offset <= -3.5 * HOUR;
}

export function withDstAt(offset: number, zones: readonly RealZone[]): RealZone[] {
  return ruleSets(zones.filter(({ yearly }) => yearly.offset === offset && yearly.summer));
}

/** The first is the best known. It is preferred only when it has more zones than the others together. */
export function isDominant(real: RealZone, candidates: readonly RealZone[]): boolean {
  const size = ({ yearly }: RealZone): number => zoneDatabase().equalTo(yearly).length;
  return real === candidates[0] && 2 * size(real) > candidates.reduce((sum, other) => sum + size(other), 0);
}
