import assert from "node:assert/strict";
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { BERLIN, getzone, PITFALL } from "../support/fixture";
import { CHANGED, CREATED, DELETED, startProject } from "./project-client";

const PORT = '#include "config.h"\nconst char *__getzone(void) { return ZONE; }\n';
const CLOCK = '#include "config.h"\nvoid start(void) { setenv("TZ", ZONE, 1); tzset(); }\n';
const header = (zone) => `#define ZONE "${zone}"\n`;
const ini = (zone) => `[env:a]\nbuild_flags = -DZONE=\\"${zone}\\"\n`;
const [RIGHT, WRONG] = ["JST-9", "GMT+3"];

for (const pulls of [false, true])
  describe(`a project, for a client that ${pulls ? "pulls" : "is pushed to"}`, () => {
    let editor;
    const start = async (files, options = {}) => (editor = await startProject(files, { pulls, ...options }));
    afterEach(async () => {
      const errors = editor.server.received.filter(({ params }) => params.type === 1);
      await editor.server.stop();
      assert.deepEqual(errors, []);
    });

    it("shows a fault of a closed header there, once, with its uses, for as long as a user is open", async () => {
      await start({ "a.c": CLOCK, "b.c": CLOCK.replace("start", "again"), "config.h": header(WRONG) });
      await editor.open("a.c");
      await editor.open("b.c");
      await editor.shows("config.h tz-sign");
      const uses = editor.diagnostics()[0].relatedInformation.map(({ location }) => location);
      assert.ok(uses.some(({ uri, range }) => editor.nameOf(uri) === "a.c" && range.start.line === 1));
      await editor.open("config.h");
      await editor.edit("config.h", `\n${header(WRONG)}`);
      await editor.shows("config.h tz-sign");
      await editor.close("config.h");
      await editor.close("a.c");
      await editor.shows("config.h tz-sign");
      await editor.close("b.c");
      await editor.shows();
    });

    it("takes unsaved text, and the disk's again when it is thrown away", async () => {
      await start({ "port.c": PORT, "config.h": header(BERLIN) });
      await editor.open("port.c");
      await editor.open("config.h");
      await editor.edit("config.h", header(PITFALL));
      await editor.shows("config.h strictly-before");
      await editor.close("config.h");
      await editor.shows();
    });

    it("finds the use of an open header's zone in a closed file, and follows that file", async () => {
      await start({ "src/deep/a.c": CLOCK, "inc/config.h": header("Europe/Paris") });
      await editor.open("inc/config.h");
      await editor.shows("inc/config.h tz-database-name");
      editor.write("src/deep/a.c", CLOCK.replace('setenv("TZ", ZONE, 1)', "puts(ZONE)"));
      await editor.tell(["src/deep/a.c", CHANGED]);
      await editor.shows();
      editor.write("src/new/b.c", CLOCK);
      await editor.tell(["src/new", CREATED]);
      await editor.shows("inc/config.h tz-database-name");
      rmSync(join(editor.root, "src/new"), { recursive: true });
      await editor.tell(["src/new", DELETED]);
      await editor.shows();
    });

    it("updates an open file when another one starts to use its zone", async () => {
      await start({ "a.c": '#include "config.h"\n', "config.h": header("Europe/Paris") });
      await editor.open("config.h");
      await editor.open("a.c");
      await editor.edit("a.c", CLOCK);
      await editor.shows("config.h tz-database-name");
      await editor.edit("a.c", "");
      await editor.shows();
    });

    it("follows a header that changes, goes and comes on the disk", async () => {
      await start({ "a.c": CLOCK, "config.h": header(WRONG) });
      await editor.open("a.c");
      await editor.shows("config.h tz-sign");
      editor.write("config.h", header("Europe/Paris"));
      await editor.tell(["config.h", DELETED], ["config.h", CREATED]);
      await editor.shows("config.h tz-database-name");
      renameSync(join(editor.root, "config.h"), join(editor.root, "old.h"));
      await editor.tell(["config.h", DELETED], ["old.h", CREATED]);
      await editor.shows();
      editor.write("boards/config.h", header(WRONG));
      await editor.tell(["boards/config.h", CREATED]);
      await editor.shows("boards/config.h tz-sign");
    });

    it("follows a build file, on the disk and in the editor", async () => {
      await start({ "src/a.c": CLOCK, "platformio.ini": ini(RIGHT) });
      await editor.open("src/a.c");
      editor.write("platformio.ini", ini(WRONG));
      await editor.tell(["platformio.ini", CHANGED]);
      await editor.shows("platformio.ini tz-sign");
      await editor.open("platformio.ini", ini(WRONG), "ini");
      await editor.edit("platformio.ini", ini(RIGHT));
      await editor.shows();
    });

    it("catches up with the disk at a save, where nothing is watched", async () => {
      await start({ "a.c": CLOCK, "config.h": header(WRONG) }, { watches: false });
      await editor.open("a.c");
      await editor.shows("config.h tz-sign");
      editor.write("config.h", header("Europe/Paris"));
      await editor.save("a.c");
      await editor.shows("config.h tz-database-name");
      editor.write(".getzone.json", '{ "exclude": ["config.h"] }');
      await editor.save("a.c");
      await editor.shows();
    });

    it("waits for the walk before Fix All, which then knows what is safe", async () => {
      const loose = getzone(BERLIN.replace("0100", "+100"));
      const patched =
        '#include "config.h"\nchar zone[] = ZONE;\nconst char *__getzone(void) { return zone; }\n';
      await start({
        "a/port.c": loose,
        "b/port.c": patched,
        "b/config.h": header(BERLIN.replace("0100", "+100")),
        "b/far/patch.c": "extern char zone[];\nvoid west(void) { zone[10] = '-'; }\n",
      });
      const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
      const [fixes] = await Promise.all([
        editor.actions("a/port.c", range, ["source.fixAll"]),
        editor.open("a/port.c"),
      ]);
      assert.equal(fixes.length, 1);
      assert.deepEqual(await editor.actions("b/config.h", range, ["source.fixAll"]), []);
    });

    it("reads a posix-tz document of any name as a TZ file", async () => {
      await start({ "zone.txt": `${WRONG}\n` });
      await editor.open("zone.txt", undefined, "posix-tz");
      await editor.shows("zone.txt tz-sign");
    });
  });

describe("the first findings", () => {
  it("come before the walk, and what only the walk can tell comes after", async () => {
    const text = `${header("Europe/Paris")}#define PORT "${PITFALL}"\n`;
    const editor = await startProject({ "inc/config.h": text, "src/deep/a.c": CLOCK });
    try {
      await editor.open("inc/config.h");
      await editor.shows("inc/config.h strictly-before", "inc/config.h tz-database-name");
      assert.deepEqual(
        editor.published()[0].diagnostics.map(({ code }) => code),
        ["strictly-before"],
      );
    } finally {
      await editor.server.stop();
    }
  });
});
