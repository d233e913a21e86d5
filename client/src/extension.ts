import { commands, type ExtensionContext, Uri, window, workspace } from "vscode";
import { type Generation, RULE_SCHEME, SHOW_RULE_COMMAND } from "../../server/src/lsp/protocol";
import { CONFIG_NAME } from "../../server/src/readers/triggers";
import { registerCheckWorkspace } from "./check-workspace";
import { registerCompletion } from "./completion";
import { insertZone } from "./insert-zone";
import { Server } from "./server";
import { showStatus } from "./status-item";

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("getzone-lint", { log: true });
  const server = new Server(context.asAbsolutePath("dist/server.js"), log);
  running = server;
  const configs = workspace.createFileSystemWatcher(`**/${CONFIG_NAME}`);
  const startForOpenDocuments = (): void => {
    for (const document of workspace.textDocuments) server.consider(document);
  };

  context.subscriptions.push(
    log,
    server,
    configs,
    showStatus(server),
    registerCompletion(server),
    registerCheckWorkspace(server, log),
    commands.registerCommand("getzone.insertTimeZone", (given?: Generation) => insertZone(server, given)),
    commands.registerCommand("getzone.showLog", () => {
      log.show(true);
    }),
    commands.registerCommand("getzone.restart", async () => {
      await server.stop();
      await server.start();
    }),
    commands.registerCommand(SHOW_RULE_COMMAND, (name: string) =>
      commands.executeCommand(
        "markdown.showPreviewToSide",
        Uri.from({ scheme: RULE_SCHEME, path: `/${name}.md` }),
      ),
    ),
    workspace.registerTextDocumentContentProvider(RULE_SCHEME, {
      provideTextDocumentContent: ({ path }) =>
        server.request("getzone/rulePage", { name: path.replace(/^\/|\.md$/g, "") }),
    }),
    workspace.onDidOpenTextDocument((document) => {
      server.consider(document);
    }),
    workspace.onDidChangeTextDocument((change) => {
      server.consider(change.document, change);
    }),
    workspace.onDidChangeConfiguration(startForOpenDocuments),
    configs.onDidCreate(startForOpenDocuments),
    configs.onDidChange(startForOpenDocuments),
    window.onDidChangeActiveColorTheme(() => server.sendTheme()),
  );
  startForOpenDocuments();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
