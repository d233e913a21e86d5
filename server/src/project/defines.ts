// A file's builds as alternatives, and the macros that each gives.
import { defineAsFile } from "../c/lex/locations";
import type { Choice, Provided } from "../c/preprocess/host";
import { concatMap, groupBy, memoize, remember } from "../text/collections";
import { Document } from "../text/document";
import type { Build, Define } from "./build";

/** That one of `chosen` is the build at hand. Undefined when that is sure. */
export function choiceOf(builds: readonly Build[], chosen: readonly Build[]): Choice | undefined {
  const isExact = builds.every((build) => build.isExact);
  if (isExact && chosen.length === builds.length) return undefined;
  // Files that are not exact may work together, as CMake's and Kconfig's do, so only one file's builds exclude each other.
  const rivals = isExact ? builds : builds.filter(({ file }) => file === chosen[0]?.file);
  const isChosen = new Set(chosen);
  const among = rivals.flatMap((build, index) => (isChosen.has(build) ? [index] : []));
  const variable = `build ${rivals[0]?.file.path} ${rivals[0]?.name} ${rivals.at(-1)?.name} ${rivals.length}`;
  return { variable, count: rivals.length, among };
}

const documentsByPlace = memoize<Document, Map<string, Document>>(() => new Map());
const bareDefines = new Map<string, Document>();

/** The same document for the same text at the same place, through whichever build it comes. */
export const documentOfDefine = memoize(({ name, value }: Define): Document => {
  const key = `${name} ${value?.starts[0]} ${value?.text}`;
  return remember(value ? documentsByPlace(value.file) : bareDefines, key, () => defineAsFile(name, value));
});

const definesByName = memoize((builds: readonly Build[]) =>
  groupBy(
    concatMap(builds, (build) =>
      [...(build.overridden ?? []), ...build.defines].map((define) => ({ build, define })),
    ),
    ({ define }) => define.name,
  ),
);

export function definitionsOf(builds: readonly Build[], name: string): Provided[] {
  const defines = definesByName(builds).get(name);
  if (!defines) return [];
  const given = groupBy(defines, ({ define }) => documentOfDefine(define));
  const isExact = builds.every(
    ({ isExact, overridden }) => isExact && !overridden?.some((define) => define.name === name),
  );
  return [...given].map(([document, own], index) => ({
    document,
    when: isExact
      ? choiceOf(builds, [...new Set(own.map(({ build }) => build))])
      : { variable: `define ${name}`, count: given.size + 1, among: [index] },
  }));
}
