// CMake: one build for each folder with a `CMakeLists.txt`, with what the folders above it have set.
import { basename, dirname } from "node:path";
import { remember } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Build } from "../build";
import { Scope } from "./cmake-scope";
import { distinct } from "./flags";
import { itemsOf } from "./quoting/cmake";
import { iarToolsOf, libcOf } from "./toolchain";
import type { BuildReader, Tree } from "./tree";

const LISTS = /^CMakeLists\.txt$/i;

const COMPILERS = /^CMAKE_(?:C|CXX)_COMPILER$/;

/** The files for IAR's tools among which the command line, or a preset, chooses the toolchain. */
function iarToolchainFiles(tree: Tree, top: string): Document[] {
  const folders = [top, ...tree.foldersIn(top, /^(?:cmake|toolchains?|tools)$/i)];
  const nested = folders.slice(1).flatMap((folder) => tree.foldersIn(folder, /^(?:cmake|toolchains?|iar)$/i));
  const files = [...folders, ...nested].flatMap((folder) => tree.filesIn(folder, "cmake", /\.cmake$/i));
  return files.filter(({ text }) => text.includes("CMAKE_C_COMPILER") && /icc(?:arm|r\w+|stm8)/.test(text));
}

function buildOf(tree: Tree, file: Document, inner: Scope, toolchain?: Document): Build {
  const scope = new Scope(tree, inner.folder, inner);
  if (toolchain) scope.read(toolchain);
  scope.take("flags", scope.valuesOf(/^CMAKE_(?:C|CXX)_FLAGS(?:_\w+)?$/));
  scope.take("linkFlags", scope.valuesOf(/^CMAKE_(?:EXE_LINKER|C_LINK)_FLAGS(?:_\w+)?$/));
  const compilers = scope.valuesOf(COMPILERS).map((value) => value.text);
  const options = [...scope.options, ...scope.linkOptions].map((word) => word.text);
  const linking = { folder: scope.folder, options: scope.linkOptions, isSeen: scope.hasExecutable };
  const iar = iarToolsOf(tree, compilers, linking);
  return {
    file,
    name: toolchain ? basename(toolchain.path) : "",
    defines: distinct(scope.defines),
    isExact: false,
    includePaths: [...new Set(scope.includePaths)],
    // Another toolchain may be chosen just as well.
    libc: toolchain ? undefined : libcOf(compilers, options),
    compiles: undefined,
    ...(iar && { iar }),
  };
}

export function cmakeReader(tree: Tree): BuildReader {
  const scopes = new Map<Document, Scope>();
  const builds = new Map<Document, Build[]>();
  const toolchains = new Map<string, Document[]>();

  /** Nearest first. */
  function listsAbove(path: string): Document[] {
    return tree.ownFolders(path).flatMap((folder) => tree.filesIn(folder, "cmake", LISTS).slice(0, 1));
  }

  function scopeOf(file: Document): Scope {
    return remember(scopes, file, () => {
      const outer = listsAbove(file.path).find((other) => dirname(other.path) !== dirname(file.path));
      const scope = new Scope(tree, dirname(file.path), outer && scopeOf(outer));
      scope.read(file);
      return scope;
    });
  }

  function buildsFor(file: Document): Build[] {
    return remember(builds, file, () => {
      const scope = scopeOf(file);
      const top = dirname((listsAbove(file.path).at(-1) ?? file).path);
      const isOpen = scope.valuesOf(COMPILERS).length === 0;
      const choices = isOpen ? remember(toolchains, top, () => iarToolchainFiles(tree, top)) : [];
      return (choices.length > 0 ? choices : [undefined]).map((choice) => buildOf(tree, file, scope, choice));
    });
  }

  return {
    buildsOf: (path) => listsAbove(path).slice(0, 1).flatMap(buildsFor),
    definesIn(file) {
      const [lists] = LISTS.test(basename(file.path)) ? [] : listsAbove(file.path);
      const main = lists && scopeOf(lists).files.has(file) ? lists : file;
      const inner = scopeOf(main);
      // Flags in a variable that only a folder below uses.
      const spare = new Scope(tree, inner.folder);
      for (const [name, values] of inner.variables) {
        if (inner.used.has(name) || /CMAKE|ARGS/.test(name)) continue;
        const items = values.flatMap(itemsOf).filter(({ text }) => /^(?:-D)?\w+=".*"$/.test(text));
        spare.take("definitions", items);
      }
      return [...buildOf(tree, main, inner).defines, ...spare.defines];
    },
  };
}
