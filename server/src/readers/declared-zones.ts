// Which string a `getzone: Europe/Kyiv` comment speaks of.
import { groupBy, lastAtOrBefore } from "../text/collections";
import { Document } from "../text/document";
import type { Annotations, ZoneComment } from "./annotations";
import { home, type Site, usesOfSite } from "./site";

/** More strings than this on a comment's line are a table that it cannot be meant for. */
const MOST_ON_A_LINE = 64;

export function declarationsFor(
  sites: readonly Site[],
  { zones }: Annotations,
  file: Document,
): Map<Site, ZoneComment> {
  const declarations = new Map<Site, ZoneComment>();
  if (zones.length === 0) return declarations;
  const places = sites
    .flatMap((site) =>
      [...usesOfSite(site), ...(site.characters[0]?.via ? [home(site)] : [])]
        .filter((place) => place.file === file)
        .flatMap(({ start, end }) => [
          { site, at: start },
          { site, at: end - 1 },
        ]),
    )
    .sort((a, b) => a.at - b.at);
  for (const declaration of zones) {
    const { reach, comment } = declaration;
    const [first, last] = [reach.start - 1, reach.end].map(
      (offset) => lastAtOrBefore(places, offset, ({ at }) => at) + 1,
    );
    const reached = places.slice(first, Math.min(last ?? 0, (first ?? 0) + 4 * MOST_ON_A_LINE));
    // Of `a ? x : y` only the nearest is meant, but a row may give the zone in both formats.
    for (const candidates of groupBy(reached, ({ site }) => site.dialect).values()) {
      const nearest = candidates.findLast(({ at }) => at < comment.start) ?? candidates[0];
      const meant = candidates.filter(({ at }) => at === nearest?.at).map(({ site }) => site);
      // A macro with one definition for each region cannot be declared where it is used.
      const isShared = new Set(meant.map(({ text }) => text)).size > 1;
      if (!isShared) for (const site of meant) declarations.set(site, declaration);
    }
  }
  return declarations;
}
