// Makefiles: the flags in their variables and in the recipes that call a compiler, under every condition.
import { basename, dirname, relative } from "node:path";
import { lazy, remember } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Build } from "../build";
import { type Alternatives, closing } from "./alternatives";
import { distinct, readFlags } from "./flags";
import { MakeVariables } from "./make-variables";
import { shellWords } from "./quoting/shell";
import { refusing, Traced } from "./quoting/traced";
import { iarToolsOf, isCompiler, isIarLinker, libcOf } from "./toolchain";
import type { BuildReader, Tree } from "./tree";

const MAIN = /^(?:GNU)?makefile$/i;
const MOST_FILES = 64;
/** Versions of make disagree on `\#`, and `;` starts a recipe. */
const IN_MAKEFILE = refusing(/[#;$]/);
const LINE = /(?:[^\\\r\n]+|\\\r?\n|\\.?)+/g;
const INCLUDE = /^[-s]?include$/;
const MODIFIERS = /^(?:(?:export|override|private)\s+)+(?![:+?!]*=)/;
const OF_THE_COMPILER = /^(?:\w+_)?(?:C|CC|CPP|CXX)_?FLAGS$/i;
const OF_THE_LINKER = /(?:^|_)(?:LD|LN?K|L|I?LINK(?:ER)?)_?(?:FLAGS|OPTS?|OPTIONS|LIBS)/i;
/** Other programs have a `-D` too. */
const OF_OTHER_TOOLS = /CMAKE|INSTALL|DUMP|DUDE|JAVA|MAKEFLAGS|(?:^|_)(?:HOST|AS_?FLAGS|ASM)/i;
const CALLS_A_TOOL = /\$[({]\w*(?:CC|CXX|COMPILE[\w.]*|LD|LINK[\w.]*)[)}]|cc\b|g\+\+|clang|icc|ilink/;

/** The first of some characters that stands outside any `$(...)`. */
function indexOutside(text: string, characters: string): number {
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "$" && /[({]/.test(text.charAt(index + 1))) index = closing(text, index + 1);
    else if (characters.includes(text.charAt(index))) return index;
  }
  return -1;
}

class Makefile {
  readonly files = new Set<Document>();
  private readonly folder: string;
  private readonly variables = new MakeVariables();
  private readonly recipes = new Map<string | number, Traced>();
  private conditions = 0;

  constructor(
    private readonly tree: Tree,
    private readonly file: Document,
  ) {
    this.folder = dirname(file.path);
    // Relative, as a folder's name may hold blanks.
    for (const name of ["CURDIR", "PWD"]) this.variables.define(name, [Traced.join(["."])]);
    this.read(file);
  }

  readonly build = lazy((): Build => {
    const { variables, folder } = this;
    const wordsOf = (values: Alternatives): Traced[] => values.flatMap(shellWords);
    const named = (pattern: RegExp): string[] =>
      variables.names.filter((name) => pattern.test(name) && !OF_OTHER_TOOLS.test(name));
    const valuesOf = (names: string[]): Traced[] => wordsOf(names.flatMap((name) => variables.valueOf(name)));

    const commands = [...this.recipes.values()].flatMap((line) => variables.expand(line)).map(shellWords);
    const standard = valuesOf(named(OF_THE_COMPILER));
    // A variable that another one uses may stand in quotes there, so it is not read on its own.
    const others = named(/./).map((name) => ({ name, values: variables.valueOf(name) }));
    const unused = others.filter(({ name }) => !variables.used.has(name)).flatMap(({ values }) => values);
    const words = [
      ...standard,
      ...commands.flat(),
      ...wordsOf(unused.filter(({ text }) => /-[DIi-]/.test(text))),
    ];
    const flags = readFlags(words, false);

    const programs = commands.map((command) => command[0]?.text.replace(/^[@+-]+/, "") ?? "");
    const chosen = named(/^(?:CC|CXX)$/).flatMap((name) => variables.valueOf(name).map(shellWords));
    const compilers = [
      ...chosen.map((command) => command.find(({ text }) => isCompiler(text))?.text ?? ""),
      ...programs.filter(isCompiler),
    ];
    const linkers = valuesOf(named(/^(?:LD|I?LINK(?:ER)?)$/)).map((word) => word.text);
    const linking = commands.filter(
      (command, i) => isIarLinker(programs[i] ?? "") || command.some((word) => isIarLinker(word.text)),
    );
    const options = [...valuesOf(named(OF_THE_LINKER)), ...linking.flatMap((command) => command.slice(1))];
    const iar = iarToolsOf(this.tree, [...compilers, ...linkers, ...programs], {
      folder,
      options,
      isSeen: options.length > 0,
    });
    return {
      file: this.file,
      name: "",
      defines: distinct(flags.defines),
      isExact: false,
      includePaths: this.tree.foldersFrom(folder, flags.includePaths),
      libc: libcOf(
        compilers,
        [...words, ...options].map((word) => word.text),
      ),
      compiles: undefined,
      ...(iar && { iar }),
    };
  });

  private read(file: Document): void {
    if (this.files.has(file) || this.files.size >= MOST_FILES) return;
    this.files.add(file);
    const list = [...this.files].map(({ path }) => relative(this.folder, path).replaceAll("\\", "/"));
    this.variables.define("MAKEFILE_LIST", [Traced.join(list, " ")]);
    const outer = this.conditions;
    let isInRule = false;
    let defines = 0;
    for (const written of Traced.of(file).under(IN_MAKEFILE).matches(LINE)) {
      const keyword =
        /^\s*(?:(?:export|override)\s+)*([\w-]+)(?![\w-]|\s*[:+?!]*=)/.exec(written.text)?.[1] ?? "";
      if (isInRule && defines === 0 && written.text.startsWith("\t")) {
        this.recipe(written);
      } else if (keyword === "define") defines++;
      else if (defines > 0) defines -= Number(keyword === "endef");
      else if (/^ifn?(?:eq|def)$/.test(keyword)) this.conditions++;
      else if (keyword === "endif") this.conditions = Math.max(this.conditions - 1, outer);
      else if (!/[=#]/.test(written.text) && written.text.includes(":") && !INCLUDE.test(keyword))
        isInRule = true;
      else if (keyword !== "else") {
        const line = written
          .rewrite(/(?<![ \t])(?:[ \t]*\\\r?\n)+[ \t]*/g, () => Traced.join([" "]))
          .rewrite(/\\#|#.*/g, (match) => (match[0] === "\\#" ? "#" : ""));
        if (/\S/.test(line.text)) isInRule = this.statement(line.slice(line.text.search(/\S/)), keyword);
      }
    }
    this.conditions = outer;
  }

  private recipe(written: Traced): void {
    const { text } = written;
    if (!CALLS_A_TOOL.test(text) || /^\W*(?:Q\))?\s*(?:echo|printf|cmake)\b/.test(text)) return;
    // A generated file repeats one recipe for each source.
    const shape = /-D\s*\S*"/.test(text)
      ? this.recipes.size
      : text.replace(/(?<!\S)\S+\.(?:c|cc|cpp|o|obj|d)\b/g, "");
    // Each `$@` or `$<` is some file, and no option.
    const read = (match: RegExpExecArray): string => (match[0].startsWith("$") ? "file" : "");
    remember(this.recipes, shape, () => written.rewrite(/\\\r?\n\t?|\$[@<^+*?]/g, read));
  }

  /** Tells whether it starts a rule. */
  private statement(line: Traced, keyword: string): boolean {
    if (INCLUDE.test(keyword)) {
      const names = this.variables
        .expand(line.slice(keyword.length))
        .flatMap(({ text }) => text.match(/\S+/g) ?? []);
      // Generated lists of dependencies hold no flags.
      for (const name of names.filter((path) => !/\.(?:d|dep)$/.test(path))) {
        const file = this.tree.readFrom(this.folder, name);
        if (file) this.read(file);
      }
      return false;
    }
    if (this.assignment(line, this.conditions > 0)) return false;
    const colon = indexOutside(line.text, ":");
    if (colon >= 0) this.assignment(line.slice(colon + 1).trim(), true);
    return colon >= 0;
  }

  private assignment(written: Traced, isConditional: boolean): boolean {
    const line = written.slice(MODIFIERS.exec(written.text)?.[0].length ?? 0);
    const equals = indexOutside(line.text, "=");
    const operator = /(?::{1,3}|[+?!])?=$/.exec(line.text.slice(0, equals + 1))?.[0];
    const target = line.slice(0, equals + 1 - (operator?.length ?? 0)).trim();
    if (!operator || indexOutside(target.text, ": \t") >= 0) return false;
    const value = line.slice(equals + 1);
    const text = value.slice(value.text.search(/\S|$/));
    for (const name of this.variables.expand(target))
      this.variables.assign(name.text, operator, text, isConditional);
    return true;
  }
}

export function makeReader(tree: Tree): BuildReader {
  const makefiles = new Map<Document, Makefile>();
  const makefileOf = (file: Document): Makefile => remember(makefiles, file, () => new Makefile(tree, file));

  /** Only the nearest counts, as a make that another one starts does not get its variables. */
  function nearest(path: string): Makefile[] {
    const mains = tree.ownFolders(path).map((folder) => tree.filesIn(folder, "make", MAIN));
    return (mains.find((files) => files.length > 0) ?? []).slice(0, 1).map(makefileOf);
  }

  return {
    buildsOf: (path) => nearest(path).map((makefile) => makefile.build()),
    definesIn(file) {
      const including = MAIN.test(basename(file.path))
        ? []
        : nearest(file.path).filter((m) => m.files.has(file));
      return (including[0] ?? makefileOf(file)).build().defines;
    },
  };
}
