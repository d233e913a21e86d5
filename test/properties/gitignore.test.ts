// The walk must see just the files that real git tracks or would add.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import fc from "fast-check";
import { isCheckedFile } from "../../server/src/readers/triggers";
import { Configs } from "../../server/src/workspace/configs";
import { walk } from "../../server/src/workspace/walk";
import { git } from "../support/git";
import { folderWith, need, needProgram, run } from "../support/tools";

const SEED = { seed: 20270101, numRuns: 60 };
const FOLDERS = ["a", "b", "Lib", "x.c", "é", "d e"];
const FILES = ["a.c", "ab.c", "b.h", "A.H", "é.c", "#1.c", "!.c", "[a].c", "x y.c", "-.c", "TZ"];
const NAME_PATTERNS = [
  ...FOLDERS,
  ...FILES,
  ...String.raw`* * ** ** *** ? ?? *.c *.h *.[ch] ?.c ??.c a* *b* a*b*.c lib \#1.c \!.c \[a].c [a-b] [!a]* [^b].?
    [[:upper:]]* [[:alpha:][:digit:]].c [[:nope:]]* []a]* [a [!] [z-a]* [+-\-].c [a-].c [a/b] d\ e *\ T[Zz] \a . ..`
    .replace("\\ e", "\\\0e")
    .split(/\s+/)
    .map((pattern) => pattern.replace("\0", " ")),
];

const rarely = (text) => fc.constantFrom("", "", "", text);
const folder = fc.array(fc.constantFrom(...FOLDERS), { maxLength: 3 }).map((names) => names.join("/"));
const pattern = fc
  .tuple(
    fc.constantFrom("", "", "!"),
    rarely("/"),
    fc.oneof(
      ...[1, 1, 3].map((maxLength) =>
        fc.array(fc.constantFrom(...NAME_PATTERNS), { minLength: 1, maxLength }),
      ),
    ),
    rarely("/"),
    fc.constantFrom("\n", "\n", "\r\n", "  \n", "\\ \n"),
  )
  .map(([sign, start, names, end, lineEnd]) => sign + start + names.join("/") + end + lineEnd);
const ignoreText = fc
  .tuple(rarely("\uFEFF"), fc.array(pattern, { minLength: 1, maxLength: 6 }), fc.boolean())
  .map(([mark, lines, isCut]) => mark + lines.join("").slice(0, isCut ? -1 : undefined));

function walked(root, start = root) {
  const configs = new Configs({ values: {}, excludes: undefined }, assert.fail);
  return [...walk([start], { configs, usesGitignore: true })]
    .map(({ path }) => relative(root, path).replaceAll(sep, "/"))
    .sort();
}

