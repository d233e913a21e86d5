// Finds the zone strings of a file: those that reach a function that takes a zone, and those that look like one.
import { TEXT_HOLE } from "../../text/holes";
import { byPosition, cover } from "../../text/span";
import { fold } from "../../c/meaning/constants";
import { originsOf } from "../../c/flow/origins";
import { type Usage } from "../../c/flow/query";
import { functionsNamed } from "../../c/meaning/calls";
import {
  type Character,
  decoded,
  join,
  type Joined,
  runAround,
  textOf,
  withConversionsAsHoles,
} from "../../c/preprocess/join";
import { LimitError, MOST_ZONES } from "../../c/lex/limits";
import { findSinks, type ZoneFunction } from "./sinks";
import type { Dialect, Site, Storage } from "../site";
import type { SourceFile } from "../../c/preprocess/source-file";
import { calleeAround, type Expression, is, next, previous, variants } from "../../c/syntax/tree";
import type { Token } from "../../c/lex/tokens";
import { LOOKALIKE_SEED } from "../triggers";
import { boundOf, typeInitializedBy } from "../../c/meaning/types";
import { buildsStrings } from "../../c/flow/writes";

export interface Lookalike {
  readonly dialect: Dialect;
  readonly extent: Site["extent"];
}

/** Tells whether a text is unmistakably a zone. In a file that defines `__getzone`, less is enough. */
export type Recognise = (text: string, nearGetzone: boolean) => Lookalike | undefined;

interface Found {
  readonly tokens: Expression;
  readonly joined: Joined;
  readonly dialect: Dialect;
  readonly usage: Usage;
  readonly isUsed: boolean;
  readonly characters: readonly Character[];
}

const ENVIRONMENT_PREFIX = "TZ=";
const DEEPEST_ALIAS = 8;
/** Common enough to be worth passing over before its function is tokenized. */
const LOG_TEXT = /^": (?![A-Z]|\d)/;

function upToNul(characters: readonly Character[]): readonly Character[] {
  const end = characters.findIndex(({ value }) => value === "\0");
  return end < 0 ? characters : characters.slice(0, end);
}

function storageOf(source: SourceFile, { tokens, usage }: Found): Storage | undefined {
  const own = tokens[0] && boundOf(typeInitializedBy(source, tokens[0]));
  const bound = own ?? boundOf(usage.buffer);
  return bound && { bound, size: fold(source, bound.children)?.actual, isInitializer: own !== undefined };
}

function isPlaceholder(text: string, { mayBeUnset, mayBeReplaced }: Usage): boolean {
  return text === "" ? mayBeUnset === true : mayBeReplaced === true && /^[a-z?_ -]+$/.test(text);
}

function siteOf(source: SourceFile, found: Found): Site | undefined {
  const { tokens, joined, usage, characters } = found;
  const [first] = tokens;
  const lastPiece = joined.pieces.at(-1);
  if (!first || !lastPiece) return undefined;
  const text = textOf(characters);
  const isUnclosed = joined.pieces.some((piece) => decoded(piece)?.closed === false);
  return {
    dialect: found.dialect,
    text,
    characters,
    storedLength: joined.characters.length,
    extent: joined.speculative ? "part" : (usage.extent ?? "whole"),
    isUsed: found.isUsed,
    isDraft: isUnclosed || isPlaceholder(text, usage),
    isTemplate: usage.isTemplate === true,
    storage: storageOf(source, found),
    pieces: joined.pieces,
    use: cover(first, tokens.at(-1) ?? first),
    emptyAt: lastPiece.start + (decoded(lastPiece)?.contentEnd ?? 0),
  };
}

function* usedStrings(source: SourceFile, functions: readonly ZoneFunction[]): Generator<Found> {
  for (const { dialect, expressions, isAssignment } of findSinks(source, functions)) {
    for (const { tokens, usage } of originsOf(source, expressions)) {
      const prefix = isAssignment && !usage.followsPrefix ? ENVIRONMENT_PREFIX : "";
      for (const joined of join(source, tokens)) {
        const all = upToNul(usage.isFormat ? withConversionsAsHoles(joined.characters) : joined.characters);
        const text = textOf(all);
        if (!text.startsWith(prefix) || text === TEXT_HOLE) continue;
        yield { tokens, joined, dialect, usage, isUsed: true, characters: all.slice(prefix.length) };
      }
    }
  }
}

/** A string handed to `strcat` or its like, or added to another, may be only the start of a zone. */
function mayBeExtended(tokens: Expression): boolean {
  const [first] = tokens;
  const last = tokens.at(-1);
  if (!first || !last) return false;
  return (
    buildsStrings(calleeAround(first)?.text ?? "") ||
    is(previous(first), "+", "+=", "<<") ||
    is(next(last), "+", "<<")
  );
}

