// One run of `check`: it takes in the files, and then analyses and fixes each project as a whole.
import { dirname, isAbsolute, join, relative } from "node:path";
import { setFlagsFromString } from "node:v8";
import {
  type Analysis,
  analyzeFile,
  distinctFindings,
  filesWithZones,
  type Scope,
  scopeOfLoneFile,
} from "../lint/analyze";
import { isWithin } from "../project/builds/tree";
import type { Libc } from "../project/libraries";
import { Project } from "../project/project";
import { isTzFile } from "../readers/triggers";
import type { Finding, Options } from "../rules/rule";
import { concatMap } from "../text/collections";
import { Document } from "../text/document";
import { byPosition } from "../text/span";
import { messageOf } from "../text/words";
import { describeProblem } from "../workspace/config-file";
import { Configs, isExcluded } from "../workspace/configs";
import type { TextFile } from "../workspace/encoding";
import { causeOf, readStandardInput } from "../workspace/files";
import { canonicalPath, pathWithin } from "../workspace/paths";
import { leavesOutWithFolders, Patterns } from "../workspace/patterns";
import { Projects } from "../workspace/projects";
import { isTooWide } from "../workspace/roots";
import { scan, type Scanned } from "../workspace/scan";
import { Sieve } from "../workspace/sieve";
import { type Place, walk } from "../workspace/walk";
import { Fixer, type FixJob } from "./fixer";
import { byLastFile, projectsAmong, type WalkedProject } from "./project-order";
import { distinctResults, type Result, resultOf } from "./results";
import { complain, Progress } from "./terminal";

/**
 * A run is over before the compiler's inlining has paid for itself, and it would take a quarter of the processor's
 * time. Threads start more slowly once any flag is set, so this is set late.
 */
const LESS_INLINING = "--max-inlined-bytecode-size-cumulative=100";

export interface Job extends FixJob {
  readonly now: number;
  readonly libc: Libc | undefined;
  /** Absolute. Only files under them are changed. */
  readonly paths: readonly string[];
  readonly excludes: readonly Patterns[];
  readonly usesGitignore: boolean;
}

export class Run {
  results: readonly Result[] = [];
  /** What kept the command from doing all of its job. */
  readonly problems: string[] = [];
  files = 0;
  readonly fixer: Fixer;
  private readonly progress = new Progress();
  private readonly configs: Configs;
  private readonly projects: Projects;
  /** In the order of the walk. */
  private readonly places = new Map<string, Place>();
  private readonly withTrigger = new Set<string>();
  private input: { readonly path: string; readonly file: TextFile } | undefined;

  constructor(private readonly job: Job) {
    this.configs = new Configs({ values: {}, excludes: undefined, libc: job.libc }, ({ path, problems }) => {
      for (const problem of problems) this.fail(describeProblem(relative(process.cwd(), path), problem));
    });
    this.fixer = new Fixer(job, {
      mayChange: (path) => this.mayChange(path),
      onFailure: (path, cause) => {
        this.fail(`Cannot fix ${this.placeOf(path).shown}: ${cause}.`);
      },
    });
    const here = canonicalPath(".");
    const workingFolderOf = (path: string): string =>
      isWithin(here, path) && !isTooWide(here)
        ? here
        : (job.paths.find((given) => given !== path && isWithin(given, path)) ?? here);
    this.projects = new Projects({ workingFolderOf, isOneRun: true });
  }

  /** Without a name, it is no part of any project. */
  takeStandardInput(name: string | undefined): void {
    const shown = name ?? "<stdin>";
    const path = canonicalPath(shown);
    try {
      const file = readStandardInput();
      const document = new Document(path, file.text);
      this.input = { path, file };
      this.files++;
      this.places.set(path, { shown, path });
      this.projects.unsaved.set(path, document);
      this.results = this.checkProject(
        name === undefined
          ? scopeOfLoneFile(document, this.optionsOf(path)).project
          : this.projects.projectOf(path),
        [path],
      );
    } catch (error) {
      this.fail(`Cannot read ${shown}: ${causeOf(error)}.`);
    }
    this.input = undefined;
    this.places.delete(path);
    this.projects.unsaved.delete(path);
    this.projects.renew();
  }

  /** A project is analysed as soon as its files are in, while other threads sift those of the next. */
  takePaths(paths: readonly string[]): void {
    const { excludes, usesGitignore } = this.job;
    const { disk } = this.projects;
    const onListing = disk.noteListing.bind(disk);
    const sieve = new Sieve(join(__dirname, "sift-thread.js"));
    const entries = sieve.fill(walk(paths, { configs: this.configs, excludes, usesGitignore, onListing }));
    const walked = projectsAmong(entries, this.projects);
    const endingAt = byLastFile(walked);
    const results = new Map<WalkedProject, Result[]>();
    let count = 0;
    for (const scanned of scan(entries, disk, sieve)) {
      this.take(scanned);
      for (const project of endingAt.get(entries[count++]) ?? [])
        results.set(project, this.checkFiles(project));
    }
    sieve.close();
    this.results = distinctResults(this.results.concat(concatMap(walked, (one) => results.get(one) ?? [])));
    this.progress.clear();
  }

