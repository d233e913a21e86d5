import assert from "node:assert/strict";
import fc from "fast-check";
import { BERLIN, PITFALL } from "../support/fixture";
import { projectOf } from "../support/project";

const POSIX = [
  "CET-1CEST,M3.5.0,M10.5.0/3",
  "EST5EDT,M3.2.0,M11.1.0",
  "EST5EDT",
  "<+03>-3",
  "JST-9",
  "CET-1CEST,M3",
];
const IAR = [BERLIN, PITFALL, ":MSK:MSK:0300", ":CET:CEST:0100:102502+0:032502+0"];
const PLACES = ["Europe/Berlin", "America/New_York", "Asia/Tokyo", "Europe/Istanbul"];

const rowsOf = (rows, write) => rows.map(([place, zone]) => write(place, zone)).join(",\n");
const TABLES = {
  "commented rows": [
    "a.c",
    IAR,
    (rows) =>
      `const char *const t[] = {\n${rowsOf(rows, (place, zone) => `/* getzone: ${place} */\n"${zone}"`)}};\n` +
      "const char *__getzone(void) { return t[i]; }",
  ],
  "labelled rows": [
    "a.c",
    POSIX,
    (rows) => `const char *t[][2] = {\n${rowsOf(rows, (place, zone) => `{"${place}", "${zone}"}`)}};`,
  ],
  JSON: ["a.json", POSIX, (rows) => `[${rowsOf(rows, (name, tz) => JSON.stringify({ name, tz }))}]`],
};

const resultOf = ({ findings }) =>
  findings.map(({ rule, span, severity, message, fixes }) => [
    rule.name,
    span,
    severity,
    message,
    fixes().map(({ edits, ...fix }) => [fix, edits.map(({ file, ...edit }) => [file.text, edit])]),
  ]);

describe("a table that was edited has the findings that it has when it is opened", () => {
  for (const [title, [name, zones, write]] of Object.entries(TABLES)) {
    it(`of ${title}`, () => {
      const row = fc.tuple(fc.constantFrom(...PLACES), fc.constantFrom(...zones));
      const version = fc.tuple(
        fc.array(row, { minLength: 2, maxLength: 4 }),
        fc.constantFrom("any", "newlib", "glibc"),
      );
      const settings = { libc: "any" };
      const edited = projectOf({}, settings);
      let count = 0;
      for (const [rows, libc] of fc.sample(version, { seed: 20270101, numRuns: 60 })) {
        settings.libc = libc;
        edited.set(name, write(rows));
        const fresh = resultOf(projectOf({ [name]: write(rows) }, settings).analysisOf(name));
        assert.deepEqual(resultOf(edited.analysisOf(name)), fresh);
        count += fresh.length;
      }
      assert.ok(count > 30);
    });
  }
});
