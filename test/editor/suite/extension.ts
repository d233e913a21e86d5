import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  commands,
  languages,
  Position,
  Range,
  Selection,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from "vscode";

const BERLIN = ":CET:CEST:0100:032502+0:102502+0";
const KYIV = ":EET:EEST:0200:032503+0:102503+0";
const PITFALL = ":EET:EEST:0200:033103-0:102503+0";
const port = (zone) => `const char *__getzone(void)\n{\n    return "${zone}";\n}\n`;
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function eventually(what, look) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await pause(50)) {
    const seen = await look();
    if (seen) return seen;
  }
  assert.fail(`Waited in vain for ${what}.`);
}

async function write(name, text) {
  const uri = Uri.joinPath(workspace.workspaceFolders[0].uri, name);
  await workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

async function show(name, text) {
  return (await window.showTextDocument(await write(name, text), { preview: false })).document;
}

async function change(document, text) {
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), text);
  assert.ok(await workspace.applyEdit(edit));
}

const ours = (uri) => languages.getDiagnostics(uri).filter(({ source }) => source === "getzone");
const rulesIn = (uri) =>
  ours(uri)
    .map(({ code }) => code?.value)
    .join();
const untilRules = (uri, rules) =>
  eventually(`the findings [${rules}] in ${uri.path}`, () => rulesIn(uri) === rules);
const positionOf = (document, text) => document.positionAt(document.getText().indexOf(text));

/** The server processes that this extension host has started. */
function servers() {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).split("\n");
  const own = lines
    .map((line) => line.trim().split(/\s+/))
    .filter(
      ([, parent, ...args]) => Number(parent) === process.pid && args.join(" ").includes("dist/server.js"),
    );
  return own.map(([pid]) => Number(pid));
}

const withProcessList = (title, test) => (process.platform === "win32" ? it.skip : it)(title, test);

