// Runs the tests in real VS Code: a downloaded one, or where that is installed, the one from npm.
// Those in suite/ run inside the editor. Those in screen/ type and look from outside, and need the one from npm.
// `npm run test:editor -- NAME…` runs only the files NAME.test.ts.
import assert from "node:assert/strict";
import { chmodSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import * as mochaModule from "mocha";
import { folderWith, ROOT } from "../support/tools";
import { findChromium, isInstalled, QUIET_SETTINGS } from "./host/web-editor";
import { packagedExtension } from "./packaged";

const LARGEST_VSIX = 500_000;

function webEditor() {
  const loader = pathToFileURL(require.resolve("tsx")).href;
  const script = `#!/bin/sh\nexec "${process.execPath}" --import "${loader}" "${join(__dirname, "host/launch.ts")}" "$@"\n`;
  const path = join(folderWith({ code: script }), "code");
  chmodSync(path, 0o755);
  return path;
}

const hasWebEditor = () => isInstalled() && findChromium();

async function findEditor() {
  if (hasWebEditor()) return webEditor();
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error("there is no display for VS Code");
  return downloadAndUnzipVSCode();
}

function skip(what, cause) {
  const rule = "!".repeat(100);
  console.error(`\n${rule}\n${what} WERE SKIPPED: ${cause}.`);
  console.error(
    `Install Chromium (apt-get install chromium) and run \`npm run editor:install\`, or use a desktop\nthat can download VS Code.\n${rule}\n`,
  );
  if (process.env.CI === "true") process.exitCode = 1;
}

/** The files of each folder that the command line names, or else all of them. */
function chosenFiles(...folders) {
  const names = process.argv.slice(2).map((name) => `${basename(name).replace(/\..*/, "")}.test.ts`);
  const all = folders.map((folder) =>
    readdirSync(join(__dirname, folder))
      .filter((name) => name.endsWith(".test.ts"))
      .sort(),
  );
  for (const name of names)
    assert.ok(all.flat().includes(name), `There is no ${name}, only ${all.flat().join(", ")}.`);
  return all.map((files) => files.filter((name) => names.length === 0 || names.includes(name)));
}

async function runSuite(files, extension) {
  const vscodeExecutablePath = await findEditor().catch((error) => skip("THE EDITOR TESTS", error.message));
  if (!vscodeExecutablePath) return;
  const loads = files.map((name) => `require("./${name}");`);
  // Inside the project, so that the suite finds mocha.
  const extensionTestsPath = join(ROOT, ".vscode-test/suite.js");
  await build({
    stdin: {
      contents: `exports.run = () => require("./index").runSuite(() => { ${loads.join(" ")} });`,
      resolveDir: join(__dirname, "suite"),
    },
    outfile: extensionTestsPath,
    bundle: true,
    platform: "node",
    external: ["vscode", "mocha"],
  });
  // The mention keeps the note on the linker option off every port.
  const folder = folderWith({ "notes.h": "/* Linked with --timezone_lib. */\n" });
  const userData = folderWith({ "User/settings.json": JSON.stringify(QUIET_SETTINGS) });
  const launchArgs = [folder, "--disable-extensions", "--disable-telemetry", `--user-data-dir=${userData}`];
  await runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: extension.folder,
    extensionTestsPath,
    launchArgs,
  });
}

async function runOnScreen(files) {
  if (!hasWebEditor()) return skip("THE TESTS OF THE SCREEN", "they need the editor from npm");
  const mocha = new mochaModule.default({ timeout: 120_000, bail: true });
  for (const name of files) mocha.addFile(join(__dirname, "screen", name));
  const failures = await new Promise((resolve) => mocha.run(resolve));
  assert.equal(failures, 0, `${failures} tests of the screen failed.`);
}

async function main() {
  const [suite, screen] = chosenFiles("suite", "screen");
  const extension = await packagedExtension();
  assert.ok(extension.size < LARGEST_VSIX, `The .vsix has grown to ${extension.size} bytes.`);
  if (suite.length > 0) await runSuite(suite, extension);
  if (screen.length > 0) await runOnScreen(screen);
}

main()
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  })
  // The editors' servers live until this process exits.
  .finally(() => process.exit());
