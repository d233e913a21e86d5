// Windows Node under Wine. Both are kept outside the project: a Wine prefix is large, and links to the whole disk.
import { execFileSync, spawnSync } from "node:child_process";
import {
  closeSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const NODE_VERSION = "20.20.0";
const HOME = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "getzone-lint", "windows");
const PREFIX = join(HOME, "prefix");
const INSTALLED_MARK = join(HOME, `node-${NODE_VERSION}`);

export const DRIVE_C = join(PREFIX, "drive_c");

const env = {
  ...process.env,
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  // Or Wine offers to download .NET and a browser.
  WINEDLLOVERRIDES: "mscoree,mshtml=",
  // Wine spells file names in the locale's encoding.
  LC_ALL: "C.UTF-8",
  NODE_EXTRA_CA_CERTS: undefined,
  // Windows has no gcc, git or zdump here, so a test that needs one is skipped even in CI.
  CI: undefined,
};

const canRun = (program) => spawnSync(program, ["--version"], { env }).status === 0;

/** What the Windows tests need and this machine lacks, if anything. */
export function missingTool() {
  if (process.arch !== "x64" || !canRun("wine")) return "Wine on x64 (apt-get install wine wine64)";
  if (!existsSync(INSTALLED_MARK) && !canRun("micromamba"))
    return "micromamba on the PATH, to fetch Windows Node from conda-forge";
  return undefined;
}

function fetchWindowsNode() {
  const root = join(HOME, "conda");
  const target = join(root, "node");
  const micromamba = (...args) =>
    execFileSync("micromamba", [...args, "--yes", "--quiet", "--root-prefix", root, "--prefix", target], {
      stdio: ["ignore", "ignore", "inherit"],
    });
  const source = ["--override-channels", "--channel=conda-forge", "--platform=win-64"];
  micromamba("create", ...source, `nodejs=${NODE_VERSION}`);
  copyFileSync(join(target, "node.exe"), join(DRIVE_C, "node.exe"));
  // Or it would stay in the user's list of conda environments.
  micromamba("env", "remove");
  rmSync(root, { recursive: true });
}

export function installWindowsNode() {
  if (existsSync(INSTALLED_MARK)) return;
  console.log(`Installing Windows Node ${NODE_VERSION} and a Wine prefix in ${HOME}`);
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  const options = { cwd: HOME, stdio: ["ignore", "ignore", "inherit"] };
  execFileSync("wineboot", ["--init"], { ...options, env });
  // Node refuses the Windows 7 that Wine claims to be.
  execFileSync("wine", ["reg", "add", "HKCU\\Software\\Wine", "/v", "Version", "/d", "win10", "/f"], {
    ...options,
    env,
  });
  fetchWindowsNode();
  writeFileSync(INSTALLED_MARK, "");
}

/** The output goes through a file, as Windows Node cannot write to a Unix pipe. */
export function runWindowsNode(args, cwd) {
  const log = join(cwd, "output.log");
  const descriptor = openSync(log, "a");
  const { status } = spawnSync("wine", ["C:\\node.exe", ...args], {
    cwd,
    env,
    stdio: ["ignore", descriptor, descriptor],
  });
  closeSync(descriptor);
  return { status, output: readFileSync(log, "utf8") };
}
