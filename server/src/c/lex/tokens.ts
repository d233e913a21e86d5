// Turns one chunk of a file, or one macro body, into a tree of tokens. Any text within the limit gives a tree.
import { groupBy, lastFrom, lastStartingBy, remember } from "../../text/collections";
import { Document } from "../../text/document";
import { Lines } from "../../text/lines";
import { searchFor } from "../../text/search";
import type { Span } from "../../text/span";
import type { ArmChange, Branch } from "./conditionals";
import { LimitError, MOST_TOKENS } from "./limits";
import type { Macro } from "./macros";
import type { Outline } from "./outline";
import { BACKSLASH, commentEnd, isDigit, isDigitSeparator, isQuote, isWordChar, literalEnd } from "./scan";

/** An `#include` is a token only inside brackets, where it stands for rows of a table. */
export type TokenKind = "name" | "number" | "string" | "char" | "punctuation" | "group" | "include";

export interface Token {
  readonly kind: TokenKind;
  /** A group is a pair of brackets with what they hold. Its text is the opening one, and "" for the root. */
  readonly text: string;
  readonly start: number;
  end: number;
  readonly parent: Token | undefined;
  /** The place among the parent's children. */
  readonly index: number;
  readonly children: Token[];
  readonly branch: Branch | undefined;
  readonly chunk: Chunk;
  /** For a brace that a later arm of an `#if` opens again: that brace, which holds the shared rest. */
  continuation: Token | undefined;
  /** Set on a copy that the preprocessor made. The copy keeps the place at which it is spelled. */
  readonly copy: Copy | undefined;
}

export interface Copy {
  readonly original: Token;
  /** The use of the macro in whose body it is spelled. An argument stays with the text around the call. */
  readonly within: Invocation | undefined;
  /** The token of real code at whose place its name is looked up. */
  readonly scope: Token;
  /** It was an argument, so its macros count as replaced before any `#` or `##` sees it. */
  readonly wasArgument: boolean;
  /** For the string that `#` makes: the tokens that spell it. */
  readonly stringized?: readonly Token[];
}

export interface Invocation {
  readonly macro: Macro;
  /** The macro's name and its arguments' brackets, as far as they are spelled together. */
  readonly written: readonly Token[];
}

export interface OutlinedFile {
  readonly document: Document;
  readonly path: string;
  readonly text: string;
  readonly lines: () => Lines;
  readonly outline: Outline;
}

export interface ChunkOrigin extends Span {
  readonly namespace: string;
  readonly macro: Macro | undefined;
}

/** Deeper brackets are plain punctuation, which bounds every recursion over the tree. */
const DEEPEST_GROUP = 256;
/** Searching the text for a name is quick, but past this many names one index of all is quicker. */
const SEARCHES_BEFORE_INDEX = 32;
const NO_CHILDREN: Token[] = [];
const OPERATOR = /<<=|>>=|\.\.\.|::|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=/y;
const SECOND_OF_OPERATOR = Array.from({ length: 128 }, (_, code) =>
  "<>.:+-&|#=".includes(String.fromCharCode(code)),
);
const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;
const LONGEST_PREFIX = 3;
const OPENING: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };

function wordEnd(text: string, start: number): number {
  let at = start;
  while (isWordChar(text.charCodeAt(at))) at++;
  return at;
}

function numberEnd(text: string, start: number): number {
  let at = wordEnd(text, start);
  while (text[at] === "." || (text[at] === "'" && isDigitSeparator(text, at))) at = wordEnd(text, at + 1);
  return at;
}

function tokenEnd(text: string, start: number): number {
  if (isDigit(text.charCodeAt(start))) return numberEnd(text, start);
  const end = wordEnd(text, start);
  if (isQuote(text.charCodeAt(end)) && LITERAL_PREFIX.test(text.slice(start, end)))
    return literalEnd(text, end);
  if (end > start) return end;
  OPERATOR.lastIndex = start;
  return SECOND_OF_OPERATOR[text.charCodeAt(start + 1)] && OPERATOR.test(text)
    ? OPERATOR.lastIndex
    : start + 1;
}

function kindOf(text: string, start: number, end: number): TokenKind {
  const code = text.charCodeAt(start);
  if (isDigit(code)) return "number";
  if (!isWordChar(code) && !isQuote(code)) return "punctuation";
  for (let at = start; at < end && at <= start + LONGEST_PREFIX; at++)
    if (isQuote(text.charCodeAt(at))) return text[at] === '"' ? "string" : "char";
  return "name";
}

export function readToken(text: string, start: number): [TokenKind, number] {
  const end = tokenEnd(text, start);
  return [kindOf(text, start, end), end];
}

export class Chunk {
  readonly root: Token;
  /** Every token in the order of the text. */
  readonly tokens: Token[] = [];
  private readonly names = new Map<string, Token[]>();
  private allNames: Map<string, Token[]> | undefined;
  private open: Token[];
  private tooDeep = 0;
  private branch: Branch | undefined;
  private readonly conditionals: { atIf: Token[]; abandoned: Token[][] }[] = [];

