// All that the evaluator asks about names: in the user's source first, and then in the libraries.
import { memoize } from "../../text/collections";
import { coexist } from "../lex/conditionals";
import { originalOf, type Token } from "../lex/tokens";
import { functionsNamed } from "../meaning/calls";
import { declarationsOf, meantBy, usesOf } from "../meaning/scopes";
import { expand } from "../preprocess/expand";
import type { SourceFile } from "../preprocess/source-file";
import { type Declaration, isRecordBody } from "../syntax/declarations";
import type { FunctionDefinition } from "../syntax/functions";
import { encloses, type Expression, is, next, previous } from "../syntax/tree";
import { giveUp } from "./unknown";

const LONGEST_ENUM_HEAD = 8;

/** The words between a tag's keyword and its braces, with the keyword. */
function headOf(body: Token): Token[] {
  const before = body.parent?.children.slice(Math.max(0, body.index - LONGEST_ENUM_HEAD), body.index) ?? [];
  return before.slice(before.findLastIndex((token) => token.kind !== "name" && !is(token, ":", "::")) + 1);
}

export function isEnumBody(group: Token | undefined): boolean {
  return group?.text === "{" && headOf(group).some((token) => token.text === "enum");
}

const enumeratorsAmong = memoize((occurrences: readonly Token[]) =>
  occurrences.filter((name) => (name.index === 0 || is(previous(name), ",")) && isEnumBody(name.parent)),
);

const tagsAmong = memoize((occurrences: readonly Token[]) =>
  occurrences.filter(
    (tag) => is(previous(tag), "struct", "class", "union", "enum") && is(next(tag), "{", ":"),
  ),
);

/** Of the enumerators or tags with one name, those that a use can see. */
function visibleFrom(
  use: Token,
  definitions: readonly Token[],
  blockOf: (name: Token) => Token | undefined,
): Token[] {
  return definitions.slice(0, 32).filter((name) => {
    const block = blockOf(name);
    return (
      coexist(name.branch, use.branch) &&
      (!block?.parent || isRecordBody(block) || encloses(block, originalOf(use)))
    );
  });
}

/** What a name stands for, and where the names in that are looked up. */
export interface Found<T> {
  readonly all: readonly T[];
  readonly names: Names;
}

export class Names {
  constructor(
    private readonly source: SourceFile,
    private readonly isUsers: boolean,
    private readonly library?: Names,
  ) {}

  spend(steps: number): void {
    // A library outlives every file, so it has no budget to run out of.
    if (this.isUsers && !this.source.spend(steps)) giveUp("the file takes too many steps");
  }

  /** Macros are text, so they are replaced before precedence is worked out. */
  expand(tokens: Expression): Expression {
    this.spend(tokens.length + 1);
    const [only, ...others] = expand(this.source, tokens);
    return only && others.length === 0 ? only.tokens : giveUp("a macro has several definitions");
  }

  declarations(use: Token): Found<Declaration> | undefined {
    return this.find((source, isOwn) => {
      if (isOwn) return declarationsOf(source, use);
      return source
        .occurrences(use.text)
        .slice(0, 1)
        .flatMap((first) => declarationsOf(source, first).filter(({ scope }) => !scope));
    });
  }

  uses(declaration: Declaration): readonly Token[] {
    return usesOf(this.source, declaration.name, declaration);
  }

  functions(use: Token): Found<FunctionDefinition> | undefined {
    return this.find((source, isOwn) => {
      const all = functionsNamed(source, use.text);
      return isOwn ? meantBy(use, all) : all;
    });
  }

  enumerators(use: Token): Found<Token> | undefined {
    const owner = is(previous(use), "::") ? previous(use, 2)?.text : undefined;
    return this.find((source) => {
      const all = visibleFrom(use, enumeratorsAmong(source.visible(use.text)), (name) => name.parent?.parent);
      const owned = all.filter(({ parent }) => parent && headOf(parent).some(({ text }) => text === owner));
      return owned.length > 0 ? owned : all;
    });
  }

  /** The names in the definitions of a struct, class, union or enum. */
  tags(use: Token): Found<Token> | undefined {
    return this.find((source) => visibleFrom(use, tagsAmong(source.visible(use.text)), (tag) => tag.parent));
  }

  private find<T>(
    search: (source: SourceFile, isOwn: boolean) => readonly T[],
    isOwn = true,
  ): Found<T> | undefined {
    const all = search(this.source, isOwn);
    return all.length > 0 ? { all, names: this } : this.library?.find(search, false);
  }
}
