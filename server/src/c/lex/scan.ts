// Where comments and literals end. The outline and the tokenizer share these, so they agree on what is code.

const LF = 10;
const CR = 13;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const SLASH = 47;
export const BACKSLASH = 92;
const LINE_END = /[\r\n\\]/g;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isWordChar(code: number): boolean {
  const lower = code | 32;
  return (lower >= 97 && lower <= 122) || code === 95 || (code >= 48 && code <= 57) || code === 36;
}

export function isQuote(code: number): boolean {
  return code === QUOTE || code === APOSTROPHE;
}

export function isLineBreak(code: number): boolean {
  return code === LF || code === CR;
}

/** Where the next of a global pattern's characters stands, or the text's end. */
export function nextOf(characters: RegExp, text: string, from: number): number {
  characters.lastIndex = from;
  return characters.test(text) ? characters.lastIndex - 1 : text.length;
}

/** The offset after the line continuation at `offset`, or `offset` when there is none. */
export function continuationEnd(text: string, offset: number): number {
  if (text.charCodeAt(offset) !== BACKSLASH) return offset;
  let at = offset + 1;
  // Compilers forgive blanks between the backslash and the line break.
  while (text[at] === " " || text[at] === "\t") at++;
  if (text.startsWith("\r\n", at)) return at + 2;
  return isLineBreak(text.charCodeAt(at)) ? at + 1 : offset;
}

/** The offset after the comment at `offset`, or `offset` when there is none. */
export function commentEnd(text: string, offset: number): number {
  if (text.charCodeAt(offset) !== SLASH) return offset;
  const second = text.charCodeAt(offset + 1);
  if (second === STAR) {
    const close = text.indexOf("*/", offset + 2);
    return close < 0 ? text.length : close + 2;
  }
  if (second !== SLASH) return offset;
  let at = nextOf(LINE_END, text, offset + 2);
  while (text.charCodeAt(at) === BACKSLASH)
    at = nextOf(LINE_END, text, Math.max(continuationEnd(text, at), at + 1));
  return at;
}

const RAW_OPENING = /(?<=(?<!\w)(?:u8|[uUL])?R)"([^\s()\\]{0,16})\(/y;

/** The delimiter of the raw string whose quote is at `quote`. */
export function rawDelimiter(text: string, quote: number): string | undefined {
  if (text[quote - 1] !== "R") return undefined;
  RAW_OPENING.lastIndex = quote;
  return RAW_OPENING.exec(text)?.[1];
}

/** The offset after the string or character literal at `quote`. An unclosed one ends with its line. */
export function literalEnd(text: string, quote: number): number {
  const closer = text.charCodeAt(quote);
  const delimiter = closer === QUOTE ? rawDelimiter(text, quote) : undefined;
  if (delimiter !== undefined) {
    const close = text.indexOf(`)${delimiter}"`, quote);
    return close < 0 ? text.length : close + delimiter.length + 2;
  }
  let at = quote + 1;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === closer) return at + 1;
    if (isLineBreak(code)) return at;
    at = code === BACKSLASH ? Math.max(continuationEnd(text, at), at + 2) : at + 1;
  }
  return text.length;
}

/** Tells the apostrophe of `1'000` from that of `u8'a'`. */
export function isDigitSeparator(text: string, apostrophe: number): boolean {
  if (!isWordChar(text.charCodeAt(apostrophe - 1)) || !isWordChar(text.charCodeAt(apostrophe + 1)))
    return false;
  return !/(?<![\w'])(?:u8|[uUL]|case|return)$/.test(text.slice(Math.max(0, apostrophe - 7), apostrophe));
}
