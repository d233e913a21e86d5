import type { Connection, InitializeParams, InitializeResult } from "vscode-languageserver";
import { VERSION } from "../version";
import { followChanges } from "./changes";
import { WorkspaceCheck } from "./check-workspace";
import { serveCommands } from "./commands";
import { SOURCE } from "./convert";
import { Diagnostics } from "./diagnostics";
import { editingCapabilities, serveEditing } from "./editing";
import { TextDocumentSyncKind } from "./library";
import { type InitializationOptions, THEME_CHANGED, type ThemeKind } from "./protocol";
import { Session } from "./session";
import { foldersOf } from "./settings";

function initialize(session: Session, parameters: InitializeParams): InitializeResult {
  const { capabilities, workspaceFolders } = parameters;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- some clients still send nothing else
  const { rootUri } = parameters;
  const options = parameters.initializationOptions as InitializationOptions | null | undefined;
  session.capabilities = capabilities;
  session.theme = options?.extension?.theme;
  session.settings.canAsk = capabilities.workspace?.configuration === true;
  session.settings.sent = options?.settings;
  session.settings.folders = foldersOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
  const diagnosticProvider = {
    identifier: SOURCE,
    interFileDependencies: true,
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

/** `now` gives seconds since 1970. */
export function serve(connection: Connection, now: () => number): void {
  const session = new Session(connection, now);
  connection.onInitialize((parameters) => initialize(session, parameters));
  connection.onNotification(THEME_CHANGED, ({ theme }: { theme: ThemeKind }) => {
    session.theme = theme;
  });
  const diagnostics = new Diagnostics(session);
  diagnostics.listen();
  new WorkspaceCheck(session, diagnostics).listen();
  followChanges(session);
  serveEditing(session);
  serveCommands(session);
  session.documents.listen(connection);
  connection.listen();
}
