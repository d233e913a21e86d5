import { dirname, isAbsolute, relative, resolve } from "node:path";
import { fixAll } from "../lint/fix-all";
import { analyze } from "../lint/analyze";
import { LIBC_NAMES } from "../project/libraries";
import { isTzFile } from "../readers/triggers";
import { messageOf } from "../text/words";
import { type ConfigFile, describeProblem } from "../workspace/config-file";
import { Configs } from "../workspace/configs";
import { editBytes } from "../workspace/encoding";
import { causeOf, readStandardInput, writeAtomically } from "../workspace/files";
import { excludePatterns } from "../workspace/patterns";
import { scan, type Scanned } from "../workspace/scan";
import { choice, instant, readArguments, UsageError } from "./arguments";
import { unifiedDiff } from "./formats/diff";
import { gccLine, githubLine, iarLine } from "./formats/one-line";
import { toSarif } from "./formats/sarif";
import { formatText, summarize } from "./formats/text";
import { isFailure, type Result, resultOf, toJson } from "./results";
import { COLOR_CHOICES, complain, type Paint, painter, Progress } from "./terminal";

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

interface Job {
  readonly mode: "report" | "fix" | "diff";
  readonly allowUnsafe: boolean;
  readonly now: number;
  readonly paint: Paint;
}

class Run {
  readonly results: Result[] = [];
  /** What kept the command from doing all of its job. */
  readonly problems: string[] = [];
  readonly progress = new Progress();
  files = 0;
  fixed = 0;

  constructor(private readonly job: Job) {}

  fail(problem: string): void {
    this.progress.clear();
    this.problems.push(problem);
    complain(problem);
  }

  noteConfig({ path, problems }: ConfigFile): void {
    for (const problem of problems) this.fail(describeProblem(relative(process.cwd(), path), problem));
  }

  take(scanned: Scanned, isStandardInput = false): void {
    this.progress.update(this.files, scanned.shown);
    if (scanned.kind === "failed") {
      this.fail(`Cannot read ${scanned.shown}: ${scanned.problem}.`);
      return;
    }
    this.files++;
    try {
      if (scanned.kind === "read") this.check(scanned, isStandardInput);
    } catch (error) {
      this.fail(`Cannot check ${scanned.shown}: ${messageOf(error)}.`);
    }
  }

  private check(scanned: Scanned & { kind: "read" }, isStandardInput: boolean): void {
    const { file, config, shown, path } = scanned;
    const { mode, allowUnsafe, now, paint } = this.job;
    const onError = (rule: string, error: unknown): void => {
      this.fail(`The rule ${rule} failed on ${shown}: ${messageOf(error)}.`);
    };
    let analysis = analyze(file.text, {
      ...config.settings,
      now,
      isTzFile: isTzFile(path),
      onError,
    });
    // A config that cannot be read may be the one that turns a fix off.
    const mayFix = mode !== "report" && !config.file?.problems.length;
    const fixed = mayFix ? fixAll(analysis, allowUnsafe) : { edits: [], count: 0, analysis };
    this.progress.clear();
    if (mode === "diff" && fixed.count > 0)
      process.stdout.write(unifiedDiff(shown, file, fixed.edits, paint));
    if (mode === "fix" && (fixed.count > 0 || isStandardInput)) {
      try {
        const bytes = editBytes(file, fixed.edits);
        if (isStandardInput) process.stdout.write(bytes);
        else writeAtomically(path, file.bytes, bytes);
        this.fixed += fixed.count;
        analysis = fixed.analysis;
      } catch (error) {
        this.fail(`Cannot fix ${shown}: ${causeOf(error)}.`);
      }
    }
    const { source, findings } = analysis;
    for (const finding of findings)
      this.results.push(resultOf(scanned, source.text, source.lines(), finding));
  }
}

/** Patterns count from the current folder, so a path outside it needs them anew. */
function isOutside(path: string): boolean {
  const way = relative(".", path);
  return way.startsWith("..") || isAbsolute(way);
}

function scanStandardInput(name: string | undefined, configs: Configs): Scanned {
  const shown = name ?? "<stdin>";
  const path = resolve(shown);
  try {
    return { kind: "read", shown, path, file: readStandardInput(), config: configs.forFolder(dirname(path)) };
  } catch (error) {
    return { kind: "failed", shown, path, problem: causeOf(error) };
  }
}

function render(
  format: (typeof FORMATS)[number],
  { results, problems, files, fixed }: Run,
  paint: Paint,
): string {
  if (format === "text") return formatText(results, paint) + summarize(results, files, fixed);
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
  const paths = positionals.length > 0 ? positionals.filter((path) => path !== STANDARD_INPUT) : ["."];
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
  });
  const configs = new Configs({ values: {}, excludes: undefined, libc }, (file) => {
    run.noteConfig(file);
  });
  if (readsInput) run.take(scanStandardInput(values["stdin-filename"], configs), true);
  const { exclude } = values;
  const excludes =
    exclude && [".", ...paths.filter(isOutside)].map((folder) => excludePatterns(resolve(folder), exclude));
  for (const scanned of scan(paths, { configs, excludes, usesGitignore: !values["no-gitignore"] }))
    run.take(scanned);
  run.progress.clear();
  // Standard output is taken when it carries a diff or the fixed source.
  if (mode === "diff") process.stderr.write(summarize(run.results, run.files, 0));
  else (mode === "fix" && readsInput ? process.stderr : process.stdout).write(render(format, run, paint));
  return run.problems.length > 0 ? 2 : Number(run.results.some(isFailure));
}
