// Which files may hold a table of zones. The client imports this, so it imports nothing.

/** What gives a text its rows: brackets and tags, indentation, or lines. */
export type Syntax = "script" | "yaml" | "lines";

const SYNTAXES: readonly (readonly [RegExp, Syntax])[] = [
  [/\.(?:json[c5]?|[cm]?[jt]sx?|[sx]?html?|vue|svelte)$/i, "script"],
  [/\.ya?ml$/i, "yaml"],
  [/\.(?:[ct]sv|md|markdown)$/i, "lines"],
];
const ONLY_WHEN_NAMED =
  /\.(?:md|markdown)$|[.-](?:min|bundle|lock)\.\w+$|(?:^|[\\/])(?:(?:node_modules|bower_components)[\\/]|\.getzone\.json$)/i;

export function syntaxOf(path: string): Syntax | undefined {
  return SYNTAXES.find(([name]) => name.test(path))?.[1];
}

export function isTableFile(path: string): boolean {
  return syntaxOf(path) !== undefined;
}

export function isWalkedTable(path: string): boolean {
  return isTableFile(path) && !ONLY_WHEN_NAMED.test(path);
}
