import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { git } from "../support/git";
import { folderWith, getzoneCommand, json, needProgram } from "../support/tools";

function findingsIn(cwd, ...args) {
  return json(["check", ...args], { cwd })
    .map(({ file, rule, severity }) => `${file.replaceAll("\\", "/")} ${rule} ${severity}`)
    .sort();
}

describe("a repository inside another", () => {
  for (const library of ["lib", "vendor"]) {
    it(`is seen from the outer one whichever paths are given, when it is in ${library}`, () => {
      const cwd = folderWith({
        ".git/HEAD": "",
        "src/main.c": '#include "clock.h"\nint main(void) { clock_zone("Europe/Oslo"); }\n',
        [`${library}/.git/HEAD`]: "",
        [`${library}/clock.h`]: "void clock_zone(const char *zone);\n",
        [`${library}/clock.c`]: 'void clock_zone(const char *zone) { setenv("TZ", zone, 1); }\n',
      });
      for (const paths of [["."], ["src"], ["src", library]])
        assert.deepEqual(findingsIn(cwd, ...paths), ["src/main.c tz-database-name warning"]);
    });
  }
});

describe("a header that two repositories include", () => {
  const MAIN = '#include "../common/zone.h"\nvoid f(void) { setenv("TZ", ZONE, 1); }\n';
  const FILES = {
    "a/.git/HEAD": "",
    "a/main.c": MAIN,
    "b/.git/HEAD": "",
    "b/main.c": MAIN,
    "common/zone.h": '#define ZONE "Europe/Oslo"\n',
  };

  it("has its finding once", () => {
    assert.deepEqual(findingsIn(folderWith(FILES)), ["common/zone.h tz-database-name warning"]);
  });

  it("is in the diff once, so that it applies", function () {
    needProgram(this, "git");
    const cwd = folderWith(FILES);
    const { stdout } = getzoneCommand(["check", "--diff", "--unsafe-fixes"], { cwd });
    git(cwd, ["apply"], stdout);
    assert.equal(
      readFileSync(join(cwd, "common/zone.h"), "utf8"),
      '#define ZONE "CET-1CEST,M3.5.0,M10.5.0/3"\n',
    );
  });
});

describe("projects side by side without version control", () => {
  const SETS_ZONE = 'void start(void) { setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1); }\n';
  const CONVERTS =
    "#include <time.h>\ntime_t at(int hour) { struct tm t = {0}; t.tm_year = 126; t.tm_mday = 1; t.tm_hour = hour; return mktime(&t); }\n";
  /** The level of the call of `mktime` tells whether the other folder's zone was taken to hold for it. */
  const levelWith = (first, second, others, ...paths) =>
    findingsIn(
      folderWith({ [`${first}/zone.c`]: SETS_ZONE, [`${second}/rtc.c`]: CONVERTS, ...others }),
      ...paths,
    )
      .map((finding) => finding.replace(/.* mktime-isdst /, ""))
      .join();
  const files = (...paths) => Object.fromEntries(paths.map((path) => [path, ""]));

  for (const [title, first, second, others, ...paths] of [
    ["each has a licence", "clock", "meter", files("clock/LICENSE", "meter/Licence.md", "README.md")],
    ["half of them are marked", "clock", "meter", files("clock/LICENSE", "meter/LICENSE", "a/a.c", "b/b.c")],
    ["one of them is checked", "clock", "meter", files("clock/LICENSE", "meter/COPYING"), "meter"],
    ["they lie further down", "all/clock", "all/meter", files("all/clock/.github/x", "all/meter/LICENSE")],
    ["each is wrapped in a folder", "c/c-main", "m/m-main", files("c/c-main/LICENSE", "m/m-main/LICENSE")],
    [
      "one among many has only a README",
      "clock",
      "meter",
      files("clock/LICENSE", "x/LICENSE", "meter/README"),
    ],
  ]) {
    it(`are apart when ${title}`, () => {
      assert.equal(levelWith(first, second, others, ...paths), "information");
    });
  }

  const LICENCES = ["clock/LICENSE", "meter/LICENSE"];
  for (const [title, first, second, others] of [
    ["nothing marks them", "clock", "meter", {}],
    ["they only ignore their output", "clock", "meter", files("clock/.gitignore", "meter/.gitignore")],
    ["only a library has a licence", "clock", "meter", files("meter/LICENSE")],
    ["the folder around them has a build file", "clock", "meter", files(...LICENCES, "firmware.eww")],
    [
      "the folder around them has a config",
      "clock",
      "meter",
      { ...files(...LICENCES), ".getzone.json": "{}" },
    ],
    [
      "they are a project's libraries",
      "clock",
      "ThirdParty/a",
      files("ThirdParty/a/LICENSE", "ThirdParty/b/LICENSE"),
    ],
    ["unmarked code uses its neighbours", "clock", "board", files(...LICENCES)],
  ]) {
    it(`are one when ${title}`, () => {
      assert.equal(levelWith(first, second, others), "warning");
    });
  }
});
