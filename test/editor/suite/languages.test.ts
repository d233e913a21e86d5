import assert from "node:assert/strict";
import { commands, languages, Range, window, workspace } from "vscode";
import { eventually, show, showAtCursor, untilRules } from "./support";

describe("languages", () => {
  it("checks a posix-tz document of any name, saved or not", async () => {
    const { uri } = await languages.setTextDocumentLanguage(
      await show("timezone.txt", "GMT+3\n"),
      "posix-tz",
    );
    await untilRules(uri, "tz-sign");
    const untitled = await workspace.openTextDocument({ language: "posix-tz", content: "GMT+3\n" });
    await window.showTextDocument(untitled);
    await untilRules(untitled.uri, "tz-sign");
    await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  });

  it("checks and completes in Arduino's language id", async () => {
    const text = 'void setup() { configTime(3600, 3600, server); }\nconst char *tz = "tokyo¦";\n';
    const shown = await showAtCursor("sketch/sketch.ino", text);
    const { uri, languageId } = await languages.setTextDocumentLanguage(shown, "ino");
    assert.equal(languageId, "ino");
    await untilRules(uri, "tz-missing-rules");
    const cursor = window.activeTextEditor.selection.active;
    const { items } = await commands.executeCommand("vscode.executeCompletionItemProvider", uri, cursor);
    assert.equal(items.find(({ label }) => label === "Asia/Tokyo").insertText, "JST-9");
  });

  it("has hints, a hover and Insert Time Zone in a table", async () => {
    const row = (zone) => `{\n  "Asia/Tokyo": "JST-9",\n  "Europe/Kyiv": "${zone}"\n}\n`;
    const document = await showAtCursor("web/zones.json", row("CET-1¦CEST,M3.5.0,M10.5.0/3"));
    await untilRules(document.uri, "zone-mismatch");
    const hints = () =>
      commands.executeCommand("vscode.executeInlayHintProvider", document.uri, new Range(0, 0, 4, 0));
    assert.equal((await eventually("the hints", async () => (await hints())[0])).label, "no DST");
    const cursor = window.activeTextEditor.selection.active;
    const hovers = await commands.executeCommand("vscode.executeHoverProvider", document.uri, cursor);
    assert.ok(hovers.some(({ contents }) => contents[0].value.includes("**CET / CEST**")));
    await commands.executeCommand("getzone.insertTimeZone", {
      zones: ["Europe/Kyiv"],
      dialect: "posix",
      form: "string",
    });
    assert.equal(document.getText(), row("EET-2EEST,M3.5.0/3,M10.5.0/4"));
  });
});
