// Where we cannot tell which value arrives, only strings that look like zones are judged.
import { concatMap, groupBy } from "../../text/collections";
import { hasZoneShape, mayBeMeantAsZone } from "../../zone/resemblance";
import type { Dialect } from "../site";
import type { Found } from "./found";

const LONGEST_ROW = 4;

/** A flat table of labels and zones, in which the zones come round at a fixed distance. */
function hasColumns(isZone: readonly boolean[]): boolean {
  const repeatsAfter = (period: number): boolean =>
    isZone.length >= 2 * period && isZone.every((value, index) => value === isZone[index % period]);
  return (
    isZone.includes(true) &&
    isZone.includes(false) &&
    Array.from({ length: LONGEST_ROW - 1 }, (_, index) => index + 2).some(repeatsAfter)
  );
}

function worthJudging(group: readonly Found[], dialect: Dialect): readonly Found[] {
  const isZone = group.map((found) => hasZoneShape(found.content.text, dialect));
  if (group.some(({ origin }) => origin.usage.doubt?.isStrong) || hasColumns(isZone))
    return group.filter((_, index) => isZone[index]);
  const meant = group.filter(
    (found, index) => isZone[index] === true || mayBeMeantAsZone(found.content.text),
  );
  // In a column of zones, any row may be the one.
  return 2 * meant.length > group.length ? group : meant;
}

export function withoutDoubtful(strings: readonly Found[], dialect: Dialect): Found[] {
  const groups = groupBy(strings, ({ origin }) => origin.usage.doubt?.among);
  return concatMap(groups, ([among, group]) => (among ? worthJudging(group, dialect) : group));
}
