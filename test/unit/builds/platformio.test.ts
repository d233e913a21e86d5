import assert from "node:assert/strict";
import { byName, includePathsOf, project, shown, withString } from "./support";

const INI = String.raw`
[platformio]
src_dir = app
extra_configs = boards/**/*.ini

[env]
build_flags = -D ALL ; -DCOMMENT

[common]
zone = CET-1CEST,M3.5.0,M10.5.0/3
flags =
  -DTZ=\"@{common.zone}\"
  # -DCOMMENT

  '-D NAME="a b"' -I @{PROJECT_DIR}/gen
  !python flags.py -DPRINTED

[other]
build_flags = -DOTHER

[base]
platform = atmelavr@5
build_flags = @{env.build_flags} -DENV=@{this.__env__} @{common.flags}

[env:plain]
[env:uno]
extends = other, base
build_src_flags = -DSRC
build_unflags = -DALL
`.replaceAll("@{", "${");
const ZONE = 'TZ="CET-1CEST,M3.5.0,M10.5.0/3"';

describe("platformio.ini", () => {
  for (const [variant, text] of Object.entries({
    LF: INI,
    "BOM and CRLF": `\ufeff${INI.trim().replaceAll("\n", "\r\n")}`,
  })) {
    it(`gives each environment's flags, with ${variant}`, () => {
      const { of, builds } = project({
        "platformio.ini": text,
        "boards/x/y/z.ini": "[env:z]\nbuild_flags=-DZ",
      });
      const uno = ["ENV=uno", ZONE, 'NAME="a b"'];
      assert.deepEqual(byName(of("app/main.cpp")), { plain: ["ALL"], uno: [...uno, "SRC"], z: ["Z"] });
      assert.deepEqual(byName(of("lib/clock/clock.cpp")).uno, uno);
      assert.deepEqual(includePathsOf(of("app/main.cpp")[1]!), ["gen", "include", "app"]);
      assert.deepEqual(
        of("app/main.cpp").map((build) => build.libc),
        [undefined, "avr-libc", undefined],
      );
      assert.deepEqual(of("tools/host.c"), []);
      assert.deepEqual(builds.problems, []);
    });
  }

  it("writes where the text stands, and refuses what the shell behind SCons would eat", () => {
    const zone = project({ "platformio.ini": INI })
      .definesIn("platformio.ini")
      .find(({ name }) => name === "TZ")!;
    assert.equal(withString(zone, "EET-2"), INI.replace("CET-1CEST,M3.5.0,M10.5.0/3", "EET-2"));
    for (const text of ["<+03>-3", "(2007)", "a b", "a;b", "%"])
      assert.equal(withString(zone, text), undefined);
  });

  it("leaves out what only the environment or an endless reference would tell", () => {
    const text = "[env:a]\nbuild_flags = -DA=${sysenv.A} -DB=${env:a.build_flags} -DC=$C -DD";
    const [build] = project({ "platformio.ini": text }).of("src/a.c");
    assert.deepEqual([shown(build!.defines), build!.isExact], [["D"], false]);
  });

  it("keeps a project apart from the one around it", () => {
    const { of } = project({ "platformio.ini": "[env:a]", "lib/x/examples/y/platformio.ini": "[env:b]" });
    assert.deepEqual(byName(of("lib/x/examples/y/src/a.c")), { b: [] });
  });

  it("names a line that makes no sense, and reads the rest", () => {
    const { of, builds } = project({ "platformio.ini": "[env:a]\n<<<<<<< HEAD\nbuild_flags = -DA" });
    assert.deepEqual(byName(of("src/a.c")), { a: ["A"] });
    assert.equal(builds.problems[0]!.offset, 8);
  });
});
