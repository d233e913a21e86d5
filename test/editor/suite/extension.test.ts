import assert from "node:assert/strict";
import { commands, Range, window, workspace } from "vscode";
import {
  BERLIN,
  change,
  eventually,
  KYIV,
  ours,
  PITFALL,
  port,
  positionOf,
  servers,
  show,
  untilRules,
  withProcessList,
  write,
} from "./support";

describe("the packaged extension", () => {
  it("underlines the pitfall, explains it on hover and repairs it with one quick fix", async () => {
    const document = await show("zone.c", port(PITFALL));
    await untilRules(document.uri, "strictly-before");
    const [{ range }] = ours(document.uri);
    assert.equal(document.getText(range), "033103-0");

    const [hover] = await commands.executeCommand("vscode.executeHoverProvider", document.uri, range.start);
    assert.match(
      hover.contents[0].value,
      /^`033103-0` starts DST[^]*\| Next.*Clock.*UTC.*`time_t` \|[^]*data:image\/svg\+xml/,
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
    const document = await show("all.c", port(":EET:EEST:+200:033103-0:102503+0"));
    await untilRules(document.uri, "non-canonical,strictly-before");
    await commands.executeCommand("editor.action.fixAll");
    await eventually("the fix", () => document.getText() === port(PITFALL));
  });

  for (const rows of [2, 30])
    it(`fixes or suppresses all ${rows} findings from the quick-fix list`, async () => {
      const table = (zone) => `char *zones[] = {\n${`  "${zone}",\n`.repeat(rows)}};\n`;
      const document = await show(`rows${rows}.c`, table(PITFALL));
      await eventually("the findings", () => ours(document.uri).length === rows);
      const choose = async (start) => {
        const { range } = ours(document.uri)[0];
        const actions = await commands.executeCommand(
          "vscode.executeCodeActionProvider",
          document.uri,
          range,
          "quickfix",
          9,
        );
        assert.ok(await workspace.applyEdit(actions.find(({ title }) => title.startsWith(start)).edit));
        await untilRules(document.uri, "");
      };
      await choose("Fix all strictly-before");
      assert.equal(document.getText(), table(KYIV));
      await change(document, table(PITFALL));
      await eventually("the findings", () => ours(document.uri).length === rows);
      await choose("Suppress strictly-before for this file");
      assert.equal(document.getText(), `// getzone-disable-file strictly-before\n${table(PITFALL)}`);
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
      /^Berlin · next \d+ (Mar|Oct) \d{4}$/,
    );
    await workspace.getConfiguration("getzone").update("inlayHints", false);
    await eventually("the hint to go", async () => (await hints()).length === 0);
    await workspace.getConfiguration("getzone").update("inlayHints", undefined);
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

  it("opens a rule's page rendered from the finding's link", async () => {
    const { uri } = await show("page.c", port(PITFALL));
    await untilRules(uri, "strictly-before");
    const { target } = ours(uri)[0].code;
    await commands.executeCommand("vscode.open", target);
    await eventually(
      "the page",
      () => window.tabGroups.activeTabGroup.activeTab.input.viewType === "vscode.markdown.preview.editor",
    );
    assert.match((await workspace.openTextDocument(target)).getText(), /^# strictly-before\n\nGZ107/);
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
