import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CancellationTokenSource } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BERLIN, getzone, PITFALL, setenv } from "../support/fixture";
import { startServer } from "../support/lsp-client";
import { CLI, folderWith } from "../support/tools";
import { isFault } from "./project-client";

const URI = "untitled:zone.c";
const textDocument = { uri: URI };
const codes = (diagnostics) => diagnostics.filter(isFault).map(({ code }) => code);
const uriOf = (...parts) => pathToFileURL(join(...parts)).href;

describe("the bundled server over stdio", () => {
  let server;
  const start = async (parameters, requests) =>
    (server = await startServer(
      process.execPath,
      [CLI, "lsp", "--stdio", "--now", "2027-01-01"],
      parameters,
      requests,
    ));
  afterEach(async () => assert.equal(await server.stop(), 0));

  it("pushes diagnostics as the text changes, and clears them on close", async () => {
    await start();
    await server.open(URI, `/* 😀 */ ${getzone(PITFALL)}`);
    const { range, code, severity } = (await server.diagnostics(URI, 1)).find(isFault);
    assert.deepEqual(
      [code, severity, range.start.character, range.end.character],
      ["strictly-before", 2, 62, 70],
    );
    await server.change(URI, 2, { range, text: "032502+9" });
    assert.deepEqual(codes(await server.diagnostics(URI, 2)), ["malformed-rule"]);
    await server.notify("textDocument/didClose", { textDocument });
    assert.deepEqual(await server.diagnostics(URI), []);
    assert.equal(server.capabilities.semanticTokensProvider, undefined);
  });

  it("pushes nothing to a client that pulls", async () => {
    await start({ capabilities: { textDocument: { diagnostic: {} } } });
    await server.open(URI, getzone(PITFALL));
    assert.deepEqual(codes((await server.request("textDocument/diagnostic", { textDocument })).items), [
      "strictly-before",
    ]);
    assert.deepEqual(server.received, []);
  });

  it("lives on when the client refuses to refresh its diagnostics", async () => {
    const capabilities = {
      textDocument: { diagnostic: {} },
      workspace: { diagnostics: { refreshSupport: true } },
    };
    await start(
      { capabilities },
      { "workspace/diagnostic/refresh": () => Promise.reject(new Error("busy")) },
    );
    await server.open(URI, getzone(PITFALL));
    assert.match((await server.next("window/logMessage")).message, /did not refresh.*busy/);
  });

  it("versions its edits, and makes only safe fixes for source.fixAll", async () => {
    await start({
      capabilities: {
        workspace: { workspaceEdit: { documentChanges: true } },
        textDocument: { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } } },
      },
    });
    const text = getzone(":CET:CEST:60:033102-0:110102-0");
    await server.open(URI, "");
    await server.change(URI, 7, { text });
    const { range } = (await server.diagnostics(URI, 7)).find(({ code }) => code === "strictly-before");
    const applied = async (only) => {
      const [{ edit }] = await server.request("textDocument/codeAction", {
        textDocument,
        range,
        context: { diagnostics: [], only },
      });
      assert.deepEqual(edit.documentChanges[0].textDocument, { uri: URI, version: 7 });
      return TextDocument.applyEdits(TextDocument.create(URI, "c", 7, text), edit.documentChanges[0].edits);
    };
    assert.equal(await applied(["quickfix"]), getzone(":CET:CEST:60:032502+0:110102-0"));
    assert.equal(await applied(["source.fixAll"]), getzone(PITFALL));
  });

  it("answers hover, completion and hints, with no picture for other editors", async () => {
    await start();
    await server.open(URI, `${getzone(BERLIN)}\n${setenv("tokyo")}`);
    const { contents } = await server.request("textDocument/hover", {
      textDocument,
      position: { line: 0, character: 55 },
    });
    assert.match(contents.value, /1806195600/);
    assert.doesNotMatch(contents.value, /<img|&ensp;/);
    const { items } = await server.request("textDocument/completion", {
      textDocument,
      position: { line: 1, character: 34 },
    });
    assert.equal(items[0].textEdit.newText, "JST-9");
    const hints = await server.request("textDocument/inlayHint", {
      textDocument,
      range: { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } },
    });
    assert.match(hints[0].label, /^Berlin · next 28 Mar 2027$/);
    assert.equal(
      await server.request("textDocument/hover", {
        textDocument: { uri: "untitled:none" },
        position: { line: 0, character: 0 },
      }),
      null,
    );
  });

  it("gives each workspace folder its own settings, under its config file", async () => {
    const root = folderWith({ "a/x.c": "", "b/x.c": "", "b/own/.getzone.json": '{ "libc": "newlib" }' });
    const workspaceFolders = ["a", "b"].map((name) => ({ name, uri: uriOf(root, name) }));
    const configuration = ({ items }) =>
      items.map(({ scopeUri }) =>
        scopeUri.endsWith("b") ? { libc: "glibc", rules: { GZ303: "error" } } : {},
      );
    await start(
      { workspaceFolders, capabilities: { workspace: { configuration: true } } },
      { "workspace/configuration": configuration },
    );
    const severities = [];
    for (const name of ["a/x.c", "b/x.c", "b/own/x.c"]) {
      await server.open(uriOf(root, name), setenv("Europe/Paris"));
      severities.push((await server.diagnostics(uriOf(root, name))).map(({ severity }) => severity));
    }
    assert.deepEqual(severities, [[2], [], [1]]);
  });

  it("reloads a config that changes, and marks a bad one without a pop-up", async () => {
    const root = folderWith({ ".getzone.json": '{\n  "libc": "newlibb"\n}' });
    const [uri, config] = [uriOf(root, "zone.c"), uriOf(root, ".getzone.json")];
    await start();
    await server.open(uri, getzone(PITFALL));
    const [problem] = await server.diagnostics(config);
    assert.deepEqual([problem.range.start.line, /`libc` must be/.test(problem.message)], [1, true]);
    assert.deepEqual(codes(await server.diagnostics(uri)), ["strictly-before"]);
    writeFileSync(join(root, ".getzone.json"), '{ "exclude": ["zone.c"] }');
    await server.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: config, type: 2 }] });
    assert.deepEqual([await server.diagnostics(config), await server.diagnostics(uri)], [[], []]);
    assert.ok(server.received.every(({ method }) => method !== "window/showMessage"));
  });

  it("checks the workspace with progress, takes open documents as they are, and can be cancelled", async () => {
    const root = folderWith({
      "a.c": getzone("KST"),
      "b.c": getzone(BERLIN),
      "out/c.c": getzone("KST"),
      ".gitignore": "out",
    });
    await start({
      workspaceFolders: [{ name: "root", uri: uriOf(root) }],
      initializationOptions: { extension: { theme: "dark" } },
    });
    await server.open(uriOf(root, "b.c"), getzone(PITFALL));
    assert.equal((await server.next("getzone/status")).zones, 1);
    const { checked, files } = await server.request("getzone/checkWorkspace", {});
    assert.deepEqual(
      [checked, files.flatMap(({ diagnostics }) => codes(diagnostics))],
      [2, ["malformed-zone", "strictly-before"]],
    );
    await server.next("getzone/checkProgress");
    for (let index = 0; index < 3000; index++) writeFileSync(join(root, `${index}.c`), getzone(PITFALL));
    const cancellation = new CancellationTokenSource();
    const report = server.request("getzone/checkWorkspace", {}, cancellation.token);
    await server.next("getzone/checkProgress", (progress) => progress.checked > 2);
    cancellation.cancel();
    assert.ok((await report).checked < 3002);
  });
});
