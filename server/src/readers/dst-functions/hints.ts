// Where the words in and above a function say that it is used. This only chooses among zones that fit it.

/** The narrower first. Capitals count, as `us` and `est` are words too. */
const HINTS: readonly (readonly [string, RegExp])[] = [
  ["Europe/London", /\b(?:UK|BST|[bB]st|British|Britain|England|London|United Kingdom)\b/],
  ["Europe/Helsinki", /\b(?:EES?T|Eastern Europe(?:an)?|Finland)\b/],
  [
    "Europe/Berlin",
    /\b(?:CES?T|MES?Z|(?:Central|Middle) Europe(?:an)?|German[y]?|[sS]ommerzeit|[zZ]omertijd)\b/,
  ],
  ["Asia/Jerusalem", /\b(?:IDT|[iI]srael)\b/],
  ["Africa/Cairo", /\b[eE]gypt\b/],
  ["America/Santiago", /\b[cC]hile\b/],
  ["Pacific/Auckland", /\b(?:NZ(?:[SD]T)?|New Zealand)\b/],
  ["Australia/Sydney", /\b(?:AE[SD]T|Australian?|Sydney|Melbourne)\b/],
  ["America/Los_Angeles", /\b(?:P[SD]T|Pacific)\b/],
  ["America/Denver", /\b(?:M[SD]T|Mountain)\b/],
  ["America/Chicago", /\b(?:C[SD]T|US Central|Central (?:Standard |Daylight )?Time)\b/],
  ["America/New_York", /\b(?:E[SD]T|Eastern)\b/],
];

const REGIONS: readonly (readonly [string, RegExp])[] = [
  ["Europe/", /\b(?:EU|eu|[eE]urop\w*|France|Spain|Italy|Poland|Sweden|Netherlands)\b/],
  ["America/", /\b(?:USA?|usa|United States|Americ\w*|Canad\w*)\b/],
];

/** The names of zones, or the starts of such names. */
export function hintsIn(text: string): string[] {
  const words = text.replaceAll("_", " ").replace(/([a-z])(?=[A-Z])/g, "$1 ");
  const named = text.match(/\b[A-Z][a-z]+\/[A-Z][\w/]+/g) ?? [];
  return [
    ...named,
    ...[...HINTS, ...REGIONS].filter(([, pattern]) => pattern.test(words)).map(([name]) => name),
  ];
}

export function isSameArea(a: string, b: string): boolean {
  return a.split("/")[0] === b.split("/")[0];
}

export function narrowedTo(hints: readonly string[], zone: string): string[] {
  return [...hints.filter((hint) => isSameArea(hint, zone)), zone];
}
