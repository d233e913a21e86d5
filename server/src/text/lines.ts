import { lastAtOrBefore } from "./collections";
import { rescan } from "./rescan";
import type { Span } from "./span";

function lineStarts(text: string): number[] {
  const starts: number[] = [];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}

/** The table of a long text's lines costs more than a keystroke's other work, so a few short lines are found without it. */
const LOOKS_BEFORE_TABLE = 64;
const FARTHEST_LOOK = 500;

function isBreak(text: string, at: number): boolean {
  return text[at] === "\n" || text[at] === "\r";
}

function shortLineAround(text: string, offset: number): Span | undefined {
  const inside =
    offset > 0 && text.startsWith("\r\n", offset - 1) ? offset - 1 : Math.min(offset, text.length);
  let [start, end] = [inside, inside];
  while (start > 0 && !isBreak(text, start - 1)) if (inside - --start > FARTHEST_LOOK) return undefined;
  while (end < text.length && !isBreak(text, end)) if (++end - inside > FARTHEST_LOOK) return undefined;
  return { start, end };
}

/** The lines of a text, counted from 0. LF, CRLF and a lone CR each end one. */
export class Lines {
  private table: readonly number[] | undefined;
  private looks = 0;
  private lastFound = 0;

  constructor(private readonly text: string) {}

  private get starts(): readonly number[] {
    return (this.table ??= [0].concat(rescan(this.text, lineStarts, 2, lineStarts)));
  }

  lineOf(offset: number): number {
    const { starts, lastFound } = this;
    // A table is read line by line.
    for (let line = lastFound; line < lastFound + 2; line++)
      if ((starts[line] ?? Infinity) <= offset && offset < (starts[line + 1] ?? 0))
        return (this.lastFound = line);
    return (this.lastFound = lastAtOrBefore(starts, offset, Number));
  }

  /** The line without its line break. */
  span(line: number): Span {
    const start = this.starts[line] ?? this.text.length;
    const next = this.starts[line + 1];
    if (next === undefined) return { start, end: this.text.length };
    return { start, end: next - (next - start > 1 && this.text.startsWith("\r\n", next - 2) ? 2 : 1) };
  }

  spanAround(offset: number): Span {
    const isOneOfFew = !this.table && this.looks++ < LOOKS_BEFORE_TABLE;
    return (isOneOfFew ? shortLineAround(this.text, offset) : undefined) ?? this.span(this.lineOf(offset));
  }

  spanAbove({ start }: Span): Span | undefined {
    return start > 0 ? this.spanAround(start - 1) : undefined;
  }

  indentAt(offset: number): string {
    const blanks = /[ \t]*/y;
    blanks.lastIndex = this.spanAround(offset).start;
    return blanks.exec(this.text)?.[0] ?? "";
  }

  /** The line break in use near `offset`, so that a file with mixed ones gains no surprise. */
  breakAt(offset: number): string {
    const line = Math.min(this.lineOf(offset), this.starts.length - 2);
    return line < 0 ? "\n" : this.text.slice(this.span(line).end, this.starts[line + 1]);
  }
}
