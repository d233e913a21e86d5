import assert from "node:assert/strict";
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
} from "node:fs";
import { join, sep } from "node:path";
import { BERLIN, getzone, PITFALL, setenv } from "../support/fixture";
import { linkedFolderWith, getzoneCommand, json, need, needProgram, run } from "../support/tools";

const FAULTY = `${getzone(PITFALL)}\n`;
const RIGHT = `${getzone(BERLIN)}\n`;
const FIX = ["check", "--fix", "--unsafe-fixes"];
const filesWithFindings = (cwd, ...args) =>
  json(["check", ...args], { cwd }).map(({ file }) => file.replaceAll(sep, "/"));
const needPosix = (test) => need(test, process.platform !== "win32", "symbolic links and file modes");

describe("getzone check", () => {
  it("exits with 0 for hints, 1 for warnings, and 2 when it cannot do its job", () => {
    const cwd = linkedFolderWith({ "hint.c": getzone(":JST:JST:900"), "warning.c": FAULTY });
    const statuses = [
      ["hint.c"],
      ["warning.c"],
      ["missing.c", "warning.c"],
      ["--formt", "json"],
      ["--now", "2027-02-30"],
      ["--unsafe-fixes"],
    ];
    assert.deepEqual(
      statuses.map((args) => getzoneCommand(["check", ...args], { cwd }).status),
      [0, 1, 2, 2, 2, 2],
    );
    const { stdout, stderr } = getzoneCommand(["check", "missing.c", "warning.c"], { cwd });
    assert.match(stderr, /missing\.c: there is no such file/);
    assert.match(stdout, /warning\.c:1:54/);
  });

  it("walks folders, leaving out what git ignores and what is excluded", () => {
    const names = [
      "a.c",
      "B.H",
      "über uns/c d.C",
      "s.ino",
      "notes.txt",
      "build/x.c",
      "lib/x.c",
      "lib/keep.c",
      "vendor/x.c",
      ".git/x.c",
    ];
    const cwd = linkedFolderWith({
      ...Object.fromEntries(names.map((name) => [name, FAULTY])),
      "etc/TZ": "GMT+3\n",
      ".gitignore": "build/\r\nlib/*.c\r\n",
      "lib/.gitignore": "!keep.c",
      ".getzone.json": '{ "exclude": ["vendor"] }',
    });
    assert.deepEqual(filesWithFindings(cwd), [
      "B.H",
      "a.c",
      "etc/TZ",
      "lib/keep.c",
      "s.ino",
      "über uns/c d.C",
    ]);
    assert.deepEqual(filesWithFindings(join(cwd, "lib")), ["keep.c"]);
    assert.deepEqual(filesWithFindings(cwd, "build", "notes.txt", "vendor/x.c", "a.c", "./a.c"), [
      "build/x.c",
      "notes.txt",
      "a.c",
    ]);
    assert.deepEqual(filesWithFindings(cwd, "lib", "--no-gitignore", "--exclude", "keep.*"), ["lib/x.c"]);
    assert.deepEqual(filesWithFindings(join(cwd, "etc"), "../lib", "--exclude", "keep.*"), []);
  });

  it("survives link loops, and names what it cannot read", function () {
    needPosix(this);
    const cwd = linkedFolderWith({ "src/z.c": FAULTY });
    symlinkSync("..", join(cwd, "src/up"));
    symlinkSync("src/z.c", join(cwd, "alias.c"));
    assert.deepEqual(filesWithFindings(cwd), ["src/z.c"]);
    symlinkSync("loop.c", join(cwd, "loop.c"));
    const { status, stdout, stderr } = getzoneCommand(["check"], { cwd });
    assert.deepEqual([status, /loop\.c/.test(stderr), /z\.c:1/.test(stdout)], [2, true, true]);
  });

  it("refuses a file past the limit, and goes on", () => {
    const cwd = linkedFolderWith({ "huge.c": FAULTY, "z.c": FAULTY });
    truncateSync(join(cwd, "huge.c"), 32 * 1024 * 1024 + 1);
    const { status, stdout, stderr } = getzoneCommand(["check"], { cwd });
    assert.deepEqual(
      [status, /huge\.c.*limit of 32 MB/.test(stderr), /z\.c:1/.test(stdout)],
      [2, true, true],
    );
  });

  it("reads standard input, and writes its fix to standard output", () => {
    assert.equal(json(["check", "-"], { input: FAULTY })[0].file, "<stdin>");
    assert.equal(json(["check", "-", "--stdin-filename", "etc/TZ"], { input: "GMT+3\n" })[0].rule, "tz-sign");
    assert.equal(getzoneCommand([...FIX, "-"], { input: FAULTY }).stdout, RIGHT);
  });
});

