// All that the evaluator asks about names: in the user's source first, and then in the libraries.
import { memoize } from "../../text/collections";
import type { Document } from "../../text/document";
import { coexist, isWithin } from "../lex/conditionals";
import { originalOf, type Token } from "../lex/tokens";
import { functionsNamed } from "../meaning/calls";
import { functionsMeant, type Linked, variablesMeant } from "../meaning/linkage";
import { referencesToVariable } from "../meaning/references";
import { declarationsOf, fileLevelDeclarations, meantBy, usesOf } from "../meaning/scopes";
import { adding, canHold, negated } from "../preprocess/conditions";
import { expand } from "../preprocess/expand";
import type { SourceFile } from "../preprocess/source-file";
import { type Declaration, hasSpecifier, isRecordBody } from "../syntax/declarations";
import { definitionAt, type FunctionDefinition } from "../syntax/functions";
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

/** How far a search for a name goes. */
export interface Reach {
  /** Also look in other source files of the project, which takes a search of it. */
  readonly crossesFiles?: boolean;
  /** The files whose definitions give way to those of `libraries`, such as a project's copy of one. */
  readonly isReplaced?: (file: Document) => boolean;
}

type Search<T> = (source: SourceFile) => readonly T[];

export class Names {
  /** A library has no `reach`: it stands alone, has no macros, and outlives every file's budget. */
  constructor(
    private readonly source: SourceFile,
    private readonly library: Names | undefined,
    private readonly reach?: Reach,
  ) {}

  get isLibrary(): boolean {
    return !this.reach;
  }

  spend(steps: number): void {
    if (this.reach && !this.source.spend(steps)) giveUp("the file takes too many steps");
  }

  /** Macros are text, so they are replaced before precedence is worked out. */
  expand(tokens: Expression): Expression {
    if (!this.reach) return tokens;
    this.spend(tokens.length + 1);
    const [only, ...others] = expand(this.source, tokens);
    return only && others.length === 0 ? only.tokens : giveUp("a macro has several definitions");
  }

  /** Whether a token is compiled whenever another is. Undefined where that depends on the build. */
  isCompiled(token: Token, around: Token | undefined): boolean | undefined {
    if (isWithin(around?.branch, token.branch)) return true;
    const condition = this.source.conditionOf(token);
    if (!condition) return true;
    const given = adding([], around && this.source.conditionOf(around));
    if (!canHold(adding(given, condition))) return false;
    return canHold(adding(given, negated(condition))) ? undefined : true;
  }

  /** Only a variable is looked for in other files, and not a type. */
  declarations(use: Token, isVariable = false): Found<Declaration> | undefined {
    const inLibrary: Search<Declaration> = (source) => fileLevelDeclarations(source.occurrences(use.text));
    const near = declarationsOf(this.source, use);
    const isAtHand =
      near.length > 0 ? !near.every((one) => hasSpecifier(one, "extern")) : this.inLibraries(inLibrary);
    const far =
      isVariable && !isAtHand && this.reach?.crossesFiles
        ? this.linked(variablesMeant(this.source, use))
        : undefined;
    return far ?? this.own(near, ({ name }) => name) ?? this.inLibraries(inLibrary);
  }

  /** Undefined when other files may have more. */
  uses(declaration: Declaration, isPrivate: boolean): readonly Token[] | undefined {
    if (!this.reach?.crossesFiles)
      return isPrivate ? usesOf(this.source, declaration.name, declaration) : undefined;
    const { found, isAll } = referencesToVariable(this.source, declaration);
    return isAll || isPrivate ? found.map(({ target }) => target) : undefined;
  }

  functions(use: Token): Found<FunctionDefinition> | undefined {
    const own = functionsNamed(this.source, use.text);
    const visible =
      own.length > 0 ? own : this.source.declaring(use.text).flatMap((name) => definitionAt(name) ?? []);
    return (
      this.own(meantBy(use, visible), ({ name }) => name) ??
      (this.reach?.crossesFiles ? this.linked(functionsMeant(this.source, use)) : undefined) ??
      this.inLibraries((source) => functionsNamed(source, use.text))
    );
  }

  enumerators(use: Token): Found<Token> | undefined {
    const owner = is(previous(use), "::") ? previous(use, 2)?.text : undefined;
    return this.anywhere((source) => {
      const all = visibleFrom(
        use,
        enumeratorsAmong(source.declaring(use.text)),
        (name) => name.parent?.parent,
      );
      const owned = all.filter(({ parent }) => parent && headOf(parent).some(({ text }) => text === owner));
      return owned.length > 0 ? owned : all;
    });
  }

  /** The names in the definitions of a struct, class, union or enum. */
  tags(use: Token): Found<Token> | undefined {
    return this.anywhere((source) =>
      visibleFrom(use, tagsAmong(source.declaring(use.text)), (tag) => tag.parent),
    );
  }

  private anywhere(search: Search<Token>): Found<Token> | undefined {
    return this.own(search(this.source), (name) => name) ?? this.inLibraries(search);
  }

  private own<T>(definitions: readonly T[], nameOf: (definition: T) => Token): Found<T> | undefined {
    const all = definitions.filter((definition) => {
      const name = nameOf(definition);
      if (this.reach?.isReplaced?.(name.chunk.file.document)) return false;
      return definitions.length === 1 || this.isCompiled(name, undefined) !== false;
    });
    return all.length > 0 ? { all, names: this } : undefined;
  }

  private linked<T extends { readonly name: Token }>(links: readonly Linked<T>[]): Found<T> | undefined {
    const [first] = links;
    if (!first) return undefined;
    if (links.some(({ source }) => source !== first.source)) giveUp("several files define one name");
    const targets = links.map(({ target }) => target);
    return new Names(first.source, this.library, this.reach).own(targets, ({ name }) => name);
  }

  private inLibraries<T>(search: Search<T>): Found<T> | undefined {
    const { library } = this;
    const all = library ? search(library.source) : [];
    return library && all.length > 0 ? { all, names: library } : library?.inLibraries(search);
  }
}
