// Bundles the extension, the server and the command into dist/: npm run build
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { leanProtocol } from "./lean-protocol";
import { quickSpreads } from "./quick-spreads";

export const ROOT = join(__dirname, "..");

/** The data stays in files of its own, so that it costs nothing until it is needed. */
const DATA_FILES = { "zones.json": "zone/iana/table.json", "places.json": "zone/places/places.json" };

const leanJson: Plugin = {
  name: "lean-json",
  setup(bundler) {
    // The bundles need the manifest's version, and nothing else of it.
    bundler.onLoad({ filter: /package\.json$/ }, ({ path }) => {
      const { version } = JSON.parse(readFileSync(path, "utf8")) as { version: string };
      return { contents: JSON.stringify({ version }), loader: "json" };
    });
    for (const [name, source] of Object.entries(DATA_FILES)) {
      bundler.onResolve({ filter: new RegExp(`/${basename(source)}$`) }, () => ({
        path: `./${name}`,
        external: true,
      }));
    }
  },
};

export const BUNDLE: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  target: "node20",
  minify: true,
  // jsonc-parser's main file hides its imports from bundlers.
  mainFields: ["module", "main"],
  logLevel: "warning",
};

const ENTRIES: readonly BuildOptions[] = [
  { entryPoints: { extension: "client/src/extension.ts" }, external: ["vscode"] },
  { entryPoints: { server: "server/src/lsp/launch.ts" } },
  {
    entryPoints: { "server.bundle": "server/src/lsp/main.ts" },
    banner: { js: "(function (exports, require, module, __dirname) {" },
    footer: { js: "})" },
  },
  { entryPoints: { cli: "server/src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } },
  { entryPoints: { "sift-thread": "server/src/workspace/sift-thread.ts" } },
];

/** The licences of the packages that end up inside the bundles. */
function notices(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  // The names of places are drawn from its data.
  folders.add("node_modules/cldr-core");
  const texts = [...folders].sort().map((folder) => {
    const licence = readdirSync(join(ROOT, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${folder} is bundled but has no licence file.`);
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(ROOT, folder, licence), "utf8").trim()}\n`;
  });
  return [...texts, readFileSync(join(__dirname, "zones/credits.txt"), "utf8")].join(
    `\n${"-".repeat(78)}\n\n`,
  );
}

/** esbuild leaves regular expressions as they are, and one wide character doubles a script's memory. */
function escapeNonAscii(path: string): void {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/[\x80-\uffff]/g, escape));
}

export async function buildAll(): Promise<void> {
  const shared = {
    ...BUNDLE,
    outdir: "dist",
    metafile: true,
    sourcemap: true,
    plugins: [leanJson, leanProtocol, quickSpreads],
  };
  const results = await Promise.all(ENTRIES.map((entry) => build({ ...shared, ...entry })));
  writeFileSync(
    join(ROOT, "dist/THIRD-PARTY-NOTICES.txt"),
    notices(results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}))),
  );
  for (const [name, source] of Object.entries(DATA_FILES))
    copyFileSync(join(ROOT, "server/src", source), join(ROOT, "dist", name));
  escapeNonAscii(join(ROOT, "dist/server.bundle.js"));
  chmodSync(join(ROOT, "dist/cli.js"), 0o755);
}

if (require.main === module) void buildAll();
