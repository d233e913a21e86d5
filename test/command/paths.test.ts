import assert from "node:assert/strict";
import { join, sep } from "node:path";
import { undoEscapedQuotes } from "../../server/src/cli/arguments";
import { getzone, PITFALL } from "../support/fixture";
import { linkedFolderWith, getzoneCommand, json } from "../support/tools";

const NAMES = ["src/a.c", "src/b.c", "src/b.h", "src/.old.c", "src/hal/c.c", "lib/v [2]/d.c", "lib/keep.c"];

describe("the paths given to check", () => {
  const root = linkedFolderWith(Object.fromEntries(NAMES.map((name) => [name, getzone(PITFALL)])));
  const checkedFrom = (cwd, ...args) =>
    json(["check", ...args], { cwd }).map(({ file }) => file.replace(root + sep, "").replaceAll(sep, "/"));
  const checked = (...args) => checkedFrom(root, ...args);

  it("may hold wildcards that the shell left", () => {
    assert.deepEqual(checked(join("src", "*.c")), ["src/a.c", "src/b.c"]);
    assert.deepEqual(checked("src/b.?", join("*", "hal")), ["src/b.c", "src/b.h", "src/hal/c.c"]);
    assert.deepEqual(checked(join("src", "**", "*.c")), ["src/a.c", "src/b.c", "src/hal/c.c"]);
    assert.deepEqual(checked(join(root, "lib", "v [2]", "*.c"), "lib/? [2]"), ["lib/v [2]/d.c"]);
  });

  it("are not quietly nothing when a wildcard matches nothing", () => {
    const { status, stderr } = getzoneCommand(["check", "src/*.cpp"], { cwd: root });
    assert.deepEqual([status, /src\/\*\.cpp: there is no such file/.test(stderr)], [2, true]);
  });

  it("lose what an absolute --exclude names", () => {
    const without = (...patterns) => checked("lib", ...patterns.map((pattern) => `--exclude=${pattern}`));
    assert.deepEqual(without(join(root, "lib", "v [2]") + sep), ["lib/keep.c"]);
    assert.deepEqual(without(join(root, "*", "k*.c")), ["lib/v [2]/d.c"]);
    assert.deepEqual(without(join(root, "lib", "*"), "!keep.c"), ["lib/keep.c"]);
    assert.deepEqual(without("/lib/keep.c"), ["lib/v [2]/d.c"]);
  });

  it("lose what --exclude names outside the current folder", () => {
    const cwd = join(root, "src");
    for (const pattern of [join(root, "lib", "keep.c"), join("..", "lib", "keep.c"), "keep.*"]) {
      assert.deepEqual(checkedFrom(cwd, "../lib", "--exclude", pattern), ["../lib/v [2]/d.c"]);
      assert.deepEqual(checkedFrom(cwd, "../lib/keep.c", "--exclude", pattern), []);
    }
  });

  it("are split anew where Windows took a folder's last backslash for an escape", () => {
    const cases = [
      [['C:\\My Proj\\src"'], ["C:\\My Proj\\src\\"]],
      [['C:\\a" --fix  --now 2027-01-01'], ["C:\\a\\", "--fix", "--now", "2027-01-01"]],
      [
        ['C:\\a b" C:\\c', 'd"', "e f"],
        ["C:\\a b\\", "C:\\c d\\", "e f"],
      ],
      [
        ['a" --exclude b', "c --fix"],
        ["a\\", "--exclude", "b c", "--fix"],
      ],
      [
        ['a b"', "--format", "json"],
        ["a b\\", "--format", "json"],
      ],
    ];
    for (const [received, meant] of cases) assert.deepEqual(undoEscapedQuotes(received), meant);
  });
});
