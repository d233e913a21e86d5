import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { BERLIN, getzone, setenv } from "../support/fixture";
import { startProject } from "./project-client";

const OTHER = 'void other(void) { setenv("TZ", "GMT+3", 1); }\n';
const OTHERS_FAULT = "a.c tz-sign";

for (const pulls of [false, true])
  describe(`typing, in a client that ${pulls ? "pulls" : "is pushed to"}`, () => {
    let editor;
    afterEach(() => editor.server.stop());
    const key = (character, text) => {
      const place = { line: 1, character };
      return editor.edit("a.c", { range: { start: place, end: place }, text });
    };
    /** Gives the list of problems after each key. */
    async function type(frame, text) {
      editor = await startProject({}, { pulls });
      await editor.open("a.c", OTHER + frame(""));
      const lists = [];
      for (const [index, character] of [...text].entries()) {
        await key(frame("¦").indexOf("¦") + index, character);
        lists.push(editor.problems().join());
      }
      return lists;
    }

    for (const [frame, zone] of [
      [getzone, BERLIN],
      [setenv, "NZST-12NZDT,M9.5.0,M4.1.0/3"],
    ])
      it(`shows nothing of ${zone} on the way, and all else at once`, async () => {
        assert.deepEqual(new Set(await type(frame, zone)), new Set([OTHERS_FAULT]));
      });

    it("brings a note that the string causes only when the typing pauses", async () => {
      const hasNote = () => editor.notes().includes("a.c timezone-lib");
      await type(getzone, ":JST:JST:0900");
      assert.ok(!hasNote());
      while (!hasNote()) await setTimeout(10);
      await key(getzone("¦").indexOf("¦") + 13, ":");
      assert.ok(hasNote());
    });

    it("shows what is missing when the typing pauses", async () => {
      assert.equal((await type(getzone, ":CET:CEST:0100:032502+0")).at(-1), OTHERS_FAULT);
      await editor.shows(OTHERS_FAULT, "a.c unpaired-rule");
    });

    it("shows it at once when the typing moves on", async () => {
      await type(getzone, ":CET:CEST:0100:032502+0");
      await key(0, " ");
      assert.deepEqual(editor.problems(), [OTHERS_FAULT, "a.c unpaired-rule"]);
    });

    it("shows at once what no further key can mend", async () => {
      assert.match((await type(getzone, ":CET:CEST:0100:13")).at(-1), /malformed-rule/);
    });
  });
