import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { BERLIN, getzone, PITFALL } from "../support/fixture";
import { git } from "../support/git";
import { folderWith, getzoneCommand, need, needProgram } from "../support/tools";

const FAULTY = `${getzone(PITFALL)} /* --timezone_lib */\n`;
const RIGHT = `${getzone(BERLIN)} /* --timezone_lib */\n`;

describe("paths for GitHub", () => {
  const top = folderWith({
    "repo/.git/HEAD": "",
    "repo/fw/src/a.c": FAULTY,
    "repo/fw/module/.git": "gitdir: ../../.git/modules/module",
    "repo/fw/module/b.c": FAULTY,
    "export/fw/c.c": FAULTY,
  });
  const pathsOf = (folder, args, GITHUB_WORKSPACE = "") => {
    const options = { cwd: join(top, folder), env: { ...process.env, GITHUB_WORKSPACE } };
    const output = (format) => getzoneCommand(["check", "--format", format, ...args], options).stdout;
    const [{ results, originalUriBaseIds }] = JSON.parse(output("sarif")).runs;
    const artifacts = results.map(({ locations }) => locations[0].physicalLocation.artifactLocation);
    for (const { uri, uriBaseId } of artifacts)
      assert.equal(
        readFileSync(fileURLToPath(new URL(uri, originalUriBaseIds[uriBaseId].uri)), "utf8"),
        FAULTY,
      );
    const annotated = [...output("github").matchAll(/file=(.*?),/g)].map(([, file]) => file);
    assert.deepEqual(
      artifacts.map(({ uri }) => uri),
      annotated,
    );
    return annotated;
  };

  it("count from the top of the repository, wherever the command runs", () => {
    assert.deepEqual(pathsOf("repo/fw", []), ["fw/module/b.c", "fw/src/a.c"]);
    assert.deepEqual(pathsOf("repo/fw/src", [join("..", "src", "a.c")]), ["fw/src/a.c"]);
    assert.deepEqual(pathsOf("export", [join(top, "repo/fw/src"), "."]), ["fw/src/a.c", "fw/c.c"]);
  });

  it("count from the workflow's checkout, from a submodule and without a .git", () => {
    assert.deepEqual(pathsOf("repo/fw/module", [], join(top, "repo")), ["fw/module/b.c"]);
    assert.deepEqual(pathsOf("export/fw", [], join(top, "export")), ["fw/c.c"]);
    assert.deepEqual(pathsOf("repo/fw", ["src"], top), ["fw/src/a.c"]);
  });
});

describe("git apply takes a --diff", () => {
  beforeEach(function () {
    needProgram(this, "git");
  });
  const diff = (cwd, ...paths) =>
    getzoneCommand(["check", "--diff", "--unsafe-fixes", ...paths], { cwd, encoding: "buffer" });
  const projectWith = (files, isRepository = true) => {
    const root = folderWith(files);
    if (isRepository) git(root, ["init", "-q"]);
    return root;
  };
  const FILES = { "fw/src/z.c": FAULTY, "fw/app/main.c": "" };
  const assertFixes = (root, where, patch) => {
    git(join(root, where), ["apply"], patch);
    assert.equal(readFileSync(join(root, "fw/src/z.c"), "utf8"), RIGHT);
    git(join(root, where), ["apply", "--reverse"], patch);
  };

  for (const isRepository of [true, false]) {
    it(`however the path was given, ${isRepository ? "in" : "without"} a repository`, () => {
      const root = projectWith(FILES, isRepository);
      for (const path of [".", `src${sep}`, "./src//z.c", "app/../src", "../fw/src/z.c", join(root, "fw")]) {
        const { stdout } = diff(join(root, "fw"), path);
        for (const where of isRepository ? ["fw", "."] : ["fw"]) assertFixes(root, where, stdout);
      }
    });

    it(`in the folder that it names for a file outside, ${isRepository ? "in" : "without"} a repository`, () => {
      const root = projectWith(FILES, isRepository);
      const { stdout, stderr } = diff(join(root, "fw/app"), "../src");
      const where = isRepository ? "." : "fw";
      assert.ok(stderr.includes(`run \`git apply\` in ${join(root, where)}\n`), String(stderr));
      assertFixes(root, where, stdout);
    });
  }

  it("of a path through a link, and of names that git quotes", function () {
    need(this, process.platform !== "win32", "symbolic links");
    const odd = ['say "a\\b".c', "tab\tü.c", "new\nline.c"];
    const root = projectWith({ ...FILES, ...Object.fromEntries(odd.map((name) => [name, FAULTY])) });
    symlinkSync("fw/src", join(root, "folder"));
    symlinkSync("fw/src/z.c", join(root, "file.c"));
    for (const path of ["folder", "file.c"]) assertFixes(root, ".", diff(root, path).stdout);
    git(root, ["apply"], diff(root).stdout);
    for (const name of odd) assert.equal(readFileSync(join(root, name), "utf8"), RIGHT);
  });

  it("of a file in UTF-16", () => {
    const saved = (text) => Buffer.from(`\uFEFF// 上\r\n${text}`, "utf16le");
    const root = projectWith({ "z.c": saved(FAULTY) });
    git(root, ["apply"], diff(root).stdout);
    assert.deepEqual(readFileSync(join(root, "z.c")), saved(RIGHT));
  });
});
