// Makes one list of the sites that several readers, uses and files have found.
import { bothExposures, type Exposure } from "../c/flow/exposure";
import { locationOf } from "../c/lex/locations";
import type { Token } from "../c/lex/tokens";
import { lazy, uniqueBy } from "../text/collections";
import { locationKey } from "../text/document";
import { type Site, usesOfSite } from "./site";

function literalsKey({ literals }: Site): string {
  return literals.map(locationKey).join();
}

function storageKey({ storage }: Site): string {
  return storage ? locationKey(locationOf(storage.bound)) : "";
}

function combined(site: Site, other: Site): Site {
  const exposures = (): Exposure[] => [site.exposure(), other.exposure()];
  return {
    ...site,
    isDormant: site.isDormant === true && other.isDormant,
    isOnUnix: site.isOnUnix === true && other.isOnUnix,
    isTemplate: site.isTemplate || other.isTemplate,
    otherUses: uniqueBy([...usesOfSite(site), other.use], locationKey).slice(1),
    sinks: uniqueBy([...site.sinks, ...other.sinks], locationKey),
    route: [...new Set([...site.route, ...other.route])],
    exposure: lazy(() => exposures().reduce(bothExposures)),
  };
}

/** Those with a literal that starts where one of another does, in whichever file. The rows of a table have none. */
function thoseThatMayOverlap(sites: readonly Site[]): Set<Site> {
  const firstAt = new Map<number, Site>();
  const found = new Set<Site>();
  const note = (site: Site, start: number): void => {
    const first = firstAt.get(start);
    if (!first) firstAt.set(start, site);
    else if (first !== site) found.add(first).add(site);
  };
  for (const site of sites) {
    for (const { start } of site.literals) note(site, start);
    for (const { start } of site.pieces) note(site, start);
  }
  return found;
}

/** A macro with more uses than this is judged by the first of them. */
const MOST_USES = 32;

export function mergeSites(all: readonly Site[]): Site[] {
  const sites = new Map<string | Site, Site>();
  const overlapping = thoseThatMayOverlap(all);
  const known = new Set<string>();
  const joinedInto = new Set<Token>();
  const finished = new Set<Token>();
  // Used strings come first and longer joins next, so that a piece is never judged apart from its whole.
  const ordered = all.toSorted(
    (a, b) =>
      Number(b.isUsed) - Number(a.isUsed) ||
      b.pieces.length - a.pieces.length ||
      Number(isInMacro(a)) - Number(isInMacro(b)),
  );
  for (const site of ordered) {
    if (!overlapping.has(site)) {
      sites.set(site, site);
      continue;
    }
    const { pieces, code, extent, isUsed } = site;
    const [key, storage] = [literalsKey(site), storageKey(site)];
    const isJoined = pieces.length > 0 && pieces.every((piece) => joinedInto.has(piece));
    const isRow = (code?.written.length ?? 0) > 1 && !isInMacro(site);
    const place = isRow ? locationKey(site.use) : "";
    const isRepeat = isUsed
      ? extent !== "whole" && pieces.every((piece) => finished.has(piece))
      : known.has(key + place) || (isJoined && (isInMacro(site) || extent !== "whole"));
    // Each array that a macro is stored in has a size of its own.
    if (isRepeat && (isUsed || !storage || known.has(`${key}@${storage}`))) continue;
    const identity = [site.dialect, key, place, extent, storage, site.text].join();
    const same = sites.get(identity);
    if (!same || same.sinks.length + same.otherUses.length < MOST_USES)
      sites.set(identity, same ? combined(same, site) : site);
    known.add(key + place).add(`${key}@${storage}`);
    for (const piece of pieces) joinedInto.add(piece);
    if (pieces.length > 1 && (code?.usage.endings ?? code?.usage.format))
      for (const piece of pieces) finished.add(piece);
  }
  return [...sites.values()];
}

function isInMacro({ code }: Site): boolean {
  return code?.written[0]?.chunk.origin.macro !== undefined;
}
