// A server on a folder, with a client that keeps a list of problems as an editor does.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { startServer } from "../support/lsp-client";
import { CLI, folderWith } from "../support/tools";

export const [CREATED, CHANGED, DELETED] = [1, 2, 3];

/** As VS Code writes it: on Windows with a small drive letter and an escaped colon. */
const editorUri = (path) =>
  pathToFileURL(path).href.replace(/^file:\/\/\/([A-Z]):/, (_, drive) => `file:///${drive.toLowerCase()}%3A`);

/** Notes are left out, as a bare `__getzone` has some. */
export const isFault = ({ severity }) => [1, 2, "error", "warning"].includes(severity);

export async function startProject(files, { pulls = false, watches = true, ...parameters } = {}) {
  const root = folderWith({ ".git/HEAD": "", ...files });
  const uriOf = (name) => editorUri(join(root, name));
  const nameOf = (uri) => relative(root, fileURLToPath(uri)).replaceAll("\\", "/");
  const [versions, pulled] = [new Map(), new Map()];
  const pull = async (name) => {
    if (!pulls) return;
    const { items } = await server.request("textDocument/diagnostic", { textDocument: { uri: uriOf(name) } });
    if (versions.has(name)) pulled.set(name, items);
  };
  const capabilities = {
    textDocument: {
      ...(pulls && { diagnostic: {} }),
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    },
    workspace: {
      diagnostics: { refreshSupport: pulls },
      workspaceEdit: { documentChanges: true },
      didChangeWatchedFiles: { dynamicRegistration: watches },
    },
  };
  const refresh = () => {
    for (const name of versions.keys()) pull(name).catch(() => undefined);
    return null;
  };
  const server = await startServer(
    process.execPath,
    [CLI, "lsp", "--stdio", "--now", "2027-01-01"],
    { capabilities, workspaceFolders: [{ name: "root", uri: editorUri(root) }], ...parameters },
    { "workspace/diagnostic/refresh": refresh },
  );
  const published = () =>
    server.received.filter(({ method }) => method.endsWith("publishDiagnostics")).map(({ params }) => params);
  /** URIs are kept apart by their spelling, so that a finding under two of them shows twice. */
  const diagnostics = (isWanted = isFault) =>
    [
      ...[...new Map(published().map((params) => [params.uri, params.diagnostics]))].map(([uri, items]) => [
        nameOf(uri),
        items,
      ]),
      ...pulled,
    ].flatMap(([name, items]) => items.filter(isWanted).map((item) => ({ name, ...item })));
  const problems = (isWanted = isFault) =>
    diagnostics(isWanted)
      .map(({ name, code }) => `${name} ${code}`)
      .sort();
  const tell = (...changes) =>
    server.notify("workspace/didChangeWatchedFiles", {
      changes: changes.map(([name, type]) => ({ uri: uriOf(name), type })),
    });
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  return {
    ...{ root, server, uriOf, nameOf, published, diagnostics, problems, tell, write },
    notes: () => problems((item) => !isFault(item)),
    async open(name, text = readFileSync(join(root, name), "utf8"), languageId = "c") {
      versions.set(name, 1);
      const textDocument = { uri: uriOf(name), languageId, version: 1, text };
      await server.notify("textDocument/didOpen", { textDocument });
      await pull(name);
    },
    /** Resolves when the findings of the new text are there. */
    async edit(name, change) {
      const version = versions.get(name) + 1;
      versions.set(name, version);
      await server.change(uriOf(name), version, typeof change === "string" ? { text: change } : change);
      await pull(name);
      const isAnswered = () => published().some((one) => one.uri === uriOf(name) && one.version === version);
      while (!pulls && !isAnswered()) await setTimeout(1);
    },
    async close(name) {
      versions.delete(name);
      pulled.delete(name);
      await server.notify("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },
    save: (name) => server.notify("textDocument/didSave", { textDocument: { uri: uriOf(name) } }),
    actions: (name, range, only = undefined) =>
      server.request("textDocument/codeAction", {
        textDocument: { uri: uriOf(name) },
        range,
        context: { diagnostics: [], only },
      }),
    /** Waits until the list is just this. */
    async shows(...expected) {
      const deadline = Date.now() + 20_000;
      while (!isDeepStrictEqual(problems(), expected) && Date.now() < deadline) await setTimeout(10);
      assert.deepEqual(problems(), expected);
    },
  };
}
