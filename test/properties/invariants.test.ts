import assert from "node:assert/strict";
import fc from "fast-check";
import { triggerPattern, triggersFor } from "../../server/src/readers/triggers";
import { composeEdits } from "../../server/src/text/compose";
import { applyEdits } from "../../server/src/text/span";
import { triggerSearch } from "../../server/src/workspace/trigger-search";
import { dayNumber, yearOf } from "../../server/src/zone/calendar";
import { tokenSoup } from "../support/arbitraries";
import { analyzed } from "../support/fixture";
import { INVARIANTS } from "../support/invariants";

const QUICK = { seed: 20270101, numRuns: 300 };

/** Edits that do not overlap, from cut points in a text. */
function editsOf(text, cuts) {
  const points = [...new Set(cuts.map(([at]) => at % (text.length + 1)))].sort((a, b) => a - b);
  return points.map((start, index) => ({
    start,
    end: Math.min(start + cuts[index][1], points[index + 1] ?? text.length),
    text: cuts[index][2],
  }));
}

describe("for any input", () => {
  for (const [name, property] of Object.entries(INVARIANTS)) it(name, () => fc.assert(property, QUICK));

  it("a file that the command skips unread has no finding", () => {
    const skipped = tokenSoup
      .map((text) => text.replace(/getzone|TZ|configT|mktime|set_|avr/g, "x"))
      .filter((text) => !triggerPattern().test(text));
    fc.assert(
      fc.property(skipped, (text) => assert.deepEqual(analyzed(text).findings, [])),
      QUICK,
    );
  });

  it("the search of a file's bytes answers as the triggers' pattern does", () => {
    const pieces = fc.constantFrom(
      ...'get zone mk time config T set TZ " : ( R x M3 .5 +0 1 avr / util __AVR f é'.split(" "),
      "1.2.3 ".repeat(70),
    );
    const settings = fc.constantFrom(undefined, { libc: "avr-libc", functions: [{ name: "f" }] });
    // The search reads 64 KB at a time, so the text is also tried across that border.
    const property = fc.property(
      fc.array(pieces, { maxLength: 8 }),
      settings,
      fc.constantFrom(0, 65530, 65534),
      (parts, given, padding) => {
        const text = " ".repeat(padding) + parts.join("");
        assert.equal(
          triggerSearch(triggersFor(given))(Buffer.from(text)),
          triggerPattern(triggersFor(given)).test(text),
        );
      },
    );
    fc.assert(property, { ...QUICK, numRuns: 3000 });
  });

  it("the calendar agrees with Date", () => {
    const property = fc.property(
      fc.integer({ min: 1890, max: 9999 }),
      fc.integer({ min: 1, max: 12 }),
      fc.integer({ min: -10, max: 99 }),
      (year, month, day) => {
        const date = new Date(Date.UTC(year, month - 1, day));
        assert.deepEqual(
          [dayNumber(year, month, day) * 86400000, yearOf(date / 1000), yearOf(date / 1000 - 1)],
          [+date, date.getUTCFullYear(), new Date(date - 1000).getUTCFullYear()],
        );
      },
    );
    fc.assert(property, { ...QUICK, numRuns: 3000 });
  });

  it("two rounds of edits compose into one", () => {
    const cuts = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.stringMatching(/^[A-Z]{0,4}$/)), { maxLength: 6 });
    const property = fc.property(
      fc.stringMatching(/^[a-z]{0,20}$/),
      cuts,
      cuts,
      (text, firstCuts, secondCuts) => {
        const first = editsOf(text, firstCuts);
        const between = applyEdits(text, first);
        const second = editsOf(between, secondCuts);
        assert.equal(applyEdits(text, composeEdits(text, first, second)), applyEdits(between, second));
      },
    );
    fc.assert(property, { ...QUICK, numRuns: 3000 });
  });
});
