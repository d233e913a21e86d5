// The few kinds of token that JSON, scripts, HTML, YAML and CSV have in common. Any text gives tokens.
import { memoize } from "../../text/collections";
import type { Span } from "../../text/span";
import type { Syntax } from "./names";

export type TokenKind = "comment" | "tag" | "quoted" | "bare" | "newline" | "mark";

export interface TableToken extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

const NAME = String.raw`(?:[A-Za-z]{3,12}|(?:<|&lt;)[\w+-]{1,12}(?:>|&gt;))`;
const RULE = String.raw`, ?[MJ]\d+(?:\.\d+){0,2}(?:/[+-]?\d+(?::\d+){0,2})?`;
/** Its commas separate nothing. */
export const WITH_RULES = String.raw`(?<![\w<])${NAME}[+-]?\d[\d:]{0,8}(?:${NAME}[\d:+-]{0,9})?(?:${RULE}){2}`;

const VALUE = String.raw`"[^"]{0,9999}"|'[^']{0,9999}'|\{[^{}]{0,999}\}|[^\s<>"'{]+`;
export const ATTRIBUTE = String.raw`\s+([^\s=<>"'/{}$]+)(?:\s*=\s*(${VALUE}))?`;
/** What a device's server fills in. */
const PLACEHOLDER = String.raw`\s*(?:\{\{[^{}]{0,99}\}\}\w*|\$\{[^{}]{0,99}\}|<[?%][^<>]{0,99}>)`;
const TAG = String.raw`</?[A-Za-z][\w:.-]*(?:${PLACEHOLDER}|${ATTRIBUTE}){0,64}\s*/?>`;
const QUOTED = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|(?<![\p{L}\d])'[^'\\\n]*(?:(?:\\.|'')[^'\\\n]*)*'`;
const TEMPLATE = String.raw`\x60[^\x60\\]*(?:\\[^][^\x60\\]*)*\x60`;
/** A regular expression, whose quotes open nothing. */
const PATTERN = String.raw`(?<=[=(,] ?)/(?:\\.|[^/\\\n<]){1,200}/(?=[a-z]*[.,;)])`;
const MARKUP_COMMENT = String.raw`<!--[^]*?(?:-->|$(?![^]))`;

function bare(first: string, others: string): string {
  return String.raw`(?![\s${first}])(?:${WITH_RULES}|&#?\w+;|${others}){1,2000}`;
}

type Grammar = readonly (readonly [TokenKind, string])[];

const YAML: Grammar = [
  ["comment", "#.*"],
  ["quoted", QUOTED],
  ["mark", String.raw`-(?=\s)`],
];
const GRAMMARS = {
  script: [
    ["comment", String.raw`${MARKUP_COMMENT}|(?<![\w:\\])/(?:/.*|\*[^]*?(?:\*/|$(?![^])))`],
    ["tag", TAG],
    ["quoted", `${QUOTED}|${TEMPLATE}`],
    ["bare", String.raw`${WITH_RULES}(?![\w/:.])|[\p{L}\d_$]+`],
    ["mark", String.raw`${PATTERN}|\\.|[!=]==?|=>|\+=|\|\||\?[?.]`],
  ],
  lines: [
    ["comment", String.raw`${MARKUP_COMMENT}|(?<=^|\s)(?:#|//)(?:\s.*|(?<=^.).*)`],
    ["tag", TAG],
    ["quoted", `${QUOTED}|${TEMPLATE}`],
    ["bare", bare("", String.raw`:(?!\s)|<(?![A-Za-z/!])| (?!# )|[^,;|\t\r\n=:<\x60 ]`)],
  ],
  yaml: [...YAML, ["bare", bare("\\[\\{", String.raw`:(?!\s|$)| (?!#)|[^:\r\n ]`)]],
  /** Between YAML's brackets. */
  flow: [...YAML, ["bare", bare("", String.raw`:(?![\s"'\[\{])| (?!#)|[^:\r\n ,\[\]\{\}]`)]],
} satisfies Record<string, Grammar>;

/** Half of a script's tokens. */
const PLAIN_MARKS = ",:;()[]{}";

const compiled = memoize((grammar: Grammar) =>
  grammar.map(([kind, source]) => ({ kind, pattern: new RegExp(source, "myu") })),
);

function isBlank(character: string | undefined, syntax: Syntax | "flow"): boolean {
  return character === " " || character === "\u00a0" || (character === "\t" && syntax !== "lines");
}

/** The first token from an offset on. Undefined at the end. */
export function tokenFrom(text: string, from: number, syntax: Syntax | "flow"): TableToken | undefined {
  let start = from;
  while (isBlank(text[start], syntax)) start++;
  const first = text[start];
  if (first === undefined) return undefined;
  if (first === "\n" || first === "\r") return { kind: "newline", text: first, start, end: start + 1 };
  if (syntax === "script" && PLAIN_MARKS.includes(first))
    return { kind: "mark", text: first, start, end: start + 1 };
  for (const { kind, pattern } of compiled(GRAMMARS[syntax])) {
    if (first === '"' && (kind === "comment" || kind === "tag")) continue;
    pattern.lastIndex = start;
    const found = pattern.test(text) && text.slice(start, pattern.lastIndex).trimEnd();
    if (found) return { kind, text: found, start, end: start + found.length };
  }
  return { kind: "mark", text: first, start, end: start + 1 };
}
