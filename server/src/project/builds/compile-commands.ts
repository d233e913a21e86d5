// `compile_commands.json`. It may have tens of megabytes, so an entry is parsed only when it is asked for.
import { basename, dirname, join, posix } from "node:path";
import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { groupBy, lazy, memoize, remember, uniqueBy } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Span } from "../../text/span";
import type { Build } from "../build";
import { lastOfEach, readFlags } from "./flags";
import { withOptionFiles } from "./iar-options";
import { shellWords, windowsWords } from "./quoting/shell";
import { Traced, UNKNOWN } from "./quoting/traced";
import { iarToolsOf, isCompiler, libcOf } from "./toolchain";
import { type BuildReader, isHeader, isWithin, nearestFirst, pathFrom, type Tree } from "./tree";

const BUILD_FOLDER = /^(?:[._]?build|cmake-build|out$)/i;
const MOST_ENTRIES_TRIED_FOR_A_HEADER = 24;
/** In a larger file, entries that repeat another's defines are passed over. */
const MOST_ENTRIES_READ_WHOLE = 100;

interface Entry extends Span {
  /** These two with forward slashes, and as the machine that wrote the file has them. */
  readonly directory: string;
  readonly source: string;
}

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const ESCAPE = /\\(?:u([\da-fA-F]{4})|(.))/g;

function unescaped(code: string | undefined, letter = ""): string {
  return code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter);
}

function under(directory: string, written: string): string {
  const path = written.replaceAll("\\", "/");
  return /^(?:\/|[a-z]:\/)/i.test(path) ? posix.normalize(path) : posix.join(directory, path);
}

