// The way from a variable to a value inside it, as in `zones[i].rule`.
import { fold } from "../evaluate/fold";
import type { Token } from "../lex/tokens";
import { declarationsOf } from "../meaning/scopes";
import type { SourceFile } from "../preprocess/source-file";
import { hasSpecifier } from "../syntax/declarations";
import { type Expression, is, next } from "../syntax/tree";

export interface ElementStep {
  readonly kind: "element";
  /** "unknown" is a constant that we lack, or a sum that picks only some elements. */
  readonly at: number | "any" | "unknown";
  /** The name of such a constant. */
  readonly name?: string;
}

/** An index or a dereference, or a member. */
export type Step = ElementStep | { readonly kind: "member"; readonly name: string };

export type Path = readonly Step[];

export const ANY_ELEMENT: Step = { kind: "element", at: "any" };

const CONSTANT_NAME = /^(?:[A-Z]|k[A-Z])/;

export function elementStep(source: SourceFile, brackets: Token): ElementStep {
  const index = brackets.children;
  const names = index.filter(({ kind }) => kind === "name");
  // A variable may be changed from another file, whatever it starts as.
  const isConstant = (name: Token): boolean =>
    CONSTANT_NAME.test(name.text) ||
    is(next(name), "::") ||
    declarationsOf(source, name).every((one) => !one.parameterOf && hasSpecifier(one, "const", "constexpr"));
  const at = names.every(isConstant) ? fold(source, index)?.actual : undefined;
  if (at !== undefined) return { kind: "element", at };
  const last = index.at(-1);
  if (
    last?.kind === "name" &&
    CONSTANT_NAME.test(last.text) &&
    index.every((token) => token.kind !== "punctuation" || token.text === "::")
  )
    return { kind: "element", at: "unknown", name: last.text };
  const skipsSome = index.some((token, place) => place > 0 && is(token, "*", "+", "<<", "|", "^"));
  return { kind: "element", at: skipsSome ? "unknown" : "any" };
}

/** Reads the subscripts and members that start at `tokens[from]`, and tells where they end. */
export function readPath(
  source: SourceFile,
  tokens: Expression,
  from: number,
): { path: Step[]; end: number } {
  const path: Step[] = [];
  let end = from;
  for (let token = tokens[end]; token; token = tokens[end]) {
    const member = tokens[end + 1];
    if (token.text === "[") {
      path.push(elementStep(source, token));
      end++;
    } else if (is(token, ".") && is(member, "at") && is(tokens[end + 2], "(")) {
      path.push(elementStep(source, tokens[end + 2] ?? token));
      end += 3;
    } else if (is(token, ".", "->") && member?.kind === "name" && !is(tokens[end + 2], "(")) {
      if (token.text === "->") path.push(ANY_ELEMENT);
      path.push({ kind: "member", name: member.text });
      end += 2;
    } else {
      break;
    }
  }
  return { path, end };
}

export function mayMatch(a: Step, b: Step | undefined): boolean {
  if (a.kind === "member") return b?.kind === "member" && a.name === b.name;
  return b?.kind === "element" && (a.at === b.at || typeof a.at !== "number" || typeof b.at !== "number");
}

export function leadsTo(prefix: Path, path: Path): boolean {
  return prefix.every((step, index) => mayMatch(step, path[index]));
}

export function pathKey(path: Path): string {
  return path
    .map((step) => (step.kind === "member" ? `.${step.name}` : `[${step.name ?? step.at}]`))
    .join("");
}

/** After pointer arithmetic, the first index no longer counts from the table's start. */
export function anyFirst(path: Path): Path {
  const [first, ...rest] = path;
  return first?.kind === "element"
    ? [{ kind: "element", at: first.at === 0 || first.at === "any" ? "any" : "unknown" }, ...rest]
    : path;
}

export function lastMember(path: readonly (Step | undefined)[]): string | undefined {
  return path.findLast((step) => step?.kind === "member")?.name;
}
