import { LIBC_NAMES } from "../project/libraries";
import { canonicalPath } from "../workspace/paths";
import { choice, instant, readArguments, UsageError } from "./arguments";
import { Run } from "./check-run";
import { commandExcludes } from "./excludes";
import { gccLine, githubLine, iarLine } from "./formats/one-line";
import { toSarif } from "./formats/sarif";
import { formatText, summarize } from "./formats/text";
import { isFailure, toJson } from "./results";
import { COLOR_CHOICES, type Paint, painter } from "./terminal";
import { expandWildcards } from "./wildcards";

const FORMATS = ["text", "json", "gcc", "sarif", "github", "iar"] as const;
const STANDARD_INPUT = "-";

const FLAGS = {
  format: { type: "string" },
  fix: { type: "boolean" },
  "unsafe-fixes": { type: "boolean" },
  diff: { type: "boolean" },
  now: { type: "string" },
  libc: { type: "string" },
  exclude: { type: "string", multiple: true },
  "no-gitignore": { type: "boolean" },
  "stdin-filename": { type: "string" },
  color: { type: "string" },
} as const;

function render(
  format: (typeof FORMATS)[number],
  { results, problems, files, fixer }: Run,
  paint: Paint,
): string {
  if (format === "text") return formatText(results, paint) + summarize(results, files, fixer.count);
  if (format === "gcc" || format === "github" || format === "iar") {
    return results.map({ gcc: gccLine, github: githubLine, iar: iarLine }[format]).join("");
  }
  const document =
    format === "sarif"
      ? toSarif(results, problems)
      : results.map((result) => ({ file: result.place.shown, ...toJson(result) }));
  return `${JSON.stringify(document, undefined, 2)}\n`;
}

export function check(args: string[]): number {
  const { values, positionals } = readArguments(args, FLAGS);
  const format = choice("--format", values.format, FORMATS) ?? "text";
  const mode = values.diff ? "diff" : values.fix ? "fix" : "report";
  const paths =
    positionals.length > 0 ? expandWildcards(positionals.filter((path) => path !== STANDARD_INPUT)) : ["."];
  const readsInput = positionals.includes(STANDARD_INPUT);
  if (values["unsafe-fixes"] && mode === "report")
    throw new UsageError("--unsafe-fixes needs --fix or --diff.");
  if (mode === "diff" && format !== "text")
    throw new UsageError(`--diff prints a diff, so it cannot be used with --format ${format}.`);
  const paint = painter(choice("--color", values.color, COLOR_CHOICES));
  const libc = choice("--libc", values.libc, LIBC_NAMES);
  const run = new Run({
    mode,
    allowUnsafe: values["unsafe-fixes"] === true,
    now: instant("--now", values.now),
    paint,
    libc,
    paths: paths.map(canonicalPath),
    excludes: commandExcludes(values.exclude ?? [], paths),
    usesGitignore: !values["no-gitignore"],
  });
  if (readsInput) run.takeStandardInput(values["stdin-filename"]);
  run.takePaths(paths);
  // Standard output is taken when it carries a diff or the fixed source.
  if (mode === "diff") process.stderr.write(summarize(run.results, run.files, 0));
  else (mode === "fix" && readsInput ? process.stderr : process.stdout).write(render(format, run, paint));
  return run.problems.length > 0 ? 2 : Number(run.results.some(isFailure));
}
