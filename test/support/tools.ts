// Outside programs and scratch folders.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "../..");
export const CLI = join(ROOT, "dist/cli.js");

const scratch = [];
process.on("exit", () => {
  for (const folder of scratch) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** A new folder with these files, removed when the process ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "getzone-")));
  scratch.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The same, with a mention of the linker option, which ends the note on each `__getzone`. */
export function linkedFolderWith(files = {}) {
  return folderWith({ "README.md": "Link with --timezone_lib.\n", ...files });
}

export function run(command, args, options = {}) {
  return spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
}

export function getzoneCommand(args, options = {}) {
  return run(process.execPath, [CLI, ...args], options);
}

export function json(args, options = {}) {
  return JSON.parse(getzoneCommand([args[0], "--format", "json", ...args.slice(1)], options).stdout);
}

/** Skips a test that this machine cannot run, and says so. Under CI that is a failure. */
export function need(test, isMet, what) {
  if (isMet) return;
  if (process.env.CI === "true") throw new Error(`This test needs ${what}.`);
  console.warn(`\nSKIPPED "${test.test.title}": it needs ${what}.`);
  test.skip();
}

export function needProgram(test, program) {
  need(test, run(program, ["--version"]).status === 0, program);
}

/** glibc's transitions of each zone or string in the years `[from, until)`, as `[instant, is DST, offset]`. */
export function zdump(zones, from, until) {
  const found = new Map(zones.map((zone) => [zone, []]));
  const { stdout } = run("zdump", ["-V", "-c", `${from},${until}`, ...zones], {
    env: { ...process.env, LC_ALL: "C" },
  });
  const lines = [...stdout.matchAll(/^(\S+) +(.+?) UT = .* isdst=(\d) gmtoff=(-?\d+)$/gm)];
  // Each transition is printed as the second before it and the second that it starts.
  for (const [, zone, time, dst, offset] of lines.filter((_, index) => index % 2 === 1)) {
    found.get(zone).push([Date.parse(`${time} UTC`) / 1000, dst === "1", Number(offset)]);
  }
  return found;
}
