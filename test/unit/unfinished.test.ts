import assert from "node:assert/strict";
import { unfinishedAt } from "../../server/src/features/unfinished";
import { analyzed, BERLIN, getzone, setenv } from "../support/fixture";

/** The rules that show with the cursor at `¦`. */
function shown(fixture) {
  const analysis = analyzed(fixture.replace("¦", ""));
  const isHeld = unfinishedAt(analysis, fixture.indexOf("¦"));
  return analysis.findings.filter((finding) => !isHeld(finding, false)).map(({ rule }) => rule.name);
}

const putenv = (zone) => `void f(void) { putenv("TZ=${zone}"); }`;
const macro = (zone) => `#define ZONE "${zone}"\nconst char *__getzone(void) { return ZONE; }`;
const pieces = (zone) => `const char *__getzone(void) { return ":CET:CEST" "${zone}"; }`;
const row = (zone) => `const char *zones[][2] = { { "Europe/Berlin", "${zone}" } };`;

describe("a string that is being typed", () => {
  for (const [frame, zone] of [
    [getzone, BERLIN],
    [getzone, ":NZST:NZDT:1200:040102+0:092402+0"],
    [getzone, ":EST:EDT:-0500:(1987)040102+0:102501+0:(2007)030802+0:110101+0"],
    [macro, ":IST:IST:0530"],
    [pieces, ":0100:032502+0:102502+0"],
    [row, BERLIN],
    [row, "CET-1CEST,M3.5.0,M10.5.0/3"],
    [setenv, "NST3:30NDT,M3.2.0,M11.1.0"],
    [setenv, "AEST-10AEDT,M10.1.0,M4.1.0/3"],
    [setenv, "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0"],
    [setenv, "<+0330>-3:30<+0430>,J79/24,J263/24"],
    [putenv, "PST8PDT,M3.2.0/2:00:00,M11.1.0/2:00:00"],
  ])
    it(`shows no more on the way to ${zone} in ${frame.name} than at the end`, () => {
      const atEnd = analyzed(frame(zone)).findings.map(({ rule }) => rule.name);
      for (let length = 0; length <= zone.length; length++) {
        const start = `${zone.slice(0, length)}¦`;
        const early = shown(frame(start)).filter((rule) => !atEnd.includes(rule));
        assert.deepEqual(early, [], start);
      }
    });

  for (const [fixture, rule] of [
    [getzone(":CET:CEST:0100:13¦"), "malformed-rule"],
    [getzone(":CET:CEST:0100:032502+9¦"), "malformed-rule"],
    [getzone(":CET:CEST:1h¦"), "malformed-offset"],
    [getzone(":CET:CEST:1:032502+0:1025¦"), "suspicious-offset"],
    [getzone(":CET:CEST:0100:032502+0:103102-0¦"), "strictly-before"],
    [getzone(":CET:CEST:0100:033¦102-0:102502+0"), "strictly-before"],
    [setenv("CET-1CEST,M13¦"), "tz-malformed"],
    [setenv("CET-1CEST;¦"), "tz-malformed"],
    [setenv("CET-1CEST,M3.5.0").replace('0", 1', '0"¦, 1'), "tz-malformed"],
    [`${setenv("CET-1CEST,M3.5.0")}\n${getzone(":CE¦")}`, "tz-malformed"],
  ])
    it(`shows ${rule} at once in ${fixture}`, () => assert.ok(shown(fixture).includes(rule)));

  it("waits while a field in its middle is typed anew", () => {
    assert.deepEqual(shown(setenv("CET-1CEST,M3.¦,M10.5.0/3")), []);
    assert.deepEqual(shown(getzone(":CET:CEST:0100:032¦:102502+0")), []);
  });
});
