// Runs the suite in real VS Code: a downloaded one, or where that is installed, the one from npm.
import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { folderWith, ROOT } from "../support/tools";
import { findChromium, isInstalled } from "./host/web-editor";
import { packagedExtension } from "./packaged";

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

async function main() {
  const extension = await packagedExtension();
  assert.ok(extension.size < LARGEST_VSIX, `The .vsix has grown to ${extension.size} bytes.`);
  const vscodeExecutablePath = await findEditor().catch((error) => skip(error.message));
  if (!vscodeExecutablePath) return;
  // Inside the project, so that the suite finds mocha.
  const extensionTestsPath = join(ROOT, ".vscode-test/suite.js");
  await build({
    entryPoints: [join(__dirname, "suite/index.ts")],
    outfile: extensionTestsPath,
    bundle: true,
    platform: "node",
    external: ["vscode", "mocha"],
  });
  const launchArgs = [folderWith(), "--disable-extensions", `--user-data-dir=${folderWith()}`];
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
