// Bundles the extension, the server and the command into dist/: npm run build
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";

export const ROOT = join(__dirname, "..");

const leanJson: Plugin = {
  name: "lean-json",
  setup(bundler) {
    // The bundles need the manifest's version, and nothing else of it.
    bundler.onLoad({ filter: /package\.json$/ }, ({ path }) => {
      const { version } = JSON.parse(readFileSync(path, "utf8")) as { version: string };
      return { contents: JSON.stringify({ version }), loader: "json" };
    });
    // The zone table stays a file of its own, so that it costs nothing until it is needed.
    bundler.onResolve({ filter: /\/table\.json$/ }, () => ({ path: "./zones.json", external: true }));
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
  { entryPoints: { server: "server/src/lsp/main.ts" } },
  { entryPoints: { cli: "server/src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } },
];

/** The licences of the packages that end up inside the bundles. */
function notices(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const texts = [...folders].sort().map((folder) => {
    const licence = readdirSync(join(ROOT, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${folder} is bundled but has no licence file.`);
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(ROOT, folder, licence), "utf8").trim()}\n`;
  });
  return [...texts, "Zone data: the IANA Time Zone Database, which is in the public domain.\n"].join(
    `\n${"-".repeat(78)}\n\n`,
  );
}

export async function buildAll(): Promise<void> {
  const shared = { ...BUNDLE, outdir: "dist", metafile: true, sourcemap: true, plugins: [leanJson] };
  const results = await Promise.all(ENTRIES.map((entry) => build({ ...shared, ...entry })));
  writeFileSync(
    join(ROOT, "dist/THIRD-PARTY-NOTICES.txt"),
    notices(results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}))),
  );
  copyFileSync(join(ROOT, "server/src/zone/iana/table.json"), join(ROOT, "dist/zones.json"));
  chmodSync(join(ROOT, "dist/cli.js"), 0o755);
}

if (require.main === module) void buildAll();
