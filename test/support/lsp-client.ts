// Talks to a language server over real standard input and output.
import { spawn } from "node:child_process";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

export async function startServer(command, args, parameters = {}, requests = {}, env = process.env) {
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "ignore"], env });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const received = [];
  const waiting = new Set();
  connection.onNotification((method, params) => {
    received.push({ method, params });
    for (const look of waiting) look();
  });
  connection.onRequest((method, params) => requests[method]?.(params) ?? null);
  connection.listen();

  /** Takes the first notification that fits, whether it has come already or is yet to come. */
  const next = (method, fits = () => true) =>
    new Promise((resolve) => {
      const look = () => {
        const index = received.findIndex((message) => message.method === method && fits(message.params));
        if (index < 0) return;
        waiting.delete(look);
        resolve(received.splice(index, 1)[0].params);
      };
      waiting.add(look);
      look();
    });

  const { capabilities } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities: {},
    ...parameters,
  });
  await connection.sendNotification("initialized", {});
  return {
    pid: child.pid,
    capabilities,
    received,
    next,
    request: (method, ...params) => connection.sendRequest(method, ...params),
    notify: (method, params) => connection.sendNotification(method, params),
    open: (uri, text) =>
      connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId: "c", version: 1, text },
      }),
    change: (uri, version, change) =>
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [change],
      }),
    diagnostics: async (uri, version = undefined) =>
      (
        await next(
          "textDocument/publishDiagnostics",
          (params) => params.uri === uri && (version === undefined || params.version === version),
        )
      ).diagnostics,
    async stop() {
      const exited = new Promise((resolve) => child.once("exit", resolve));
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      const code = await exited;
      connection.dispose();
      return code;
    },
  };
}
