// Edits that give the library room for the rules.
import type { PointerResult } from "../../../c/evaluate/evaluator";
import { fold } from "../../../c/evaluate/fold";
import { resize } from "../../../c/flow/resize";
import { locationOf } from "../../../c/lex/locations";
import type { Token } from "../../../c/lex/tokens";
import { separatorAt } from "../../../c/meaning/insertion";
import { declarationAt } from "../../../c/syntax/declarations";
import { encloses, is, next, previous } from "../../../c/syntax/tree";
import type { Defined } from "../../../readers/port/definitions";
import { isCpp, isInUnnamedNamespace } from "../../../readers/port/linkage";
import { pointeesOf } from "../../../readers/port/pointees";
import { flatten } from "../../../readers/port/tokens";
import { insert, replace } from "../../../text/span";
import type { Proposal } from "../../rule";
import { including } from "./repairs";

const BUFFER = "dst_rules";
const WITH_SIZE_T = ["stddef.h", "stdlib.h", "stdio.h", "string.h", "time.h"] as const;

/** The brackets that give a buffer its size: an array's, or those of `malloc`. */
export function boundOf({ origin, duration }: PointerResult): Token | undefined {
  if (duration === "allocated") return origin && next(origin);
  const [only, ...others] = (origin && declarationAt(origin)?.dimensions) ?? [];
  return others.length === 0 ? only : undefined;
}

export function enlarge(allocator: Defined, buffer: PointerResult, bytes: number): Proposal[] {
  const { source, body } = allocator;
  const bound = boundOf(buffer);
  // A helper may have a limit of its own, which we would leave as it is.
  const isDirect = pointeesOf(allocator).every(
    ({ expression: [first] }) => first && (first.copy ?? encloses(body, first)),
  );
  const count = bound && isDirect ? fold(source, bound.children)?.actual : undefined;
  if (!bound || !count || !buffer.size) return [];
  const elements = Math.ceil(((bytes + buffer.offset) * count) / buffer.size);
  const isCompared = (token: Token): boolean =>
    [previous(token), next(token)].some((side) => is(side, "<", "<=", ">", ">="));
  const limits = flatten(body.children).filter(
    (token) => token.kind === "number" && isCompared(token) && fold(source, [token])?.actual === buffer.size,
  );
  const edits = [
    resize(source, bound, elements, body),
    ...limits.map((limit) => replace(limit, String(bytes))),
  ];
  return [{ title: `Make the buffer ${bytes} bytes long`, edits, preferred: true }];
}

/** For a `_DstMalloc` that only returns null. */
export function returnBuffer(allocator: Defined, bytes: number): Proposal[] {
  const { source, body } = allocator;
  const [first] = body.children;
  const [only, ...others] = pointeesOf(allocator);
  const [nothing] = others.length === 0 ? (only?.expression ?? []) : [];
  if (!first || !nothing || nothing.copy || !encloses(body, nothing)) return [];
  const [isFree, isPlain] = [source.visible(BUFFER).length === 0, first.branch === body.branch];
  const declaration = `static char ${BUFFER}[${bytes}];`;
  const edits = [
    isPlain
      ? insert(first.start, declaration + separatorAt(source, first))
      : insert(body.start + 1, ` ${declaration}`),
    { ...locationOf(nothing), text: BUFFER },
  ];
  return isFree ? [{ title: `Return a static buffer of ${bytes} bytes`, edits, preferred: true }] : [];
}

/** Writes the functions after `__getzone`, in its style. */
export function addAllocator(port: Defined, bytes: number, needsFree: boolean): Proposal[] {
  const { source, name, body } = port;
  const lines = source.lines();
  const { end } = lines.spanAround(body.end - 1);
  const endsLine = /^\s*;?\s*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/.test(source.text.slice(body.end, end));
  const isClosed = source.text[body.end - 1] === "}" && !body.continuation && body.branch === name.branch;
  if (!isClosed || name.parent?.parent || name.chunk.origin.macro || isInUnnamedNamespace(port)) return [];
  const indent = lines.indentAt(body.children[0]?.start ?? body.start) || "    ";
  const definition = (head: string, ...statements: string[]): string[] => [
    "",
    (isCpp(source) ? 'extern "C" ' : "") + head,
    "{",
    ...statements.map((statement) => indent + statement),
    "}",
  ];
  const added = [
    ...definition(
      "char *_DstMalloc(size_t size)",
      `static char ${BUFFER}[${bytes}];`,
      `return size <= sizeof ${BUFFER} ? ${BUFFER} : NULL;`,
    ),
    ...(needsFree ? definition("void _DstFree(char *buffer)", "(void)buffer;") : []),
  ];
  const text = ["", ...added].join(lines.breakAt(body.start));
  const edits = [...including(source, name, WITH_SIZE_T), insert(endsLine ? end : body.end, text)];
  return [{ title: `Add a \`_DstMalloc\` with ${bytes} bytes`, edits, preferred: true }];
}
