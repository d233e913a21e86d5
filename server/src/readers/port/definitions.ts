// The functions of a port, and the builds with IAR's tools that compile each.
import { parseTest } from "../../c/lex/test";
import type { Token } from "../../c/lex/tokens";
import { functionsNamed } from "../../c/meaning/calls";
import { adding, canHold, Condition, conditionOfChoice } from "../../c/preprocess/conditions";
import type { SourceFile } from "../../c/preprocess/source-file";
import type { FunctionDefinition } from "../../c/syntax/functions";
import type { Build, IarTools } from "../../project/build";
import { choiceOf } from "../../project/defines";
import type { Project } from "../../project/project";
import { memoize, remember, uniqueBy } from "../../text/collections";
import { WITH_IAR } from "../c-strings/compilers";

export const GETZONE = "__getzone";

/** A function, with the file as which it is read. */
export interface Defined extends FunctionDefinition {
  readonly source: SourceFile;
}

export type IarBuild = Build & { readonly iar: IarTools };

const MOST_DEFINITIONS = 16;

/** Whether IAR's compiler may see a token, under these conditions. */
export function isCompiled(source: SourceFile, token: Token, ...given: (Condition | undefined)[]): boolean {
  const own = source.conditionOf(token);
  return !own || canHold(adding([WITH_IAR], own, ...given));
}

const definitionsByName = memoize<SourceFile, Map<string, Defined[]>>(() => new Map());

export function definitionsIn(source: SourceFile, name: string): Defined[] {
  return remember(definitionsByName(source), name, () =>
    functionsNamed(source, name)
      .slice(0, MOST_DEFINITIONS)
      .filter((definition) => isCompiled(source, definition.name))
      .map((definition) => ({ ...definition, source })),
  );
}

/** Those in the whole project. */
export function allDefinitions(source: SourceFile, name: string): Defined[] {
  const { documents } = source.host.mentioning(source.document, name);
  return [...new Set([source.document, ...documents])].flatMap((document) =>
    definitionsIn(source.sibling(document), name),
  );
}

/** Those that are likeliest to be in one program with a file: its own, if it has any. */
export function linkedDefinitions(source: SourceFile, name: string): Defined[] {
  const own = definitionsIn(source, name);
  if (own.length > 0) return own;
  const all = allDefinitions(source, name);
  const linked = source.host.linked(source.document, [...new Set(all.map((one) => one.source.document))]);
  return all.filter((one) => linked.includes(one.source.document));
}

/** Whether two functions can be compiled for one program, as far as their `#if` arms tell. */
export function areCompiledTogether(one: Defined, other: Defined): boolean {
  return isCompiled(one.source, one.name, other.source.conditionOf(other.name));
}

function holdsThat(test: string): Condition {
  const parsed = parseTest(test);
  return new Condition((world) => world.isTrue(parsed, () => "free"));
}

const ON_ARM = new Condition((world) =>
  world
    .asked()
    .every((name) => !/^__ICC\w+__$/.test(name) || world.isDefined(name) === (name === "__ICCARM__")),
);

export function mayBeForArm({ source, name }: Defined): boolean {
  const isOfOtherChip = (header: string): boolean =>
    /^(?:msp430|io430|iostm8|stm8[sl]|ior5f|ioavr|iom\d)/i.test(header);
  const own = source.conditionOf(name);
  return !source.includes().some(isOfOtherChip) && (!own || canHold(adding([ON_ARM], own)));
}

/** What a build tells the preprocessor. A symbol that only its rivals define is taken to be undefined. */
function conditionsOf(build: IarBuild, all: readonly Build[]): (Condition | undefined)[] {
  const { target, version: [major] = [] } = build.iar;
  const foreign = new Set(build.isExact ? all.flatMap(({ defines }) => defines.map(({ name }) => name)) : []);
  const isArm = target === "ARM";
  return [
    conditionOfChoice(choiceOf(all, [build])),
    new Condition((world) => world.asked().every((name) => !foreign.has(name) || !world.isDefined(name))),
    isArm ? ON_ARM : undefined,
    isArm && major ? holdsThat(`__VER__ >= ${major}000000 && __VER__ < ${major + 1}000000`) : undefined,
  ];
}

function isIarBuild(build: Build): build is IarBuild {
  return build.iar !== undefined;
}

/** The same for all parts of one configuration. */
export function configurationOf({ file, name }: Build): string {
  return `${file.path}\n${name}`;
}

export function buildsOf(project: Project, { source, name }: Defined): IarBuild[] {
  const all = project.builds.of(source.path);
  const builds = all
    .filter(isIarBuild)
    .filter((build) => isCompiled(source, name, ...conditionsOf(build, all)));
  return uniqueBy(builds, configurationOf);
}

/** EWARM 8 brought the linker option and `_DstMalloc`. Undefined where the build does not say. */
export function isEwarm8OrLater({ iar: { target, version } }: IarBuild): boolean | undefined {
  if (target !== undefined && target !== "ARM") return false;
  const [major] = version ?? [];
  return major === undefined || target === undefined ? undefined : major >= 8;
}
