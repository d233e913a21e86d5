// Stands in for the struct of a header that we cannot read, with the members that the source uses.
import type { Signature } from "../../c/evaluate/evaluator";
import type { SourceFile } from "../../c/preprocess/source-file";
import { is, next } from "../../c/syntax/tree";

const MOST_MENTIONS = 64;

function membersUsed(source: SourceFile, type: string): string[] {
  return source
    .occurrences(type)
    .slice(0, MOST_MENTIONS)
    .flatMap((mention) => {
      const variable = [1, 2, 3]
        .map((distance) => next(mention, distance))
        .find((token) => !is(token, "*", "&", "const"));
      return variable?.kind === "name" ? mention.chunk.named(variable.text) : [];
    })
    .flatMap((use) => {
      const member = is(next(use), ".", "->") ? next(use, 2) : undefined;
      return member?.kind === "name" ? member.text : [];
    });
}

/** C text for each type of a parameter that is unknown and has members. */
export function unseenStructs(source: SourceFile, { parameters }: Signature): string[] {
  const names = parameters.flatMap(({ type }) => {
    const target = type.kind === "pointer" ? type.target() : type;
    return (target.kind === "unknown" && target.name) || [];
  });
  return [...new Set(names)].flatMap((name) => {
    const members = [...new Set(membersUsed(source, name))];
    return members.length > 0 ? `struct ${name} { int ${members.join(", ")}; };` : [];
  });
}
