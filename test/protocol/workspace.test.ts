import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BERLIN, getzone, PITFALL } from "../support/fixture";
import { CLI } from "../support/tools";
import { CHANGED, CREATED, DELETED, isFault, startProject } from "./project-client";

const CLOCK = '#include "config.h"\nvoid start(void) { setenv("TZ", ZONE, 1); tzset(); }\n';
const FAULTY = getzone(PITFALL);

for (const pulls of [false, true])
  describe(`after Check Workspace, a client that ${pulls ? "pulls" : "is pushed to"}`, () => {
    let editor;
    const check = () => editor.server.request("getzone/checkWorkspace", {});
    const start = async (files) => {
      editor = await startProject(files, { pulls });
      return check();
    };
    afterEach(() => editor.server.stop());

    it("has what the command finds", async () => {
      const { checked, files } = await start({
        "a/clock.c": CLOCK,
        "a/config.h": '#define ZONE "GMT+3"\n',
        "b/src/clock.c": CLOCK.replace("config.h", "none.h"),
        "b/platformio.ini": '[env:a]\nbuild_flags = -DZONE=\\"Europe/Paris\\"\n',
        "c/port.c": FAULTY,
        "data/zones.json": '{ "Europe/Berlin": "CET-1CEST,M3.5.0,M13.5.0/3" }',
        "etc/TZ": "EST5EDT,M3.2.0\n",
        "out/port.c": FAULTY,
        ".gitignore": "out\n",
      });
      const command = [CLI, "check", "--format", "json", "--now", "2027-01-01"];
      const found = JSON.parse(spawnSync(process.execPath, command, { cwd: editor.root }).stdout.toString());
      const expected = found
        .filter(isFault)
        .map(({ file, rule }) => `${file.replaceAll("\\", "/")} ${rule}`)
        .sort();
      assert.equal(expected.length, 5, expected.join());
      await editor.shows(...expected);
      assert.deepEqual(
        [checked, files.flatMap(({ diagnostics }) => diagnostics).filter(isFault).length],
        [7, 5],
      );
    });

    it("keeps a finding, once, while its file is opened, edited and closed unsaved", async () => {
      await start({ "port.c": FAULTY });
      await editor.open("port.c");
      await editor.shows("port.c strictly-before");
      await editor.edit("port.c", getzone(BERLIN));
      await editor.shows();
      await editor.close("port.c");
      await editor.shows("port.c strictly-before");
    });

    it("follows files that are fixed, broken, made, renamed and deleted on the disk", async () => {
      await start({ "src/a.c": FAULTY, "src/b.c": "int x;\n" });
      await editor.shows("src/a.c strictly-before");
      editor.write("src/a.c", getzone(BERLIN));
      editor.write("src/b.c", FAULTY);
      await editor.tell(["src/a.c", CHANGED], ["src/b.c", CHANGED]);
      await editor.shows("src/b.c strictly-before");
      renameSync(join(editor.root, "src"), join(editor.root, "lib"));
      await editor.tell(["src", DELETED], ["lib", CREATED]);
      await editor.shows("lib/b.c strictly-before");
      renameSync(join(editor.root, "lib/b.c"), join(editor.root, "lib/c.c"));
      editor.write("new.c", getzone("KST"));
      await editor.tell(["lib/b.c", DELETED], ["lib/c.c", CREATED], ["new.c", CREATED]);
      await editor.shows("lib/c.c strictly-before", "new.c malformed-zone");
      rmSync(join(editor.root, "lib"), { recursive: true });
      await editor.tell(["lib", DELETED]);
      await editor.shows("new.c malformed-zone");
    });

    it("follows what a config, git and the settings leave out", async () => {
      await start({ "a/x.c": FAULTY, "b/x.c": FAULTY, "c/x.c": FAULTY });
      editor.write(".gitignore", "b/\n");
      editor.write("b/y.c", FAULTY);
      await editor.tell([".gitignore", CREATED], ["b/y.c", CREATED]);
      await editor.shows("a/x.c strictly-before", "c/x.c strictly-before");
      const settings = { getzone: { exclude: ["c/**"] } };
      await editor.server.notify("workspace/didChangeConfiguration", { settings });
      await editor.shows("a/x.c strictly-before");
      editor.write(".getzone.json", '{ "exclude": ["a"] }');
      await editor.tell([".getzone.json", CREATED]);
      await editor.shows("c/x.c strictly-before");
    });

    it("sees at the next check what nobody has told of", async () => {
      await start({ "clock.c": CLOCK, "config.h": '#define ZONE "GMT+3"\n' });
      editor.write("config.h", '#define ZONE "Europe/Paris"\n');
      editor.write("deep/port.c", FAULTY);
      await check();
      await editor.shows("config.h tz-database-name", "deep/port.c strictly-before");
    });

    it("gets the quick fix of a file that is not open", async () => {
      await start({
        "port.c": '#include "z.h"\nconst char *__getzone(void) { return Z; }\n',
        "z.h": `#define Z "${PITFALL}"\n`,
      });
      await editor.shows("z.h strictly-before");
      const actions = await editor.actions("z.h", editor.diagnostics()[0].range);
      const [{ textDocument, edits }] = actions.find(({ isPreferred }) => isPreferred).edit.documentChanges;
      assert.deepEqual([editor.nameOf(textDocument.uri), textDocument.version], ["z.h", null]);
      const before = TextDocument.create("", "c", 0, readFileSync(join(editor.root, "z.h"), "utf8"));
      assert.equal(TextDocument.applyEdits(before, edits), `#define Z "${BERLIN}"\n`);
    });
  });
