// Finds the zone strings that start from a file: those that reach its functions that take a zone, and those that look like one.
import { finished } from "../../c/flow/finish";
import { mayLeadToText, originsOf } from "../../c/flow/origins";
import { locationOf } from "../../c/lex/locations";
import { includersOf } from "../../c/meaning/references";
import { adding, canHold } from "../../c/preprocess/conditions";
import { isHeader } from "../../c/preprocess/host";
import { SourceFile } from "../../c/preprocess/source-file";
import type { Expression } from "../../c/syntax/tree";
import { lazy } from "../../text/collections";
import { TEXT_HOLE } from "../../text/holes";
import { withinLimit } from "../limits";
import type { Site } from "../site";
import { WITH_IAR, WITHOUT_IAR } from "./compilers";
import { withoutDoubtful } from "./doubts";
import { ENVIRONMENT_PREFIX, type Found, siteOf, upToNul } from "./found";
import { lookalikesIn } from "./lookalikes";
import { findSinks, type Sink, type ZoneFunction } from "./sinks";

function* stringsFor(
  source: SourceFile,
  { dialect, isAssignment, within, isCounted, library }: Sink,
  expression: Expression,
): Generator<Found> {
  const [first] = expression;
  if (!first) return;
  const sink = locationOf(first, expression.at(-1));
  const compiler = dialect === "iar" ? WITH_IAR : WITHOUT_IAR;
  const assumed = canHold(adding([compiler], source.conditionOf(first))) ? [compiler] : [];
  for (const origin of finished(originsOf(source, [expression], assumed))) {
    const { prefix: printed = "" } = origin.usage;
    const prefix = (isAssignment ? ENVIRONMENT_PREFIX : "").slice(printed.length);
    const all = upToNul(origin.content);
    const isZone =
      printed + prefix === (isAssignment ? ENVIRONMENT_PREFIX : "") && all.text.startsWith(prefix);
    const content = within ? within(all) : all.slice(prefix.length);
    if (isZone && content && content.text !== TEXT_HOLE)
      yield { origin, dialect, sink, content, isCounted, library };
  }
}

function* usedStrings(source: SourceFile, functions: readonly ZoneFunction[]): Generator<Found> {
  // A header may rely on what its includer has defined.
  const units = lazy(() => (isHeader(source.document) ? includersOf(source) : []));
  for (const sink of findSinks(source, functions)) {
    for (const expression of sink.expressions.filter(mayLeadToText)) {
      for (const unit of units().length > 0 ? units() : [source])
        yield* withoutDoubtful(withinLimit(stringsFor(unit, sink, expression)), sink.dialect);
    }
  }
}

function sitesOf(strings: readonly Found[]): Site[] {
  return strings.map(siteOf).filter((site) => site !== undefined);
}

export function usedSitesIn(source: SourceFile, functions: readonly ZoneFunction[]): Site[] {
  return sitesOf(withinLimit(usedStrings(source, functions)));
}

/** `used` are the sites that are known already. */
export function lookalikeSitesIn(source: SourceFile, used: readonly Site[]): Site[] {
  const inPlace = new Set<number>();
  for (const { pieces, code } of used)
    for (const piece of pieces)
      if (piece.chunk.file === source.file && !piece.chunk.origin.macro && code?.written.includes(piece))
        inPlace.add(piece.start);
  return sitesOf(withinLimit(lookalikesIn(source, inPlace), used.length));
}
