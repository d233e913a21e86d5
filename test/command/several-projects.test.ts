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
