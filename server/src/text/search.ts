import { memoizeText } from "./collections";
import { rescan } from "./rescan";

/** Characters of C source, the commonest first. Any other counts as rare. */
const BY_FREQUENCY = ' et_inrasocdlufpmhE/TRSAICgNOLbDPxvyMFUw"kBGHVXzWYKqjQZJ';

const rarestIn = memoizeText((word) => {
  const rarities = word.split("").map((char) => (BY_FREQUENCY + char).indexOf(char));
  return rarities.indexOf(rarities.reduce((a, b) => Math.max(a, b), 0));
});

/**
 * Every place at which `word` stands. It searches for the word's rarest character, which the engine does
 * at the speed of memory, where searching for the word itself would stop at each of its first letters.
 */
export function searchFor(text: string, word: string): number[] {
  if (word === "") return [];
  const anchor = rarestIn(word);
  const tail = word.slice(anchor, anchor + 4);
  const places: number[] = [];
  for (let at = text.indexOf(tail, anchor); at >= 0; at = text.indexOf(tail, at + 1)) {
    if (text.startsWith(word, at - anchor)) places.push(at - anchor);
  }
  return places;
}

export function placesOf(text: string, word: string): readonly number[] {
  return rescan(text, word, word.length, (part) => searchFor(part, word));
}

/** Like `matchAll`, which copies the pattern first and so takes long over a short text. */
export function matchesIn(text: string, pattern: RegExp): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    matches.push(match);
    if (match[0] === "") pattern.lastIndex++;
  }
  return matches;
}

const LONGEST_MATCH = 256;

/** Where the matches of a global pattern start. None may be longer than a line of code. */
export function matchStarts(text: string, pattern: RegExp): readonly number[] {
  return rescan(text, pattern, LONGEST_MATCH, (part) => matchesIn(part, pattern).map(({ index }) => index));
}

export function holdsAny(text: string, ...words: string[]): boolean {
  return words.some((word) => placesOf(text, word).length > 0);
}
