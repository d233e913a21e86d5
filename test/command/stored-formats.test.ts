// What users have stored must keep its meaning. Add a case for each new version, and change none.
import assert from "node:assert/strict";
import { basename } from "node:path";
import { getzoneCommand, linkedFolderWith } from "../support/tools";

const VERSION_1 = {
  ".getzone.json": `{
    // A comment, and a comma at the end.
    "rules": { "non-canonical": "off", "GZ302": "error" },
    "exclude": ["vendor/", "*_gen.c"],
    "libc": "glibc",
    "functions": [
      { "name": "board_zone", "dialect": "iar" },
      { "name": "rtc_set_tz", "dialect": "posix", "argument": 2 },
    ],
  }`,
  "vendor/a.c": 'void a(void) { setenv("TZ", "GMT+3", 1); }',
  "a_gen.c": 'void b(void) { setenv("TZ", "GMT+3", 1); }',
  "config.c": `void c(void) {
    setenv("TZ", "Europe/Paris", 1);
    rtc_set_tz(0, "GMT+3");
  }
  const char *board_zone(void) { return "nonsense"; }`,
  "comments.c": `// getzone-disable-file tz-sign
  void d(int i) {
    setenv("TZ", "GMT+3", 1);
    setenv("TZ", "CET-1CEST,M3.5", 1); // getzone-disable-line tz-malformed -- a reason
    /* getzone-disable-next-line GZ301 */

    setenv("TZ", "CET-1CEST,M3.5", 1);
    setenv("TZ", "CET-1CEST,M3.5", 1); // getzone-disable-line
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1); // getzone: Asia/Tokyo
  }`,
};

describe("stored formats", () => {
  it("opens version 1 of the config and of the comments", () => {
    const { stdout, stderr } = getzoneCommand(["check", "--format", "json"], {
      cwd: linkedFolderWith(VERSION_1),
    });
    assert.equal(stderr, "");
    assert.deepEqual(
      JSON.parse(stdout).map(
        ({ file, line, severity, rule }) => `${basename(file)}:${line} ${severity} ${rule}`,
      ),
      ["comments.c:9 warning zone-mismatch", "config.c:3 error tz-sign", "config.c:5 error malformed-zone"],
    );
  });
});
