// What the test files of the suite share. They run inside the editor's extension host.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { commands, languages, Range, Selection, Uri, window, workspace, WorkspaceEdit } from "vscode";

export const BERLIN = ":CET:CEST:0100:032502+0:102502+0";
export const KYIV = ":EET:EEST:0200:032503+0:102503+0";
export const PITFALL = ":EET:EEST:0200:033103-0:102503+0";
export const port = (zone) => `const char *__getzone(void)\n{\n    return "${zone}";\n}\n`;
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function eventually(what, look) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await pause(50)) {
    const seen = await look();
    if (seen) return seen;
  }
  assert.fail(`Waited in vain for ${what}.`);
}

export async function write(name, text) {
  const uri = Uri.joinPath(workspace.workspaceFolders[0].uri, name);
  await workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

export async function show(name, text) {
  return (await window.showTextDocument(await write(name, text), { preview: false })).document;
}

export async function change(document, text) {
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), text);
  assert.ok(await workspace.applyEdit(edit));
}

export const ours = (uri) => languages.getDiagnostics(uri).filter(({ source }) => source === "getzone");
export const rulesIn = (uri) =>
  ours(uri)
    .map(({ code }) => code?.value)
    .join();
export const untilRules = (uri, rules) =>
  eventually(`the findings [${rules}] in ${uri.path}`, () => rulesIn(uri) === rules);
export const positionOf = (document, text) => document.positionAt(document.getText().indexOf(text));

/** The server processes that this extension host has started. */
export function servers() {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).split("\n");
  const own = lines
    .map((line) => line.trim().split(/\s+/))
    .filter(
      ([, parent, ...args]) => Number(parent) === process.pid && args.join(" ").includes("dist/server.js"),
    );
  return own.map(([pid]) => Number(pid));
}

export const withProcessList = (title, test) => (process.platform === "win32" ? it.skip : it)(title, test);

/** Shows a file with the cursor at its `¦`. */
export async function showAtCursor(name, fixture) {
  const document = await show(name, fixture.replace("¦", ""));
  const cursor = document.positionAt(fixture.indexOf("¦"));
  window.activeTextEditor.selection = new Selection(cursor, cursor);
  return document;
}

export async function closeAll() {
  await workspace.saveAll();
  await commands.executeCommand("workbench.action.closeAllEditors");
}
