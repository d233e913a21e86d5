import assert from "node:assert/strict";
import { cpSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PITFALL, setenv } from "../support/fixture";
import { CLI, folderWith, run } from "../support/tools";

const FILLERS = 1200;
const FILLER = Object.fromEntries(
  Array.from({ length: FILLERS }, (_, index) => [`b/lib/f${index}.c`, `int f${index}(void);\n`]),
);

/** The header and the default have no trigger, so only their words lead to them. */
const FILES = {
  "a/.git/HEAD": "",
  "a/main.c": setenv("GMT+1"),
  "b/.git/HEAD": "",
  "b/app/default.c": 'const char *saved_zone = "Europe/Oslo";\n',
  "b/app/main.c":
    '#include "site.h"\nextern const char *saved_zone;\n' +
    'void f(void) { setenv("TZ", SITE, 1); }\nvoid g(void) { setenv("TZ", saved_zone, 1); }\n',
  "b/app/site.h": '#define SITE "Europe/Rome"\n',
  ...FILLER,
  "b/own/.getzone.json": '{ "functions": [{ "name": "adopt", "dialect": "posix", "argument": 1 }] }',
  "b/own/own.c": 'void f(void) { adopt("Europe/Riga"); }\n',
  "b/wide.c": Buffer.from(`\uFEFFchar *z = "${PITFALL}";\n`, "utf16le"),
  "c/.git/HEAD": "",
  "c/main.c": setenv("GMT+2"),
};

const FINDINGS = [
  "a/main.c tz-sign",
  "b/app/default.c tz-database-name",
  "b/app/site.h tz-database-name",
  "b/own/own.c tz-database-name",
  "b/wide.c strictly-before",
  "c/main.c tz-sign",
];

function findingsOf(cli, cwd, flags = []) {
  const { stdout, stderr } = run(process.execPath, [...flags, cli, "check", "--format", "json"], { cwd });
  assert.equal(stderr, "");
  return JSON.parse(stdout).map(({ file, rule }) => `${file.replaceAll("\\", "/")} ${rule}`);
}

describe("a tree that several threads read", () => {
  let cwd;
  before(() => (cwd = folderWith(FILES)));

  function withThread(change) {
    const copy = folderWith();
    cpSync(dirname(CLI), copy, { recursive: true, filter: (path) => !path.endsWith(".map") });
    change(join(copy, "sift-thread.js"));
    return join(copy, "cli.js");
  }

  it("gives each project's findings, in the order of the walk", () => {
    assert.deepEqual(findingsOf(CLI, cwd), FINDINGS);
  });

  it("gives the same on a machine with eight cores", () => {
    const folder = folderWith({ "cores.js": 'require("node:os").availableParallelism = () => 8;' });
    assert.deepEqual(findingsOf(CLI, cwd, ["--require", join(folder, "cores.js")]), FINDINGS);
  });

  it("gives the same where no thread can start", () => {
    assert.deepEqual(findingsOf(withThread(rmSync), cwd), FINDINGS);
  });

  it("gives the same where a thread claims its files and never answers", () => {
    const script = `const { workerData } = require("node:worker_threads");
      workerData.once("message", ({ state }) => Atomics.compareExchange(state, 0, 0, 1));`;
    const cli = withThread((path) => writeFileSync(path, script));
    assert.deepEqual(findingsOf(cli, cwd), FINDINGS);
  });

  it("reports a file once, under its real name, when an earlier project links to it", function () {
    if (process.platform === "win32") this.skip();
    symlinkSync(join(cwd, "c/main.c"), join(cwd, "a/link.c"));
    assert.deepEqual(findingsOf(CLI, cwd), FINDINGS);
  });
});
