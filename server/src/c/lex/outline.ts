// One quick pass over a file. It finds comments, strings and directives, and cuts the file into chunks at
// the ends of top-level definitions, so that only the chunks that matter are ever tokenized.
import type { Span } from "../../text/span";
import { type ArmChange, type Branch, Conditionals } from "./conditionals";
import { commentEnd, continuationEnd, isDigitSeparator, isLineBreak, literalEnd, nextOf } from "./scan";

export interface Directive extends Span {
  /** Empty in dead code, unless the directive ends it. */
  readonly keyword: string;
  readonly operandStart: number;
  readonly change: ArmChange | undefined;
  /** The branch that holds after the directive. */
  readonly branch: Branch | undefined;
  /** Where reading goes on: past the dead code, if the directive starts some. */
  resume: number;
}

export interface Cut {
  readonly start: number;
  /** The innermost namespace that the chunk lies in. */
  readonly namespace: string;
  /** It is made only because the chunk after it is long. */
  readonly dependsOnChunk?: true;
}

export interface Outline {
  readonly cuts: readonly Cut[];
  readonly directives: readonly Directive[];
  readonly comments: readonly Span[];
  readonly strings: readonly Span[];
  /** It opens or closes a namespace or an `extern "C"` block. */
  readonly touchesNamespaces: boolean;
}