/** Git lists a repository inside another as a folder, which then answers for itself. */
function listed(root) {
  const names = git(root, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  return names
    .map((name) => name.replace(/\/$/, ""))
    .flatMap((name) =>
      name && existsSync(join(root, name, ".git"))
        ? listed(join(root, name)).map((inner) => `${name}/${inner}`)
        : [name].filter(isCheckedFile),
    )
    .sort();
}

function repositoryWith(files, ...options) {
  const root = folderWith(files);
  git(root, ["init", "-q", ...options]);
  return root;
}

describe("the walk agrees with git", () => {
  beforeEach(function () {
    needProgram(this, "git");
    need(this, process.platform === "linux", "a file system that tells letter cases apart");
  });

  it("on any ignore files, repositories inside, and tracked files", () => {
    const tree = fc.record({
      folders: fc.array(folder, { minLength: 4, maxLength: 8 }),
      ignoreFiles: fc.array(fc.tuple(fc.nat(), fc.nat(2), ignoreText), { minLength: 1, maxLength: 5 }),
      nested: fc.array(fc.nat(), { maxLength: 2 }),
      exclude: fc.oneof(fc.constant(""), ignoreText),
      tracked: fc.array(fc.nat(), { maxLength: 6 }),
      indexVersion: fc.constantFrom("2", "4"),
      ignoresCase: fc.boolean(),
    });
    const property = fc.property(tree, ({ folders, ignoreFiles, nested, exclude, tracked, ...settings }) => {
      const pick = (from, index) => from[index % from.length];
      const names = folders.flatMap((path) => FILES.map((name) => join(path, name)));
      const ignores = ignoreFiles.map(([index, depth, text]) => [
        join(...pick(folders, index).split("/").slice(0, depth), ".gitignore"),
        text,
      ]);
      const root = repositoryWith(Object.fromEntries([...names.map((name) => [name, ""]), ...ignores]));
      writeFileSync(join(root, ".git/info/exclude"), exclude);
      const inner = nested.map((index) => pick(folders, index)).filter(Boolean);
      const own = names.filter((name) => !inner.some((path) => name.startsWith(`${path}/`)));
      const added = own.length > 0 ? tracked.map((index) => pick(own, index)) : [];
      git(root, ["update-index", "--add", "--index-version", settings.indexVersion, "--", ...added]);
      git(root, ["config", "core.ignorecase", String(settings.ignoresCase)]);
      for (const path of inner) git(join(root, path), ["init", "-q"]);
      const expected = listed(root);
      assert.deepEqual(walked(root), expected);
      // From further down it is the same, unless git ignores the very folder that is asked for.
      const [start] = folders;
      if (
        start &&
        run("git", ["check-ignore", "--no-index", "--", start], { cwd: root }).status === 1 &&
        inner.length === 0
      )
        assert.deepEqual(
          walked(root, join(root, start)),
          expected.filter((name) => name.startsWith(`${start}/`)),
        );
    });
    fc.assert(property, SEED);
  });

  const agree = (root, expected) => assert.deepEqual([walked(root), listed(root)], [expected, expected]);

  it("that a nested .gitignore brings a folder back, under the other patterns from above", () => {
    const root = repositoryWith({
      ".gitignore": "build/\n*.h\n",
      "tools/.gitignore": "!build/\n",
      ...Object.fromEntries(["build/a.c", "tools/build/a.c", "tools/build/a.h"].map((name) => [name, ""])),
    });
    agree(root, ["tools/build/a.c"]);
    assert.deepEqual(walked(root, join(root, "tools/build")), ["tools/build/a.c"]);
  });

  it("on a submodule in an ignored folder, and on its own excludes", () => {
    const root = repositoryWith({
      ".gitignore": "lib/\n*.h\n",
      "lib/x.c": "",
      "lib/sub/a.h": "",
      "lib/sub/b.c": "",
    });
    const sub = join(root, "lib/sub");
    mkdirSync(join(root, ".git/modules"));
    git(sub, ["init", "-q", "--separate-git-dir", join(root, ".git/modules/sub")]);
    git(sub, ["commit", "-q", "--allow-empty", "-m", "Start"]);
    git(root, ["add", "-f", "lib/sub"]);
    writeFileSync(join(root, ".git/modules/sub/info/exclude"), "b.c");
    agree(root, ["lib/sub/a.h"]);
  });

  it("in a second work tree with long hashes, and a file that is only meant to be added", () => {
    const main = repositoryWith({}, "--object-format=sha256");
    git(main, ["commit", "-q", "--allow-empty", "-m", "Start"]);
    writeFileSync(join(main, ".git/info/exclude"), "*.c");
    const root = join(folderWith(), "second");
    git(main, ["worktree", "add", "-q", root]);
    for (const name of ["a.c", "b.c", "c.c"]) writeFileSync(join(root, name), "");
    git(root, ["add", "-f", "--intent-to-add", "a.c", "c.c"]);
    agree(root, ["a.c", "c.c"]);
  });

  it("that a .gitignore which is a link counts for nothing", () => {
    const root = repositoryWith({ patterns: "*.c", "src/a.c": "" });
    symlinkSync("patterns", join(root, ".gitignore"));
    agree(root, ["src/a.c"]);
    assert.deepEqual(walked(root, join(root, "src")), ["src/a.c"]);
  });

  it("on patterns that a regular expression would never finish", () => {
    const name = `${"a".repeat(200)}.c`;
    const root = repositoryWith({
      ".gitignore": `${"*a".repeat(40)}*b*\n[${"[:a:]".repeat(60)}\n`,
      [name]: "",
    });
    // Git is not asked: older releases do not finish either.
    assert.deepEqual(walked(root), [name]);
  });
});