describe("--fix", () => {
  it("makes safe fixes alone, unless asked", () => {
    const cwd = linkedFolderWith({ "z.c": getzone(":CET:CEST:60:033102-0:102502+0") });
    assert.equal(getzoneCommand(["check", "--fix"], { cwd }).status, 1);
    assert.equal(readFileSync(join(cwd, "z.c"), "utf8"), getzone(PITFALL));
    assert.equal(getzoneCommand(FIX, { cwd }).status, 0);
    assert.equal(readFileSync(join(cwd, "z.c"), "utf8"), getzone(BERLIN));
  });

  it("keeps the mode and the link, and leaves nothing behind", function () {
    needPosix(this);
    const cwd = linkedFolderWith({ "real/z.c": FAULTY });
    chmodSync(join(cwd, "real/z.c"), 0o751);
    symlinkSync("real/z.c", join(cwd, "link.c"));
    getzoneCommand([...FIX, "link.c"], { cwd });
    assert.ok(lstatSync(join(cwd, "link.c")).isSymbolicLink());
    assert.equal(statSync(join(cwd, "real/z.c")).mode & 0o777, 0o751);
    assert.equal(readFileSync(join(cwd, "real/z.c"), "utf8"), RIGHT);
    assert.deepEqual(readdirSync(join(cwd, "real")), ["z.c"]);
  });

  it("is previewed by a --diff that git applies to the same effect", function () {
    needProgram(this, "git");
    const filler = "int a;\r\n".repeat(9);
    const text = Buffer.from(
      `/* \xe9 */\n${FAULTY}${filler}time_t f(void) {\n  struct tm t;\n  return mktime(&t);\n}\n${filler}char *z = "${PITFALL}";`,
      "latin1",
    );
    const [previewed, written] = [
      linkedFolderWith({ "my zone.c": text }),
      linkedFolderWith({ "my zone.c": text }),
    ];
    const { stdout, status } = getzoneCommand(["check", "--diff", "--unsafe-fixes"], {
      cwd: previewed,
      encoding: "buffer",
    });
    assert.deepEqual([status, readFileSync(join(previewed, "my zone.c"))], [1, text]);
    assert.equal(
      run("git", ["-c", "core.autocrlf=false", "apply", "-"], { cwd: previewed, input: stdout }).status,
      0,
    );
    getzoneCommand(FIX, { cwd: written });
    assert.deepEqual(readFileSync(join(previewed, "my zone.c")), readFileSync(join(written, "my zone.c")));
  });
});