const indexOf = memoize(({ text }: Document): { entries: Entry[]; isWhole: boolean } => {
  const entries: Entry[] = [];
  const token = /"(file|directory)"\s*:\s*"([^"\\]*(?:\\.[^"\\]*)*)"|"[^"\\]*(?:\\.[^"\\]*)*"?|[{}]/g;
  let open = { start: 0, file: "", directory: "" };
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const key = match[1] as "file" | "directory" | undefined;
    if (key)
      open[key] = (match[2] ?? "").replace(ESCAPE, (_, code?: string, letter?: string) =>
        unescaped(code, letter),
      );
    else if (match[0] === "{") open = { start: match.index, file: "", directory: "" };
    else if (match[0] === "}" && open.file) {
      const directory = under(".", open.directory);
      entries.push({
        start: open.start,
        end: token.lastIndex,
        directory,
        source: under(directory, open.file),
      });
    }
  }
  return { entries, isWhole: text.trimStart().startsWith("[") && text.trimEnd().endsWith("]") };
});

class Database {
  readonly entries: readonly Entry[];
  private readonly folder: string;
  private readonly builds = new Map<Entry, Build>();

  constructor(
    private readonly tree: Tree,
    readonly file: Document,
  ) {
    const { entries, isWhole } = indexOf(file);
    this.entries = entries;
    this.folder = dirname(file.path);
    if (!isWhole) tree.report(file, entries.at(-1)?.end ?? 0, "it is not a whole JSON list of commands");
  }

  /** Where the project stood when the file was written, if that was in a container or on another machine. */
  private readonly move = lazy((): { from: string; to: string } | undefined => {
    const { root } = this.tree.files;
    const isHere = ({ source }: Entry): boolean =>
      !/^[a-z]:/i.test(source) === !/^[a-z]:/i.test(root) &&
      isWithin(root.toLowerCase(), pathFrom(this.folder, source).toLowerCase());
    if (this.entries.some(isHere)) return undefined;
    const homes = this.tree.foldersAbove(this.file.path).slice(0, 3);
    for (const { source, directory } of uniqueBy(this.entries, (entry) => posix.dirname(entry.source))) {
      // The project holds the folder in which it was built, so a vendor's `main.c` is not taken for its own.
      for (let from = directory; from !== posix.dirname(from); from = posix.dirname(from)) {
        if (!source.startsWith(`${from}/`)) continue;
        const to = homes.find((home) => this.tree.has(join(home, source.slice(from.length))));
        if (to) return { from, to };
      }
    }
    return undefined;
  });

  private readonly byName = lazy(() => groupBy(this.entries, (e) => posix.basename(e.source).toLowerCase()));
  private readonly oneOfEachFolder = lazy(() =>
    uniqueBy(this.entries, (entry) => posix.dirname(entry.source)).map((entry) => ({
      entry,
      path: this.local(entry.source),
    })),
  );

  buildsOf(path: string): Build[] {
    const named = this.byName().get(basename(path).toLowerCase()) ?? [];
    const listing = named.filter((entry) => this.compiles(entry, path));
    if (listing.length > 0 || !isHeader(path)) return listing.map((entry) => this.buildOf(entry));
    const folder = dirname(path);
    const near = nearestFirst(this.oneOfEachFolder(), path, (other) => other.path);
    const including = near.slice(0, MOST_ENTRIES_TRIED_FOR_A_HEADER).find((other) => {
      if (dirname(other.path) === folder) return true;
      return this.buildOf(other.entry).includePaths.some(
        (at) => at === folder || (at === dirname(folder) && !isWithin(at, this.file.path)),
      );
    });
    return including ? [this.buildOf(including.entry)] : [];
  }

  wordsOf(entry: Entry): Traced[] {
    const errors: ParseError[] = [];
    const root = parseTree(this.file.text.slice(entry.start, entry.end), errors, {
      allowTrailingComma: true,
    });
    const [error] = errors;
    if (error) {
      const cause = `an entry is not valid JSON (${printParseErrorCode(error.error)})`;
      this.tree.report(this.file, entry.start + error.offset, cause);
    }
    if (error || !root) return [Traced.join([`-D${UNKNOWN}`])];
    const stringOf = ({ offset, length }: Node): Traced =>
      Traced.of(this.file, entry.start + offset + 1, entry.start + offset + length - 1)
        .rewrite(ESCAPE, (match) => unescaped(match[1], match[2]))
        .under((text) => JSON.stringify(text).slice(1, -1));
    const list = findNodeAtLocation(root, ["arguments"])?.children;
    if (list) return list.filter((node) => node.type === "string").map(stringOf);
    const command = findNodeAtLocation(root, ["command"]);
    if (command?.type !== "string") return [];
    const line = stringOf(command);
    const isWindows = /^[a-z]:/i.test(entry.directory) || /^"?[a-z]:\\|^\S*\.exe\b/i.test(line.text);
    return isWindows ? windowsWords(line) : shellWords(line);
  }

  private compiles(entry: Entry, path: string): boolean {
    return this.local(entry.source).toLowerCase() === path.toLowerCase();
  }

  private local(written: string): string {
    const move = this.move();
    if (!move || !`${written}/`.toLowerCase().startsWith(`${move.from}/`.toLowerCase())) {
      return pathFrom(this.folder, written);
    }
    return pathFrom(move.to, `.${written.slice(move.from.length)}`);
  }

  private buildOf(entry: Entry): Build {
    return remember(this.builds, entry, () => {
      const folder = this.local(entry.directory);
      const written = this.wordsOf(entry);
      const compilers = written.slice(0, 2).flatMap(({ text }) => (isCompiler(text) ? text : []));
      const iar = iarToolsOf(this.tree, compilers, { folder, options: [], isSeen: false });
      const words = iar ? withOptionFiles(this.tree, folder, written) : written;
      const options = words.map((word) => word.text);
      const flags = readFlags(words, true);
      const includePaths = flags.includePaths.map((path) => this.local(under(entry.directory, path)));
      return {
        file: this.file,
        name: "",
        defines: lastOfEach(flags.defines),
        isExact: flags.isComplete && !options.some((word) => word.startsWith("@") || word === UNKNOWN),
        includePaths: this.tree.foldersFrom(folder, includePaths),
        libc: libcOf(compilers, options),
        compiles: (path) => this.compiles(entry, path),
        ...(iar && { iar }),
      };
    });
  }
}

export function compileCommandsReader(tree: Tree): BuildReader {
  const databases = new Map<Document, Database>();
  const databaseOf = (file: Document): Database => remember(databases, file, () => new Database(tree, file));
  const byFolder = new Map<string, string[]>();

  /** In the folder, in its `build`, and in `build/debug`. */
  function pathsAround(folder: string): string[] {
    return remember(byFolder, folder, () => {
      const outputs = tree.foldersIn(folder, BUILD_FOLDER).flatMap((output) => {
        const hasOwn = tree.pathsIn(output, "compileCommands").length > 0;
        return hasOwn ? output : tree.foldersIn(output, /^[^.]+$/);
      });
      return [folder, ...outputs].flatMap((at) => tree.pathsIn(at, "compileCommands"));
    });
  }

  return {
    buildsOf(path) {
      const paths = new Set([
        ...tree.foldersAbove(path).flatMap(pathsAround),
        ...tree.walked("compileCommands"),
      ]);
      return tree.readAll([...paths]).flatMap((file) => databaseOf(file).buildsOf(path));
    },
    definesIn(file) {
      const database = databaseOf(file);
      const definesOf = ({ start, end }: Entry): string | undefined =>
        file.text
          .slice(start, end)
          .match(/-D.*?(?= -|", *"-|$)/gm)
          ?.join();
      const { entries } = database;
      const read = entries.length > MOST_ENTRIES_READ_WHOLE ? uniqueBy(entries, definesOf) : entries;
      return read.flatMap((entry) => readFlags(database.wordsOf(entry), false).defines);
    },
  };
}
