// Strings that are zones only because a place stands beside them: `{"Phoenix", "MST7"}` and `"Europe/Oslo|CET-1CEST,…"`.
import { MappedText } from "../../c/lex/mapped-text";
import { isDigit } from "../../c/lex/scan";
import type { Token } from "../../c/lex/tokens";
import { adding } from "../../c/preprocess/conditions";
import { joinExpanded, runAround } from "../../c/preprocess/join";
import type { SourceFile } from "../../c/preprocess/source-file";
import { is, previous } from "../../c/syntax/tree";
import { lazy, memoize } from "../../text/collections";
import type { Span } from "../../text/span";
import { recognise } from "../../zone/lookalikes";
import { isPlace } from "../../zone/places/resolve";
import { siteOf } from "../c-strings/found";
import { withinLimit } from "../limits";
import type { Reader } from "../reader";
import type { Dialect, Site } from "../site";
import { labelsAround } from "./around";
import { columnOf, listIn, textIn, valueAround } from "./cells";
import { placeIn } from "./intent";
import { rowsThatDiffer } from "./shared-rows";
import type { Labels } from "./statement";
import { hasPosixShape, isIarShaped, isPlainlyPosix, isRuleless, startsLikePosix } from "./zone-shapes";

const LONGEST_LOOK = 200;
/** A separator before or after what may be a zone. */
const PAIR_SEED = /(?:[|;=,]|\\t) ?(?::\w*:|[A-Z]{3,5}-?\d|<[+-]\d)|\d(?:[|;]|\\t)[A-Z]/;
const PAIR = /^([^|;=\t]+?) ?[|;=\t] ?([^|;=\t]+)$|^([^,]+), ?([A-Z<][^|;=]+)$/d;

function siteIn(
  source: SourceFile,
  literal: Token,
  dialect: Dialect,
  labels?: Labels,
  part?: Span,
): Site | undefined {
  const joined = joinExpanded([literal]);
  if (!joined) return undefined;
  const conditions = adding([], source.conditionOf(literal));
  const { content, pieces, written } = joined;
  const origin = { content, pieces, written, source, usage: {}, conditions, route: [source.document] };
  return siteOf({
    origin,
    dialect,
    content: content.slice(part?.start, part?.end),
    sink: undefined,
    labels,
  });
}

/** The columns in which most rows of a table are plainly zones. */
const zoneColumns = memoize((table: Token): Set<number> => {
  const rows = table.children.filter((row) => is(row, "{", "(")).map(listIn);
  const columns = rows.flatMap(({ zones }) => zones.posix);
  const isMost = (column: number): boolean =>
    2 * columns.filter((other) => other === column).length > rows.length;
  return new Set([...new Set(columns)].filter(isMost));
});

/** Among zones, even `UTC+9`, an unknown name or a malformed string is one. */
function isAmongZones(literal: Token): boolean {
  const value = valueAround([literal]);
  const group = value[0]?.parent;
  if (!group || !is(group, "{", "(")) return false;
  const list = listIn(group);
  const { cells, zones } = list;
  if (zones.posix.length > 1) return 2 * zones.posix.length > cells.length;
  const column = value[0] && columnOf(list, value[0]);
  return column !== undefined && group.parent !== undefined && zoneColumns(group.parent).has(column);
}

function siteBesidePlace(source: SourceFile, literal: Token): Site | undefined {
  if (!isPlainlyPosix(textIn([literal]) ?? "") && !isAmongZones(literal)) return undefined;
  const labels = labelsAround([literal]);
  const { place, isData } = placeIn(labels) ?? {};
  const isPaired =
    place?.isSure && place.kind !== "abbreviation" && (isData === true || place.kind !== "offset");
  return isPaired ? siteIn(source, literal, "posix", labels) : undefined;
}

/** Zones in one literal are edited each for itself, unlike those that share a macro. */
function onItsOwn(site: Site): Site {
  const { characters } = site.content;
  const use = { ...site.use, start: characters[0]?.start ?? 0, end: characters.at(-1)?.end ?? 0 };
  const content = MappedText.of(characters.map((character) => ({ ...character, piece: undefined })));
  return { ...site, content, pieces: [], literals: [use], use };
}

/** One for each line of the literal that is a name and a zone, in either order. */
function pairsIn(source: SourceFile, literal: Token): Site[] {
  const whole = joinExpanded([literal])?.content.text ?? "";
  const sites = [...whole.matchAll(/[^\r\n]+/g)].flatMap(({ 0: line, index }) => {
    const spans =
      PAIR.exec(line)
        ?.indices?.slice(1)
        .filter((span) => span !== undefined) ?? [];
    const texts = spans.map((span) => line.slice(...span));
    const which = texts.findLastIndex((text) => isIarShaped(text) || isPlainlyPosix(text));
    const [zone, label, span] = [texts[which], texts[1 - which], spans[which]];
    if (
      !zone ||
      !label ||
      !span ||
      zone.includes("%") ||
      !(isPlace(label) || (line.includes("|") && !isRuleless(zone)))
    )
      return [];
    const part = { start: index + span[0], end: index + span[1] };
    return (
      siteIn(source, literal, isIarShaped(zone) ? "iar" : "posix", { cells: [label], remarks: [] }, part) ??
      []
    );
  });
  return sites.length > 1 ? sites.map(onItsOwn) : sites;
}

function endOfLook({ start, end }: Span): number {
  return Math.min(end - 1, start + LONGEST_LOOK);
}

/** Every string of a file is asked after each keystroke, so none is copied for it. */
function hasDigit(text: string, string: Span): boolean {
  for (let at = endOfLook(string) - 1; at > string.start; at--) if (isDigit(text.charCodeAt(at))) return true;
  return false;
}

function* pairedSites(source: SourceFile, used: readonly Site[]): Generator<Site> {
  const taken = new Set<Token>();
  const takenRows = new Set<number>();
  for (const { pieces } of used) {
    for (const piece of pieces) {
      taken.add(piece);
      if (piece.chunk.file === source.file && is(previous(piece), ",")) takenRows.add(piece.start);
    }
  }
  for (const string of source.outline.strings.filter((one) => hasDigit(source.text, one))) {
    const { start } = string;
    if (takenRows.has(start)) continue;
    const spelling = source.text.slice(start + 1, endOfLook(string));
    const dialect = isIarShaped(spelling)
      ? "iar"
      : hasPosixShape(spelling) || startsLikePosix(spelling)
        ? "posix"
        : undefined;
    const literal = dialect || PAIR_SEED.test(spelling) ? source.tokenAt(start) : undefined;
    if (literal?.kind !== "string") continue;
    if (!dialect || /[|;=\\]/.test(spelling)) {
      if (!taken.has(literal)) yield* pairsIn(source, literal);
    } else if (runAround(literal).length === 1) {
      const isKnown = taken.has(literal) || dialect === "iar" || recognise(spelling, false) !== undefined;
      const own = isKnown ? undefined : siteBesidePlace(source, literal);
      const isPlain = isKnown || isPlainlyPosix(spelling);
      const atHome = lazy(() => siteIn(source, literal, dialect));
      const rows = isPlain ? rowsThatDiffer(source, literal, atHome) : [];
      // With the definition among the sites, a row's fix leaves it alone.
      const definition = own ?? (rows.length > 0 ? atHome() : undefined);
      if (definition)
        yield rows.length > 0 ? { ...definition, code: undefined, labels: undefined } : definition;
      yield* rows;
    }
  }
}

export const pairedReader: Reader = {
  kind: "c",
  sites: ({ source, used }) => withinLimit(pairedSites(source, used), used.length),
};
