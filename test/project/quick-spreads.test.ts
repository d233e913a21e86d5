import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { withQuickSpreads } from "../../scripts/quick-spreads";

describe("the build's change to object spreads", () => {
  it("reaches literals at any depth, and keeps their value", () => {
    const code = "JSON.stringify({ ...{ ...{ a: 1, b: 2 }, a: 3 }, c: { ...{}, d: 4 } })";
    const changed = withQuickSpreads(code);
    assert.equal(changed.split("globalThis").length - 1, 3);
    assert.equal(runInNewContext(changed), '{"a":3,"b":2,"c":{"d":4}}');
  });

  it("leaves patterns, plain copies and text alone", () => {
    const code = 'const { ...rest } = { ...a }; f("{ ...a, b }", [...a, b], { b, ...a });';
    assert.equal(withQuickSpreads(code), code);
  });
});
