// `platformio.ini` and the files that its `extra_configs` adds: one build for each environment.
import { dirname, join } from "node:path";
import { concatMap, lazy, memoize, remember } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Build, Define } from "../build";
import { distinct, type Flags, lastOfEach, readFlags } from "./flags";
import { readIni, type Sections } from "./quoting/ini";
import { shellWords } from "./quoting/shell";
import { refusing, Traced, UNKNOWN } from "./quoting/traced";
import { type BuildReader, isHeader, isWithin, pathFrom, type Tree } from "./tree";

/** SCons splits a flag as a shell would, and then hands it to a real shell with only its `"` escaped. */
const SURVIVES_SCONS = refusing(/[^\w+\-,./:=@"]/);
const SOURCE_FLAGS = ["build_src_flags", "src_build_flags"];
/** Values that refer to each other can double at every step. */
const LONGEST_VALUE = 200_000;
const DEEPEST_GLOB = 8;

const REFERENCE = /\$\{([^{}]*)\}|\$(PROJECT_\w+)/g;
const WHOLE_LINE_REFERENCE = /^\$\{([^{}]*)\}$/;

const parsed = memoize(readIni);

/** Hundreds of environments may share a line. One that starts with `!` is a command that prints flags. */
const wordsIn = memoize((line: Traced) =>
  line.text.startsWith("!") ? [] : shellWords(line).map((word) => word.under(SURVIVES_SCONS)),
);

function glob(tree: Tree, folder: string, [part, ...rest]: readonly string[], depth = 0): string[] {
  if (part === undefined) return [folder];
  if (!/[*?]/.test(part)) return glob(tree, join(folder, part), rest, depth);
  const source = part.replace(/[^\w*?]/g, "\\$&").replaceAll("?", ".");
  const matching = tree.foldersIn(folder, new RegExp(`^(?!\\.)${source.replace(/\*+/g, ".*")}$`));
  if (part !== "**") return matching.flatMap((path) => glob(tree, path, rest, depth));
  const deeper = depth < DEEPEST_GLOB ? matching : [];
  return [
    ...glob(tree, folder, rest, depth),
    ...deeper.flatMap((at) => glob(tree, at, [part, ...rest], depth + 1)),
  ];
}

class Project {
  readonly folder: string;
  readonly files = new Set<Document>();
  private readonly sections: Sections = new Map();
  private readonly values = new Map<string, readonly Traced[] | undefined>();
  private readonly compiled = new Map<string, boolean>();
  private readonly flagsByKeys = new Map<string, Flags>();

  constructor(
    private readonly tree: Tree,
    readonly file: Document,
  ) {
    this.folder = dirname(file.path);
    this.add(file);
    const patterns = this.items("platformio", "extra_configs");
    const paths = patterns.flatMap((pattern) => glob(tree, this.folder, pattern.split(/[\\/]/)));
    for (const extra of tree.readAll(paths)) if (!this.files.has(extra)) this.add(extra);
  }

  /** The environments' builds, for the project's own sources and for its libraries. */
  readonly builds = lazy(() => {
    const names = [...this.sections.keys()].filter((name) => name.startsWith("env:"));
    const environments = names.length > 0 ? names : ["env"];
    const forLibraries = lazy(() => environments.map((section) => this.buildOf(section, false)));
    const forSources = lazy(() => environments.map((section) => this.buildOf(section, true)));
    return { forLibraries, forSources };
  });

  readonly folders = lazy(() => {
    const named = (key: string): string =>
      pathFrom(this.folder, this.items("platformio", `${key}_dir`)[0] ?? key);
    const extra = [...this.sections.keys()].flatMap((section) => this.items(section, "lib_extra_dirs"));
    const libraries = [named("lib"), ...this.tree.foldersFrom(this.folder, extra)];
    return { src: named("src"), include: named("include"), others: [named("test"), ...libraries] };
  });

  compiles(path: string): boolean {
    return remember(this.compiled, path, () => {
      const { src, include, others } = this.folders();
      const ofFramework = ["components", ".pio"].map((name) => join(this.folder, name));
      return [src, include, ...others, ...ofFramework].some((folder) => isWithin(folder, path));
    });
  }

  /** Also those under keys of the user's own, which only count where another value refers to them. */
  readonly definesOfAllKeys = lazy(() => {
    const defines = concatMap(this.sections, ([section, keys]) =>
      concatMap(keys, ([key, lines]) =>
        /unflags|^(?:upload|debug|monitor|check|test)_|cmake/.test(key) ||
        !lines.some(({ text }) => /-D|\$/.test(text))
          ? []
          : this.flags(section, [key]).defines,
      ),
    );
    return distinct(defines);
  });

  private add(file: Document): void {
    const { sections, problem } = parsed(file);
    if (problem) this.tree.report(file, problem.offset, problem.cause);
    this.files.add(file);
    for (const [name, keys] of sections) {
      this.sections.set(name, new Map([...(this.sections.get(name) ?? []), ...keys]));
    }
  }

  /** A section's own value, or that of the last section that it extends, or that of `[env]`. */
  private written(section: string, key: string): Traced[] | undefined {
    const pending = section.startsWith("env:") ? ["env", section] : [section];
    const seen = new Set<string>();
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      const keys = seen.has(name) ? undefined : this.sections.get(name);
      seen.add(name);
      if (keys?.has(key)) return keys.get(key);
      pending.push(...(keys?.get("extends") ?? []).flatMap((line) => line.text.split(/\s*,\s*/)));
    }
    return undefined;
  }

  /** The lines of a value. `root` is the section that was asked, which `${this.key}` means. */
  private value(section: string, key: string, root = section): readonly Traced[] | undefined {
    const id = `${section}\n${key}\n${root}`;
    if (this.values.has(id)) return this.values.get(id);
    this.values.set(id, undefined);
    const written = this.written(section, key);
    const lines = written && concatMap(written, (line) => this.interpolated(line, root));
    const length = lines?.reduce((sum, { text }) => sum + text.length + 1, 0) ?? 0;
    this.values.set(id, length <= LONGEST_VALUE ? lines : undefined);
    return this.values.get(id);
  }

  private interpolated(line: Traced, root: string): readonly Traced[] {
    if (!line.text.includes("$")) return [line];
    const linesOf = (name: string): readonly Traced[] => {
      const value = this.referredTo(name, root) ?? UNKNOWN;
      return typeof value === "string" ? [Traced.join([value])] : value;
    };
    const whole = WHOLE_LINE_REFERENCE.exec(line.text)?.[1];
    if (whole !== undefined) return linesOf(whole);
    return line
      .rewrite(REFERENCE, (match) => Traced.join(linesOf(match[1] ?? match[2] ?? ""), "\n"))
      .matches(/.+/g);
  }

  private referredTo(name: string, root: string): readonly Traced[] | string | undefined {
    // Relative, as a folder's name may hold blanks.
    if (name === "PROJECT_DIR") return ".";
    const folder = /^(?:PROJECT_|platformio\.)(src|include|lib)_dir$/i.exec(name)?.[1]?.toLowerCase();
    if (folder) return this.value("platformio", `${folder}_dir`) ?? folder;
    const [, section = "", key = ""] = /^([^.]+)\.(.+)/.exec(name) ?? [];
    if (section === "this" && key === "__env__") return root.replace(/^env:/, "");
    return this.value(section === "this" ? root : section, key.toLowerCase(), root);
  }

  private items(section: string, key: string): string[] {
    const items = concatMap(this.value(section, key) ?? [], ({ text }) => text.split(", "));
    return items.map((item) => item.trim()).filter((item) => item !== "");
  }

  private flags(section: string, keys: readonly string[]): Flags {
    return remember(this.flagsByKeys, [section, ...keys].join("\n"), () => {
      const lines = concatMap(keys, (key) => this.value(section, key) ?? []);
      return readFlags(concatMap(lines, wordsIn), true);
    });
  }

  private buildOf(section: string, isSource: boolean): Build {
    const own = isSource ? SOURCE_FLAGS.filter((key) => this.written(section, key)) : [];
    const flags = this.flags(section, ["build_flags", ...own]);
    const removed = this.flags(section, ["build_unflags"]).defines;
    const isRemoved = ({ name, value }: Define): boolean =>
      removed.some((other) => other.name === name && (!other.value || other.value.text === value?.text));
    const { src, include } = this.folders();
    const platform = this.items(section, "platform")[0] ?? "";
    return {
      file: this.file,
      name: section.slice("env:".length),
      defines: lastOfEach(flags.defines.filter((define) => !isRemoved(define))),
      isExact: flags.isComplete,
      includePaths: this.tree.foldersFrom(this.folder, [...flags.includePaths, include, src]),
      libc: /(?:^|[/-])atmel(?:mega)?avr\b/.test(platform) ? "avr-libc" : undefined,
      platform,
      compiles: (path) => this.compiles(path),
    };
  }
}

export function platformioReader(tree: Tree): BuildReader {
  const projects = new Map<Document, Project>();
  const projectOf = (file: Document): Project => remember(projects, file, () => new Project(tree, file));

  /** Nearest first. A file that another one adds is no project, whatever its name. */
  function projectsAbove(path: string): Project[] {
    const files = tree
      .foldersAbove(path)
      .flatMap((at) => tree.filesIn(at, "platformio", /^platformio\.ini$/i));
    return files
      .filter((file, index) => !files.slice(index + 1).some((outer) => projectOf(outer).files.has(file)))
      .map(projectOf);
  }

  return {
    buildsOf(path) {
      const [project] = projectsAbove(path);
      if (!project) return [];
      const { forSources, forLibraries } = project.builds();
      const { src, include } = project.folders();
      if (isWithin(src, path) || isWithin(include, path)) return forSources();
      // A source beside the file is the project's, even where `src_dir` is set in a way that we miss.
      if (project.compiles(path) || dirname(path) === project.folder) return forLibraries();
      if (!isHeader(path)) return [];
      return forLibraries().filter((build) => build.includePaths.includes(dirname(path)));
    },
    definesIn(file) {
      const project = projectsAbove(file.path).find(({ files }) => files.has(file));
      return (project ?? projectOf(file)).definesOfAllKeys();
    },
  };
}
