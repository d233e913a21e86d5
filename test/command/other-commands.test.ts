import assert from "node:assert/strict";
import { BERLIN } from "../support/fixture";
import { folderWith, getzoneCommand, json, needProgram, run } from "../support/tools";

const CET = "CET-1CEST,M3.5.0,M10.5.0/3";

describe("getzone explain", () => {
  it("lists the transitions strictly after --from, whatever the host's zone and locale", () => {
    const env = { ...process.env, TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8" };
    for (const { offsetMinutes, transitions, findings } of json(
      ["explain", "--from", "2017-03-26T01:00:00Z", "--count", "1", BERLIN, CET],
      { env },
    )) {
      // 1509238800 is the instant of a published test on a device.
      const utc = new Date(1509238800000).toISOString().replace(".000", "");
      assert.deepEqual(
        [offsetMinutes, transitions, findings],
        [60, [{ utc, dst: false, offsetMinutes: 60 }], []],
      );
    }
  });
  it("converts, or says why the other format cannot hold the zone", () => {
    const converted = json([
      "explain",
      BERLIN,
      CET,
      "IST-1GMT0,M10.5.0,M3.5.0/1",
      "<+13>-13",
      ":A:B:0100:0401",
    ]).map((entry) => entry.converted);
    assert.deepEqual(
      converted.map(({ string }) => string),
      [CET, BERLIN, ":GMT:IST:0000:032501+0:102501+0", null, null],
    );
    assert.match(converted[3].reason, /13 hours/);
  });
  it("exits with 0 on a faulty string, and takes --dialect", () => {
    const { status, stdout } = getzoneCommand(["explain", "--dialect", "iar", "--", "-KST"]);
    assert.deepEqual([status, /runs on UTC[^]*GZ101/.test(stdout)], [0, true]);
  });
  it("states no date past the end of DLIB's calendar", () => {
    assert.equal(json(["explain", "--from", "2099-01-01", "--count", "9", BERLIN])[0].transitions.length, 2);
  });
});

describe("getzone generate", () => {
  it("prints one string alone, by zone, link or city", () => {
    for (const name of ["Europe/Berlin", "poland", "Vienna"])
      assert.equal(getzoneCommand(["generate", name]).stdout, `${BERLIN}\n`);
    assert.equal(getzoneCommand(["generate", "--dialect", "posix", "Europe/Berlin"]).stdout, `${CET}\n`);
  });
  it("gives the reason and no approximation", () => {
    const { status, stdout, stderr } = getzoneCommand(["generate", "Pacific/Chatham"]);
    assert.deepEqual([status, stdout, /02:45/.test(stderr)], [1, "", true]);
    const [havana] = json(["generate", "--now", "2027-01-01", "America/Havana"]);
    assert.deepEqual([havana.exact, /to 14 March 2027/.test(havana.reason)], [false, true]);
    assert.equal(json(["generate", "--now", "2028-01-01", "America/Havana"])[0].exact, true);
  });
  it("suggests a spelling", () => {
    const { status, stderr } = getzoneCommand(["generate", "Europe/Berlim"]);
    assert.deepEqual([status, /Did you mean Europe\/Berlin/.test(stderr)], [2, true]);
  });
  for (const args of [
    ["Australia/Sydney"],
    ["Asia/Tokyo"],
    ["--all"],
    ["--dialect", "posix", "Europe/Kyiv"],
    ["--dialect", "posix", "--all"],
  ]) {
    it(`writes C for ${args.join(" ")} that compiles and lints clean`, function () {
      needProgram(this, "gcc");
      const cwd = folderWith({ "zone.c": getzoneCommand(["generate", "--format", "c", ...args]).stdout });
      for (const language of [["-std=c89"], ["-std=c11"], ["-x", "c++"]]) {
        assert.equal(
          run("gcc", [...language, "-Wall", "-Wextra", "-Werror", "-c", "zone.c"], { cwd }).stderr,
          "",
        );
      }
      assert.deepEqual(json(["check", ...(args.includes("posix") ? ["--libc", "newlib"] : [])], { cwd }), []);
    });
  }
});

describe("getzone", () => {
  it("has help and a version that names the zone release", () => {
    assert.match(
      getzoneCommand(["--version"]).stdout,
      /^getzone \d+\.\d+\.\d+ \(IANA zones 20\d\d[a-z]\)\n$/,
    );
    assert.match(getzoneCommand(["--help"]).stdout, /check[^]*explain[^]*generate[^]*lsp/);
    assert.match(getzoneCommand(["check", "--help"]).stdout, /--unsafe-fixes/);
  });
  it("prints a rule's page by name or by code", () => {
    for (const name of ["end-hour", "gz201"])
      assert.match(getzoneCommand(["rule", name]).stdout, /^# end-hour\n/);
  });
  it("names what is wrong with a call", () => {
    const calls = [
      [["chek"], /Did you mean check/],
      [["rule", "end-huor"], /Did you mean end-hour/],
      [["check", "--format", "xml"], /--format must be text, json/],
      [["explain", "--count", "many", ":"], /--count must be a whole number/],
      [["explain", "--from", "28.3.2027", ":"], /--from must be an ISO 8601 date/],
      [["generate"], /Give either zones/],
    ];
    for (const [args, expected] of calls) {
      const { status, stderr } = getzoneCommand(args);
      assert.deepEqual([status, expected.test(stderr)], [2, true], stderr);
    }
  });
});
