/** Characters of C source, the commonest first. Any other counts as rare. */
const BY_FREQUENCY = ' et_inrasocdlufpmhE/TRSAICgNOLbDPxvyMFUw"kBGHVXzWYKqjQZJ';

/**
 * Every place at which `word` stands. It searches for the word's rarest character, which the engine does
 * at the speed of memory, where searching for the word itself would stop at each of its first letters.
 */
export function placesOf(text: string, word: string): number[] {
  const rarities = word.split("").map((char) => (BY_FREQUENCY + char).indexOf(char));
  const anchor = rarities.indexOf(rarities.reduce((a, b) => Math.max(a, b), 0));
  const tail = word.slice(anchor, anchor + 4);
  const places: number[] = [];
  for (let at = text.indexOf(tail, anchor); at >= 0; at = text.indexOf(tail, at + 1)) {
    if (text.startsWith(word, at - anchor)) places.push(at - anchor);
  }
  return places;
}

export function holdsAny(text: string, ...words: string[]): boolean {
  return words.some((word) => placesOf(text, word).length > 0);
}