  private take(scanned: Scanned): void {
    const { shown, path, kind } = scanned;
    this.progress.update(this.files, shown);
    if (kind === "failed") this.fail(`Cannot read ${shown}: ${scanned.problem}.`);
    if (kind === "failed" || kind === "seen under another name") return;
    this.files++;
    this.places.set(path, { shown, path });
    if (kind === "read") this.withTrigger.add(path);
  }

  private pathsOf(places: readonly Place[]): string[] {
    return [...new Set(places.map(({ path }) => path))].filter((path) => this.places.has(path));
  }

  private checkFiles(walked: WalkedProject): Result[] {
    const { files } = walked;
    const own = this.pathsOf(walked.own);
    const [first] = own;
    if (first === undefined) return [];
    setFlagsFromString(LESS_INLINING);
    const all = walked.all.length > walked.own.length ? this.pathsOf(walked.all) : own;
    if (this.hasWalkedAllOf(files.root, all)) files.know(all);
    const project = this.projects.projectOf(first);
    const withZones = this.guarded(first, () => filesWithZones(this.scopeOf(project), first));
    const given = new Set(this.job.paths);
    const results = this.checkProject(
      project,
      own.filter((path) => this.withTrigger.has(path) || withZones?.has(path) === true || given.has(path)),
    );
    this.projects.renew();
    this.projects.disk.dropTexts(files.root);
    return results;
  }

  private hasWalkedAllOf(root: string, paths: readonly string[]): boolean {
    const hasExcludes = (folder: string): boolean => this.configs.forFolder(folder).excludes.length > 0;
    return (
      this.job.excludes.length === 0 &&
      this.job.paths.some((given) => isWithin(given, root)) &&
      ![root, ...new Set(paths.map(dirname))].some(hasExcludes)
    );
  }

  private fail(problem: string): void {
    this.progress.clear();
    this.problems.push(problem);
    complain(problem);
  }

  private guarded<T>(path: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.fail(`Cannot check ${this.placeOf(path).shown}: ${messageOf(error)}.`);
      return undefined;
    }
  }

  private placeOf(path: string): Place {
    const isShownInFull = isAbsolute(this.places.values().next().value?.shown ?? "");
    return this.places.get(path) ?? { path, shown: isShownInFull ? path : relative(".", path) };
  }

  private optionsOf(path: string): Options {
    const onError = (rule: string, error: unknown): void => {
      this.fail(`The rule ${rule} failed on ${this.placeOf(path).shown}: ${messageOf(error)}.`);
    };
    return {
      ...this.configs.forFolder(dirname(path)).settings,
      now: this.job.now,
      isTzFile: isTzFile(path),
      onError,
    };
  }

  private scopeOf(project: Project): Scope {
    return { project, optionsOf: (path) => this.optionsOf(path) };
  }

  private isExcluded(path: string): boolean {
    if (this.places.has(path)) return false;
    return (
      isExcluded(this.configs.forFolder(dirname(path)), path) ||
      leavesOutWithFolders(this.job.excludes, path, false)
    );
  }

  private mayChange(path: string): boolean {
    const isGiven = this.input
      ? path === this.input.path
      : this.job.paths.some((given) => pathWithin(given, path) !== undefined);
    // A config that cannot be read may be the one that turns a fix off.
    return isGiven && !this.isExcluded(path) && !this.configs.forFolder(dirname(path)).file?.problems.length;
  }

  private checkProject(project: Project, paths: readonly string[]): Result[] {
    const scope = this.scopeOf(project);
    let analyses: readonly Analysis[] = paths.flatMap((path) => {
      this.progress.update(this.files, this.placeOf(path).shown);
      const document = project.files.read(path);
      return (document && this.guarded(path, () => analyzeFile(document, scope))) ?? [];
    });
    this.progress.clear();
    for (const { file, cause } of project.builds.problems)
      complain(`note: ${this.placeOf(file.path).shown} is not read in full: ${cause}.`);
    const faulty = analyses.filter(({ findings, elsewhere }) => findings.length + elsewhere.length > 0);
    if (this.job.mode !== "report")
      analyses = this.guarded(paths[0] ?? "", () => this.fixer.fix(faulty, this.input?.file)) ?? faulty;
    const order = new Map(paths.map((path, index) => [path, index]));
    const rank = ({ file }: Finding): number => order.get(file.path) ?? paths.length;
    const findings = distinctFindings(analyses).filter(({ file }) => !this.isExcluded(file.path));
    return findings
      .sort(
        (a, b) => rank(a) - rank(b) || a.file.path.localeCompare(b.file.path) || byPosition(a.span, b.span),
      )
      .map((finding) =>
        resultOf(
          finding,
          (path) => this.placeOf(path),
          (path) => this.mayChange(path),
        ),
      );
  }
}
