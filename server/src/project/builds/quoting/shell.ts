// Splits a command line into the words that the program gets.
import { refusing, Traced, UNKNOWN } from "./traced";

const WORD = /(?:[^\s"'\\`]+|\\[^]?|'[^']*'?|"(?:[^"\\]+|\\[^]?)*"?|`[^`]*`?)+/g;
const PART = /'[^']*'?|"(?:[^"\\]+|\\[^]?)*"?|(?:[^"'\\]+|\\[^]?)+/g;

const BARE = refusing(/\\/, (text) => text.replace(/[^\w+\-,./:=@%]/g, "\\$&"));
const IN_DOUBLE = refusing(/[\\$`]/, (text) => text.replaceAll('"', '\\"'));
const IN_SINGLE = refusing(/\\/, (text) => text.replaceAll("'", "'\\''"));

function unquote(part: Traced): Traced {
  const quote = part.text[0];
  const read = (match: RegExpExecArray): string => match[1] ?? UNKNOWN;
  if (quote !== "'" && quote !== '"') return part.rewrite(/\\([^])|[$`]/g, read).under(BARE);
  if (part.text.length < 2 || !part.text.endsWith(quote)) return Traced.join([UNKNOWN]);
  const inner = part.slice(1, part.text.length - 1);
  return quote === "'" ? inner.under(IN_SINGLE) : inner.rewrite(/\\([\\"$`])|[$`]/g, read).under(IN_DOUBLE);
}

/** As `sh` splits it. What it would expand is unknown. */
export function shellWords(line: Traced): Traced[] {
  return line
    .matches(WORD)
    .map((word) =>
      /["'\\$`]/.test(word.text) ? Traced.join(word.matches(PART).map(unquote)) : word.under(BARE),
    );
}

const WINDOWS_WORD = /(?:[^\s"\\]+|\\[\\"]?|"(?:[^"\\]+|\\[\\"]?)*"?)+/g;
const WINDOWS_PART = /"(?:[^"\\]+|\\[\\"]?)*"?|(?:[^"\\]+|\\[\\"]?)+/g;

/** As a Windows program splits it: a backslash is itself, except before a quote. */
export function windowsWords(line: Traced): Traced[] {
  const unquoted = (part: Traced): Traced =>
    part
      .rewrite(/\\\\(?=\\*")|\\"|"/g, (match) => match[0].slice(1))
      .under(refusing(part.text.startsWith('"') ? /["\\%]/ : /["\\%\s<>|&^()]/));
  return line.matches(WINDOWS_WORD).map((word) => Traced.join(word.matches(WINDOWS_PART).map(unquoted)));
}
