import { append, groupBy, lastFrom, lastStartingBy, lazy, remember } from "../../text/collections";
import { Document } from "../../text/document";
import { Lines } from "../../text/lines";
import { type Branch, isWithin } from "./conditionals";
import { declaringPlaces, wordPlaces } from "./glance";
import { MOST_TOKENS } from "./limits";
import { type Macro, readMacro } from "./macros";
import { type Directive, type Outline, outline } from "./outline";
import { reoutline } from "./reoutline";
import { Chunk, type ChunkOrigin, type OutlinedFile, type Token } from "./tokens";

export interface IncludedName {
  /** As written between the quotes or angle brackets, or the name of a macro that gives it. */
  readonly name: string;
  readonly form: "quoted" | "angled" | "macro";
}

export interface Include extends IncludedName {
  readonly directive: Directive;
}

/** Searching the text for a name is quick, but past this many names one index of all words is quicker. */
const SEARCHES_BEFORE_INDEX = 64;

export function readInclude(operand: string): IncludedName | undefined {
  const [, opening, path, macro] = /^(?:\s|\/\*.*?\*\/)*(?:([<"])([^>"]*)|(\w+))/.exec(operand) ?? [];
  if (macro !== undefined) return { name: macro, form: "macro" };
  return path === undefined ? undefined : { name: path, form: opening === "<" ? "angled" : "quoted" };
}

/** One C or C++ file on its own, tokenized only where it is asked about. */
export class LexedFile implements OutlinedFile {
  readonly path: string;
  readonly text: string;
  readonly lines: () => Lines;
  private tokensLeft = MOST_TOKENS;
  private readonly chunks = new Map<unknown, Chunk>();
  private readonly uses = new Map<string, Token[]>();
  private readonly declarers = new Map<string, Token[]>();
  private readonly macroByDirective = new Map<Directive, Macro | undefined>();

  constructor(
    readonly document: Document,
    readonly outline: Outline,
  ) {
    ({ path: this.path, text: this.text, lines: this.lines } = document);
  }

  /** The token at `offset`, in code or in a macro's body. */
  tokenAt(offset: number): Token | undefined {
    const token = this.chunkAt(offset)?.tokenFrom(offset);
    return token && offset < token.start + token.text.length ? token : undefined;
  }

  /** Every use of a name in live code and in macro bodies. */
  occurrences(name: string): readonly Token[] {
    return remember(this.uses, name, () => this.tokensAt(this.offsetsOf(name), name));
  }

  /** Those of the occurrences that may declare the name. The others' definitions are not tokenized. */
  declaring(name: string): readonly Token[] {
    return remember(this.declarers, name, () => this.tokensAt(declaringPlaces(this.document, name), name));
  }

  private tokensAt(offsets: readonly number[], name: string): Token[] {
    return offsets
      .map((offset) => this.tokenAt(offset))
      .filter((token): token is Token => token?.text === name);
  }

  /** Each `#define` and `#undef`, by name and in the order of the text. */
  readonly macros = lazy(() =>
    groupBy(
      this.outline.directives.flatMap((directive) => this.macroOf(directive) ?? []),
      (macro) => macro.name,
    ),
  );

  bodyOf(macro: Macro): Token[] {
    return this.macroChunk(macro).root.children;
  }

  /** All of the file's code. */
  code(): Token[] {
    return this.outline.cuts.flatMap((_, index) => this.codeChunk(index)?.root.children ?? []);
  }

  readonly includes = lazy(() =>
    this.outline.directives.flatMap((directive): Include[] => {
      const { keyword, operandStart, end } = directive;
      const include = keyword === "include" ? readInclude(this.text.slice(operandStart, end)) : undefined;
      return include ? [{ ...include, directive }] : [];
    }),
  );

  /** The arm of a header's guard, which every build compiles. */
  readonly guard = lazy((): Branch | undefined => {
    const [first, second, ...rest] = this.outline.directives.filter(({ keyword }) => keyword !== "pragma");
    const macro = second && this.macroOf(second);
    if (!first?.branch || !macro || rest.slice(0, -1).some(({ branch }) => !isWithin(branch, first.branch)))
      return undefined;
    const tested = /^\s*!\s*defined[\s(]+(\w+)[\s)]*(?:$|\/)/.exec(first.branch.test ?? "")?.[1];
    // `#ifndef REGION` around one definition with a value is a default.
    return tested === macro.name && (rest.length > 1 || this.bodyOf(macro).length === 0)
      ? first.branch
      : undefined;
  });

  /** Where each arm's test stands. */
  readonly armStarts = lazy(
    () => new Map(this.outline.directives.toReversed().map(({ branch, start }) => [branch, start])),
  );

  /** The directive, or the dead code after one, that holds `offset`. */
  directiveAt(offset: number): Directive | undefined {
    const directive = lastFrom(this.outline.directives, offset);
    return directive && offset < directive.resume ? directive : undefined;
  }

  private macroOf(directive: Directive): Macro | undefined {
    return remember(this.macroByDirective, directive, () => readMacro(this.document, directive));
  }

  private macroChunk(macro: Macro): Chunk {
    const { start, end } = macro.body;
    return this.chunks.get(macro) ?? this.tokenize(macro, { start, end, namespace: "", macro });
  }

  private codeChunk(index: number): Chunk | undefined {
    const { cuts } = this.outline;
    const cut = cuts[index];
    if (!cut) return undefined;
    const { start, namespace } = cut;
    const end = cuts[index + 1]?.start ?? this.text.length;
    return this.chunks.get(cut) ?? this.tokenize(cut, { start, end, namespace, macro: undefined });
  }

  private chunkAt(offset: number): Chunk | undefined {
    const { cuts, comments } = this.outline;
    if (offset < (lastFrom(comments, offset)?.end ?? 0)) return undefined;
    const directive = this.directiveAt(offset);
    if (!directive) return this.codeChunk(lastStartingBy(cuts, offset));
    const macro = this.macroOf(directive);
    return macro && this.macroChunk(macro);
  }

  private tokenize(key: object, origin: ChunkOrigin): Chunk {
    const chunk = new Chunk(this, origin, this.tokensLeft);
    this.tokensLeft -= chunk.tokens.length;
    this.chunks.set(key, chunk);
    return chunk;
  }

  private offsetsOf(name: string): readonly number[] {
    if (this.uses.size >= SEARCHES_BEFORE_INDEX) return this.wordIndex().get(name) ?? [];
    return wordPlaces(this.text, name);
  }

  private readonly wordIndex = lazy(() => {
    const index = new Map<string, number[]>();
    for (const word of this.text.matchAll(/(?<![\w$])[A-Za-z_$][\w$]*/g)) append(index, word[0], word.index);
    return index;
  });
}

/** It spares a file that only uses the name from being lexed at all. */
export function declaringIn(document: Document, name: string): readonly Token[] {
  return declaringPlaces(document, name).length > 0 ? lexed(document).declaring(name) : [];
}

const lexedFiles = new WeakMap<Document, LexedFile>();

/** `earlier` is the same file before an edit. It changes nothing but the speed. */
export function lexed(document: Document, earlier?: OutlinedFile): LexedFile {
  return remember(lexedFiles, document, () => {
    const { text } = document;
    return new LexedFile(
      document,
      (earlier && reoutline(earlier.text, earlier.outline, text)) ?? outline(text),
    );
  });
}
