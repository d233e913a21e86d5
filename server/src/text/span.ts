/** A range of offsets, the end excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span with the text that it holds. */
export interface Field extends Span {
  readonly text: string;
}

/** A span with the text that is to replace it. */
export interface Edit extends Span {
  readonly text: string;
}

export function replace(span: Span, text: string): Edit {
  return { start: span.start, end: span.end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function cover(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** True also at the end, where a cursor stands after typing. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

export function meet(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function byPosition(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits.toSorted(byPosition)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

/** Shrinks an edit to the characters that really change. */
export function trimEdit(text: string, edit: Edit): Edit {
  let { start, end } = edit;
  let from = 0;
  let to = edit.text.length;
  while (start < end && from < to && text[start] === edit.text[from]) {
    start++;
    from++;
  }
  while (start < end && from < to && text[end - 1] === edit.text[to - 1]) {
    end--;
    to--;
  }
  return { start, end, text: edit.text.slice(from, to) };
}
