// How wide `time_t` is in the builds of a port.
import { lexed } from "../../c/lex/lexed-file";
import type { Macro } from "../../c/lex/macros";
import type { Project } from "../../project/project";
import { isCFile } from "../../project/source-names";
import { buildsOf, type Defined, type IarBuild } from "./definitions";

export const USES_64 = "_DLIB_TIME_USES_64";

type Bits = 32 | 64 | undefined;

export interface TimeWidth {
  /** 32 if any build has that, and 64 if all have. */
  readonly bits: Bits;
  /** The builds with 32 bits. None where the source alone says so. */
  readonly narrow: readonly IarBuild[];
}

function bitsFor(value: string): Bits {
  const digits = /^[\s(]*(\d+)[uUlL]*[\s)]*(?:$|\/[/*])/.exec(value)?.[1];
  return digits === undefined ? undefined : Number(digits) === 0 ? 32 : 64;
}

function agreed(values: readonly Bits[]): Bits {
  return new Set(values).size === 1 ? values[0] : undefined;
}

function bitsOfMacro({ file, body }: Macro): Bits {
  return bitsFor(file.text.slice(body.start, body.end));
}

/** What was seen in 7.50, 8.22 and 9.20. When in version 9 the default changed is not known. */
function byDefault({ iar: { target, version } }: IarBuild): Bits {
  const [major, minor = 0] = version ?? [];
  if (target !== "ARM" || major === undefined) return undefined;
  return major < 9 ? 32 : major > 9 || minor >= 20 ? 64 : undefined;
}

export function timeWidthOf(project: Project, port: Defined): TimeWidth {
  const { files } = project;
  const { source } = port;
  const paths = [...new Set([source.path, ...files.mentioning(USES_64)])];
  // It is the file that calls `localtime` that counts, and that may be any.
  const inSources = paths
    .filter(isCFile)
    .flatMap((path) => files.read(path) ?? [])
    .flatMap((document) => lexed(document).macros().get(USES_64) ?? [])
    .filter(({ isRemoval }) => !isRemoval)
    .map(bitsOfMacro);
  const callsWideFunctions = files.mentioning("__localtime64").some(isCFile);
  const bitsIn = (build: IarBuild): Bits => {
    const given = build.defines.filter(({ name }) => name === USES_64);
    const chosen = [...given.map(({ value }) => bitsFor(value?.text ?? "1")), ...inSources];
    if (chosen.length > 0) return agreed(chosen);
    const isSettled = files.isComplete && (build.isExact || paths.every(isCFile));
    return isSettled ? byDefault(build) : undefined;
  };
  const builds = buildsOf(project, port);
  const narrow = builds.filter((build) => bitsIn(build) === 32);
  const bits = narrow.length > 0 ? 32 : agreed(builds.length > 0 ? builds.map(bitsIn) : inSources);
  return bits === 32 && callsWideFunctions ? { bits: undefined, narrow: [] } : { bits, narrow };
}
