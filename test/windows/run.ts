// Runs the command and protocol tests under Windows Node: npm run test:windows [-- MOCHA_OPTIONS]
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { timeout } from "../../.mocharc.json";
import { buildAll } from "../../scripts/build";
import { ROOT } from "../support/tools";
import { DRIVE_C, installWindowsNode, missingTool, runWindowsNode } from "./wine";

const SPEC = "test/{command,protocol}/**/*.test.js";
const NOT_COPIED = /(?:^|\/)(?:node_modules|\.git|\.vscode-test)$/;

/** esbuild does not run under Wine, and so tsx does not: the copy is compiled beforehand. */
function copyProject(copy) {
  cpSync(ROOT, copy, { recursive: true, filter: (path) => !NOT_COPIED.test(path.slice(ROOT.length)) });
  const entryPoints = readdirSync(copy, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(copy, name));
  buildSync({ entryPoints, outbase: copy, outdir: copy, format: "cjs", platform: "node", logLevel: "error" });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
}

async function main() {
  if (process.platform === "win32") {
    console.log("This is Windows, where `npm run test:node` runs these tests.");
    return 0;
  }
  const missing = missingTool();
  if (missing) {
    console.error(`\nTHE WINDOWS TESTS WERE SKIPPED: they need ${missing}.\n`);
    return Number(process.env.CI === "true");
  }
  installWindowsNode();
  await buildAll();
  const copy = mkdtempSync(join(DRIVE_C, "getzone lint "));
  try {
    copyProject(copy);
    const options = ["--no-config", "--reporter=dot", `--timeout=${timeout}`, "--fail-zero", "--exit"];
    const mocha = ["node_modules/mocha/bin/mocha.js", ...options, ...process.argv.slice(2), SPEC];
    const { status, output } = runWindowsNode(mocha, copy);
    console.log(`Under Windows Node:\n${output}`);
    return status ?? 1;
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

main().then(
  (status) => (process.exitCode = status),
  (error) => {
    console.error(error);
    process.exitCode = 1;
  },
);
