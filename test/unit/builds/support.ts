import { dirname, relative, resolve, sep } from "node:path";
import type { Build, Define } from "../../../server/src/project/build";
import { Builds } from "../../../server/src/project/builds/all";
import type { Files } from "../../../server/src/project/files";
import { Document } from "../../../server/src/text/document";

export const ROOT = resolve("/project");

/** A project in memory. Paths are relative to its root. */
export function project(texts: Record<string, string>, { isWalked = true, root = ROOT } = {}) {
  const documents = new Map(
    Object.entries(texts).map(([path, text]) => [
      resolve(root, path),
      new Document(resolve(root, path), text),
    ]),
  );
  const folders = new Map<string, Set<string>>();
  for (let path of documents.keys()) {
    for (; path !== root; path = dirname(path)) {
      folders.set(
        dirname(path),
        (folders.get(dirname(path)) ?? new Set<string>()).add(relative(dirname(path), path)),
      );
    }
  }
  const reads = new Set<string>();
  const paths = () => (isWalked ? [...documents.keys()] : []);
  const files: Files = {
    root,
    isComplete: isWalked,
    read: (path) => (reads.add(path), documents.get(path)),
    list: (folder) => [...(folders.get(folder) ?? [])],
    paths,
    mentioning: paths,
  };
  const builds = new Builds(files);
  return {
    builds,
    reads,
    of: (path: string) => builds.of(resolve(root, path)),
    definesIn: (path: string) => builds.definesIn(documents.get(resolve(root, path))!),
  };
}

export function shown(defines: readonly Define[] = []): string[] {
  return defines.map(({ name, value }) => (value ? `${name}=${value.text}` : name));
}

/** The defines of each build, by its name. */
export function byName(builds: readonly Build[]): Record<string, string[]> {
  return Object.fromEntries(builds.map((build) => [build.name, shown(build.defines)]));
}

export function includePathsOf(build: Build): string[] {
  return build.includePaths.map((path) => relative(ROOT, path).replaceAll(sep, "/"));
}

/** The file after the inside of a define's string is replaced. Undefined where that is refused. */
export function withString({ value }: Define, text: string): string | undefined {
  const spelled = value!.spell(text, 1);
  if (spelled === undefined) return undefined;
  return value!.file.text.slice(0, value!.starts[1]) + spelled + value!.file.text.slice(value!.ends.at(-2));
}
