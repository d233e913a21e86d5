// Projects of IAR Embedded Workbench. They come from Windows, so paths are compared in lower case.
import { dirname } from "node:path";
import { XmlElement } from "@rgrove/parse-xml";
import { append, lazy, memoize, memoizeText, remember } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Build, Define } from "../build";
import { Settings, toolsOf } from "./ewp-settings";
import { defineOf, type Flags, lastOfEach, readFlags } from "./flags";
import { withOptionFiles, withProjectFolder } from "./iar-options";
import { refusing, type Traced, UNKNOWN } from "./quoting/traced";
import { childrenOf, childText, entityValue, rootOf } from "./quoting/xml";
import { libcOfIar } from "./toolchain";
import { type BuildReader, isHeader, isWithin, nearestFirst, pathFrom, type Tree } from "./tree";

/** A vendor's header may be in hundreds of example projects. */
const MOST_PROJECTS_OF_A_HEADER = 16;
const COMPILER = /^ICC/;

const parsed = memoize(rootOf);

/** The projects in one folder name much the same files, each for every configuration. */
const keysFrom = memoizeText(
  (folder) =>
    memoizeText((written) => pathFrom(folder, withProjectFolder(written.trim(), folder)).toLowerCase()),
  MOST_PROJECTS_OF_A_HEADER,
);

function keyOf(file: Document, written: string): string {
  return keysFrom(dirname(file.path))(written);
}

