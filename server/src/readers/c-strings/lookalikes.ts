// Finds the strings that no function is seen to take as a zone, but that are unmistakably one.
import type { Origin } from "../../c/flow/origins";
import type { Usage } from "../../c/flow/query";
import { buildsStrings } from "../../c/flow/writes";
import type { Macro } from "../../c/lex/macros";
import type { MappedText } from "../../c/lex/mapped-text";
import { originalOf, type Token } from "../../c/lex/tokens";
import { functionsNamed } from "../../c/meaning/calls";
import { referencesToMacro } from "../../c/meaning/references";
import { adding, canHold, type Conditions } from "../../c/preprocess/conditions";
import { expand } from "../../c/preprocess/expand";
import { type Joined, joinExpanded, runAround, withConversionsAsHoles } from "../../c/preprocess/join";
import { SourceFile } from "../../c/preprocess/source-file";
import { calleeAround, type Expression, is, next, previous, variants } from "../../c/syntax/tree";
import { addIfNew, lastFrom, lazy, uniqueBy } from "../../text/collections";
import { TEXT_HOLE } from "../../text/holes";
import { matchStarts } from "../../text/search";
import { DIALECTS } from "../../zone/dialects";
import { recognise, type Shape } from "../../zone/lookalikes";
import { LOOKALIKE_SEED } from "../triggers";
import { ENVIRONMENT_PREFIX, type Found, seamsIn, upToNul } from "./found";

const SEEDS = new RegExp(LOOKALIKE_SEED, "g");
const DEEPEST_ALIAS = 8;
/** Common enough to be worth passing over before its function is tokenized. */
const LOG_TEXT = /^": (?![A-Z]|\d)/;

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

function zoneIn({ content }: Joined): MappedText {
  const all = upToNul(withConversionsAsHoles(content));
  const from = all.text.startsWith(ENVIRONMENT_PREFIX) ? ENVIRONMENT_PREFIX.length : 0;
  // The line that a program writes to /etc/TZ.
  return all.slice(from, all.text.endsWith("\n") ? -1 : undefined);
}

/** Whether macros could make a zone of it. Those that only put a colon into a log text are not worth replacing. */
function mayBePartOfZone(run: Expression): boolean {
  const joined = joinExpanded(run);
  const text = joined ? zoneIn(joined).text : "";
  return /\d{4}[+-]\d|M\d+\.\d\.\d/.test(text) || /^:[^\s%=,;]*:[^\s=,;]*$/.test(text);
}

/** The copies of a literal among some tokens, at any depth. */
function copiesOf(literal: Token, tokens: Expression): Token[] {
  return tokens.flatMap((token) =>
    originalOf(token) === literal ? [token] : copiesOf(literal, token.children),
  );
}

interface Seed {
  readonly source: SourceFile;
  /** The literal, or the use of a macro that leads to it. */
  readonly token: Token;
  readonly literal: Token;
  readonly depth: number;
}

/** The call of a macro that has the token among its arguments, or else the token's own run. */
function placeOf({ source, token }: Seed): Token[] {
  const callee = calleeAround(token);
  const isArgument = callee && source.macros(callee).some((macro) => isJoinedByMacro(source, macro));
  return runAround(isArgument ? callee : token);
}

function isJoinedByMacro(source: SourceFile, macro: Macro): boolean {
  const body = macro.parameters ? source.bodyOf(macro) : [];
  return body.length > 1 && joinExpanded(body) !== undefined;
}

