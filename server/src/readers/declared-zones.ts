// Which string a `getzone: Europe/Kyiv` comment speaks of.
import { groupBy, lastStartingBy } from "../text/collections";
import type { Document, Location } from "../text/document";
import type { Span } from "../text/span";
import type { Annotations, ZoneComment } from "./annotations";
import { home, type Site, usesOfSite } from "./site";

/** More strings than this on a comment's line are a table that it cannot be meant for. */
const MOST_ON_A_LINE = 64;

/** Where a site starts or ends. */
interface Place {
  readonly site: Site;
  readonly start: number;
}

/** Of `a ? x : y` only the nearest is meant, but a row may give the zone in both formats. */
function meantAmong(reached: readonly Place[], comment: Span): Site[] {
  const [first] = reached;
  if (first && reached.every(({ site }) => site === first.site)) return [first.site];
  return [...groupBy(reached, ({ site }) => site.dialect).values()].flatMap((candidates) => {
    const nearest = candidates.findLast(({ start }) => start < comment.start) ?? candidates[0];
    const meant = candidates.filter(({ start }) => start === nearest?.start).map(({ site }) => site);
    // A macro with one definition for each region cannot be declared where it is used.
    return meant.some(({ text }) => text !== nearest?.site.text) ? [] : meant;
  });
}

/** They are added to `declarations`. */
export function declarationsFor(
  sites: readonly Site[],
  { zones }: Annotations,
  file: Document,
  declarations = new Map<Site, ZoneComment>(),
): Map<Site, ZoneComment> {
  if (zones.length === 0) return declarations;
  const places: Place[] = [];
  const add = (site: Site, { file: own, start, end }: Location): void => {
    if (own === file) places.push({ site, start }, { site, start: end - 1 });
  };
  for (const site of sites) {
    for (const use of usesOfSite(site)) add(site, use);
    const [literal, ...more] = site.literals;
    const isInPlace =
      more.length === 0 && literal?.file === site.use.file && literal.start === site.use.start;
    if (!isInPlace && site.content.characters[0]?.via) add(site, home(site));
  }
  places.sort((a, b) => a.start - b.start);
  for (const declaration of zones) {
    const { reach, comment } = declaration;
    const first = lastStartingBy(places, reach.start - 1) + 1;
    const end = Math.min(lastStartingBy(places, reach.end) + 1, first + 4 * MOST_ON_A_LINE);
    for (const site of meantAmong(places.slice(first, end), comment)) declarations.set(site, declaration);
  }
  return declarations;
}
