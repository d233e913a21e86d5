import assert from "node:assert/strict";
import { codeActions, findingsAt } from "../../server/src/features/actions";
import { bulkFixes } from "../../server/src/features/bulk-fixes";
import { completions } from "../../server/src/features/completion";
import { inlayHints } from "../../server/src/features/hints";
import { hover } from "../../server/src/features/hover";
import { replaceZone, stringAround } from "../../server/src/features/insertion";
import { usualDialect } from "../../server/src/features/zone-slot";
import { applyEdits } from "../../server/src/text/span";
import { BERLIN, getzone, PITFALL, setenv } from "../support/fixture";
import { faultsIn, nameOf, projectOf } from "../support/project";

/** The analysis of the file that has the `¦`, and the cursor there. */
function atCursorIn(files) {
  const [name, text] = Object.entries(files).find(([, content]) => content.includes("¦"));
  const offset = text.indexOf("¦");
  const analysis = projectOf({ ...files, [name]: text.replace("¦", "") }).analysisOf(name);
  return { analysis, offset, range: { start: offset, end: offset }, text: analysis.source.text };
}

const USE = '#include "config.h"\nconst char *__getzone(void) { return ZO¦NE; }\n';
const header = (zone) => `\n#define ZONE "${zone}"\n`;

describe("a zone that stands in another file", () => {
  it("has a hover on its macro, with its place and its faults", () => {
    const { analysis, offset, text } = atCursorIn({ "main.c": USE, "config.h": header(PITFALL) });
    const { span, markdown } = hover(analysis, offset, { theme: "dark" });
    assert.equal(text.slice(span.start, span.end), "ZONE");
    assert.match(markdown, /from `config.h`, line 2\.[^]*In 2030 DST starts on 24 March[^]*Sun 28 Mar 2027/);
  });

  it("gives this file no hint, completion, refactoring or replacement at its offsets", () => {
    const { analysis, text } = atCursorIn({
      "main.c": USE,
      "config.h": header(":CET:CEST:+100:032502+0:102502+0"),
    });
    assert.deepEqual(inlayHints(analysis, { start: 0, end: text.length }), []);
    for (let offset = 0; offset <= text.length; offset++) {
      const range = { start: offset, end: offset };
      assert.deepEqual(completions(analysis, offset), []);
      assert.equal(stringAround(analysis, range), undefined);
      assert.ok(codeActions(analysis, range).every(({ title }) => title.includes("in config.h")));
    }
  });

  it("is fixed there from its macro", () => {
    const { analysis, range } = atCursorIn({ "main.c": USE, "config.h": header(PITFALL) });
    const [{ title, edits }, ...others] = codeActions(analysis, range);
    assert.match(title, /\(in config\.h\)$/);
    assert.deepEqual(
      [nameOf(edits[0].file), applyEdits(edits[0].file.text, edits), others],
      ["config.h", header(BERLIN), []],
    );
  });

  it("is completed in the format of its use", () => {
    const { analysis, offset } = atCursorIn({ "main.c": USE.replace("¦", ""), "config.h": header("tokyo¦") });
    assert.equal(completions(analysis, offset)[0].edit.text, ":JST:JST:0900");
  });

  it("gives a file without zones its format", () => {
    const dialectWith = (files) => usualDialect(atCursorIn({ "new.c": "¦", ...files }).analysis);
    assert.equal(dialectWith({ "port.c": getzone(BERLIN) }), "iar");
    assert.equal(dialectWith({ "clock.c": setenv("JST-9") }), "posix");
    assert.equal(dialectWith({ "port.c": getzone(BERLIN), "new.c": "void f() { tzset(); }¦" }), "posix");
    assert.equal(dialectWith({}), undefined);
  });
});

describe("a zone in a build file", () => {
  const FAULTY = "PST8PDT,M4.1¦.0,M10.5.0";
  const FILES = {
    "platformio.ini": `[env:a]\nbuild_flags =\n  -DZONE=\\"${FAULTY}\\"\n`,
    "CMakeLists.txt": `add_compile_definitions(\n  ZONE="${FAULTY}"\n)\n`,
    Makefile: `CFLAGS += -O2 \\\n  -DZONE='"${FAULTY}"'\n`,
  };
  for (const [name, content] of Object.entries(FILES)) {
    it(`is suppressed in ${name} with that file's comments`, () => {
      const { analysis, range, text } = atCursorIn({ [name]: content });
      const comments = codeActions(analysis, range).filter(({ isPreferred }) => isPreferred === undefined);
      assert.equal(comments.length, name === "Makefile" ? 1 : 2);
      for (const { edits } of comments) {
        assert.match(edits[0].text, /^ *# getzone-disable/);
        assert.deepEqual(faultsIn({ [name]: applyEdits(text, edits) }), []);
      }
    });
    it(`is replaced in ${name} inside its quotes`, () => {
      const { analysis, range, text } = atCursorIn({ [name]: content });
      const edits = replaceZone(analysis, stringAround(analysis, range), "Asia/Tokyo", "JST-9");
      assert.equal(applyEdits(text, edits), content.replace(FAULTY, "JST-9"));
    });
  }
});

describe("fix-all in the quick-fix list", () => {
  const LATE = ":EST:EDT:-0500:030802+0:110102+0";
  const RIGHT = ":EST:EDT:-0500:030802+0:110101+0";
  const UNTIDY = BERLIN.replace("0100", "+100");
  const port = (...zones) =>
    `const char *__getzone(void) {\n${zones.map((zone, index) => `  if (n == ${index}) return "${zone}";\n`).join("")}}\n`;
  const AT_PITFALL = PITFALL.replace("0331", "0331¦");
  function offered(...zones) {
    const { analysis, range, text } = atCursorIn({ "a.c": port(...zones) });
    const fixes = bulkFixes(analysis, findingsAt(analysis, range));
    return fixes.map(({ title, edits }) => [title, applyEdits(text, edits())]);
  }

  it("fixes one rule, what is safe, or everything", () => {
    assert.deepEqual(offered(AT_PITFALL, PITFALL, UNTIDY, LATE), [
      ["Fix all strictly-before findings in this file", port(BERLIN, BERLIN, UNTIDY, LATE)],
      ["Fix all findings in this file that have a safe fix", port(PITFALL, PITFALL, BERLIN, LATE)],
      ["Fix all findings in this file, also where the clock changes", port(BERLIN, BERLIN, BERLIN, RIGHT)],
    ]);
  });
  it("is not there for a lone finding, or away from the findings", () => {
    assert.deepEqual(offered(AT_PITFALL, BERLIN), []);
    assert.deepEqual(offered(`¦${BERLIN}`, PITFALL, PITFALL, UNTIDY), []);
  });
});
