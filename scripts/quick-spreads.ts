// In Node 20, `{ ...a, b }` gives each result a hidden class of its own whenever `b` is new to `a`. That takes
// fifteen times as long, and slows down all code that reads the object. It does not happen after another spread.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import ts from "typescript";

/** The minifier would take out a plain `undefined`. */
const EMPTY_SPREAD = "...globalThis.undefined, ";

export function withQuickSpreads(code: string): string {
  const cuts = [0];
  const visit = (node: ts.Node): void => {
    const [first, second] = ts.isObjectLiteralExpression(node) ? node.properties : [];
    if (first && second && ts.isSpreadAssignment(first)) cuts.push(first.pos);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("code.ts", code, ts.ScriptTarget.Latest));
  return cuts.map((start, index) => code.slice(start, cuts[index + 1])).join(EMPTY_SPREAD);
}

export const quickSpreads: Plugin = {
  name: "quick-spreads",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]server[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
      contents: withQuickSpreads(readFileSync(path, "utf8")),
      loader: "ts",
    }));
  },
};
