import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { getzone, PITFALL, setenv } from "../support/fixture";
import { CLI } from "../support/tools";
import { CHANGED, startProject } from "./project-client";

describe("the server's life", () => {
  it("refuses requests before initialize and after shutdown, and drops notifications", async () => {
    const child = spawn(process.execPath, [CLI, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "ignore"] });
    const connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new StreamMessageWriter(child.stdin),
    );
    connection.listen();
    const textDocument = { uri: "untitled:a.c", languageId: "c", version: 1, text: getzone(PITFALL) };
    const position = { line: 0, character: textDocument.text.indexOf("0331") };
    const hover = () => connection.sendRequest("textDocument/hover", { textDocument, position });
    const open = () => connection.sendNotification("textDocument/didOpen", { textDocument });
    const initialize = () =>
      connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
    try {
      await open();
      await assert.rejects(hover(), { code: -32002 });
      await assert.rejects(connection.sendRequest("shutdown"), { code: -32002 });
      await initialize();
      assert.equal(await hover(), null);
      await assert.rejects(initialize(), { code: -32600 });
      await open();
      assert.ok(await hover());
      await connection.sendRequest("shutdown");
      await assert.rejects(hover(), { code: -32600 });
      const exited = once(child, "exit");
      await connection.sendNotification("exit");
      assert.deepEqual(await exited, [0, null]);
    } finally {
      child.kill();
      connection.dispose();
    }
  });
});

describe("settings", () => {
  let editor;
  afterEach(() => editor.server.stop());
  const change = (settings) => editor.server.notify("workspace/didChangeConfiguration", { settings });

  for (const empty of [{}, null, [], { other: {} }, { getzone: null }, { getzone: {} }])
    it(`stay as they were given at the start after the change ${JSON.stringify(empty)}`, async () => {
      const initializationOptions = { settings: { rules: { "tz-sign": "off" } } };
      editor = await startProject({}, { initializationOptions });
      await editor.open("a.c", "");
      await change(empty);
      await editor.edit("a.c", `${setenv("GMT+3")}\n${getzone(PITFALL)}`);
      assert.deepEqual(editor.problems(), ["a.c strictly-before"]);
      await change({ getzone: { rules: { "strictly-before": "off" } } });
      await editor.shows("a.c tz-sign");
    });

  it("have a mistake in their file shown and logged once", async () => {
    editor = await startProject({ ".getzone.json": '{ "libc": "newlibb" }', "a/x.c": "", "b/x.c": "" });
    for (const name of ["a/x.c", "b/x.c"]) {
      await editor.open(name);
      await editor.save(name);
    }
    await editor.tell([".getzone.json", CHANGED]);
    await editor.server.request("getzone/checkWorkspace", {});
    await editor.shows(".getzone.json undefined");
    assert.equal(editor.server.received.filter(({ method }) => method === "window/logMessage").length, 1);
  });
});
