// The names of DST functions, where they are defined. `dst` alone is in half of all C files.

/** The rest of a name, and a first parameter with a type. */
const HEAD = String.raw`\w{0,32} ?\(\s{0,12}[\w:]{1,32}[ \t*&]{1,8}\w`;

/** As in `loadstring`, `buildstat` and `endstop`. */
const STARTS_OTHER_WORD = "r(?:ing|ip|eam|uct|(?![a-z]))|at(?:e|us|s|(?![a-z]))|op|ore";

function named(stem: string, ...probe: string[]): { source: string; probe: string[]; isCalled: true } {
  return { source: `(?:${stem})${HEAD}`, probe, isCalled: true };
}

/** None starts with a look behind, which would keep the engine from skipping ahead. */
export const DST_TRIGGERS = [
  named(
    `DST|Dst|dst(?:(?!${STARTS_OTHER_WORD})|(?<=(?:is|Is|\\b|_)dst))|BST|[bB]st(?<!su.st)(?![a-z])`,
    "dDbB",
    "sS",
    "tT",
  ),
  named("[sS][uo]mmer|S[UO]MMER", "uoUO", "mM", "mM"),
  named("[dD]ay_?[lL]ight", "y_", "lL", "i"),
  named("[wW]inter_?[tTzZ]", "wW", "i", "n"),
  named("[sS]tandard_?[tT]ime|[zZ]omer[tT]ijd", "tT", "i", "mj"),
  named("[vV]erano", "a", "n", "o"),
  named("CEST", "C", "E", "S"),
];
