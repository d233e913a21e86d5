import assert from "node:assert/strict";
import { folderWith, json } from "../support/tools";

const PORT = { ".git/HEAD": "", "src/zone.c": 'const char *__getzone(void) { return ":JST:JST:0900"; }\n' };

/** The severities of the findings about the linker option. */
function aboutTheOption(files, path = ".") {
  const found = json(["check", path], { cwd: folderWith({ ...PORT, ...files }) });
  return found.filter(({ rule }) => rule === "timezone-lib").map(({ severity }) => severity);
}

describe("the linker option in build files on the disk", () => {
  it("counts as a mention wherever the file is", () => {
    assert.deepEqual(aboutTheOption({}), ["information"]);
    for (const path of [".", "src/zone.c"])
      for (const name of ["link.xcl", "board/a/flags.cmake", "board/a/rules.mk"])
        assert.deepEqual(aboutTheOption({ [name]: "--timezone_lib\n" }, path), [], name);
  });

  it("may reach a Makefile from a script that we do not connect with it", () => {
    const Makefile = [
      "CC = /opt/iarsystems/bxarm-9.40.1/arm/bin/iccarm",
      "LD = /opt/iarsystems/bxarm-9.40.1/arm/bin/ilinkarm",
      "SRCS = src/zone.c",
      "app.out: zone.o",
      "\t$(LD) zone.o --config app.icf -o app.out\n",
    ].join("\n");
    assert.deepEqual(aboutTheOption({ Makefile }), ["error"]);
    assert.deepEqual(aboutTheOption({ Makefile, "board/a/rules.mk": "LD += --timezone_lib\n" }), []);
  });
});
