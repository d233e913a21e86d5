// Places a comment of ours where it cannot change what the compiler sees.
import type { SourceFile } from "../c/preprocess/source-file";
import { type Analysis, readerSettingsOf } from "../lint/analyze";
import { buildFileKind } from "../project/builds/names";
import { lastFrom } from "../text/collections";
import { type Edit, insert } from "../text/span";

/** The comment for each reach, where the file can take one. */
type Suppressions = Partial<Record<"line" | "file", Edit | undefined>>;

const COMMENT_FORMS: readonly [RegExp, string][] = [
  [/\.ya?ml$/i, "# %"],
  [/\.(?:[cm]?[jt]sx?|json[c5])$/i, "// %"],
  [/\.(?:html?|vue|svelte)$/i, "<!-- % -->"],
];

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
    (spans) => start < (lastFrom(spans, start - 1)?.end ?? 0),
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
function commentAtTop(source: SourceFile, words: string): Edit {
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

export function isC({ scope, source }: Analysis): boolean {
  return readerSettingsOf(scope)(source.document.path).kind === "c";
}

/** Outside C we do not follow the syntax, so a comment goes only where it is sure to be one. */
function commentsOutsideC(source: SourceFile, offset: number, line: string, file: string): Suppressions {
  const { path, text } = source.document;
  const lines = source.lines();
  const isBuildScript = ["platformio", "kconfig", "cmake", "make"].includes(buildFileKind(path) ?? "");
  const form = isBuildScript ? "# %" : COMMENT_FORMS.find(([name]) => name.test(path))?.[1];
  if (!form) return {};
  const { start } = lines.spanAround(offset);
  const isContinued = /\\\r?\n$/.test(text.slice(Math.max(0, start - 3), start));
  const above = insert(start, lines.indentAt(offset) + form.replace("%", line) + lines.breakAt(offset));
  const top = text.startsWith("#!") ? lines.span(1).start : 0;
  return {
    line: isBuildScript && !isContinued ? above : undefined,
    file: insert(top, form.replace("%", file) + lines.breakAt(0)),
  };
}

export function suppressionComments(analysis: Analysis, offset: number, rule: string): Suppressions {
  const { source } = analysis;
  const [line, file] = [`getzone-disable-next-line ${rule}`, `getzone-disable-file ${rule}`];
  if (!isC(analysis)) return commentsOutsideC(source, offset, line, file);
  const start = source.tokenAt(offset)?.start;
  return {
    line:
      start === undefined
        ? undefined
        : (commentAbove(source, start, line) ?? commentInLine(start, `getzone-disable-line ${rule}`)),
    file: commentAtTop(source, file),
  };
}
