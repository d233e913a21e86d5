import { append, groupBy, lastAtOrBefore, lazy, remember, startOf } from "../../text/collections";
import { Lines } from "../../text/lines";
import { placesOf } from "../../text/search";
import { MOST_TOKENS } from "../lex/limits";
import { definitionsAt, type Macro, readMacro } from "../lex/macros";
import { type Directive, type Outline, outline } from "../lex/outline";
import { reoutline } from "../lex/reoutline";
import { isWordChar } from "../lex/scan";
import { Chunk, type ChunkOrigin, type Token } from "../lex/tokens";

/** Searching the text for a name is quick, but past this many names one index of all words is quicker. */
const SEARCHES_BEFORE_INDEX = 64;

/** A C or C++ file, tokenized only where it is asked about. */
export class SourceFile {
  readonly outline: Outline;
  readonly lines = lazy(() => new Lines(this.text));
  /** Work that cyclic or exploding code may still take, so that time stays linear in the file's size. */
  private budget: number;
  private tokensLeft = MOST_TOKENS;
  private readonly chunks = new Map<unknown, Chunk>();
  private readonly uses = new Map<string, Token[]>();
  private readonly macroByDirective = new Map<Directive, Macro | undefined>();

  /** `earlier` is the same file before an edit. It changes nothing but the speed. */
  constructor(
    readonly text: string,
    earlier?: SourceFile,
  ) {
    this.outline = (earlier && reoutline(earlier.text, earlier.outline, text)) ?? outline(text);
    this.budget = 200_000 + 8 * text.length;
  }

  /** Takes from the budget, and tells whether there was enough. */
  spend(steps = 1): boolean {
    this.budget -= steps;
    return this.budget >= 0;
  }

  /** The token at `offset`, in code or in a macro's body. */
  tokenAt(offset: number): Token | undefined {
    const token = this.chunkAt(offset)?.tokenFrom(offset);
    return token && offset < token.start + token.text.length ? token : undefined;
  }

  /** Every use of a name in live code and in macro bodies. */
  occurrences(name: string): readonly Token[] {
    return remember(this.uses, name, () =>
      this.offsetsOf(name).flatMap((offset) => {
        const token = this.tokenAt(offset);
        return token?.text === name ? [token] : [];
      }),
    );
  }

  /** The definitions of the macro that `name` may stand for, when expanded at `use`. */
  macros(name: Token, use: Token = name): Macro[] {
    const definitions = this.macrosByName().get(name.text);
    if (!definitions || name.chunk.origin.macro?.parameters?.includes(name.text)) return [];
    return this.spend(Math.min(definitions.length, 512)) ? definitionsAt(definitions, use) : [];
  }

  definesMacro(name: string): boolean {
    return this.macrosByName().has(name);
  }

  bodyOf(macro: Macro): Token[] {
    return this.macroChunk(macro).root.children;
  }

  readonly includes = lazy(() =>
    this.outline.directives
      .filter(({ keyword }) => keyword === "include")
      .map(({ operandStart, end }) => /^\s*[<"]([^>"]*)/.exec(this.text.slice(operandStart, end))?.[1] ?? ""),
  );

  /** The directive, or the dead code after one, that holds `offset`. */
  directiveAt(offset: number): Directive | undefined {
    const directive = this.outline.directives[lastAtOrBefore(this.outline.directives, offset, startOf)];
    return directive && offset < directive.resume ? directive : undefined;
  }

  private readonly macrosByName = lazy(() =>
    groupBy(
      this.outline.directives.flatMap((directive) => this.macroOf(directive) ?? []),
      (macro) => macro.name,
    ),
  );

  private macroOf(directive: Directive): Macro | undefined {
    return remember(this.macroByDirective, directive, () => readMacro(this.text, directive));
  }

  private macroChunk(macro: Macro): Chunk {
    return this.chunk(macro, { ...macro.body, namespace: "", macro });
  }

  private chunkAt(offset: number): Chunk | undefined {
    const { cuts, comments } = this.outline;
    if (offset < (comments[lastAtOrBefore(comments, offset, startOf)]?.end ?? 0)) return undefined;
    const directive = this.directiveAt(offset);
    if (directive) {
      const macro = this.macroOf(directive);
      return macro && this.macroChunk(macro);
    }
    const index = lastAtOrBefore(cuts, offset, startOf);
    const cut = cuts[index];
    if (!cut) return undefined;
    const end = cuts[index + 1]?.start ?? this.text.length;
    return this.chunk(cut, { ...cut, end, macro: undefined });
  }

  private chunk(key: object, origin: ChunkOrigin): Chunk {
    return remember(this.chunks, key, () => {
      const chunk = new Chunk(this.text, origin, this.outline.directives, this.tokensLeft);
      this.tokensLeft -= chunk.tokens.length;
      return chunk;
    });
  }

  private offsetsOf(name: string): readonly number[] {
    if (this.uses.size >= SEARCHES_BEFORE_INDEX) return this.wordIndex().get(name) ?? [];
    const { text } = this;
    const isWhole = (at: number): boolean =>
      !isWordChar(text.charCodeAt(at - 1)) && !isWordChar(text.charCodeAt(at + name.length));
    return placesOf(text, name).filter(isWhole);
  }

  private readonly wordIndex = lazy(() => {
    const index = new Map<string, number[]>();
    for (const word of this.text.matchAll(/(?<![\w$])[A-Za-z_$][\w$]*/g)) append(index, word[0], word.index);
    return index;
  });
}
