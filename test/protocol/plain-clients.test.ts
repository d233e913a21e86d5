import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BERLIN, getzone, PITFALL } from "../support/fixture";
import { startServer } from "../support/lsp-client";
import { CLI } from "../support/tools";

const URI = "untitled:zone.c";
const textDocument = { uri: URI };
const TEXT = getzone(PITFALL);
const position = { line: 0, character: TEXT.indexOf("033102") };

describe("a client with few capabilities", () => {
  let server;
  async function start(capabilities, requests = {}) {
    server = await startServer(
      process.execPath,
      [CLI, "lsp", "--stdio", "--now", "2027-01-01"],
      { capabilities },
      requests,
    );
    await server.open(URI, TEXT);
  }
  const actions = () =>
    server.request("textDocument/codeAction", {
      textDocument,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
  afterEach(() => server.stop());

  for (const [contentFormat, kind] of [
    [undefined, "plaintext"],
    [["plaintext"], "plaintext"],
    [["plaintext", "markdown"], "plaintext"],
    [["markdown", "plaintext"], "markdown"],
  ])
    it(`gets a ${kind} hover for the formats ${contentFormat}`, async () => {
      await start({ textDocument: { hover: { contentFormat } } });
      const { contents } = await server.request("textDocument/hover", { textDocument, position });
      assert.equal(contents.kind, kind);
      assert.match(contents.value, /Sun 28 Mar 2027/);
      assert.equal(/[`*|]/.test(contents.value), kind === "markdown");
    });

  it("gets commands in place of action literals, and the edit when it runs one", async () => {
    const applied = [];
    const apply = ({ edit }) => ({ applied: applied.push(edit) > 0 });
    await start({ workspace: { applyEdit: true } }, { "workspace/applyEdit": apply });
    const commands = await actions();
    assert.equal(server.capabilities.codeActionProvider, true);
    for (const command of commands) {
      assert.deepEqual(Object.keys(command), ["title", "command", "arguments"]);
      assert.ok(server.capabilities.executeCommandProvider.commands.includes(command.command));
    }
    await server.request("workspace/executeCommand", commands[0]);
    const document = TextDocument.create(URI, "c", 1, TEXT);
    assert.equal(TextDocument.applyEdits(document, applied[0].changes[URI]), getzone(BERLIN));

    await server.change(URI, 2, { text: `\n${TEXT}` });
    await assert.rejects(server.request("workspace/executeCommand", commands[0]), /text has changed/);
    await assert.rejects(server.request("workspace/executeCommand", { command: "other" }), /only command/);
    assert.equal(applied.length, 1);
  });

  it("gets no action that it could not carry out", async () => {
    await start({});
    assert.deepEqual(await actions(), []);
  });
});
