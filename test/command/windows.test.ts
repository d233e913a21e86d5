// What only Windows does. Elsewhere, `npm run test:windows` runs these under Wine.
import assert from "node:assert/strict";
import { chmodSync, closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { getzone, PITFALL } from "../support/fixture";
import { CLI, folderWith, getzoneCommand, json, run } from "../support/tools";

const FAULTY = `${getzone(PITFALL)} /* --timezone_lib */\n`;
const FIX = ["check", "--fix", "--unsafe-fixes"];
/** libuv's flag for opening a file without sharing it. */
const EXCLUSIVE = 0x10000000;

const lowerDrive = (path) => path[0].toLowerCase() + path.slice(1);

function whileOpen(path, flags, action) {
  const descriptor = openSync(path, flags);
  try {
    return action();
  } finally {
    closeSync(descriptor);
  }
}

(process.platform === "win32" ? describe : describe.skip)("on Windows, check", () => {
  const project = () => folderWith({ "My Proj/src/a.c": FAULTY, "My Proj/third party/b.c": FAULTY });

  it("takes quoted folders that end in a backslash, and the options after them", () => {
    const root = join(project(), "My Proj");
    const typed = (line) => {
      const options = { windowsVerbatimArguments: true, argv0: "node" };
      return JSON.parse(run(process.execPath, [`"${CLI}" check ${line}`], options).stdout).map(
        ({ file }) => file,
      );
    };
    const [a, b] = [join(root, "src/a.c"), join(root, "third party/b.c")];
    assert.deepEqual(typed(`--format json "${root}\\src\\"`), [a]);
    assert.deepEqual(typed(`"${root}\\src\\" "${root}\\third party\\" --format json`), [a, b]);
    assert.deepEqual(typed(`"${root}\\" --exclude "${root}\\third party\\" --format json`), [a]);
  });

  it("takes a path in any letter case for the same file", () => {
    const cwd = join(project(), "My Proj");
    const count = (...args) => json(["check", ...args], { cwd: lowerDrive(cwd) }).length;
    assert.equal(count(cwd, lowerDrive(cwd), "SRC\\*.C", `\\\\?\\${cwd}\\src\\a.c`), 2);
    assert.equal(count(cwd, "--exclude", "SRC"), 1);
    assert.equal(count(cwd, "--exclude", `${cwd.toLowerCase()}\\src`), 1);
    const output = (...args) =>
      getzoneCommand(["check", ...args, `${cwd.toLowerCase()}\\SRC`], { cwd }).stdout;
    assert.match(output("--format", "github"), /^::warning file=src\/a\.c,/);
    assert.match(output("--diff", "--unsafe-fixes"), /^diff --git a\/src\/a\.c /);
    assert.match(output("--format", "iar"), /^"[A-Z]:\\/);
  });

  it("calls a locked file locked, and goes on", () => {
    const cwd = folderWith({ "a.c": FAULTY, "b.c": FAULTY });
    const { status, stdout, stderr } = whileOpen(join(cwd, "a.c"), EXCLUSIVE, () =>
      getzoneCommand(["check"], { cwd }),
    );
    assert.match(stderr, /Cannot read a\.c: another program has it locked/);
    assert.deepEqual([status, /b\.c:1/.test(stdout)], [2, true]);
  });

  it("tells a file that it may not replace from one that is read-only, and leaves both whole", () => {
    const cwd = folderWith({ "held.c": FAULTY, "kept.c": FAULTY });
    chmodSync(join(cwd, "kept.c"), 0o444);
    const { status, stderr } = whileOpen(join(cwd, "held.c"), "r", () => getzoneCommand(FIX, { cwd }));
    assert.match(stderr, /Cannot fix held\.c: another program has it locked/);
    assert.match(stderr, /Cannot fix kept\.c: it is read-only/);
    const texts = readdirSync(cwd).map((name) => readFileSync(join(cwd, name), "utf8"));
    assert.deepEqual([status, texts], [2, [FAULTY, FAULTY]]);
  });
});
