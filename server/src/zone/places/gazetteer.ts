// What one name means, from the bundled list of places.
import { lastAtOrBefore, lazy } from "../../text/collections";
import { type RealZone, zoneDatabase } from "../iana/database";
import type { Kind, PlaceList } from "./rows";

export interface Meaning {
  readonly kind: Kind;
  readonly zones: readonly RealZone[];
  readonly weight: number;
  /** The name is also a common word or a code. */
  readonly isDoubtful: boolean;
}

const placeList = lazy(() => {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load the list at start-up
  const { groups, names } = require("./places.json") as PlaceList;
  return { names, groups: groups.map((group) => lazy(() => readGroup(group))) };
});

function readGroup(group: string): Pick<Meaning, "kind" | "zones"> {
  const [kind, ...names] = group.split(" ");
  return { kind: kind as Kind, zones: names.flatMap((name) => zoneDatabase().find(name) ?? []) };
}

/** Of all the names whose key starts so, the likeliest first. */
export function meaningsStarting(prefix: string): Meaning[] {
  const { names, groups } = placeList();
  const lineOf = (key: string): number => lastAtOrBefore(names, 0, (line) => Number(line > key));
  const entries = names
    .slice(Math.max(lineOf(prefix), 0), lineOf(`${prefix}\uFFFF`) + 1)
    .join(" ")
    .split(" ");
  return entries
    .filter((entry) => entry.startsWith(prefix))
    .flatMap((entry) => {
      const [, index, weight = ""] = entry.split(":");
      const group = groups[Number(index)]?.();
      return group ? { ...group, weight: parseInt(weight, 10), isDoubtful: weight.endsWith("?") } : [];
    })
    .sort((a, b) => b.weight - a.weight);
}

/** The likeliest first. */
export function meaningsOf(key: string): Meaning[] {
  return meaningsStarting(`${key}:`);
}
