// The way from a variable to a value inside it, as in `zones[i].rule`.
import { fold } from "../meaning/constants";
import type { SourceFile } from "../preprocess/source-file";
import { type Expression, is } from "../syntax/tree";
import type { Token } from "../lex/tokens";

export type Step =
  /** An index or a dereference. `at` is "unknown" for a constant from another file. */
  | { readonly kind: "element"; readonly at: number | "any" | "unknown" }
  | { readonly kind: "member"; readonly name: string };

export type Path = readonly Step[];

export const ANY_ELEMENT: Step = { kind: "element", at: "any" };

function elementStep(source: SourceFile, brackets: Token): Step {
  const [only, ...others] = brackets.children;
  const isConstantName = only?.kind === "name" && others.length === 0 && /^(?:[A-Z]|k[A-Z])/.test(only.text);
  // A variable may be changed from another file, whatever it starts as.
  const mayBeConstant = isConstantName || only?.kind === "number";
  const at = mayBeConstant ? fold(source, brackets.children)?.actual : undefined;
  return { kind: "element", at: at ?? (isConstantName ? "unknown" : "any") };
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

function mayMatch(a: Step, b: Step | undefined): boolean {
  if (a.kind === "member") return b?.kind === "member" && a.name === b.name;
  return b?.kind === "element" && (a.at === b.at || typeof a.at !== "number" || typeof b.at !== "number");
}

export function leadsTo(prefix: Path, path: Path): boolean {
  return prefix.every((step, index) => mayMatch(step, path[index]));
}

export function pathKey(path: Path): string {
  return path.map((step) => (step.kind === "member" ? `.${step.name}` : `[${step.at}]`)).join("");
}
