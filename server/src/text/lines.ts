import { lastAtOrBefore } from "./collections";
import { rescan } from "./rescan";
import type { Span } from "./span";

function lineStarts(text: string): number[] {
  const starts: number[] = [];
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}

/** The lines of a text, counted from 0. LF, CRLF and a lone CR each end one. */
export class Lines {
  private readonly starts: readonly number[];
  private lastFound = 0;

  constructor(private readonly text: string) {
    this.starts = [0].concat(rescan(text, lineStarts, 2, lineStarts));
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
    return this.span(this.lineOf(offset));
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
