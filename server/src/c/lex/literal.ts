// Decodes one string literal, and remembers where in the source each character came from.
import { continuationEnd, rawDelimiter } from "./scan";

export interface Decoded {
  readonly text: string;
  /** For each character, where its spelling starts and ends, counted from the literal's first character. */
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** The text between the quotes. */
  readonly contentStart: number;
  readonly contentEnd: number;
  /** False while the closing quote is yet to be typed. */
  readonly closed: boolean;
}

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/sy;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function readCharacter(spelling: string, at: number): [string, number] {
  ESCAPE.lastIndex = at;
  const escape = ESCAPE.exec(spelling);
  if (!escape) return [spelling.charAt(at), at + 1];
  const [whole, octal, hex, short, long, simple] = escape;
  if (simple !== undefined) return [SIMPLE_ESCAPES[simple] ?? simple, at + whole.length];
  const code = octal === undefined ? parseInt(hex ?? short ?? long ?? "", 16) : parseInt(octal, 8);
  return [String.fromCharCode(code <= 0xffff ? code : 0xfffd), at + whole.length];
}

/** Undefined for a wide literal, which no zone can be. */
export function decodeLiteral(spelling: string): Decoded | undefined {
  const quote = spelling.indexOf('"');
  if (!/^(?:u8)?R?$/.test(spelling.slice(0, quote))) return undefined;
  const delimiter = rawDelimiter(spelling, quote);
  const isRaw = delimiter !== undefined;
  const closer = isRaw ? `)${delimiter}"` : '"';
  const contentStart = quote + closer.length;
  const starts: number[] = [];
  const ends: number[] = [];
  let text = "";
  let at = contentStart;
  while (at < spelling.length && !spelling.startsWith(closer, at)) {
    const afterContinuation = isRaw ? at : continuationEnd(spelling, at);
    if (afterContinuation > at) {
      at = afterContinuation;
      continue;
    }
    const [character, end] = isRaw ? [spelling.charAt(at), at + 1] : readCharacter(spelling, at);
    text += character;
    starts.push(at);
    ends.push(end);
    at = end;
  }
  return { text, starts, ends, contentStart, contentEnd: at, closed: at < spelling.length };
}
