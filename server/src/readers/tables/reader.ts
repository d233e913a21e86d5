// The zones in the tables that a device's web page hands to `setenv`, in files of their own or in C literals.
import { rawDelimiter } from "../../c/lex/scan";
import type { SourceFile } from "../../c/preprocess/source-file";
import { Traced } from "../../project/builds/quoting/traced";
import { concatMap, lazy } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Span } from "../../text/span";
import { DIALECTS } from "../../zone/dialects";
import { placeIn } from "../labels/intent";
import type { Labels } from "../labels/statement";
import { withinLimit } from "../limits";
import type { Reader } from "../reader";
import { embeddedSite, type Site } from "../site";
import { TABLE_SEED } from "../triggers";
import { withoutBackslashes } from "./escapes";
import { type Syntax, syntaxOf } from "./names";
import { cellsIn, holdsScript } from "./parse";
import { rewriteCell, spellCell } from "./rewrite";
import { Rows } from "./rows";
import { shapeOf, type ZoneShape } from "./shapes";
import type { Cell } from "./tree";

interface Row {
  readonly cell: Cell;
  readonly shape: ZoneShape;
  readonly labels: Labels;
}

const LONGEST_WRITTEN_LINE = 1000;
/** Shorter than this, a literal cannot hold a zone and the markup around it. */
const SHORTEST_PAGE = 16;

function isPaired({ labels }: Row): boolean {
  const place = placeIn(labels)?.place;
  return place?.isSure === true && place.kind !== "abbreviation" && place.kind !== "offset";
}

function rowsOf(cells: readonly Cell[]): Row[] {
  const shaped = withinLimit(
    concatMap(cells, (cell) => {
      const shape = cell.role === "operand" ? undefined : shapeOf(cell.text);
      return shape ? [{ cell, shape }] : [];
    }),
  );
  return concatMap(DIALECTS, (dialect) => {
    const zones = shaped.filter(({ shape }) => shape.dialect === dialect);
    const among = (some: typeof zones): (() => Rows) =>
      lazy(() => new Rows(new Map(some.map(({ cell, shape }) => [cell, shape])), cells));
    // A doubtful text in the row of a plain zone is that zone's description.
    const [plain, all] = [among(zones.filter(({ shape }) => shape.needs !== "company")), among(zones)];
    const rows = zones
      .map(({ cell, shape }) => ({
        cell,
        shape,
        labels: (shape.needs === "company" ? all : plain)().labelsOf(cell),
      }))
      .filter((row) => row.shape.needs === "nothing" || isPaired(row));
    return rows.some(({ shape }) => shape.needs !== "company") ? rows : [];
  });
}

function sitesIn(file: Document, text: Traced, syntax: Syntax): Site[] {
  const rows = rowsOf(cellsIn(text, syntax)).map((row) => ({
    ...row,
    embedded: row.cell.traced().embedded({ file, start: 0, end: 0 }),
  }));
  return rows.map((row) => ({
    ...embeddedSite({ ...row.embedded, spell: (zone) => spellCell(row, zone, rows) }, row.shape.dialect),
    labels: row.labels,
    rewrite: (zone) => rewriteCell(row, zone, rows),
  }));
}

/** A tool made it from a source, which is where a fix belongs. Data on one line is not meant. */
function isMinified({ path, text }: Document): boolean {
  return (
    !/\.json.?$/i.test(path) &&
    text.length > LONGEST_WRITTEN_LINE * text.split("\n").length &&
    /[;}](?:function|var|let|const|return|export)\b|\)\{(?:return|var|let|const)\b/.test(text)
  );
}

export const tableReader: Reader = {
  kind: "table",
  sites({ source: { document } }) {
    const syntax = syntaxOf(document.path);
    const isRead = syntax && TABLE_SEED.test(document.text) && !isMinified(document);
    return isRead ? sitesIn(document, Traced.of(document), syntax) : [];
  },
};

function sitesInLiteral(source: SourceFile, { start, end }: Span): Site[] {
  const spelling = source.text.slice(start, end);
  if (
    !holdsScript(spelling.slice(spelling.indexOf('"') + 1, -1).replace(/^\w*\(/, "")) ||
    !TABLE_SEED.test(spelling)
  )
    return [];
  if (source.tokenAt(start)?.kind !== "string") return [];
  const quote = source.text.indexOf('"', start);
  const delimiter = rawDelimiter(source.text, quote);
  const margin = delimiter === undefined ? 1 : delimiter.length + 2;
  const content = Traced.of(source.document, quote + margin, end - margin);
  const sites = sitesIn(
    source.document,
    delimiter === undefined ? withoutBackslashes(content) : content,
    "script",
  );
  // An array with a bound may have no room for a longer text.
  const hasBound = /\[[^\]\s][^\]]*\][\w\s]*=\s*\w*$/.test(source.text.slice(Math.max(0, quote - 80), quote));
  return hasBound ? sites.map((site) => ({ ...site, rewrite: () => undefined })) : sites;
}

export const pagesInCReader: Reader = {
  kind: "c",
  sites: ({ source }) =>
    concatMap(
      source.outline.strings.filter(({ start, end }) => end - start >= SHORTEST_PAGE),
      (literal) => sitesInLiteral(source, literal),
    ),
};
