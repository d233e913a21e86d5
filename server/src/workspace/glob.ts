// Wildcards as git reads them. A regular expression would take exponential time on `*a*a*a*a*b`.

/** `*` among characters, and `**` among names. */
const ANY_RUN = Symbol("any run");

type Sequence<Test> = readonly (Test | typeof ANY_RUN)[];
type NameGlob = Sequence<string | ((character: string) => boolean)>;

/** One for each name of the path. */
export type Glob = Sequence<NameGlob>;

/** A `]` may be a bracket's first member. The lookaheads leave one way to read each member. */
const BRACKET = /\[(?:[!^]|(?![!^]))(?:\]|(?!\]))(?:\[:[^\]]*:\]|(?!\[:[^\]]*:\])[^\\\]]|\\[^])*\]/;
const TOKEN = new RegExp(String.raw`\*+|\\[^]|${BRACKET.source}|[^]`, "g");
const MEMBER = /\[:([^\]]*):\]|\\?([^])(?:-\\?([^]))?/g;

const CLASSES = new Map([
  ["alnum", /[\dA-Za-z]/],
  ["alpha", /[A-Za-z]/],
  ["blank", /[\t ]/],
  ["cntrl", /[^ -~\x80-\uffff]/],
  ["digit", /\d/],
  ["graph", /[!-~]/],
  ["lower", /[a-z]/],
  ["print", /[ -~]/],
  ["punct", /[!-/:-@[-`{-~]/],
  ["space", /[\t\n\r ]/],
  ["upper", /[A-Z]/],
  ["xdigit", /[\dA-Fa-f]/],
]);

function bracketTest(bracket: string, ignoresCase: boolean): (character: string) => boolean {
  const isNegated = /^\[[!^]/.test(bracket);
  const members = [...bracket.slice(isNegated ? 2 : 1, -1).matchAll(MEMBER)];
  if (members.some(([, name]) => name !== undefined && !CLASSES.has(name))) return () => false;
  const holds = (character: string): boolean =>
    members.some(([, name, first = "", last = first]) =>
      name === undefined
        ? character === first || (character >= first && character <= last)
        : CLASSES.get(name)?.test(character),
    );
  return (character) => (holds(character) || (ignoresCase && holds(character.toUpperCase()))) !== isNegated;
}

function nameGlob(tokens: readonly string[], ignoresCase: boolean): NameGlob {
  return tokens.map((token) => {
    if (token.startsWith("*")) return ANY_RUN;
    if (token === "?") return () => true;
    // With a bracket that is never closed, or a backslash at its end, a pattern matches nothing.
    if (token === "[" || token === "\\") return () => false;
    if (token.startsWith("[")) return bracketTest(token, ignoresCase);
    return ignoresCase ? token.slice(-1).toLowerCase() : token.slice(-1);
  });
}

/** With `ignoresCase`, the glob must be given names in lower case. */
export function parseGlob(pattern: string, ignoresCase: boolean): Glob {
  const parts: string[][] = [[]];
  for (const token of pattern.match(TOKEN) ?? []) {
    if (token === "/" || token === "\\/") parts.push([]);
    else parts.at(-1)?.push(token);
  }
  const names = parts.map((tokens) =>
    tokens.length === 1 && tokens[0]?.startsWith("**") ? ANY_RUN : nameGlob(tokens, ignoresCase),
  );
  // `a/**` is all inside `a`, and not `a` itself.
  return names.at(-1) === ANY_RUN ? [...names, [ANY_RUN]] : names;
}

/** Only the latest run ever needs to grow, so the time is at most the product of the lengths. */
function fits<Test>(
  tests: Sequence<Test>,
  items: string | readonly string[],
  passes: (test: Test, item: string) => boolean,
): boolean {
  let next = 0;
  let afterRun = -1;
  let runEnd = 0;
  for (let at = 0; at < items.length;) {
    const test = tests[next++];
    if (test === ANY_RUN) {
      afterRun = next;
      runEnd = at;
    } else if (test !== undefined && passes(test, items[at] ?? "")) {
      at++;
    } else if (afterRun < 0) {
      return false;
    } else {
      next = afterRun;
      at = ++runEnd;
    }
  }
  while (tests[next] === ANY_RUN) next++;
  return next === tests.length;
}

function fitsCharacter(test: Exclude<NameGlob[number], symbol>, character: string): boolean {
  return typeof test === "string" ? test === character : test(character);
}

function fitsName(glob: NameGlob, name: string): boolean {
  return fits(glob, name, fitsCharacter);
}

export function matchesGlob(glob: Glob, names: readonly string[]): boolean {
  return fits(glob, names, fitsName);
}

function allows(test: NameGlob[number] | undefined, character: string): boolean {
  return test === ANY_RUN || (test !== undefined && fitsCharacter(test, character));
}

/** Judges a path by no more than the first character of its last name. */
export function mayStart(glob: Glob, name: string): boolean {
  const tests = glob.at(-1);
  return typeof tests === "object" && allows(tests[0], name.charAt(0));
}

/** The same, by the last character. */
export function mayEnd(glob: Glob, name: string): boolean {
  const tests = glob.at(-1);
  return typeof tests === "object" && allows(tests.at(-1), name.charAt(name.length - 1));
}

/** The characters that the first name of every match starts with. */
export function leadOf([tests]: Glob): string {
  let lead = "";
  for (const test of typeof tests === "object" ? tests : []) {
    if (typeof test !== "string") break;
    lead += test;
  }
  return lead;
}
