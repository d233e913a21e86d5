// Finds the zone strings that start from a file: those that reach its functions that take a zone, and those that look like one.
import { finished } from "../../c/flow/finish";
import { originsOf } from "../../c/flow/origins";
import { locationOf } from "../../c/lex/locations";
import { includersOf } from "../../c/meaning/references";
import { adding, canHold } from "../../c/preprocess/conditions";
import { isHeader } from "../../c/preprocess/host";
import { textOf } from "../../c/preprocess/join";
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
  for (const origin of originsOf(source, [expression], assumed).flatMap(finished)) {
    const { prefix: printed = "" } = origin.usage;
    const prefix = (isAssignment ? ENVIRONMENT_PREFIX : "").slice(printed.length);
    const all = upToNul(origin.characters);
    const text = textOf(all);
    const isZone = printed + prefix === (isAssignment ? ENVIRONMENT_PREFIX : "") && text.startsWith(prefix);
    const characters = within ? within(all) : prefix ? all.slice(prefix.length) : all;
    if (isZone && characters && textOf(characters) !== TEXT_HOLE)
      yield { origin, dialect, sink, characters, isCounted, library };
  }
}

function* usedStrings(source: SourceFile, functions: readonly ZoneFunction[]): Generator<Found> {
  // A header may rely on what its includer has defined.
  const units = lazy(() => (isHeader(source.document) ? includersOf(source) : []));
  for (const sink of findSinks(source, functions)) {
    for (const expression of sink.expressions) {
      for (const unit of units().length > 0 ? units() : [source])
        yield* withoutDoubtful(withinLimit(stringsFor(unit, sink, expression)), sink.dialect);
    }
  }
}

export function usedSitesIn(source: SourceFile, functions: readonly ZoneFunction[]): Site[] {
  return withinLimit(usedStrings(source, functions)).flatMap((found) => siteOf(found) ?? []);
}

/** `used` are the sites that are known already. */
export function lookalikeSitesIn(source: SourceFile, used: readonly Site[]): Site[] {
  const inPlace = new Set(
    used.flatMap(({ pieces, code }) =>
      pieces.filter((piece) => !piece.chunk.origin.macro && code?.written.includes(piece)),
    ),
  );
  return withinLimit(
    lookalikesIn(source, (literal) => inPlace.has(literal)),
    used.length,
  ).flatMap((found) => siteOf(found) ?? []);
}
