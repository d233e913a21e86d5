// The room that the library gets for the parsed rules.
import { Evaluator, type PointerResult, type Target } from "../../c/evaluate/evaluator";
import type { Token } from "../../c/lex/tokens";
import type { Project } from "../../project/project";
import { memoize } from "../../text/collections";
import {
  allDefinitions,
  areCompiledTogether,
  buildsOf,
  configurationOf,
  type Defined,
  type IarBuild,
  isEwarm8OrLater,
} from "./definitions";
import { headOf } from "./linkage";
import { type Pointee, pointeesOf } from "./pointees";

export const DST_MALLOC = "_DstMalloc";
export const DST_FREE = "_DstFree";

export type Offer =
  | { readonly kind: "enough"; readonly bytes: number | undefined }
  | { readonly kind: "unknown" }
  | { readonly kind: "automatic"; readonly pointee: Pointee & { kind: "automatic" } }
  | {
      readonly kind: "null";
      readonly at: Token;
      /** It has nothing else to return. */ readonly isAlways: boolean;
    }
  | {
      readonly kind: "small";
      readonly buffer: PointerResult;
      readonly bytes: number;
      readonly isRefused: boolean;
    };

const FIRST_CALL: Target = {
  intBits: 32,
  isFirstCall: true,
  harmless: /assert|printf|^_*(?:log|trace|dbg|debug|unused)/i,
};

const evaluatorOf = memoize(({ source }: Defined) => new Evaluator(source, FIRST_CALL));

function bytesOf({ size, offset }: PointerResult): number {
  return (size ?? Infinity) - offset;
}

/** Where running it gives no buffer: it has no more than the largest of the things that it may return. */
function offerAtBest(allocator: Defined, needed: number, isRefused: boolean): Offer {
  const pointees = pointeesOf(allocator);
  const others = pointees.filter(({ kind }) => kind !== "null");
  const [nothing] = pointees[0]?.expression ?? [];
  if (others.length === 0) {
    const isSure = nothing && (isRefused || pointees.every((one) => one.kind === "null" && one.arrives));
    return isSure ? { kind: "null", at: nothing, isAlways: true } : { kind: "unknown" };
  }
  const results = others.map(({ source, expression }) =>
    new Evaluator(source, FIRST_CALL).evaluate(expression),
  );
  if (!results.every((result) => result.kind === "pointer")) return { kind: "unknown" };
  const buffer = results.reduce((a, b) => (bytesOf(a) < bytesOf(b) ? b : a));
  const bytes = bytesOf(buffer);
  return bytes < needed
    ? { kind: "small", buffer, bytes, isRefused: pointees.length > others.length }
    : { kind: "unknown" };
}

/** What `_DstMalloc` answers when it is asked for that many bytes. */
export function offerOf(allocator: Defined, needed: number): Offer {
  const pointee = pointeesOf(allocator).find((one) => one.kind === "automatic");
  if (pointee) return { kind: "automatic", pointee };
  const evaluator = evaluatorOf(allocator);
  const answer = evaluator.call(allocator, [needed]);
  const at = evaluator.lastReturn ?? allocator.name;
  if (answer.kind === "pointer" && answer.size !== undefined) {
    const bytes = bytesOf(answer);
    if (bytes < needed) return { kind: "small", buffer: answer, bytes, isRefused: false };
    return { kind: "enough", bytes: answer.duration === "static" ? bytes : undefined };
  }
  const atBest = offerAtBest(allocator, needed, answer.kind === "null");
  return answer.kind === "null" && atBest.kind === "unknown" ? { kind: "null", at, isAlways: false } : atBest;
}

function isWeak({ name }: Defined): boolean {
  return /weak/i.test(name.chunk.file.text.slice(headOf(name)[0]?.start ?? name.start, name.start));
}

/** Whether a configuration may link a function: it compiles it, or we cannot tell what does. */
function mayLink(project: Project, build: IarBuild, port: Defined, defined: Defined): boolean {
  const { source } = defined;
  const own = buildsOf(project, defined);
  if (own.some((other) => configurationOf(other) === configurationOf(build) || !other.iar.links)) return true;
  if (project.builds.of(source.path).some(({ file }) => file === build.file)) return false;
  return (
    !build.compiles ||
    !/\.c(?:pp)?$/i.test(source.path) ||
    port.source.inclusions.of(source.document) !== undefined
  );
}

/** The definitions of a function that go with a port. A weak one gives way to any other. */
export function companionsOf(project: Project, port: Defined, name: string): Defined[] {
  const { source } = port;
  const builds = buildsOf(project, port);
  const all = allDefinitions(source, name).filter((one) => areCompiledTogether(port, one));
  const own = all.filter((one) => one.source === source && !isWeak(one));
  const linked = source.host.linked(source.document, [...new Set(all.map((one) => one.source.document))]);
  const possible = builds.some(({ compiles }) => compiles)
    ? all.filter((one) => builds.some((build) => mayLink(project, build, port, one)))
    : own.length > 0
      ? own
      : all.filter((one) => one.source === source || linked.includes(one.source.document));
  return possible.every(isWeak) ? possible : possible.filter((one) => !isWeak(one));
}

/** EWARM 7 takes the room from the heap. */
export function usesHeap(project: Project, port: Defined): boolean {
  const builds = buildsOf(project, port);
  return (
    builds.length > 0 &&
    builds.every((build) => build.iar.target === "ARM" && isEwarm8OrLater(build) === false)
  );
}

/** The builds that are known to link the library's own `_DstMalloc`, which returns null. */
export function buildsWithoutRoom(project: Project, port: Defined): IarBuild[] {
  const { source } = port;
  const { files } = project;
  const { documents, isAll } = source.host.mentioning(source.document, DST_MALLOC);
  // A macro, a pragma or the linker's `--redirect` may supply one.
  const isSuppliedOtherwise =
    files.mentioning(DST_MALLOC).length > documents.length ||
    documents.some(({ text }) => /^[ \t]*#[ \t]*(?:define|pragma).*\b_DstMalloc\b/m.test(text));
  if (!isAll || isSuppliedOtherwise) return [];
  const allocators = allDefinitions(source, DST_MALLOC);
  return buildsOf(project, port).filter(
    (build) =>
      isEwarm8OrLater(build) &&
      build.iar.links &&
      !allocators.some((one) => mayLink(project, build, port, one)),
  );
}
