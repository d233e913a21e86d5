import assert from "node:assert/strict";
import { codeActions } from "../../server/src/features/actions";
import { completions } from "../../server/src/features/completion";
import { inlayHints } from "../../server/src/features/hints";
import { hover } from "../../server/src/features/hover";
import { plainText } from "../../server/src/features/plain-text";
import { RULES } from "../../server/src/rules/all";
import { applyEdits } from "../../server/src/text/span";
import { analyzed, atCursor, BERLIN, found, getzone, PITFALL, setenv } from "../support/fixture";

function hoverAt(fixture, theme = undefined) {
  const { analysis, offset } = atCursor(fixture);
  return hover(analysis, offset, { theme })?.markdown;
}

describe("the hover", () => {
  it("starts with the field, and lists four transitions", () => {
    const lines = hoverAt(getzone(":CET:CEST:0100:032502+0:1025¦02+0")).split("\n");
    assert.equal(
      lines[0],
      "`102502+0` ends DST on the last Sunday of October, at 02:00 standard time (03:00 on the clock).",
    );
    assert.equal(lines[2], "**CET / CEST**, UTC+01:00, in summer UTC+02:00.");
    assert.match(lines[4], /^Same as Europe\/Berlin, .* other zones \(IANA 20\d\d\w\)\.$/);
    assert.deepEqual(lines.slice(8, 10), [
      `| Sun 28 Mar 2027 | 02:00 → 03:00 CEST | 01:00 | ${Date.UTC(2027, 2, 28, 1) / 1000} |`,
      `| Sun 31 Oct 2027 | 03:00 → 02:00 CET | 01:00 | ${Date.UTC(2027, 9, 31, 1) / 1000} |`,
    ]);
    assert.equal(lines.length, 12);
  });
  const expectations = [
    [getzone(":CET:CEST:0100:0325¦02+7:102502+0"), /is not a rule[^]*drops all DST[^]*UTC\+01:00, no DST/],
    [getzone("K¦ST"), /no offset field, so it runs on UTC/],
    [getzone(":AEST:AEDT:1000:1001¦02+0:040102+0"), /UTC\+10:00 all year\. DST never turns on/],
    [getzone(":KST:KST:09¦00"), /9 hours east[^]*Same as Asia\/Seoul/],
    [
      getzone(":A¦:B:0100:031502+0:102502+0"),
      /Nearest real zone: Europe\/Berlin.*last Sunday of March, not the third/,
    ],
    [getzone(":EST:EDT:-0500:(1987)04¦0102+0:102501+0:(2007)030802+0:110101+0"), /documents another reading/],
    ['T t = { "Berlin", "CET¦-2CEST,M3.5.0,M10.5.0/3" };', /Labelled as Europe\/Berlin/],
    [`${setenv("JS¦T-8")} // getzone: Asia/Tokyo`, /Declared as Asia\/Tokyo/],
    [setenv("GMT-¦8"), /west positive: UTC\+08:00, 8 hours east/],
    [setenv("Europe/¦Paris"), /Europe\/Paris is `CET-1CEST,M3.5.0,M10.5.0\/3`/],
    [`#define Z "${BERLIN}"\nconst char *__getzone(void) { return ¦Z; }`, /Same as Europe\/Berlin/],
    ["const char *__get¦zone(void);", /east positive[^]*tm_isdst = -1/],
    ["// getzone: Asia/To¦kyo", /UTC\+09:00, no DST/],
    [
      "#include <avr/io.h>\nvoid f() { set_zone(-5 * ONE_HOUR); set_¦dst(usa_dst); }",
      new RegExp(
        `UTC-05:00[^]*Sun 14 Mar 2027.*07:00 \\| ${(Date.UTC(2027, 2, 14, 7) - Date.UTC(2000, 0, 1)) / 1000} `,
      ),
    ],
    [
      "#include <avr/io.h>\nvoid f() { set_¦zone(2 * ONE_HOUR); set_dst(eu_dst); }",
      /Europe\/Kyiv[^]*Sun 28 Mar 2027 \| 03:00 → 04:00 \| 01:00/,
    ],
    ["#include <avr/io.h>\nvoid f() { set_system_time(864¦00); }", /Sun 2 Jan 2000, 00:00 UTC/],
  ];
  for (const [fixture, expected] of expectations)
    it(`explains ${fixture}`, () => assert.match(hoverAt(fixture), expected));

  it("never speaks of a summer that does not come or go", () => {
    for (const rules of ["100102+0:040102+0", "032502+0:032502+0", "010100"])
      for (const theme of ["dark", undefined]) {
        const markdown = hoverAt(getzone(`:A¦EST:AEDT:1000:${rules}`), theme);
        assert.match(markdown, /all year\. DST (never turns on|is on and never turns off)/);
        assert.doesNotMatch(markdown, /in summer/);
      }
  });
  it("makes room in VS Code for a finding under the pointer", () => {
    const rows = (fixture, theme) => hoverAt(setenv(fixture), theme).match(/^\| Sun/gm).length;
    assert.equal(rows("PST8PDT,M3.2¦.0,M11.1.0", "dark"), 4);
    assert.ok(rows("PST8PDT,M4.1¦.0,M10.5.0", "dark") < 4);
    assert.equal(rows("PST8PDT,M4.1¦.0,M10.5.0"), 4);
  });
  it("becomes plain text with straight columns, and the user's text as it is", () => {
    const lines = plainText(hoverAt(getzone(":a**|b¦**:CEST:0100:032502+0:102502+0"))).split("\n");
    assert.equal(lines[0], 'a**|b** names standard time. Only strftime("%Z") uses it.');
    assert.equal(lines[2], "a**|b** / CEST, UTC+01:00, in summer UTC+02:00.");
    assert.deepEqual(lines.slice(-5, -3), [
      "Next             Clock               UTC    time_t",
      `Sun 28 Mar 2027  02:00 → 03:00 CEST  01:00  ${Date.UTC(2027, 2, 28, 1) / 1000}`,
    ]);
  });
  it("has nothing to say about other code", () => {
    assert.equal(hoverAt(`void f(void) { puts("he¦llo"); }\n${getzone(BERLIN)}`), undefined);
    assert.equal(hoverAt("/* __get¦zone */"), undefined);
  });
  it("keeps the user's text as text", () => {
    const markdown = hoverAt(getzone(":<b>[x](y)`*:\\\\|<i>:0100:03¦2502+0:102502+0"), "dark");
    assert.doesNotMatch(markdown.replace(/`[^`\n]*`|<img [^>]*>/g, ""), /<[bi]>|\]\(/);
  });
  it("has a picture for VS Code alone, with the real zone on a mismatch", () => {
    const svgOf = (zone, theme) =>
      Buffer.from(/base64,([^"]*)/.exec(hoverAt(getzone(`¦${zone}`), theme))[1], "base64").toString();
    assert.doesNotMatch(hoverAt(getzone(`¦${BERLIN}`)), /<img/);
    assert.doesNotMatch(svgOf(BERLIN, "dark"), /Berlin|clocks differ/);
    assert.match(svgOf(PITFALL, "dark"), />2030<.*>Berlin<.*clocks differ/);
    assert.notEqual(svgOf(BERLIN, "dark"), svgOf(BERLIN, "light"));
  });
});

describe("completion", () => {
  function complete(fixture, label) {
    const { source, analysis, offset } = atCursor(fixture);
    const item = completions(analysis, offset).find(
      (candidate) => label === undefined || candidate.label === label,
    );
    return item && applyEdits(source, [item.edit]);
  }
  it("fills an empty or partial string in its own format", () => {
    assert.equal(complete(getzone("¦"), "Europe/Berlin"), getzone(BERLIN));
    assert.equal(complete(getzone("germ¦")), getzone(BERLIN));
    assert.equal(complete(getzone(":CET:CEST:01¦")), getzone(BERLIN));
    assert.equal(complete(setenv("JST¦")), setenv("JST-9"));
    assert.equal(complete('void f() { putenv("TZ=calcutta¦"); }'), 'void f() { putenv("TZ=IST-5:30"); }');
  });
  it("leaves the code after an unclosed string alone", () => {
    assert.equal(
      complete('char *__getzone() { return "tokyo¦; }\n'),
      'char *__getzone() { return ":JST:JST:0900; }\n',
    );
  });
  for (const holder of [
    '#define TIMEZONE "¦"',
    '#define TIMEZONE "¦',
    '#  define MY_TZ \\\n  "¦"',
    '#define TZ_INFO PSTR("¦")',
    '#define DEFAULT_TIME_ZONE ("¦")',
    'const char *tz = "¦";',
    'const char* posixTz = "¦',
    'static const char TZstr[64] PROGMEM = "¦";',
    'String timeZone("¦");',
    'std::string timezone{"¦"};',
    'const char *timezones[] = {\n  "¦"\n};',
    'Config c = { .port = 1, .tz = "¦" };',
    'void f() { config->tz_string = "¦"; }',
    'void f() { strlcpy(config.timezone, "¦", 64); }',
    'char *tz = "TZ=¦";',
    'char *all[] = { "CET-1CEST,M3.5.0,M10.5.0/3", "¦", "EST5EDT,M3.2.0,M11.1.0" };',
  ])
    it(`knows a zone's place in ${JSON.stringify(holder)}`, () => {
      assert.equal(complete(holder, "Asia/Tokyo"), holder.replace("¦", "JST-9"));
      assert.equal(complete(holder.replace("¦", "tokyo¦")), holder.replace("¦", "JST-9"));
    });
  it("offers nothing for names of other things", () => {
    for (const other of [
      '#define TZ_NAME "¦"',
      '#define TIMEZONE_API_URL "¦"',
      '#define KEY_TZ "¦"',
      'char *quartz = "¦";',
      'char *zone = "¦";',
      'char *tz = "JST-9"¦;',
      'char *tz = "JST-9", *other = "¦";',
      'void f() { if (tz == "¦") g(); }',
      '// const char *tz = "¦',
      `T row = { "¦", "${BERLIN}" };`,
    ])
      assert.equal(complete(other), undefined, other);
  });
  it("gives a named place the format of the file, the library or what is typed", () => {
    const inserted = (fixture, changes) => {
      const { analysis, offset } = atCursor(fixture, changes);
      return completions(analysis, offset)[0].edit.text;
    };
    assert.equal(inserted(`#define TIMEZONE "tokyo¦"\n${getzone(BERLIN)}`), ":JST:JST:0900");
    assert.equal(inserted('#define TIMEZONE "tokyo¦"', { libc: "dlib" }), ":JST:JST:0900");
    assert.equal(inserted('#define TIMEZONE ":tokyo¦"'), ":JST:JST:0900");
  });
  it("takes a query of several words", () => {
    assert.equal(complete(setenv("new y¦")), setenv("EST5EDT,M3.2.0,M11.1.0"));
    assert.equal(complete("/* getzone: new y¦ */"), "/* getzone: America/New_York */");
    assert.equal(complete("// getzone: Asia/Tokyo as in ¦"), undefined);
  });
  it("fills the comment", () =>
    assert.equal(complete("// getzone:¦", "Asia/Tokyo"), "// getzone: Asia/Tokyo"));
  it("offers nothing in other strings, and no zone that the format cannot hold", () => {
    assert.equal(complete('const char *__getzone(void) { puts("¦"); }'), undefined);
    assert.equal(complete(getzone("¦"), "Pacific/Apia"), undefined);
  });
});

describe("inlay hints", () => {
  const hintsIn = (source) => inlayHints(analyzed(source), { start: 0, end: source.length });
  const labels = (source) => hintsIn(source).map(({ label }) => label);

  it("name the zone without a count", () => {
    assert.deepEqual(labels(`char *z[] = { "${BERLIN}", ":IST:IST:0530", "AAA-3:45BBB,M5.1.0,M9.1.0" };`), [
      "Berlin · next 28 Mar 2027",
      "Kolkata · no DST",
      "UTC+03:45 · next 2 May 2027",
    ]);
  });
  it("stand at the end of the line, after commas, comments and backslashes", () => {
    const source = `T t[] = {\r\n  { "${BERLIN}", 1 }, /* one */\r\n};\r\n#define Z ":JST:JST:0900" \\\r\n\r\n`;
    assert.deepEqual(
      hintsIn(source).map(({ offset }) => source.slice(offset - 2, offset + 1)),
      ["*/\r", " \\\r"],
    );
  });
  const NEW_YORK = "EST5EDT,M3.2.0,M11.1.0";
  for (const line of [
    `T t = { "America/New_York", "${NEW_YORK}" };`,
    `#define TZ_America_Toronto PSTR("${NEW_YORK}")`,
    `char *kNewYorkZone = "${NEW_YORK}";`,
    `char *z = "${NEW_YORK}"; // getzone: America/Detroit`,
    `T t = { "${NEW_YORK}", "Montréal" };`,
    `T t = { "Boston", "${NEW_YORK}" };`,
  ])
    it(`do not repeat the zone of ${line}`, () => assert.deepEqual(labels(line), ["next 14 Mar 2027"]));
  it("name the zone where the line names another, or none", () => {
    for (const label of ["Chicago", "Newer Yorkshire"])
      assert.deepEqual(labels(`T t = { "${label}", "${NEW_YORK}" };`), ["New York · next 14 Mar 2027"]);
  });
  it("leave a broken string to its finding", () => assert.deepEqual(labels(getzone("austr")), []));
  it("say once what a row gives in both formats, and nothing of a crowded line", () => {
    assert.equal(labels(`T t = { "${BERLIN}", "CET-1CEST,M3.5.0,M10.5.0/3" };`).length, 1);
    assert.deepEqual(labels(`char *z[] = { ${`"${BERLIN}", `.repeat(4)} };`), []);
  });
});

describe("refactorings", () => {
  function refactor(fixture, title) {
    const { source, analysis, offset } = atCursor(fixture);
    const action = codeActions(analysis, { start: offset, end: offset }).find((candidate) =>
      candidate.title.startsWith(title),
    );
    return action && applyEdits(source, action.edits);
  }
  it("rewrite a string in canonical form", () => {
    assert.equal(refactor(getzone(":CET:¦CEST:+100:040102-0:110102-0"), "Rewrite"), getzone(BERLIN));
    assert.equal(
      refactor(setenv("CET¦-01:00CEST-2,M3.5.0/2,M10.5.0/03:00:00"), "Rewrite"),
      setenv("CET-1CEST,M3.5.0,M10.5.0/3"),
    );
    assert.equal(refactor(getzone(`¦${BERLIN}`), "Rewrite"), undefined);
  });
  it("rewrite no faulty string", () => {
    for (const faulty of [
      getzone(`¦${PITFALL}`),
      getzone(":EST:¦EDT:-500:030802+0:110102+0"),
      setenv("GMT¦+03:00"),
    ])
      assert.equal(refactor(faulty, "Rewrite"), undefined, faulty);
  });
  it("declare the zone, once", () => {
    const declared = refactor(`  ${getzone(`¦${BERLIN}`)}`, "Declare");
    assert.equal(declared, `  // getzone: Europe/Berlin\n  ${getzone(BERLIN)}`);
    assert.equal(refactor(declared.replace(":CET", "¦:CET"), "Declare"), undefined);
  });
  it("declare only the string that is meant", () => {
    const { subjects } = analyzed(refactor(`z = a ? ":JST:JST:0900" : "¦${BERLIN}";`, "Declare"));
    assert.deepEqual(
      subjects.map(({ declared }) => declared?.name),
      [undefined, "Europe/Berlin"],
    );
  });
});

describe("suppressing a rule for the file", () => {
  const [line, block] = [
    "// getzone-disable-file strictly-before",
    "/* getzone-disable-file strictly-before */",
  ];
  const code = `char *a = "${PITFALL}";\nchar *b = "${PITFALL}";\n`;
  for (const [head, after] of [
    ["", `${line}\n`],
    ["/* Licence\r\n */\r\n\r\n/* a */\r\n", `/* Licence\r\n */\r\n${block}\r\n\r\n/* a */\r\n`],
    ["// one\n// two\n\n", `// one\n// two\n${line}\n\n`],
    ["/* a */ int i;\n", `${block}\n/* a */ int i;\n`],
    ["// getzone: Europe/Berlin\n", `${line}\n// getzone: Europe/Berlin\n`],
  ])
    it(`writes its comment into ${JSON.stringify(head)}`, () => {
      const analysis = analyzed(head + code);
      const { edits } = codeActions(analysis, analysis.findings[0].span).find(({ title }) =>
        title.endsWith("this file"),
      );
      assert.equal(applyEdits(head + code, edits), after + code);
      assert.deepEqual(found(after + code), []);
    });
});

describe("the rules", () => {
  for (const { name, page } of RULES) {
    it(`${name} does what its page shows`, () => {
      assert.ok(
        found(page.wrong, { levels: { [name]: undefined } }).some((finding) =>
          finding.startsWith(`${name} `),
        ),
      );
      assert.deepEqual(found(page.right), []);
    });
  }
  it("go on when one of them throws", () => {
    const [first] = RULES;
    const { checkIar } = first;
    const failed = [];
    Object.assign(first, { checkIar: () => assert.fail("broken") });
    try {
      assert.deepEqual(found(getzone(PITFALL), { onError: (rule) => failed.push(rule) }), [
        "strictly-before 033102-0",
      ]);
      assert.deepEqual(failed, [first.name]);
    } finally {
      Object.assign(first, { checkIar });
    }
  });
});
