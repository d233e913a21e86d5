import type { Connection, InitializeParams, InitializeResult } from "vscode-languageserver";
import { CONFIG_NAME } from "../readers/triggers";
import { messageOf } from "../text/words";
import { VERSION } from "../version";
import { isObject } from "../workspace/config-values";
import { serveCommands } from "./commands";
import { SOURCE } from "./convert";
import { Diagnostics } from "./diagnostics";
import { editingCapabilities, serveEditing } from "./editing";
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
} from "./library";
import { type InitializationOptions, THEME_CHANGED, type ThemeKind } from "./protocol";
import { Session } from "./session";

function initialize(session: Session, parameters: InitializeParams): InitializeResult {
  const { capabilities, workspaceFolders } = parameters;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- some clients still send nothing else
  const { rootUri } = parameters;
  const options = parameters.initializationOptions as InitializationOptions | null | undefined;
  session.capabilities = capabilities;
  session.theme = options?.extension?.theme;
  session.settings.canAsk = capabilities.workspace?.configuration === true;
  session.settings.sent = options?.settings;
  session.settings.folders = workspaceFolders ?? (rootUri ? [{ uri: rootUri, name: "" }] : []);
  const diagnosticProvider = {
    identifier: SOURCE,
    interFileDependencies: false,
    workspaceDiagnostics: false,
  };
  return {
    serverInfo: { name: "getzone-lint", version: VERSION },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      ...(capabilities.textDocument?.diagnostic && { diagnosticProvider }),
      ...editingCapabilities(session),
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
}

function followSettings(session: Session, diagnostics: Diagnostics): void {
  const { connection, settings, documents } = session;
  const logFailure = (error: unknown): void => {
    connection.console.warn(`The editor refused a request: ${messageOf(error)}`);
  };
  const refresh = (): void => {
    diagnostics.refresh();
    if (session.capabilities.workspace?.inlayHint?.refreshSupport)
      connection.languages.inlayHint.refresh().catch(logFailure);
  };
  const reloadConfigFiles = (): void => {
    settings.forgetConfigFiles();
    refresh();
  };
  connection.onInitialized(() => {
    const { didChangeConfiguration, didChangeWatchedFiles, workspaceFolders } =
      session.capabilities.workspace ?? {};
    if (didChangeConfiguration?.dynamicRegistration) {
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: SOURCE })
        .catch(logFailure);
    }
    if (didChangeWatchedFiles?.dynamicRegistration) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, {
          watchers: [{ globPattern: `**/${CONFIG_NAME}` }],
        })
        .catch(logFailure);
    }
    if (!workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      settings.folders = [
        ...settings.folders.filter(({ uri }) => !removed.some((folder) => folder.uri === uri)),
        ...added,
      ];
      settings.forgetEditorSettings();
      refresh();
    });
  });
  connection.onDidChangeConfiguration((change) => {
    const sent: unknown = change.settings;
    if (isObject(sent)) settings.sent = sent[SOURCE];
    settings.forgetEditorSettings();
    refresh();
  });
  connection.onDidChangeWatchedFiles(reloadConfigFiles);
  // Not every editor watches files, and none watches above its workspace.
  documents.onDidSave(reloadConfigFiles);
}

/** `now` gives seconds since 1970. */
export function serve(connection: Connection, now: () => number): void {
  const session = new Session(connection, now);
  connection.onInitialize((parameters) => initialize(session, parameters));
  connection.onNotification(THEME_CHANGED, ({ theme }: { theme: ThemeKind }) => {
    session.theme = theme;
  });
  followSettings(session, new Diagnostics(session));
  serveEditing(session);
  serveCommands(session);
  session.documents.listen(connection);
  connection.listen();
}
