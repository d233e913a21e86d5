// Comments that speak to us: `getzone: Europe/Kyiv` and `getzone-disable-…`.
import { LexedFile } from "../c/lex/lexed-file";
import { commentEnd } from "../c/lex/scan";
import { lastFrom, memoize, memoizeText } from "../text/collections";
import { matchesIn, placesOf } from "../text/search";
import { cover, type Field, type Span } from "../text/span";

export interface ZoneComment {
  readonly comment: Span;
  /** Empty while it is yet to be typed. */
  readonly zone: Field;
  /** More words follow, so it may be prose. */
  readonly hasMore: boolean;
  /** What follows the zone in the comment. */
  readonly rest: string;
  /** The code that it speaks of. */
  readonly reach: Span;
}

export interface Suppression {
  readonly comment: Span;
  readonly keyword: Field;
  /** None means every rule. */
  readonly rules: readonly Field[];
  /** The code that it silences. Undefined when the keyword is misspelt. */
  readonly reach: Span | undefined;
}

export interface Annotations {
  readonly zones: readonly ZoneComment[];
  readonly suppressions: readonly Suppression[];
}

const ANNOTATION = /(?<![\w/.`-])getzone(?::[ \t]*([\w+/-]*)([ \t]+\w)?|-disable[\w-]*)/g;
const annotationsIn = memoizeText((comment) => matchesIn(comment, ANNOTATION));
const RULE_NAME = /[ \t]*(,?)[ \t]*([A-Za-z][A-Za-z\d]*(?:-[A-Za-z\d]+)*)/y;
const LONGEST_REST = 80;
const MOST_LINES_IN_A_STATEMENT = 8;

/** Where the code after a comment starts, passing over blanks and further comments. */
function nextCode(source: LexedFile, comment: Span, known: Map<number, number>): number {
  const { text } = source;
  const passed: number[] = [];
  let at = comment.end;
  while (!known.has(at)) {
    passed.push(at);
    while (at < text.length && (text.charCodeAt(at) <= 32 || text[at] === "\\")) at++;
    const end = commentEnd(text, at);
    if (end === at) known.set(at, at);
    at = end;
  }
  const code = known.get(at) ?? at;
  for (const offset of passed) known.set(offset, code);
  return code;
}

function standsAlone(source: LexedFile, comment: Span): boolean {
  let at = comment.start - 1;
  while (source.text[at] === " " || source.text[at] === "\t") at--;
  return at < 0 || "\r\n".includes(source.text.charAt(at));
}

/** The line at `start`, and the next ones for as long as its statement or table row goes on. */
function statementFrom(source: LexedFile, start: number): Span {
  const lines = source.lines();
  const first = lines.lineOf(start);
  const directive = source.directiveAt(start);
  let line = first;
  for (; line < first + MOST_LINES_IN_A_STATEMENT; line++) {
    const { start: from, end } = lines.span(line);
    const code = source.text.slice(Math.max(from, end - 400), end).replace(/\/\/[^"]*$|\/\*.*?\*\/|\\$/g, "");
    const isInCall = code.split("(").length > code.split(")").length;
    if ((directive && end >= directive.end) || (/[;,}]\s*$/.test(code) && !isInCall)) break;
  }
  return { start, end: lines.span(line).end };
}

function ruleNames(text: string, from: number, end: number): Field[] {
  const rules: Field[] = [];
  RULE_NAME.lastIndex = text[from] === ":" ? from + 1 : from;
  for (
    let match = RULE_NAME.exec(text);
    match?.[2] && RULE_NAME.lastIndex <= end;
    match = RULE_NAME.exec(text)
  ) {
    const [, comma, name] = match;
    // A plain word after the names begins the reason.
    if (rules.length > 0 && !comma && !/^GZ\d+$|-/i.test(name)) break;
    rules.push({ text: name, start: RULE_NAME.lastIndex - name.length, end: RULE_NAME.lastIndex });
  }
  return rules;
}

function commentsNamingUs(source: LexedFile): Set<Span> {
  const { text, outline } = source;
  const found = new Set<Span>();
  for (const at of placesOf(text, "getzone")) {
    const comment = lastFrom(outline.comments, at);
    if (comment && at < comment.end) found.add(comment);
  }
  return found;
}

export const findAnnotations = memoize((source: LexedFile): Annotations => {
  const { text } = source;
  const zones: ZoneComment[] = [];
  const suppressions: Suppression[] = [];
  const codeAfter = new Map<number, number>();
  for (const comment of commentsNamingUs(source)) {
    const opening = comment.start + (text[comment.start] === "/" ? 2 : 1);
    const bodyStart = opening + Number(text[opening] === "/");
    const body = text.slice(bodyStart, comment.end);
    for (const match of annotationsIn(body)) {
      const lines = source.lines();
      const [whole, zone, more = ""] = match;
      const start = bodyStart + match.index;
      const end = start + whole.length - more.length;
      const firstLine = lines.spanAround(comment.start);
      const ownLines =
        comment.end <= firstLine.end ? firstLine : cover(firstLine, lines.spanAround(comment.end));
      if (zone !== undefined) {
        const reach = standsAlone(source, comment)
          ? statementFrom(source, nextCode(source, comment, codeAfter))
          : ownLines;
        zones.push({
          comment,
          zone: { text: zone, start: end - zone.length, end },
          hasMore: more !== "",
          rest: text.slice(end, Math.min(comment.end, end + LONGEST_REST)),
          reach,
        });
        continue;
      }
      const nextLine = (): Span =>
        lines.spanAround(nextCode(source, { ...comment, end: ownLines.end }, codeAfter));
      const reaches: Readonly<Record<string, () => Span>> = {
        "getzone-disable-line": () => ownLines,
        "getzone-disable-next-line": nextLine,
        "getzone-disable-file": () => ({ start: 0, end: text.length }),
      };
      const rules = ruleNames(text, end, comment.end);
      suppressions.push({ comment, keyword: { text: whole, start, end }, rules, reach: reaches[whole]?.() });
    }
  }
  return { zones, suppressions };
});
