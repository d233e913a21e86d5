import assert from "node:assert/strict";
import { commands, Selection, window } from "vscode";
import { BERLIN, eventually, KYIV, PITFALL, port, showAtCursor } from "./support";

/** Takes the first choice of each question: the zone is UTC. */
async function insertFirstChoices() {
  let isDone = false;
  commands.executeCommand("getzone.insertTimeZone").then(() => (isDone = true));
  await eventually("the picks", async () => {
    await commands.executeCommand("workbench.action.acceptSelectedQuickOpenItem");
    return isDone;
  });
}

const insertKyiv = () =>
  commands.executeCommand("getzone.insertTimeZone", {
    zones: ["Europe/Kyiv"],
    dialect: "iar",
    form: "string",
  });

describe("Insert Time Zone", () => {
  const POSIX = 'char *a = "CET-1CEST,M3.5.0,M10.5.0/3";\n';
  for (const [index, [what, before, after]] of [
    ["starts from IAR's format where nothing tells", "z = ¦;", 'z = ":UTC:UTC:0000";'],
    ["starts from the file's format", `${POSIX}z = ¦;`, `${POSIX}z = "UTC0";`],
    ["replaces the string at the cursor", port(":CET:CE¦ST:0100"), port(":UTC:UTC:0000")],
    ["keeps the TZ= of putenv", 'void f() { putenv("TZ=JS¦T-9"); }', 'void f() { putenv("TZ=UTC0"); }'],
    ["replaces a string that only its name marks", 'char *tz = "JS¦T-9";', 'char *tz = "UTC0";'],
  ].entries())
    it(what, async () => {
      const document = await showAtCursor(`insert${index}/a.c`, before);
      await insertFirstChoices();
      assert.equal(document.getText(), after);
    });

  it("replaces a string in pieces, and renames the zone in its comment", async () => {
    const pieces = port(':CET:CE¦ST:0100" /* rules */ ":032502+0:102502+0');
    const document = await showAtCursor("pieces.c", pieces.replace(";", "; // getzone: Europe/Berlin"));
    await insertKyiv();
    assert.equal(document.getText(), port(KYIV).replace(";", "; // getzone: Europe/Kyiv"));
  });

  it("inserts a self-test for the device", async () => {
    const document = await showAtCursor("self-test.c", "¦");
    await commands.executeCommand("getzone.insertTimeZone", {
      zones: ["Europe/Kyiv"],
      dialect: "iar",
      form: "test",
    });
    assert.match(document.getText(), /Europe\/Kyiv[^]*localtime[^]*mktime/);
  });

  it("replaces a string that is selected with its quotes", async () => {
    const document = await showAtCursor("selected.c", port(`¦${PITFALL}`));
    const { start } = window.activeTextEditor.selection;
    window.activeTextEditor.selection = new Selection(
      start.translate(0, -1),
      start.translate(0, BERLIN.length + 1),
    );
    await insertKyiv();
    assert.equal(document.getText(), port(KYIV));
  });
});
