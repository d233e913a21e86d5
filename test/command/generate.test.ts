import assert from "node:assert/strict";
import { join } from "node:path";
import { generateSelfTest } from "../../server/src/features/self-test";
import { uniqueBy } from "../../server/src/text/collections";
import { zoneDatabase } from "../../server/src/zone/iana/database";
import { folderWith, getzoneCommand, json, need, needProgram, run, zdump } from "../support/tools";

const NOW = ["--now", "2027-01-01"];
const STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"];
const generate = (...args: string[]) => getzoneCommand(["generate", ...args]);

/** Compiles the files, and gives a way to run the program under a `TZ`. */
function program(files: Record<string, string>, ...flags: string[]) {
  const cwd = folderWith(files);
  assert.equal(run("gcc", [...STRICT, ...flags, ...Object.keys(files), "-o", "program"], { cwd }).stderr, "");
  return (TZ = "UTC0", ...args: string[]) => run(join(cwd, "program"), args, { env: { TZ } });
}

describe("the self-test", () => {
  beforeEach(function () {
    if (process.platform === "win32") this.skip();
    needProgram(this, "gcc");
  });

  /** What the comment of the first failing check says under a `TZ`, or "passes". */
  function verdicts(...args: string[]) {
    const test = generate("--format", "test", ...NOW, ...args).stdout;
    const under = program(
      { "test.c": `${test}int main(void) { return time_zone_self_test(); }\n` },
      "-std=c89",
    );
    return (TZ: string) => {
      const { status } = under(TZ);
      return status === 0
        ? "passes"
        : new RegExp(`/\\* ${status}: ([^]*?) \\*/`).exec(test)![1]!.replace(/\s+/g, " ");
    };
  }

  it("passes with the right string, and names the fault of each wrong one", () => {
    const under = verdicts("Europe/Berlin");
    assert.equal(under("CET-1CEST,M3.5.0,M10.5.0/3"), "passes");
    assert.match(under("UTC0"), /^Still UTC.*--timezone_lib/);
    assert.match(under("CET1CEST,M3.5.0,M10.5.0/3"), /sign is wrong/);
    assert.match(under("CET-1"), /^No DST.*_DstMalloc.*heap/);
    assert.match(under("CET-1CEST,M3.5.0/3,M10.5.0/3"), /forward too late/);
    assert.match(under("CET-1CEST,M3.5.0,M10.5.0/4"), /back too late/);
    assert.match(under("CET-1CEST,M3.5.0,M10.5.0"), /back too early.*31 October 2027 at 03:00/);
    // Right in 2027.
    assert.match(under("CET-1CEST,M3.4.0,M10.5.0/3"), /forward too early.*31 March 2030/);
  });

  it("names both causes where standard time is UTC, and those of TZ for that dialect", () => {
    assert.match(verdicts("Europe/London")("UTC0"), /_DstMalloc.*--timezone_lib/);
    const tokyo = verdicts("--dialect", "posix", "Tokyo");
    assert.match(tokyo("UTC0"), /tzset/);
    assert.match(tokyo("JST-9JDT,M3.2.0,M11.1.0"), /DST in July/);
  });

  it("holds for every set of rules under IANA's string, and fails on UTC and an hour late", () => {
    const zones = uniqueBy(zoneDatabase().places, (zone) => [zone.key, zone.exceptions.length].join());
    const tests = zones.map((zone, i) =>
      generateSelfTest(zone, "iar", Date.parse("2027-06-01") / 1000).replaceAll(
        "time_zone_self_test",
        `test${i}`,
      ),
    );
    const calls = zones.map((_, i) => `case ${i}: return test${i}();`).join("\n");
    const main = `#include <stdlib.h>\nint main(int n, char **v) { switch (atoi(v[n - 1])) { ${calls} } return 99; }\n`;
    const under = program({ "all.c": tests.join("") + main });
    for (const [i, { name, tz, key, yearly }] of zones.entries()) {
      assert.equal(under(tz, String(i)).status, 0, name);
      assert.equal(under("UTC0", String(i)).status === 0, key === "0", name);
      const late = tz.replace(
        /(?<=M[\d.]+)(?:\/(-?\d+)(:\d+)?)?$/,
        (_, hour = 2, minutes = "") => `/${Number(hour) + 1}${minutes}`,
      );
      if (yearly.summer) assert.notEqual(under(late, String(i)).status, 0, `${name} under ${late}`);
    }
  });

  it("is C++ too, uses no stdio, and has no finding", () => {
    const test = generate("--format", "test", "Sydney").stdout;
    const cwd = folderWith({ "test.c": test });
    assert.equal(run("gcc", [...STRICT, "-Wconversion", "-x", "c++", "-c", "test.c"], { cwd }).stderr, "");
    assert.deepEqual(test.match(/#include.*/g), ["#include <time.h>"]);
    assert.deepEqual(json(["check"], { cwd }), []);
  });

  it("is for one zone", () => {
    for (const zones of [["--all"], ["Berlin", "Tokyo"]]) {
      assert.match(generate("--format", "test", ...zones).stderr, /for one zone/);
    }
  });
});

describe("a generated table for DLIB", () => {
  /** Asks once, as DLIB does. */
  const LIBRARY = `#include <stdio.h>
const char *__getzone(void);
void select_zone(size_t index);
static const char *kept;
#if __VER__ >= 8000000
int _ForceReloadDstRules(void) { kept = __getzone(); return 0; }
#endif
int main(void) { kept = __getzone(); select_zone(1); select_zone(2); return puts(kept) < 0; }
`;

  it("reloads the rules where the library can, and says where it cannot", function () {
    needProgram(this, "gcc");
    const table = generate("--format", "c", "Berlin", "Tokyo").stdout;
    const zoneAfterSelecting = (version: number) =>
      program({ "zones.c": table, "library.c": LIBRARY }, `-D__VER__=${version}`)().stdout;
    assert.match(zoneAfterSelecting(9032001), /^:JST/);
    assert.match(zoneAfterSelecting(7050002), /^:CET/);
    assert.match(table, /--timezone_lib[^]*select the zone before the first/);
  });
});

describe("generate for a library", () => {
  it("spells a zone so that the library reads it, with the same transitions", function () {
    need(this, !run("zdump", ["--version"]).error, "zdump");
    const strings = ["glibc", "any", "newlib-old"].map(
      (libc) => json(["generate", "--dialect", "posix", "--libc", libc, "Nuuk"])[0].string,
    );
    assert.equal(strings[0], "<-02>2<-01>,M3.5.0/-1,M10.5.0/0");
    assert.doesNotMatch(strings[1], /\/-/);
    assert.doesNotMatch(strings[2], /\/-|</);
    const [right, ...others] = zdump(strings, 2027, 2056).values();
    assert.equal(right.length, 58);
    assert.deepEqual(others, [right, right]);
  });

  it("writes nothing that the library cannot read", () => {
    const { status, stdout, stderr } = generate("--libc", "uclibc", "Asia/Jerusalem");
    assert.deepEqual([status, stdout, /uClibc-ng cannot hold Asia\/Jerusalem/.test(stderr)], [1, "", true]);
  });

  it("says which libraries misread a string when none is named", () => {
    const { status, stdout, stderr } = generate("--dialect", "posix", "Dubai");
    assert.deepEqual([status, stdout], [0, "<+04>-4\n"]);
    assert.match(stderr, /newlib.* would misread the string for Asia\/Dubai[^]*--libc/);
    assert.match(generate("--dialect", "posix", "--format", "c", "Dubai").stdout, /would misread/);
    assert.equal(generate("--libc", "newlib", "Dubai").stderr, "");
  });

  it("refuses a format that the library does not read", () => {
    for (const args of [["newlib", "--dialect", "iar"], ["dlib", "--dialect", "posix"], ["avr-libc"]]) {
      const { status, stdout } = generate("Berlin", "--libc", ...args);
      assert.deepEqual([status, stdout], [2, ""]);
    }
  });
});

describe("generate for a place", () => {
  it("takes any name that leaves no doubt", () => {
    const zones = json(["generate", "india", "new york", "Zürich", "Tokyo Standard Time", "US/Pacific"]);
    assert.deepEqual(
      zones.map(({ zone }) => zone),
      ["Asia/Kolkata", "America/New_York", "Europe/Zurich", "Asia/Tokyo", "US/Pacific"],
    );
  });

  it("lists the choices of one that does", () => {
    const { status, stdout, stderr } = generate("georgia");
    assert.deepEqual([status, stdout], [2, ""]);
    for (const zone of ["Asia/Tbilisi (UTC+04:00)", "America/New_York (UTC-05:00, DST)"])
      assert.ok(stderr.includes(zone), stderr);
  });
});