/** The files and folders that a project names, found without parsing it. */
const mentionedIn = memoize((file: Document): Set<string> => {
  const paths = new Set<string>();
  const names = file.text.matchAll(/<(name|state)>([^<$\\/.]*[$\\/.][^<]*)/g);
  for (const [written, tag] of new Map([...names].map((match) => [match[2] ?? "", match[1]]))) {
    const plain = written.replace(/&(\w+);/g, (_, name: string) => entityValue(name));
    const key = keyOf(file, plain.replace(/^-I\s*|"/g, ""));
    paths.add(key);
    if (tag === "name" && /\.\w+\s*$/.test(plain)) paths.add(dirname(key));
  }
  return paths;
});

/** Where a header is found: in its folder, or as `folder/name.h` from one that does not hold the project too. */
function foldersReaching(header: string, project: Document): string[] {
  const above = dirname(dirname(header));
  return isWithin(above, project.path.toLowerCase()) ? [dirname(header)] : [dirname(header), above];
}

function symbolOf(line: Traced): Define | undefined {
  const known = line.rewrite(/\$\w+\$/g, () => UNKNOWN);
  // Some projects escape the quotes, as on a command line.
  return defineOf(/^\w+=\\"/.test(line.text) ? known.rewrite(/\\"/g, () => '"').under(refusing(/"/)) : known);
}

function flagsOf(tree: Tree, compiler: Settings): Flags {
  const folder = dirname(compiler.file.path);
  const hasExtra = compiler.value("IExtraOptionsCheck") === "1";
  const extra = readFlags(
    hasExtra ? withOptionFiles(tree, folder, compiler.words("IExtraOptions")) : [],
    true,
  );
  const symbols = compiler.lines("CCDefines").filter((line) => line.text !== "");
  const defines = symbols.flatMap((line) => symbolOf(line) ?? []);
  const paths = ["CCIncludePath2", "newCCIncludePaths"].flatMap((name) => compiler.lines(name));
  return {
    defines: [...defines, ...extra.defines],
    includePaths: [...paths.map((path) => path.text.replaceAll('"', "")), ...extra.includePaths].map((path) =>
      withProjectFolder(path, folder),
    ),
    isComplete: extra.isComplete && defines.length === symbols.length,
  };
}

/** A configuration's sources, under the innermost block of compiler settings that holds for each. */
function sourcesBySettings(file: Document, root: XmlElement, top: XmlElement): Map<XmlElement, string[]> {
  const name = childText(top, "name");
  const sources = new Map<XmlElement, string[]>([[top, []]]);
  const visit = (parent: XmlElement, inherited: XmlElement): void => {
    for (const node of [...childrenOf(parent, "group"), ...childrenOf(parent, "file")]) {
      const exclusions = childrenOf(node, "excluded").flatMap((list) => childrenOf(list, "configuration"));
      if (exclusions.some((excluded) => excluded.text.trim() === name)) continue;
      const own = childrenOf(node, "configuration").find((block) => childText(block, "name") === name);
      const data = own && new Settings(file, own, COMPILER).data;
      const block = own && data && childText(data, "wantNonLocal") !== "1" ? own : inherited;
      if (node.name === "group") visit(node, block);
      else append(sources, block, keyOf(file, childText(node, "name") ?? ""));
    }
  };
  visit(root, top);
  return sources;
}

interface Part {
  readonly sources: ReadonlySet<string>;
  readonly build: () => Build;
}

function partsOf(tree: Tree, file: Document, root: XmlElement): Part[] {
  return childrenOf(root, "configuration").flatMap((configuration) => {
    const tools = lazy(() => toolsOf(tree, file, configuration));
    return [...sourcesBySettings(file, root, configuration)].map(([block, paths]) => {
      const sources = new Set(paths);
      const build = lazy((): Build => {
        const flags = flagsOf(tree, new Settings(file, block, COMPILER));
        return {
          file,
          name: childText(configuration, "name") ?? "",
          defines: lastOfEach(flags.defines),
          isExact: flags.isComplete,
          includePaths: tree.foldersFrom(dirname(file.path), flags.includePaths),
          libc: libcOfIar(tools().target),
          compiles: (path) => sources.has(path.toLowerCase()),
          iar: tools(),
        };
      });
      return { sources, build };
    });
  });
}

function configurationsIn(parent: XmlElement): XmlElement[] {
  const nodes = [...childrenOf(parent, "group"), ...childrenOf(parent, "file")];
  return [...childrenOf(parent, "configuration"), ...nodes.flatMap(configurationsIn)];
}

export function ewpReader(tree: Tree): BuildReader {
  const projects = new Map<Document, Part[]>();
  const walked = lazy(() => tree.readAll(tree.walked("ewp")));

  function projectIn(file: Document): XmlElement | undefined {
    const root = parsed(file);
    if (!(root instanceof XmlElement)) tree.report(file, root.offset, root.cause);
    else if (root.name === "project" && childrenOf(root, "configuration").length > 0) return root;
    else tree.report(file, root.start, "it holds no project with a configuration");
    return undefined;
  }

  function parts(file: Document): Part[] {
    return remember(projects, file, () => {
      const root = projectIn(file);
      return root ? partsOf(tree, file, root) : [];
    });
  }

  function candidates(path: string): Document[] {
    const folders = tree.foldersAbove(path).flatMap((at) => [at, ...tree.foldersIn(at, /^(?:ewarm|iar)/i)]);
    const near = tree.readAll(folders.flatMap((folder) => tree.pathsIn(folder, "ewp")));
    const all = [...new Set([...near, ...walked()])];
    // One that is cut short may have lost the very line that names this file.
    for (const file of all) if (!file.text.slice(-200).includes("</project>")) parts(file);
    return all;
  }

  function buildsOf(path: string): Build[] {
    const key = path.toLowerCase();
    if (!isHeader(path)) {
      const listing = candidates(path).filter((file) => mentionedIn(file).has(key));
      return listing.flatMap(parts).flatMap((part) => (part.sources.has(key) ? part.build() : []));
    }
    const reaching = candidates(path).filter((file) =>
      foldersReaching(key, file).some((folder) => mentionedIn(file).has(folder)),
    );
    return nearestFirst(reaching, path, (file) => file.path)
      .slice(0, MOST_PROJECTS_OF_A_HEADER)
      .flatMap(parts)
      .filter(({ sources, build }) => {
        const folders = foldersReaching(key, build().file);
        if (build().includePaths.some((folder) => folders.includes(folder.toLowerCase()))) return true;
        return [...sources].some((source) => dirname(source) === dirname(key));
      })
      .map((part) => part.build());
  }

  function definesIn(file: Document): Define[] {
    const root = projectIn(file);
    const blocks = root ? configurationsIn(root) : [];
    return blocks.flatMap((block) => flagsOf(tree, new Settings(file, block, COMPILER)).defines);
  }

  return { buildsOf, definesIn };
}
