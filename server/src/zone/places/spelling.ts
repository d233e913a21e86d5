// One spelling for the many ways to write a name: in any case, with or without accents, blanks and stops.

const PLAIN: Readonly<Record<string, string>> = { ß: "ss", ø: "o", æ: "ae", ł: "l", đ: "d", ı: "i" };
const SHORT: ReadonlyMap<string, string> = new Map([
  ["saint", "st"],
  ["islands", "island"],
  ["is", "island"],
]);

function withoutAccents(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036F]/g, "")
    .replace(/[ßøæłđı]/g, (letter) => PLAIN[letter] ?? letter);
}

export function wordsOf(text: string): string[] {
  const words = withoutAccents(text.toLowerCase()).match(/[\p{L}\p{M}\d]+/gu) ?? [];
  return words.flatMap((word, index) => {
    if (word === "and" || (word === "the" && words.length > 1)) return [];
    return word === "is" && index === 0 ? word : (SHORT.get(word) ?? word);
  });
}

/** `São Paulo`, `Sao_Paulo` and `SAOPAULO` have one key. */
export function keyOfName(name: string): string {
  return wordsOf(name).join("");
}
