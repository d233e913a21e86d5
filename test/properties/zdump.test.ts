// Our dates against glibc's.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { startOfYear } from "../../server/src/zone/calendar";
import { evaluate, parse } from "../../server/src/zone/dialects";
import { zoneDatabase } from "../../server/src/zone/iana/database";
import { generate } from "../../server/src/zone/iana/generate";
import { transitions } from "../../server/src/zone/model";
import { wellSpacedPosixString } from "../support/arbitraries";
import { folderWith, need, needProgram, ROOT, run, zdump } from "../support/tools";

const ZONEINFO = "/usr/share/zoneinfo";

function changes(zone, from, until) {
  return [...transitions(zone, startOfYear(from), startOfYear(until))].map(({ at, after }) => [
    at,
    after.dst,
    after.offset,
  ]);
}

const withoutFlags = (list) => list.map(([at, , offset]) => [at, offset]);

describe("POSIX strings", () => {
  it("have glibc's transitions", function () {
    needProgram(this, "zdump");
    const strings = [...new Set(fc.sample(wellSpacedPosixString, { seed: 1, numRuns: 400 }))];
    for (const [text, expected] of zdump(strings, 2027, 2033)) {
      assert.equal(expected.length, 12, text);
      assert.deepEqual(changes(evaluate(parse("posix", text)), 2027, 2033), expected, text);
    }
  });

  it("have glibc's offset around New Year, where a switch may fall into the other year", function () {
    need(this, process.platform === "linux", "GNU date");
    const instants = Array.from({ length: 24 * 16 }, (_, hour) => startOfYear(2028) + (hour - 24 * 8) * 3600);
    for (const text of [
      "AAA5BBB,0/0,J365/25",
      "AAA-12BBB,M1.1.0/-100,M6.1.0",
      "AAA8BBB,M6.1.0,M12.5.5/120",
      "AAA0BBB,365,J1",
    ]) {
      const { stdout } = run("date", ["-f", "-", "+%Z"], {
        env: { ...process.env, TZ: text },
        input: instants.map((at) => `@${at}\n`).join(""),
      });
      const zone = evaluate(parse("posix", text));
      assert.deepEqual(
        instants.map((at) => zone.clockAt(at).name),
        stdout.trim().split("\n"),
        text,
      );
    }
  });
});

describe("the real zones", () => {
  const places = zoneDatabase().zones.filter(({ country }) => country);

  /** A machine with another release cannot judge ours: that would fail whenever Debian is ahead. */
  function needSameRelease(test) {
    needProgram(test, "zdump");
    const installed =
      existsSync(`${ZONEINFO}/tzdata.zi`) && readFileSync(`${ZONEINFO}/tzdata.zi`, "utf8").slice(0, 40);
    if (installed && installed.startsWith(`# version ${zoneDatabase().release}\n`)) return;
    console.warn(
      `\nSKIPPED "${test.test.title}": the machine's tzdata is not ${zoneDatabase().release}. If it is newer, run \`npm run zones\`.`,
    );
    test.skip();
  }

  it("can all be written for IAR but eight, each with its reason", () => {
    const refused = places
      .map((real) => generate(real, "iar", startOfYear(2028)))
      .filter(({ string }) => string === null);
    const names = "Troll Lord_Howe Apia Chatham Fakaofo Kanton Kiritimati Tongatapu".split(" ");
    assert.deepEqual(refused.map(({ zone }) => zone.split("/")[1]).sort(), names.sort());
    assert.ok(refused.every(({ exact, reason }) => !exact && /13 hours|one hour|on the hour/.test(reason)));
  });

  it("are exact for 2028-2035 in both formats", function () {
    needSameRelease(this);
    const expected = zdump(
      places.map(({ name }) => name),
      2028,
      2036,
    );
    const standard = run("zdump", ["-i", "-c", "2028,2029", ...places.map(({ name }) => name)]).stdout;
    const offsets = new Map(
      [...standard.matchAll(/^TZ="(.*)"\n-\t-\t([+-])(\d\d)(\d\d)?/gm)].map(
        ([, name, sign, hours, minutes = 0]) => [
          name,
          Number(`${sign}1`) * (hours * 3600 + minutes * 60) + 0,
        ],
      ),
    );
    for (const real of places) {
      for (const dialect of ["iar", "posix"]) {
        const { string } = generate(real, dialect, startOfYear(2028));
        if (string === null) continue;
        const zone = evaluate(parse(dialect, string));
        assert.equal(zone.clockAt(startOfYear(2028)).offset, offsets.get(real.name), string);
        assert.deepEqual(
          withoutFlags(changes(zone, 2028, 2036)),
          withoutFlags(expected.get(real.name)),
          string,
        );
      }
    }
  });

  it("leave their yearly rule just where zdump says", function () {
    needSameRelease(this);
    const irregular = places.filter(({ exceptions }) => exceptions.length > 0);
    for (const [name, expected] of zdump(
      irregular.map((real) => real.name),
      2026,
      2090,
    )) {
      const offsetChanges = (list, first) =>
        withoutFlags(list).filter(([, offset], index, all) => offset !== (all[index - 1]?.[1] ?? first));
      const { zone } = zoneDatabase().find(name);
      const first = zone.clockAt(startOfYear(2026)).offset;
      assert.deepEqual(offsetChanges(changes(zone, 2026, 2090), first), offsetChanges(expected, first), name);
    }
    assert.match(generate(zoneDatabase().find("Asia/Gaza"), "iar", startOfYear(2028)).reason, /2036/);
  });

  it("are what the script makes of the zoneinfo folder", function () {
    needSameRelease(this);
    need(
      this,
      readFileSync(`${ZONEINFO}/tzdata.zi`, "utf8").includes("backzone"),
      "Debian's build of tzdata",
    );
    const output = join(folderWith(), "table.json");
    run(process.execPath, ["--import", "tsx", "scripts/zones.ts", ZONEINFO, output], { cwd: ROOT });
    assert.equal(
      readFileSync(output, "utf8"),
      readFileSync(join(ROOT, "server/src/zone/iana/table.json"), "utf8"),
    );
  });
});
