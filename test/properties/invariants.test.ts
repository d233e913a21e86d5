import assert from "node:assert/strict";
import fc from "fast-check";
import { triggerPattern } from "../../server/src/source/triggers";
import { composeEdits } from "../../server/src/text/compose";
import { applyEdits } from "../../server/src/text/span";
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
