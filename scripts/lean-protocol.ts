// The protocol's library takes a sixth of the server's start. This spares it what we never use.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

const LIBRARY = /node_modules[\\/]vscode-(?:languageserver(?:-protocol)?|jsonrpc)[\\/].*\.js$/;
/** TypeScript's helper forwards each export through a getter, and falls back on a plain copy. */
const CHOOSES_GETTERS = /(?<=var __createBinding = .*\()Object\.create(?= \?)/;

export const leanProtocol: Plugin = {
  name: "lean-protocol",
  setup(bundler) {
    // Only functions that we never call need these.
    bundler.onResolve({ filter: /^(?:child_process|crypto)$/ }, ({ path, importer }) =>
      LIBRARY.test(importer) ? { path, namespace: "late" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "late" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("node:${path}")[name] });`,
    }));
    // Hundreds of exports pass through six modules, and none of them ever changes.
    bundler.onLoad({ filter: LIBRARY }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(CHOOSES_GETTERS, "false"),
    }));
  },
};