  constructor(
    readonly file: OutlinedFile,
    readonly origin: ChunkOrigin,
    private readonly tokensLeft: number,
  ) {
    const { text } = file;
    const { directives } = file.outline;
    let next = lastStartingBy(directives, origin.start - 1) + 1;
    this.branch = directives[next - 1]?.branch;
    this.root = this.create("group", "", origin.start, origin.end, undefined);
    this.open = [this.root];
    let at = origin.start;
    while (at < origin.end) {
      const code = text.charCodeAt(at);
      const directive = directives[next];
      if (directive && directive.start <= at) {
        if (directive.change) this.changeArm(directive.change);
        this.branch = directive.branch;
        if (directive.keyword === "include" && this.open.length > 1)
          this.add("include", "#include", directive.start, directive.end);
        at = Math.max(at, directive.resume);
        next++;
      } else if (code <= 32 || code > 126 || code === BACKSLASH) {
        at++;
      } else {
        at = this.read(text, at);
      }
    }
    while (this.open.length > 1) this.close(origin.end);
  }

  named(name: string): readonly Token[] {
    return remember(this.names, name, () => {
      if (this.names.size < SEARCHES_BEFORE_INDEX) return this.searchFor(name);
      this.allNames ??= groupBy(
        this.tokens.filter(({ kind }) => kind === "name"),
        ({ text }) => text,
      );
      return this.allNames.get(name) ?? NO_CHILDREN;
    });
  }

  /** The last token that starts at or before `offset`. */
  tokenFrom(offset: number): Token | undefined {
    return lastFrom(this.tokens, offset);
  }

  private searchFor(name: string): Token[] {
    const { start, end } = this.origin;
    const found: Token[] = [];
    for (const at of searchFor(this.file.text.slice(start, end), name)) {
      const token = this.tokenFrom(start + at);
      if (token?.start === start + at && token.kind === "name" && token.text === name) found.push(token);
    }
    return found;
  }

  private read(text: string, start: number): number {
    const afterComment = commentEnd(text, start);
    if (afterComment > start) return afterComment;
    const end = tokenEnd(text, start);
    const spelling = text.slice(start, end);
    const single = end === start + 1 ? spelling : "";
    if (single === "(" || single === "[" || single === "{") this.openGroup(single, start);
    else if (single === ")" || single === "]" || single === "}") this.closeGroup(single, start);
    else {
      if (single === ";") this.closeHalfTyped(start);
      this.add(kindOf(text, start, end), spelling, start, end);
    }
    return end;
  }

  private get current(): Token {
    return this.open[this.open.length - 1] ?? this.root;
  }

  private get isInRoundOrSquare(): boolean {
    const { text } = this.current;
    return text === "(" || text === "[";
  }

  private create(
    kind: TokenKind,
    text: string,
    start: number,
    end: number,
    parent: Token | undefined,
  ): Token {
    const children = kind === "group" ? [] : NO_CHILDREN;
    const index = parent?.children.length ?? 0;
    return {
      kind,
      text,
      start,
      end,
      parent,
      index,
      children,
      branch: this.branch,
      chunk: this,
      continuation: undefined,
      copy: undefined,
    };
  }

  private add(kind: TokenKind, text: string, start: number, end: number): Token {
    const parent = this.current;
    const token = this.create(kind, text, start, end, parent);
    parent.children.push(token);
    if (this.tokens.push(token) > this.tokensLeft)
      throw new LimitError(MOST_TOKENS, "tokens in the definitions that have to be read");
    return token;
  }

  private openGroup(bracket: string, at: number): void {
    if (this.open.length <= DEEPEST_GROUP) this.open.push(this.add("group", bracket, at, at + 1));
    else this.tooDeep++;
  }

  private closeGroup(bracket: string, at: number): void {
    if (this.tooDeep > 0) {
      this.tooDeep--;
      return;
    }
    if (bracket === "}") while (this.isInRoundOrSquare) this.close(at);
    if (this.current.text === OPENING[bracket]) this.close(at + 1);
    else if (bracket === "}") this.add("punctuation", ";", at, at + 1);
  }

  /** A semicolon ends any round or square bracket left open, except the head of a statement. */
  private closeHalfTyped(end: number): void {
    while (this.isInRoundOrSquare) {
      const keyword = this.current.parent?.children[this.current.index - 1]?.text;
      if (keyword === "for" || keyword === "if") return;
      this.close(end);
    }
  }

  private close(end: number): void {
    this.current.end = end;
    this.open.pop();
  }

  private changeArm(change: ArmChange): void {
    const conditional = this.conditionals.at(-1);
    if (change === "open") {
      this.conditionals.push({ atIf: [...this.open], abandoned: [] });
    } else if (change === "switch") {
      // Without its `#if` in this chunk, the conditional began at file level.
      const resumed = conditional ?? { atIf: [this.root], abandoned: [] };
      if (!conditional) this.conditionals.push(resumed);
      resumed.abandoned.push(this.open);
      this.open = [...resumed.atIf];
    } else {
      for (const groups of this.conditionals.pop()?.abandoned ?? []) {
        groups.forEach((group, depth) => {
          if (group.start < (this.open[depth]?.start ?? 0)) group.continuation = this.open[depth];
        });
      }
    }
  }
}

/** The token as it stands in its file. */
export function originalOf(token: Token): Token {
  return token.copy?.original ?? token;
}
