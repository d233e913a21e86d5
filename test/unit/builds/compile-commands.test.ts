import assert from "node:assert/strict";
import { includePathsOf, project, ROOT, shown, withString } from "./support";

const database = (...entries: object[]) => JSON.stringify(entries, undefined, 2);

describe("compile_commands.json", () => {
  it("reads commands and lists of arguments, from a build folder and before any walk", () => {
    const text = database(
      {
        directory: ".",
        command: String.raw`cc -DTZ=\"CET-1\" -DA -UA -I../inc -c ../src/a.c`,
        file: "../src/a.c",
      },
      { file: "lib/b.c", directory: ROOT, arguments: ["cc", "-D", 'TZ="{a b}"', "-isystem", "sys"] },
    );
    const { of } = project({ "build/compile_commands.json": text }, { isWalked: false });
    const [a, b] = [of("src/a.c")[0]!, of("lib/b.c")[0]!];
    assert.deepEqual([shown(a.defines), includePathsOf(a), a.isExact], [['TZ="CET-1"'], ["inc"], true]);
    assert.deepEqual([shown(b.defines), includePathsOf(b)], [['TZ="{a b}"'], ["sys"]]);
    assert.equal(withString(a.defines[0]!, "<a>"), text.replace("CET-1", String.raw`\\<a\\>`));
    assert.equal(withString(b.defines[0]!, "<a>"), text.replace("{a b}", "<a>"));
    assert.deepEqual([of("inc/zone.h"), of("lib/b.h"), of("other/a.c"), of("other/a.h")], [[a], [b], [], []]);
  });

  it("finds the project of a file from another machine, and splits as Windows does", () => {
    const text = database({
      directory: "Q:/work/fw/build",
      command: String.raw`"Q:\IAR Systems\ewarm-9.50.1\bin\iccarm.exe" -DTZ=\"CET-1\" -IQ:\work\fw\inc`,
      file: String.raw`Q:\work\fw\src\a.c`,
    });
    const build = project({ "compile_commands.json": text, "src/a.c": "" }).of("src/a.c")[0]!;
    assert.deepEqual(
      [shown(build.defines), includePathsOf(build), build.libc],
      [['TZ="CET-1"'], ["inc"], "dlib"],
    );
    assert.deepEqual([build.iar!.version, build.iar!.hasAllLinkerOptions], [[9, 50, 1], false]);
    assert.equal(withString(build.defines[0]!, "<a>"), undefined);
  });

  it("names the library only where the compiler leaves no doubt", () => {
    const libraries = {
      "ccache /opt/bin/avr-gcc": "avr-libc",
      "avr-gcc -nostdinc": undefined,
      "mips-openwrt-linux-musl-gcc": "musl",
      "arm-buildroot-linux-uclibcgnueabi-g++": "uclibc",
      "arm-none-eabi-gcc --specs=picolibc.specs": "picolibc",
      "arm-none-eabi-gcc --specs=nano.specs": undefined,
      "/home/avr-gcc/bin/gcc": undefined,
      icc430: undefined,
    };
    for (const [command, libc] of Object.entries(libraries)) {
      const text = database({ directory: ".", command, file: "a.c" });
      assert.equal(project({ "compile_commands.json": text }).of("a.c")[0]!.libc, libc, command);
    }
  });

  it("names a file that is cut short, and reads its whole entries", () => {
    const entries = ["a.c", "b.c"].map((file) => ({ directory: ".", file, command: "cc -DA" }));
    const { of, builds } = project({ "compile_commands.json": database(...entries).slice(0, -12) });
    assert.deepEqual([of("a.c").length, of("b.c").length, builds.problems.length], [1, 0, 1]);
  });

  it("gives a define that a large file repeats only once", () => {
    const entries = Array.from({ length: 500 }, (_, i) => ({
      directory: ".",
      file: `${i}.c`,
      command: `cc -DA=${i % 2} -c ${i}.c`,
    }));
    const { definesIn } = project({ "compile_commands.json": database(...entries) });
    assert.deepEqual(shown(definesIn("compile_commands.json")), ["A=0", "A=1"]);
  });
});
