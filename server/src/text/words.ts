import { distance } from "fastest-levenshtein";
import { showHoles } from "./holes";

const LONGEST_QUOTE = 80;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Spells out line breaks, terminal controls and direction overrides, which must never reach an output. */
export function printable(text: string): string {
  return text.replace(/[^ -~\u00A0-\u2027\u202F-\u2065\u206A-\uFFFF]/g, (char) => {
    const code = char.charCodeAt(0).toString(16);
    return ESCAPES[char] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`);
  });
}

/** A user's text inside a message. It holds no backtick, so it stays one code span in Markdown. */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `\`${printable(showHoles(short)).replaceAll("`", "\\x60") || '""'}\``;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function list(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1) ?? ""}`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

/** The candidates that `word` may be a misspelling of, the closest first. */
export function similar<T>(
  word: string,
  candidates: readonly T[],
  spellings: (candidate: T) => string[],
): T[] {
  const wanted = word.toLowerCase();
  const tolerance = Math.min(3, Math.floor(wanted.length / 3));
  const gapTo = (spelling: string): number =>
    Math.abs(spelling.length - wanted.length) > tolerance
      ? Infinity
      : distance(wanted, spelling.toLowerCase());
  return candidates
    .map((candidate) => ({ candidate, gap: Math.min(...spellings(candidate).map(gapTo)) }))
    .filter(({ gap }) => gap <= tolerance)
    .sort((a, b) => a.gap - b.gap)
    .map(({ candidate }) => candidate);
}

/** A sentence with a leading space, or nothing. */
export function didYouMean(names: readonly string[]): string {
  return names.length > 0 ? ` Did you mean ${list(names.slice(0, 3), "or")}?` : "";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