/** The runs of literals that may be a zone, with the uses of the macros that they define. */
function* candidateRuns(source: SourceFile): Generator<Token[]> {
  /** Each with the number of macros between it and a literal. */
  const seeds = new Map<Token, number>();
  for (const { start, end } of source.outline.strings) {
    const spelling = source.text.slice(start, Math.min(end, start + 200));
    const literal = LOOKALIKE_SEED.test(spelling) && !LOG_TEXT.test(spelling) && source.tokenAt(start);
    if (literal && literal.kind === "string") seeds.set(literal, 0);
  }
  const covered = new Set<Token>();
  const macros = new Set<string>();
  for (const [seed, depth] of seeds) {
    if (covered.has(seed)) continue;
    const run = runAround(seed);
    for (const token of run) covered.add(token);
    yield run;
    const { macro } = seed.chunk.origin;
    if (!macro || macro.parameters || run.length < seed.chunk.root.children.length || macros.has(macro.name))
      continue;
    macros.add(macro.name);
    const uses = depth < DEEPEST_ALIAS ? source.occurrences(macro.name) : [];
    for (const use of uses) if (!seeds.has(use)) seeds.set(use, depth + 1);
  }
}

function* lookalikes(source: SourceFile, used: readonly Found[], recognise: Recognise): Generator<Found> {
  const nearGetzone = functionsNamed(source, "__getzone").length > 0;
  const usedRuns = new Set(used.map(({ tokens }) => piecesKey(tokens)));
  for (const run of candidateRuns(source)) {
    if (usedRuns.has(piecesKey(run))) continue;
    const { expressions, speculative } = variants(run);
    for (const tokens of expressions) {
      for (const joined of join(source, tokens)) {
        let characters = upToNul(withConversionsAsHoles(joined.characters));
        if (textOf(characters).startsWith(ENVIRONMENT_PREFIX))
          characters = characters.slice(ENVIRONMENT_PREFIX.length);
        // The line that a program writes to /etc/TZ.
        if (characters.at(-1)?.value === "\n") characters = characters.slice(0, -1);
        const shape = recognise(textOf(characters), nearGetzone);
        if (!shape) continue;
        const known = shape.extent === "whole" && mayBeExtended(tokens) ? "start" : shape.extent;
        const extent = speculative ? "part" : known;
        const usage = extent === "whole" ? {} : { extent };
        yield { tokens, joined, dialect: shape.dialect, usage, isUsed: false, characters };
      }
    }
  }
}

function withinLimit(strings: Iterable<Found>, alreadyFound = 0): Found[] {
  const found: Found[] = [];
  for (const string of strings)
    if (found.push(string) + alreadyFound > MOST_ZONES) throw new LimitError(MOST_ZONES, "zone strings");
  return found;
}

function piecesKey(pieces: readonly Token[]): string {
  return pieces.map((piece) => piece.start).join();
}

export function findSites(
  source: SourceFile,
  functions: readonly ZoneFunction[],
  recognise: Recognise,
): Site[] {
  const sites = new Map<string, Site>();
  const known = new Set<string>();
  const joinedInto = new Set<Token>();
  const used = withinLimit(usedStrings(source, functions));
  // Used strings come first and longer joins next, so that a piece is never judged apart from its whole.
  const others = withinLimit(lookalikes(source, used, recognise), used.length).sort(
    (a, b) => b.joined.pieces.length - a.joined.pieces.length,
  );
  for (const found of [...used, ...others]) {
    const { pieces } = found.joined;
    const key = piecesKey(pieces);
    const mayBePiece = found.tokens[0]?.chunk.origin.macro !== undefined || found.usage.extent !== undefined;
    const isRepeat =
      !found.isUsed && (known.has(key) || (mayBePiece && pieces.every((piece) => joinedInto.has(piece))));
    const site = siteOf(source, found);
    // Each array that a macro is stored in has a size of its own.
    if (!site || (isRepeat && (!site.storage || known.has(`${key}@${site.storage.bound.start}`)))) continue;
    const identity = `${site.dialect}:${key}:${site.extent}:${site.storage?.bound.start}`;
    if (!sites.has(identity)) sites.set(identity, site);
    known.add(key).add(`${key}@${site.storage?.bound.start}`);
    for (const piece of pieces) joinedInto.add(piece);
  }
  return [...sites.values()].sort((a, b) => byPosition(a.use, b.use));
}