export function defineTests() {
  describe("the packaged extension", () => {
    afterEach(async () => {
      await workspace.saveAll();
      await commands.executeCommand("workbench.action.closeAllEditors");
    });

    withProcessList("starts no server until a document needs one", async () => {
      const document = await show("plain.c", "int main(void) { return 0; }\n");
      await eventually("activation", async () => (await commands.getCommands()).includes("getzone.restart"));
      await pause(500);
      assert.deepEqual(servers(), []);
      await change(document, port(PITFALL));
      await untilRules(document.uri, "strictly-before");
      assert.equal(servers().length, 1);
    });

    it("underlines the pitfall, explains it on hover and repairs it with one quick fix", async () => {
      const document = await show("zone.c", port(PITFALL));
      await untilRules(document.uri, "strictly-before");
      const [{ range }] = ours(document.uri);
      assert.equal(document.getText(range), "033103-0");

      const [hover] = await commands.executeCommand("vscode.executeHoverProvider", document.uri, range.start);
      assert.match(
        hover.contents[0].value,
        /^`033103-0` starts DST[^]*data:image\/svg\+xml[^]*\| Next.*Clock.*UTC.*`time_t` \|/,
      );

      const actions = await commands.executeCommand(
        "vscode.executeCodeActionProvider",
        document.uri,
        range,
        "quickfix",
      );
      assert.ok(await workspace.applyEdit(actions.find(({ isPreferred }) => isPreferred).edit));
      assert.equal(document.getText(), port(KYIV));
      await untilRules(document.uri, "");
    });

    it("makes only the safe fixes with Fix All", async () => {
      const document = await show("all.cpp", port(":EET:EEST:+200:033103-0:102503+0"));
      await untilRules(document.uri, "non-canonical,strictly-before");
      await commands.executeCommand("editor.action.fixAll");
      await eventually("the fix", () => document.getText() === port(PITFALL));
    });

    it("clears the findings of a file that is closed", async () => {
      const { uri } = await show("closed.h", `#define ZONE "${PITFALL}"\n`);
      await untilRules(uri, "strictly-before");
      await commands.executeCommand("workbench.action.closeActiveEditor");
      await untilRules(uri, "");
    });

    it("checks sketches and TZ files", async () => {
      await untilRules(
        (await show("clock.ino", "void setup() { configTime(3600, 3600, server); }\n")).uri,
        "tz-missing-rules",
      );
      await untilRules((await show("etc/TZ", "GMT+3\n")).uri, "tz-sign");
    });

    it("completes a zone inside the string", async () => {
      const document = await show("complete.c", port("kyi"));
      const end = positionOf(document, '";');
      const { items } = await commands.executeCommand(
        "vscode.executeCompletionItemProvider",
        document.uri,
        end,
      );
      assert.equal(items.find(({ label }) => label === "Europe/Kyiv").insertText, KYIV);
    });

    it("shows the hint, unless it is turned off", async () => {
      const document = await show("hint.c", port(BERLIN));
      const hints = () =>
        commands.executeCommand("vscode.executeInlayHintProvider", document.uri, new Range(0, 0, 4, 0));
      assert.match(
        (await eventually("the hint", async () => (await hints())[0])).label,
        /^Berlin \+\d+ · next \d+ (Mar|Oct) \d{4}$/,
      );
      await workspace.getConfiguration("getzone").update("inlayHints", false);
      await eventually("the hint to go", async () => (await hints()).length === 0);
    });

    it("inserts the zone that is searched for", async () => {
      const document = await show("insert.c", "z = ;\n");
      window.activeTextEditor.selection = new Selection(new Position(0, 4), new Position(0, 4));
      let isDone = false;
      commands.executeCommand("getzone.insertTimeZone").then(() => (isDone = true));
      // The first zone is UTC and the first form is IAR's string.
      await eventually("the picks", async () => {
        await commands.executeCommand("workbench.action.acceptSelectedQuickOpenItem");
        return isDone;
      });
      assert.equal(document.getText(), 'z = ":UTC:UTC:0000";\n');
    });

    it("inserts a whole port that raises nothing", async () => {
      const document = await show("port.c", "");
      await commands.executeCommand("getzone.insertTimeZone", {
        zones: ["Europe/Kyiv"],
        dialect: "iar",
        form: "c",
      });
      assert.ok(document.getText().includes(`"${KYIV}"`) && document.getText().includes("_DstMalloc"));
      await change(document, document.getText().replace("rules[24]", "rules[4]"));
      await untilRules(document.uri, "dst-buffer");
    });

    it("opens a rule's page from the finding's link", async () => {
      const { uri } = await show("page.c", port(PITFALL));
      await untilRules(uri, "strictly-before");
      assert.match(
        (await workspace.openTextDocument(ours(uri)[0].code.target)).getText(),
        /^# strictly-before\n\nGZ107/,
      );
    });

    it("previews a rule's page from the quick fixes", async () => {
      const { uri } = await show("preview.c", port(PITFALL));
      await untilRules(uri, "strictly-before");
      const actions = await commands.executeCommand(
        "vscode.executeCodeActionProvider",
        uri,
        ours(uri)[0].range,
      );
      const { command } = actions.find(({ title }) => title.startsWith("Open the page"));
      await commands.executeCommand(command.command, ...command.arguments);
      await eventually("the preview", () =>
        window.tabGroups.all
          .flatMap(({ tabs }) => tabs)
          .some(({ label }) => label === "Preview strictly-before.md"),
      );
    });

    it("checks files that are not open with Check Workspace", async () => {
      const uri = await write("deep/inside/unopened.c", port("KST"));
      await commands.executeCommand("getzone.checkWorkspace");
      await untilRules(uri, "malformed-zone");
      await window.showTextDocument(uri);
      await change(window.activeTextEditor.document, port(BERLIN));
      await untilRules(uri, "");
    });

    it("follows a .getzone.json as it changes", async () => {
      const { uri } = await show("configured/zone.c", port(PITFALL));
      await untilRules(uri, "strictly-before");
      const config = await write("configured/.getzone.json", "{}");
      await change(await workspace.openTextDocument(config), '{ "rules": { "strictly-before": "off" } }');
      await workspace.saveAll();
      await untilRules(uri, "");
    });

    withProcessList("recovers when the server is killed", async () => {
      const document = await show("killed.c", port(BERLIN));
      const [victim] = servers();
      process.kill(victim, "SIGKILL");
      await eventually("a new server", () => servers().some((pid) => pid !== victim));
      await change(document, port(PITFALL));
      await untilRules(document.uri, "strictly-before");
    });
  });
}