describe("files as they are really saved", () => {
  const ascii = (text) => Buffer.from(text, "latin1");
  const legacy = (hex) => (text) => ascii(text.replaceAll("‹›", Buffer.from(hex, "hex").toString("latin1")));
  const unicode = (text) => text.replaceAll("‹›", "時間");
  const utf16 = (text) => Buffer.from(unicode(text), "utf16le");
  // Each comment is two characters long. In Shift-JIS and GBK the second ends in the byte of a backslash.
  const savers = {
    "UTF-8": (text) => Buffer.from(unicode(text)),
    "UTF-8 with a mark": (text) => Buffer.from(unicode(`\uFEFF${text}`)),
    "UTF-16LE": (text) => utf16(`\uFEFF${text}`),
    "UTF-16BE": (text) => utf16(`\uFEFF${text}`).swap16(),
    "UTF-16 without a mark": utf16,
    "Windows-1252": legacy("e974"),
    "Windows-1251": legacy("e4e0"),
    GBK: legacy("cab1d55c"),
    "Shift-JIS": legacy("8e9e955c"),
    CRLF: (text) => Buffer.from(unicode(text).replaceAll("\n", "\r\n")),
    "mixed line ends": (text) => Buffer.from(unicode(text).replace("\n", "\r\n").replace("{\n", "{\r")),
  };
  const source = (zone) =>
    `#include <time.h>\nconst char *__getzone(void) {\n\t// ‹›\n\t/* ‹› */ return "${zone}"; }`;
  for (const [name, save] of Object.entries(savers)) {
    it(`${name} gives the same finding, and only the fix's bytes change`, () => {
      const cwd = linkedFolderWith({ "z.c": save(source(PITFALL)) });
      assert.deepEqual(
        json(["check"], { cwd }).map(({ line, column, rule }) => [line, column, rule]),
        [[4, 34, "strictly-before"]],
      );
      getzoneCommand(FIX, { cwd });
      assert.deepEqual(readFileSync(join(cwd, "z.c")), save(source(BERLIN)));
    });
  }
});

describe(".getzone.json", () => {
  it("is found upward from each file, and may have comments", () => {
    const cwd = linkedFolderWith({
      ".getzone.json":
        '\uFEFF{\n  // agreed\n  "rules": { "GZ107": "error" },\n  "libc": "glibc",\n  "functions": [{ "name": "board_tz", "dialect": "posix" }],\n}',
      "a/b/z.c": FAULTY + setenv("Europe/Paris"),
      "a/board.c": 'char *board_tz(void) { return "JST9"; }',
      "other/.getzone.json": '{ "rules": { "strictly-before": "off" } }',
      "other/z.c": FAULTY + setenv("Europe/Paris"),
    });
    assert.deepEqual(
      json(["check"], { cwd }).map(({ rule, severity }) => `${rule} ${severity}`),
      ["strictly-before error", "tz-sign warning", "tz-database-name warning"],
    );
  });

  it("yields to --libc, also in which files are worth reading", () => {
    const cwd = linkedFolderWith({
      ".getzone.json": '{ "libc": "newlib" }',
      "z.c": "void f(void) { set_zone(3); }",
    });
    assert.deepEqual(filesWithFindings(cwd), []);
    assert.deepEqual(filesWithFindings(cwd, "--libc", "avr-libc"), ["z.c"]);
  });

  const faults = {
    '{\n  "rules": {\n    "end-huor": "off"\n  }\n}':
      /\.getzone\.json:3:5: `rules\.end-huor` is not a rule\. Did you mean end-hour/,
    '{\n  "exlude": []\n}': /:2:3: `exlude` is not a known key\. Did you mean exclude/,
    '{\n  "rules": { "end-hour": 2 }\n}': /:2:14: `rules\.end-hour` must be "off", "error"/,
    '{ "functions": [\n{ "name": "f" }] }': /:2:1: `functions\[0\]\.dialect` must be "iar" or "posix"/,
    '{\n  "libc": glibc\n}': /:2:11: This is not valid JSON at `libc`/,
    "[]": /:1:1: The file must hold one object/,
  };
  for (const [config, expected] of Object.entries(faults)) {
    it(`names the file, line and key of ${JSON.stringify(config)}, and fixes nothing under it`, () => {
      const cwd = linkedFolderWith({ ".getzone.json": config, "z.c": FAULTY });
      const { status, stderr } = getzoneCommand(FIX, { cwd });
      assert.match(stderr, expected);
      assert.deepEqual([status, readFileSync(join(cwd, "z.c"), "utf8")], [2, FAULTY]);
    });
  }
});