/** Each string that the literal is part of at a place. */
function* stringsAt(
  source: SourceFile,
  tokens: Expression,
  literal: Token,
  given: Conditions,
  depth = 0,
): Generator<Origin> {
  const { expressions, speculative: isMixed } = variants(tokens);
  for (const expression of expressions) {
    const conditions = adding(
      given,
      ...uniqueBy(expression, ({ branch }) => branch).map((token) => source.conditionOf(token)),
    );
    // In an arm that is switched off, the macros are still those that it would see.
    for (const expansion of expand(source, expression, canHold(conditions) ? conditions : [])) {
      const joined = joinExpanded(expansion.tokens);
      const usage: Usage = isMixed || expansion.speculative ? { extent: "part" } : {};
      const all = adding(expansion.conditions, ...conditions);
      if (joined) yield { ...joined, source, usage, conditions: all, route: [source.document] };
      else if (expansion.tokens !== expression && depth < DEEPEST_ALIAS)
        for (const copy of copiesOf(literal, expansion.tokens))
          yield* stringsAt(source, runAround(copy), literal, all, depth + 1);
    }
  }
}

function seedsIn(source: SourceFile, taken: ReadonlySet<number>): Seed[] {
  const { strings } = source.outline;
  const seeded = new Set<number>();
  for (const offset of matchStarts(source.text, SEEDS)) {
    const literal = lastFrom(strings, offset);
    if (literal && offset < literal.end - 1 && !taken.has(literal.start)) seeded.add(literal.start);
  }
  return [...seeded].flatMap((start) => {
    const token = !LOG_TEXT.test(source.text.slice(start, start + 4)) && source.tokenAt(start);
    const isSeed =
      token &&
      token.kind === "string" &&
      !taken.has(token.start) &&
      variants(runAround(token)).expressions.some(mayBePartOfZone);
    return isSeed ? [{ source, token, literal: token, depth: 0 }] : [];
  });
}

/** The strings that a file's literals are part of, also where other files use its macros. */
function* candidates(source: SourceFile, taken: ReadonlySet<number>): Generator<Origin> {
  const seeds = seedsIn(source, taken);
  const covered = new Set<Token>();
  const macros = new Set<Macro>();
  for (const seed of seeds) {
    const { token, literal, depth } = seed;
    const { macro } = token.chunk.origin;
    const run = covered.has(token) ? [] : placeOf(seed);
    // A macro that is a whole table has to be searched for each of its literals.
    for (const part of run) if (part.kind === "string" || joinExpanded(run)) covered.add(part);
    if (run.length > 0) yield* stringsAt(seed.source, run, literal, []);
    if (
      !macro ||
      depth >= DEEPEST_ALIAS ||
      (depth === 0 && !macro.parameters && token.parent !== token.chunk.root)
    )
      continue;
    const isTable = !macro.parameters && run.length < token.chunk.root.children.length;
    if (isTable || (!macro.parameters && !addIfNew(macros, macro))) continue;
    for (const use of referencesToMacro(seed.source, macro).found)
      if (run.length > 0 && use.source.spend(8))
        seeds.push({ source: use.source, token: use.target, literal, depth: depth + 1 });
  }
}

/** What looks like a zone up to a macro that we lack is a part of one. */
function shapeOf(text: string, nearGetzone: boolean): Shape | undefined {
  const whole = recognise(text, nearGetzone);
  const start =
    whole || !text.includes(TEXT_HOLE)
      ? undefined
      : recognise(text.slice(0, text.indexOf(TEXT_HOLE)), nearGetzone);
  return start ? { ...start, extent: "part" } : whole;
}

/** `taken` has the starts of the literals that are known to be whole zones already. */
export function* lookalikesIn(source: SourceFile, taken: ReadonlySet<number>): Generator<Found> {
  const nearGetzone = lazy(() => functionsNamed(source, "__getzone").length > 0);
  for (const origin of candidates(source, taken)) {
    const content = zoneIn(origin);
    const joinsRows = DIALECTS.find((dialect) => seamsIn(origin, content, dialect).length > 0);
    const shape = joinsRows
      ? { dialect: joinsRows, extent: "whole" as const }
      : shapeOf(content.text, nearGetzone());
    if (!shape) continue;
    const extent =
      origin.usage.extent ??
      (shape.extent === "whole" && mayBeExtended(origin.written) ? "start" : shape.extent);
    yield {
      origin: { ...origin, usage: extent === "whole" ? {} : { extent } },
      dialect: shape.dialect,
      content,
      sink: undefined,
    };
  }
}
