import assert from "node:assert/strict";
import { commands, languages, Position, Uri, window, workspace, WorkspaceEdit } from "vscode";
import {
  BERLIN,
  change,
  closeAll,
  eventually,
  ours,
  pause,
  PITFALL,
  port,
  servers,
  show,
  withProcessList,
  write,
} from "./support";

const CLOCK = '#include "config.h"\nvoid start(void) { setenv("TZ", ZONE, 1); tzset(); }\n';
const faultsIn = (uri) =>
  ours(uri)
    .filter(({ severity }) => severity < 2)
    .map(({ code }) => code?.value)
    .join();
const untilFaults = (uri, rules) => eventually(`[${rules}] in ${uri.path}`, () => faultsIn(uri) === rules);
const checkWorkspace = () => commands.executeCommand("getzone.checkWorkspace");

async function applyPreferredFix(uri) {
  const fix = await eventually("the fix", async () =>
    (await commands.executeCommand("vscode.executeCodeActionProvider", uri, ours(uri)[0].range)).find(
      ({ isPreferred }) => isPreferred,
    ),
  );
  assert.ok(await workspace.applyEdit(fix.edit));
}

describe("a project in the editor", () => {
  it("marks a closed header for the file that uses it, and follows the disk", async () => {
    const header = await write("uses/config.h", '#define ZONE "GMT+3"\n');
    const { uri } = await show("uses/clock.c", CLOCK);
    await untilFaults(header, "tz-sign");
    assert.equal(ours(header)[0].relatedInformation[0].location.uri.path, uri.path);
    await write("uses/config.h", '#define ZONE "JST-9"\n');
    await untilFaults(header, "");
  });

  it("takes up a build file when a zone is typed into it, and fixes it there", async () => {
    await write("built [1]/src/clock.c", CLOCK.replace("config.h", "none.h"));
    const ini = await show("built [1]/platformio.ini", "[env:a]\nbuild_flags = \n");
    for (const key of String.raw`-DZONE=\"Asia/Tokyo\"`) {
      const edit = new WorkspaceEdit();
      edit.insert(ini.uri, ini.lineAt(1).range.end, key);
      assert.ok(await workspace.applyEdit(edit));
    }
    await untilFaults(ini.uri, "tz-database-name");
    await applyPreferredFix(ini.uri);
    assert.equal(ini.lineAt(1).text, String.raw`build_flags = -DZONE=\"JST-9\"`);
    await untilFaults(ini.uri, "");
  });

  it("checks a table, and a C file that has another language", async () => {
    await untilFaults(
      (await show("www/zones.csv", '"Europe/Berlin","CET-1CEST,M3.5.0,M13.5.0/3"\n')).uri,
      "tz-malformed",
    );
    await untilFaults((await show("rows.def", `ZONE(kyiv, "${PITFALL}")\n`)).uri, "strictly-before");
  });

  it("is calm while a string is typed", async () => {
    const document = await show("typed.c", port(""));
    const seen = [];
    const listener = languages.onDidChangeDiagnostics(() => seen.push(faultsIn(document.uri)));
    const start = document.positionAt(document.getText().indexOf('";'));
    for (const [index, key] of [...BERLIN.slice(0, 23)].entries()) {
      await window.activeTextEditor.edit((edit) =>
        edit.insert(new Position(start.line, start.character + index), key),
      );
      if (index === 0) await untilFaults(document.uri, "").then(() => (seen.length = 0));
    }
    listener.dispose();
    assert.deepEqual(seen.filter(Boolean), []);
    await untilFaults(document.uri, "unpaired-rule");
  });

  it("shows a config mistake once, closed or open", async () => {
    const config = await write("mistaken/.getzone.json", '{ "libc": "newlibb" }\n');
    await show("mistaken/zone.c", port(BERLIN));
    const sources = () => languages.getDiagnostics(config).map(({ source }) => source === "getzone");
    await eventually("our mark", () => sources().join() === "true");
    await window.showTextDocument(config);
    await eventually("the schema's mark alone", () => sources().join() === "false");
    await closeAll();
    await eventually("our mark again", () => sources().join() === "true");
    await workspace.fs.delete(config);
    await eventually("no mark", () => sources().length === 0);
  });
});

describe("Problems after Check Workspace", () => {
  // The later files of the suite expect that a closed file has no findings.
  after(async () => {
    await commands.executeCommand("getzone.restart");
  });

  it("keeps a finding when a preview or a diff closes", async () => {
    const [uri, other] = [await write("kept/a.c", port(PITFALL)), await write("kept/b.c", port(BERLIN))];
    await checkWorkspace();
    await untilFaults(uri, "strictly-before");
    await window.showTextDocument(uri, { preview: true });
    await closeAll();
    await commands.executeCommand("vscode.diff", other, uri);
    await closeAll();
    await pause(1000);
    assert.equal(faultsIn(uri), "strictly-before");
  });

  it("follows a file that is renamed, excluded, fixed and deleted", async () => {
    const first = await write("moved/a.c", port(PITFALL));
    const second = Uri.joinPath(first, "../b.c");
    await checkWorkspace();
    await untilFaults(first, "strictly-before");
    await workspace.fs.rename(first, second);
    await untilFaults(first, "");
    await untilFaults(second, "strictly-before");
    const config = await write("moved/.getzone.json", '{ "exclude": ["b.c"] }');
    await untilFaults(second, "");
    await workspace.fs.delete(config);
    await untilFaults(second, "strictly-before");
    await write("moved/b.c", port("KST"));
    await untilFaults(second, "malformed-zone");
    await workspace.fs.delete(Uri.joinPath(second, ".."), { recursive: true });
    await untilFaults(second, "");
  });

  it("has the quick fix of a file that no editor shows", async () => {
    const uri = await write("unshown/zone.c", port(PITFALL));
    await checkWorkspace();
    await untilFaults(uri, "strictly-before");
    await workspace.openTextDocument(uri);
    await applyPreferredFix(uri);
    await untilFaults(uri, "");
  });

  withProcessList("stays right when the server is killed", async () => {
    const [fixed, kept] = [await write("dies/a.c", port(PITFALL)), await write("dies/b.c", port(PITFALL))];
    const build = await show("dies/Makefile", 'CFLAGS = -DZONE=\\"EST5EDT,M3.2.0,M11.1.0\\"\n');
    await checkWorkspace();
    await untilFaults(fixed, "strictly-before");
    const [victim] = servers();
    process.kill(victim, "SIGKILL");
    await write("dies/a.c", port(BERLIN));
    await eventually("a new server", () => servers().some((pid) => pid !== victim));
    await change(build, build.getText().replace("M11", "M13"));
    await untilFaults(build.uri, "tz-malformed");
    await untilFaults(kept, "strictly-before");
    assert.equal(faultsIn(fixed), "");
  });
});
