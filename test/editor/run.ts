// Runs the suite in real VS Code: a downloaded one, or where that is installed, the one from npm.
// `npm run test:editor -- NAME…` runs only suite/NAME.test.ts.
import assert from "node:assert/strict";
import { chmodSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { folderWith, ROOT } from "../support/tools";
import { findChromium, isInstalled, QUIET_SETTINGS } from "./host/web-editor";
import { packagedExtension } from "./packaged";

const SUITE = join(__dirname, "suite");
const LARGEST_VSIX = 500_000;

function webEditor() {
  const loader = pathToFileURL(require.resolve("tsx")).href;
  const script = `#!/bin/sh\nexec "${process.execPath}" --import "${loader}" "${join(__dirname, "host/launch.ts")}" "$@"\n`;
  const path = join(folderWith({ code: script }), "code");
  chmodSync(path, 0o755);
  return path;
}

async function findEditor() {
  if (isInstalled() && findChromium()) return webEditor();
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error("there is no display for VS Code");
  return downloadAndUnzipVSCode();
}

function skip(cause) {
  const rule = "!".repeat(100);
  console.error(`\n${rule}\nTHE EDITOR TESTS WERE SKIPPED: ${cause}.`);
  console.error(
    `Install Chromium (apt-get install chromium) and run \`npm run editor:install\`, or use a desktop\nthat can download VS Code.\n${rule}\n`,
  );
  if (process.env.CI === "true") process.exitCode = 1;
}

/** The suite's files that the command line names, or else all of them. */
function chosenFiles() {
  const all = readdirSync(SUITE)
    .filter((name) => name.endsWith(".test.ts"))
    .sort();
  const chosen = process.argv.slice(2).map((name) => `${basename(name).replace(/\..*/, "")}.test.ts`);
  for (const name of chosen) assert.ok(all.includes(name), `There is no ${name}, only ${all.join(", ")}.`);
  return chosen.length > 0 ? chosen : all;
}

async function main() {
  const loads = chosenFiles().map((name) => `require("./${name}");`);
  const extension = await packagedExtension();
  assert.ok(extension.size < LARGEST_VSIX, `The .vsix has grown to ${extension.size} bytes.`);
  const vscodeExecutablePath = await findEditor().catch((error) => skip(error.message));
  if (!vscodeExecutablePath) return;
  // Inside the project, so that the suite finds mocha.
  const extensionTestsPath = join(ROOT, ".vscode-test/suite.js");
  await build({
    stdin: {
      contents: `exports.run = () => require("./index").runSuite(() => { ${loads.join(" ")} });`,
      resolveDir: SUITE,
    },
    outfile: extensionTestsPath,
    bundle: true,
    platform: "node",
    external: ["vscode", "mocha"],
  });
  const userData = folderWith({ "User/settings.json": JSON.stringify(QUIET_SETTINGS) });
  const launchArgs = [
    folderWith(),
    "--disable-extensions",
    "--disable-telemetry",
    `--user-data-dir=${userData}`,
  ];
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: extension.folder,
    extensionTestsPath,
    launchArgs,
  });
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
