// Places a comment of ours where it cannot change what the compiler sees.
import type { SourceFile } from "../c/preprocess/source-file";
import { lastAtOrBefore, startOf } from "../text/collections";
import { type Edit, insert } from "../text/span";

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
  const usesLineComments =
    outline.comments.length === 0 || outline.comments.some((comment) => text[comment.start + 1] === "/");
  // In a continued macro, `//` would swallow the rest, and a line without a backslash would end it.
  const comment = isContinued ? `/* ${words} */ \\` : usesLineComments ? `// ${words}` : `/* ${words} */`;
  return insert(start, lines.indentAt(offset) + comment + lines.breakAt(offset));
}

export function commentInLine(offset: number, words: string): Edit {
  return insert(offset, ` /* ${words} */ `);
}
