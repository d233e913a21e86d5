import assert from "node:assert/strict";
import { join } from "node:path";
import { LARGEST_FILE, readIfRelevant } from "../../server/src/workspace/files";
import { getzone, PITFALL } from "../support/fixture";
import { folderWith, getzoneCommand } from "../support/tools";

const WINDOW = 256 * 1024;
const FONT_START = '#include <avr/pgmspace.h>\nconst char font[] = {\n/* U+003A ":" */\n';

function pastLimit(start, end, encoding = "utf8") {
  const row = Buffer.from("0x00, 0x3c, 0x7e, 0xff,\n", encoding);
  const rows = Buffer.alloc(row.length * Math.ceil(LARGEST_FILE / row.length), row);
  return Buffer.concat([Buffer.from(start, encoding), rows, Buffer.from(end, encoding)]);
}

describe("a large file", () => {
  for (const [encoding, mark] of [
    ["utf8", ""],
    ["utf16le", "\uFEFF"],
  ]) {
    it(`in ${encoding} is no failure as a font, and is refused with a zone at its very end`, () => {
      const cwd = folderWith({
        "font.c": pastLimit(mark + FONT_START, "};", encoding),
        "zone.c": pastLimit(mark + FONT_START, `};\nchar *z = "${PITFALL}";`, encoding),
      });
      const { status, stderr } = getzoneCommand(["check"], { cwd });
      assert.deepEqual(
        [status, stderr],
        [2, "getzone: Cannot read zone.c: it is larger than the limit of 32 MB.\n"],
      );
    });
  }

  it("is refused on standard input", () => {
    const { status, stderr } = getzoneCommand(["check", "-"], { input: pastLimit(getzone(PITFALL), "") });
    assert.deepEqual([status, /limit of 32 MB/.test(stderr)], [2, true]);
  });

  it("is read whole, wherever a word lies among the windows of the search", () => {
    const texts = [-7, -6, -3, 0, WINDOW - 1027, 2 * WINDOW].map(
      (shift) => `${" ".repeat(WINDOW + shift)}mktime`,
    );
    const folder = folderWith({ ...texts });
    texts.forEach((text, name) => {
      const read = (word) => readIfRelevant(join(folder, String(name)), (bytes) => bytes.includes(word));
      assert.ok(read("mktime").text === text);
      assert.equal(read("getzone"), undefined);
    });
  });
});