const NOTABLE_IN_BRACES = /["'/#{}]/g;
const NOTABLE_OUTSIDE = /["'/#{};]/g;
const NOTABLE_IN_DIRECTIVE = /["'/\\\r\n]/g;

/** Only a chunk this long is cut at a plain semicolon, as the arms of an `#if` may each end one declaration. */
const LONG_CHUNK = 4096;

function previousVisible(text: string, offset: number): string {
  let at = offset - 1;
  while (at >= 0 && text.charCodeAt(at) <= 32) at--;
  return text.charAt(at);
}

const KEYWORD = /#(?:[ \t]|\\\r?\n|\/\*(?:[^*]|\*(?!\/))*\*\/){0,200}(\w*)/y;
const LINKAGE_OR_NAMESPACE = /\b(?:extern\s*"C(?:\+\+)?"|namespace(?:\s+(?:\w+::)*(\w+))?)\s*$/;
const SEMICOLON = /[ \t]{0,80};/y;

class Outliner implements Outline {
  readonly cuts: Cut[] = [{ start: 0, namespace: "" }];
  readonly directives: Directive[] = [];
  readonly comments: Span[] = [];
  readonly strings: Span[] = [];
  touchesNamespaces = false;
  private readonly conditionals = new Conditionals();
  private readonly atConditional: { depth: number; cuts: number }[] = [];
  private readonly namespaces: string[] = [];
  private depth = 0;
  private inFunction = false;
  private lastSemicolon = 0;

  constructor(private readonly text: string) {
    const next = (from: number): number =>
      nextOf(this.depth > 0 ? NOTABLE_IN_BRACES : NOTABLE_OUTSIDE, text, from);
    for (let at = next(0); at < text.length; at = next(at)) {
      const char = text[at];
      if (char === "{") this.openBrace(at++);
      else if (char === "}") this.closeBrace(++at);
      else if (char === ";") this.endDeclaration(++at);
      else if (char === "#") at = this.startsLine(at) ? this.directive(at) : at + 1;
      else at = this.skipCommentOrLiteral(at);
    }
    this.extendDeadCode(text.length);
  }

  private skipCommentOrLiteral(start: number): number {
    const { text } = this;
    const char = text[start];
    if (char === "'") return isDigitSeparator(text, start) ? start + 1 : literalEnd(text, start);
    const end = char === "/" ? commentEnd(text, start) : literalEnd(text, start);
    if (end === start) return start + 1;
    if (!this.conditionals.dead) (char === "/" ? this.comments : this.strings).push({ start, end });
    return end;
  }

  private startsLine(offset: number): boolean {
    let at = offset - 1;
    while (at >= 0 && " \t\f\v\uFEFF\u00A0".includes(this.text.charAt(at))) at--;
    return at < 0 || isLineBreak(this.text.charCodeAt(at)) || this.text.startsWith("*/", at - 1);
  }

  private directive(start: number): number {
    const { text, conditionals } = this;
    this.extendDeadCode(start);
    KEYWORD.lastIndex = start;
    const word = KEYWORD.exec(text)?.[1] ?? "";
    const operandStart = KEYWORD.lastIndex;
    let end = nextOf(NOTABLE_IN_DIRECTIVE, text, operandStart);
    while (end < text.length && !isLineBreak(text.charCodeAt(end))) {
      const after =
        text[end] === "\\" ? Math.max(continuationEnd(text, end), end + 1) : this.skipCommentOrLiteral(end);
      end = nextOf(NOTABLE_IN_DIRECTIVE, text, after);
    }
    const change = word === "define" ? undefined : conditionals.step(word, text.slice(operandStart, end));
    if (change) this.changeArm(change);
    const keyword = conditionals.dead ? "" : word;
    this.directives.push({
      start,
      end,
      keyword,
      operandStart,
      change,
      branch: conditionals.branch,
      resume: end,
    });
    return end;
  }

  private extendDeadCode(end: number): void {
    const last = this.directives.at(-1);
    if (last && this.conditionals.dead) last.resume = end;
  }

  /** Each arm starts at the depth of its `#if`, as each may open or close the same brace. */
  private changeArm(change: ArmChange): void {
    const saved = this.atConditional.at(-1);
    if (change === "open") this.atConditional.push({ depth: this.depth, cuts: this.cuts.length });
    else if (change === "close") this.atConditional.pop();
    else if (saved) {
      this.depth = saved.depth;
      if (saved.depth > 0) this.cuts.length = saved.cuts;
    }
  }

  private openBrace(offset: number): void {
    if (this.conditionals.dead || this.depth++ > 0) return;
    // `struct __attribute__((packed)) {` also has a bracket before its brace.
    this.inFunction =
      previousVisible(this.text, offset) === ")" &&
      !/\)\)\s*$/.test(this.text.slice(Math.max(0, offset - 8), offset));
    if (this.inFunction) return;
    const head = this.text.slice(Math.max(this.chunkStart, offset - 120), offset);
    const match = /namespace|extern/.test(head) ? LINKAGE_OR_NAMESPACE.exec(head) : null;
    if (!match || (this.comments.at(-1)?.end ?? 0) > offset - match[0].length) return;
    // What a namespace holds is at file level all the same.
    this.depth = 0;
    this.touchesNamespaces = true;
    this.namespaces.push(match[1] ?? this.namespaces.at(-1) ?? "");
    this.cut(offset + 1);
  }

  private closeBrace(end: number): void {
    if (this.conditionals.dead) return;
    if (this.depth === 0) {
      this.touchesNamespaces = true;
      this.namespaces.pop();
      this.cut(end);
    } else if (--this.depth === 0) {
      // What is declared before a large table must not have to be tokenized with it.
      if (end - this.lastSemicolon > LONG_CHUNK && this.lastSemicolon > this.chunkStart) {
        this.cuts.push({
          start: this.lastSemicolon,
          namespace: this.namespaces.at(-1) ?? "",
          dependsOnChunk: true,
        });
      }
      SEMICOLON.lastIndex = end;
      if (SEMICOLON.test(this.text)) this.cut(SEMICOLON.lastIndex);
      else if (this.inFunction && this.text[end] !== ",") this.cut(end);
    }
  }

  private endDeclaration(end: number): void {
    if (this.conditionals.dead) return;
    this.lastSemicolon = end;
    if (end - this.chunkStart > LONG_CHUNK) this.cut(end);
  }

  private get chunkStart(): number {
    return this.cuts.at(-1)?.start ?? 0;
  }

  private cut(start: number): void {
    this.cuts.push({ start, namespace: this.namespaces.at(-1) ?? "" });
  }
}

export function outline(text: string): Outline {
  return new Outliner(text);
}
