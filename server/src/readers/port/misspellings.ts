// Functions that were meant to be `__getzone`, and that nothing calls.
import { distance } from "fastest-levenshtein";
import { originsOf } from "../../c/flow/origins";
import { referencesToFunction } from "../../c/meaning/references";
import type { SourceFile } from "../../c/preprocess/source-file";
import { returnedExpressions } from "../../c/syntax/functions";
import { is } from "../../c/syntax/tree";
import type { Project } from "../../project/project";
import { isCFile } from "../../project/source-names";
import { matchStarts } from "../../text/search";
import { type Defined, definitionsIn, GETZONE, linkedDefinitions } from "./definitions";
import { headOf } from "./linkage";

/** Without a leading underscore, `get_zone` is a fair name for a function of the user's own. */
const CANDIDATE = /\b(?:_+[gG]\w{4,14}|getzone_*)(?=\s*\(\s*(?:void\s*)?\))/g;
const MOST_CANDIDATES = 16;

function lettersOf(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

function isClose(name: string): boolean {
  const letters = lettersOf(name);
  return name !== GETZONE && (distance(letters, "getzone") <= 2 || /^get(?:timezone|tz)$/.test(letters));
}

function returnsZone(project: Project, { source, name, body }: Defined): boolean {
  const texts = originsOf(source, returnedExpressions(body)).map(({ content }) => content.text);
  if (texts.some(Boolean)) return texts.some((text) => /^:[^:]*:/.test(text));
  const returnsText = ["char", "*"].every((word) => headOf(name).some((token) => is(token, word)));
  const isForIar = name.text.startsWith("__") || project.builds.of(source.path).some(({ iar }) => iar);
  return returnsText && isForIar && lettersOf(name.text) === "getzone";
}

function isUnused({ files }: Project, defined: Defined): boolean {
  const { source, name } = defined;
  const { found, isAll } = referencesToFunction(source, defined);
  // A macro, a pragma or the linker's `--redirect` can give it the right name.
  const isRenamed =
    source.definesMacro(name.text) ||
    source.outline.directives.some(({ start, end }) => source.text.slice(start, end).includes(GETZONE)) ||
    !files.mentioning(name.text).every(isCFile);
  return isAll && found.length === 0 && !isRenamed;
}

export function misspeltIn(project: Project, source: SourceFile): Defined[] {
  return [
    ...new Set(
      matchStarts(source.text, CANDIDATE).map((at) => /^\w*/.exec(source.text.slice(at, at + 32))?.[0] ?? ""),
    ),
  ]
    .filter(isClose)
    .slice(0, MOST_CANDIDATES)
    .flatMap((name) => definitionsIn(source, name))
    .filter((defined) => returnsZone(project, defined) && isUnused(project, defined))
    .filter(() => linkedDefinitions(source, GETZONE).length === 0);
}
