import assert from "node:assert/strict";
import { onLaptop } from "./laptop";

/** The pointer is at the `¦`. */
const ZONES = {
  Auckland: ":NZST:NZDT:1200:010100:0401¦02+0:092402+0",
  "Auckland in POSIX": "NZST-12NZDT,M9.5.0,M4.¦1.0/3",
  "Auckland an hour late": ":NZST:NZDT:1200:010100:0401¦03+0:092402+0",
  "Auckland an hour late, beside the finding": ":NZ¦ST:NZDT:1200:010100:040103+0:092402+0",
  "Auckland's former rules": "NZST-12NZDT,M10.¦1.0,M3.3.0/3",
  "Los Angeles": ":PST:PDT:-0800:030802+0:1101¦01+0",
  "Los Angeles an hour late": ":PST:PDT:-0800:030802+0:1101¦02+0",
  "Los Angeles' former rules": "PST8PDT,M4.¦1.0,M10.5.0",
};
const CELLS = "td:not(:has(table)), th";
const LINE = 19;

describe("the hover at 1366×768", () => {
  const rows = Object.values(ZONES).map((zone) => `  "${zone}",`);
  const editor = onLaptop({ "zones.c": `char *zones[] = {\n${rows.join("\n").replaceAll("¦", "")}\n};\n` });
  const hoverOn = (index) => editor.hoverAt(index + 2, rows[index].indexOf("¦") + 1);

  async function assertInSight(hover, part) {
    const [outer, inner] = [await hover.boundingBox(), await part.boundingBox()];
    assert.ok(inner.y + inner.height <= outer.y + outer.height, "It is cut at the bottom.");
    assert.ok(inner.x + inner.width <= Math.min(outer.x + outer.width, 1366), "It is cut at the right.");
  }
  async function assertUnwrapped(parts) {
    assert.ok((await parts.count()) > 0);
    for (const part of await parts.all())
      assert.ok((await part.boundingBox()).height < 2 * LINE, `"${await part.innerText()}" wraps.`);
  }

  before(async () => {
    await editor.open("zones.c");
    await editor.page.locator(".squiggly-warning").first().waitFor();
  });

  for (const [index, name] of Object.keys(ZONES).entries())
    it(`shows all of ${name}`, async () => {
      const hover = await hoverOn(index);
      await assertUnwrapped(hover.locator(CELLS));
      await assertUnwrapped(hover.locator(".markdown-hover p:not(:has(img))"));
      await assertInSight(hover, hover.locator("img"));
      await assertInSight(hover, hover.locator("tr").last());
      if (/late$|former/.test(name)) await assertInSight(hover, hover.getByText("Quick Fix..."));
    });

  describe("in a split editor", () => {
    before(() => editor.palette(">View: Split Editor Right"));
    for (const [index, name] of Object.keys(ZONES).entries())
      it(`shows the next transition of ${name}`, async () => {
        const hover = await hoverOn(index);
        assert.ok((await hover.boundingBox()).width < 600);
        await assertUnwrapped(hover.locator(CELLS));
        await assertInSight(hover, hover.locator("tr:not(:has(table))", { hasText: "→" }).first());
      });

    // Last, as the page takes the focus.
    it("opens the rendered page from a finding's link", async () => {
      await (await hoverOn(2)).locator("a.code-link").click();
      const page = editor.page.frameLocator("iframe.webview").frameLocator("#active-frame");
      await page.getByRole("heading", { name: "end-hour" }).waitFor();
    });
  });
});
