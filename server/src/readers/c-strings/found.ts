// Makes a site of a C string.
import { fold } from "../../c/evaluate/fold";
import type { Origin } from "../../c/flow/origins";
import type { Usage } from "../../c/flow/query";
import { exposureOf, isPatchedIn } from "../../c/flow/tracker";
import { isFromBuildFile, locateIn, locationOf } from "../../c/lex/locations";
import type { Character, MappedText } from "../../c/lex/mapped-text";
import type { Token } from "../../c/lex/tokens";
import { boundOf, typeInitializedBy } from "../../c/meaning/types";
import { canHold } from "../../c/preprocess/conditions";
import { decoded, type Joined } from "../../c/preprocess/join";
import { isInitializerList } from "../../c/syntax/tree";
import { lazy } from "../../text/collections";
import type { Document, Location } from "../../text/document";
import { areTwoZones, hasZoneShape } from "../../zone/resemblance";
import type { Dialect, Seam, Site, Storage } from "../site";
import { needsUnix } from "./compilers";
import { goesToLibraryAlone } from "./sinks";

export interface Found {
  readonly origin: Origin;
  readonly dialect: Dialect;
  /** The zone alone. */
  readonly content: MappedText;
  /** Undefined for a string that only looks like a zone. */
  readonly sink: Location | undefined;
  readonly isCounted?: boolean;
  readonly library?: Site["library"];
  readonly labels?: Site["labels"];
}

export const ENVIRONMENT_PREFIX = "TZ=";

export function upToNul(string: MappedText): MappedText {
  const end = string.text.indexOf("\0");
  return end < 0 ? string : string.slice(0, end);
}

function storageOf({ source, written: [first], usage, type }: Origin): Storage | undefined {
  const own =
    (first && boundOf(typeInitializedBy(source, first))) ?? (usage.buffer ? undefined : boundOf(type));
  const bound = own ?? boundOf(usage.buffer);
  return (
    bound && { source, bound, size: fold(source, bound.children)?.actual, isInitializer: own !== undefined }
  );
}

function isPlaceholder(text: string, { mayBeUnset, mayBeReplaced }: Usage): boolean {
  return text === ""
    ? mayBeUnset === true
    : mayBeReplaced === true &&
        (/^[a-z?_ -]+$/.test(text) || /^(?:none|unset|auto|default|unknown|n\/a)$/i.test(text));
}

/** A table's braces, a file that is included between them, or a macro that lists rows. */
function isAmongRows(group: Token | undefined): boolean {
  return (
    isInitializerList(group) ||
    (group?.text === "" &&
      group.children.some((token) => token.text === ",") &&
      !group.children.some((token) => token.text === "="))
  );
}

export function seamsIn({ written }: Joined, content: MappedText, dialect: Dialect): Seam[] {
  if (written.length < 2 || !isAmongRows(written[0]?.parent)) return [];
  const placeOf = ({ via, piece }: Character): Location | undefined => via ?? (piece && locationOf(piece));
  const { text, characters } = content;
  const seams: Seam[] = [];
  characters.forEach((character, index) => {
    const before = characters[index - 1];
    if (!before || (before.via ?? before.piece) === (character.via ?? character.piece)) return;
    const firstRow = placeOf(before);
    const isSeam = areTwoZones(
      text.slice(seams.at(-1)?.index ?? 0, index),
      firstRowOf(content.slice(index), dialect),
      dialect,
    );
    if (isSeam && firstRow) seams.push({ index, firstRow });
  });
  return seams;
}

/** The shortest start that looks like a zone, as a third row may be joined on too. */
function firstRowOf({ text, characters }: MappedText, dialect: Dialect): string {
  const ends = characters.flatMap(({ piece }, index) =>
    piece === characters[index + 1]?.piece ? [] : [index + 1],
  );
  return ends.map((end) => text.slice(0, end)).find((start) => hasZoneShape(start, dialect)) ?? text;
}

function routeOf({ route }: Origin, use: Location, literals: readonly Location[]): readonly Document[] {
  if (route.length === 1 && use.file === route[0] && literals.every(({ file }) => file === use.file))
    return route;
  const passed = route.filter((document) => !isFromBuildFile(document));
  return [...new Set([...passed, use.file, ...literals.map(({ file }) => file)])];
}

export function siteOf(found: Found): Site | undefined {
  const { origin, content, sink, dialect } = found;
  const { source, written, pieces, usage, holder } = origin;
  const [first] = written;
  const lastPiece = pieces.at(-1);
  if (!first || !lastPiece) return undefined;
  const { text } = content;
  const exposure = lazy(() => {
    const seen = exposureOf(source, pieces, holder, goesToLibraryAlone);
    return { ...seen, isSeen: seen.isSeen || !sink || usage.doubt?.isStrong === true };
  });
  const spellings = pieces.map(decoded);
  const emptyAt = lastPiece.start + (spellings.at(-1)?.contentEnd ?? 0);
  const literals = pieces.map((piece) => locationOf(piece));
  const use = locationOf(first, written.at(-1));
  return {
    dialect,
    text,
    content,
    storedLength: origin.content.text.length,
    extent: holder && isPatchedIn(holder) ? "part" : (usage.extent ?? "whole"),
    isUsed: sink !== undefined,
    isDraft: spellings.some((one) => one?.closed === false) || isPlaceholder(text, usage),
    isTemplate: usage.isTemplate === true || found.isCounted === true,
    isDormant: !canHold(origin.conditions),
    isOnUnix: needsUnix(origin.conditions),
    storage: storageOf(origin),
    pieces,
    literals,
    use,
    code: { source, written, usage },
    otherUses: [],
    library: found.library,
    labels: found.labels,
    sinks: sink ? [sink] : [],
    route: routeOf(origin, use, literals),
    emptyAt: locateIn(lastPiece.chunk.file.document, { start: emptyAt, end: emptyAt }),
    seams: seamsIn(origin, content, dialect),
    exposure,
  };
}
