// The short comments on and above a line.
import type { OutlinedFile } from "../../c/lex/tokens";
import { lastFrom, lastStartingBy } from "../../text/collections";
import type { Span } from "../../text/span";
import { isIarShaped, isPlainlyPosix } from "./zone-shapes";

/** A longer line is a table of its own. */
const LONGEST_LINE = 400;

function within(spans: readonly Span[], { start, end }: Span): Span[] {
  return spans.slice(lastStartingBy(spans, start - 1) + 1, lastStartingBy(spans, end - 1) + 1);
}

function wordsIn({ text }: OutlinedFile, { start, end }: Span): string {
  return text
    .slice(start, end)
    .replace(/^\/[/*]+[!<]*|\*+\/$/g, "")
    .replace(/^[\s*=-]+|[\s*=-]+$/g, "");
}

function hasOneZone(file: OutlinedFile, line: Span): boolean {
  const texts = within(file.outline.strings, line).map(({ start, end }) =>
    file.text.slice(start + 1, end - 1),
  );
  return texts.length < 2 || [isIarShaped, isPlainlyPosix].every((isZone) => texts.filter(isZone).length < 2);
}

function commentsOn(file: OutlinedFile, line: Span): Span[] {
  return line.end - line.start > LONGEST_LINE
    ? []
    : within(file.outline.comments, line).filter(({ end }) => end <= line.end);
}

/** None where the line has several zones. */
export function commentsBeside(file: OutlinedFile, offset: number): string[] {
  const line = file.lines().spanAround(offset);
  const comments = commentsOn(file, line);
  return comments.length > 0 && hasOneZone(file, line)
    ? comments.map((comment) => wordsIn(file, comment))
    : [];
}

/** A comment of one line that stands alone above, or that ends the line of a `case` or an opening brace. */
export function commentAbove(file: OutlinedFile, offset: number): string | undefined {
  const { comments } = file.outline;
  const gap = offset - (lastFrom(comments, offset)?.end ?? -Infinity);
  // Its line and the one at the offset are short, and have no more than a line break between them.
  if (gap > 2 * LONGEST_LINE + 2) return undefined;
  const lines = file.lines();
  const own = lines.spanAround(offset);
  const above = lines.spanAbove(own);
  const comment = above && commentsOn(file, above).at(-1);
  if (!above || !comment || file.text.slice(comment.end, above.end).trim() !== "") return undefined;
  if (own.end - own.start > LONGEST_LINE || !hasOneZone(file, own)) return undefined;
  const code = file.text.slice(above.start, comment.start).trim();
  if (code !== "")
    return /[:{]$|^(?:\}? ?else )?if\b.*\)$|^#\s*(?:el)?if/.test(code) ? wordsIn(file, comment) : undefined;
  // The last line of a longer comment is prose. Commented-out code and rules of dashes are not.
  const earlier = file.text.slice(lines.spanAbove(above)?.start, above.start);
  return /^\s*\/[/*][^"]*\p{L}[^"]*$/u.test(earlier) ? undefined : wordsIn(file, comment);
}
