// This file runs first, while no server has started.
import assert from "node:assert/strict";
import { commands, workspace } from "vscode";
import {
  change,
  eventually,
  pause,
  PITFALL,
  port,
  servers,
  show,
  untilRules,
  withProcessList,
} from "./support";

describe("the test editor", () => {
  it("has its telemetry off", () => {
    assert.equal(workspace.getConfiguration("telemetry").get("telemetryLevel"), "off");
  });
});

describe("activation", () => {
  withProcessList("starts no server until a document needs one", async () => {
    const document = await show("plain.c", "int main(void) { return 0; }\n");
    await eventually("activation", async () => (await commands.getCommands()).includes("getzone.restart"));
    await pause(500);
    assert.deepEqual(servers(), []);
    await change(document, port(PITFALL));
    await untilRules(document.uri, "strictly-before");
    assert.equal(servers().length, 1);
  });
});
