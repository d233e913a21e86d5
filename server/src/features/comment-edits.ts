// Places a comment of ours where it cannot change what the compiler sees.
import type { SourceFile } from "../c/preprocess/source-file";
import { lastAtOrBefore, startOf } from "../text/collections";
import { type Edit, insert } from "../text/span";

function inStyleOf({ text, outline: { comments } }: SourceFile, words: string): string {
  const usesLineComments = comments.length === 0 || comments.some(({ start }) => text[start + 1] === "/");
  return usesLineComments ? `// ${words}` : `/* ${words} */`;
}

/** A comment on a line of its own above `offset`. Undefined when that line starts inside a literal or a comment. */
export function commentAbove(source: SourceFile, offset: number, words: string): Edit | undefined {
  const { text, outline } = source;
  const lines = source.lines();
  const line = lines.lineOf(offset);
  const { start } = lines.span(line);
  const isInside = [outline.comments, outline.strings].some(
    (spans) => start < (spans[lastAtOrBefore(spans, start - 1, startOf)]?.end ?? 0),
  );
  if (isInside) return undefined;
  const above = lines.span(line - 1);
  const isContinued =
    line > 0 && /\\[ \t]*$/.test(text.slice(Math.max(above.start, above.end - 80), above.end));
  // In a continued macro, `//` would swallow the rest, and a line without a backslash would end it.
  const comment = isContinued ? `/* ${words} */ \\` : inStyleOf(source, words);
  return insert(start, lines.indentAt(offset) + comment + lines.breakAt(offset));
}

/** A comment before all code, below the comment that heads the file. */
export function commentAtTop(source: SourceFile, words: string): Edit {
  const { text, outline } = source;
  const lines = source.lines();
  let end = 0;
  for (const comment of outline.comments) {
    // A blank line ends the heading.
    if (!/^\uFEFF?[ \t]*(?:\r?\n)?[ \t]*$/.test(text.slice(end, comment.start))) break;
    end = comment.end;
  }
  const { end: lineEnd } = lines.spanAround(end);
  // A heading of ours would lose the line that it speaks of.
  const isHeading =
    end > 0 && text.slice(end, lineEnd).trim() === "" && !text.slice(0, end).includes("getzone");
  const comment = inStyleOf(source, words);
  return isHeading
    ? insert(lineEnd, lines.breakAt(end) + comment)
    : insert(text.startsWith("\uFEFF") ? 1 : 0, comment + lines.breakAt(0));
}

export function commentInLine(offset: number, words: string): Edit {
  return insert(offset, ` /* ${words} */ `);
}
