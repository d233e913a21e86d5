// The places at which a program sets its zone, also where the zone itself cannot be known.
import type { Token } from "../c/lex/tokens";
import { libraryCalls } from "../c/meaning/calls";
import type { SourceFile } from "../c/preprocess/source-file";
import { enclosingFunction } from "../c/syntax/functions";
import { type Call, callAt, calleeAround, type Expression, is } from "../c/syntax/tree";
import { relationOf } from "../project/programs";
import type { Project } from "../project/project";
import { findSinks, sinkWords, type ZoneFunction } from "./c-strings/sinks";
import { unlessTooLarge } from "./limits";
import { type OffsetCall, offsetCalls } from "./offset-calls";

export interface ZoneSetting {
  readonly source: SourceFile;
  /** The first token of what it is given. */
  readonly at: Token;
  readonly expression: Expression;
  /** Undefined where a function returns the zone. */
  readonly call: Call | undefined;
  /** Set where the zone is given in numbers and not as a string. */
  readonly offsets?: OffsetCall;
}

/** These keep a zone of their own, which the C library never sees. */
const NOT_THE_LIBRARY = ["setPosix"];

function settingsIn(source: SourceFile, project: Project, functions: readonly ZoneFunction[]): ZoneSetting[] {
  const byCall = new Map(offsetCalls(source, project).map((offsets) => [offsets.call.name, offsets]));
  return findSinks(source, functions)
    .flatMap(({ expressions, isAssignment }) =>
      expressions.filter(
        ([first]) => !isAssignment || first?.kind !== "string" || first.text.startsWith('"TZ='),
      ),
    )
    .flatMap((expression) => {
      const [at] = expression;
      const call = at && callAt(calleeAround(at));
      const offsets = call && byCall.get(call.name);
      const isIdle = is(call?.name, ...NOT_THE_LIBRARY) || offsets?.setsZone === false;
      return at && !isIdle ? [{ source, at, expression, call, offsets }] : [];
    });
}

/** The files of the same program, and of the code around it, that hold one of the words. */
export function programFiles(source: SourceFile, project: Project, words: readonly string[]): SourceFile[] {
  const documents = new Set(words.flatMap((word) => source.host.mentioning(source.document, word).documents));
  return [...documents.add(source.document)]
    .filter(({ path }) => relationOf(project, source.path, path) !== "apart")
    .map((document) => source.sibling(document));
}

/** Code around the program counts only in a function that the program names. */
export function isInProgram(source: SourceFile, project: Project, token: Token): boolean {
  const { document } = token.chunk.file;
  const isOwn = ({ path }: { path: string }): boolean => relationOf(project, source.path, path) === "same";
  if (isOwn(document) || source.inclusions.of(document)) return true;
  const name = enclosingFunction(token)?.name.text;
  if (name === undefined || /^(?:(?:app_)?main|setup|loop)$/.test(name)) return false;
  return name === "__getzone" || source.host.mentioning(source.document, name).documents.some(isOwn);
}

/** It hands `TZ` on as it is, or saves it, converts a time under another zone and puts it back. */
function isPassing({ source, at }: ZoneSetting): boolean {
  if (is(at, "getenv")) return true;
  const isBeside = ({ name }: Call): boolean => enclosingFunction(name) === enclosingFunction(at);
  return ["getenv", "mktime"].every((name) => libraryCalls(source, name).some(isBeside));
}

export function zoneSettings(
  source: SourceFile,
  project: Project,
  functions: readonly ZoneFunction[] = [],
): ZoneSetting[] {
  return programFiles(source, project, sinkWords(functions))
    .flatMap((file) => unlessTooLarge(() => settingsIn(file, project, functions)))
    .filter((setting) => isInProgram(source, project, setting.at) && !isPassing(setting));
}
