import { Disposable, StatusBarAlignment, window, workspace } from "vscode";
import type { Status } from "../../server/src/lsp/protocol";
import type { Server } from "./server";

/** Shows how many zones the active file has, and stays out of sight for a file with none. */
export function showStatus(server: Server): Disposable {
  const item = window.createStatusBarItem("getzone.status", StatusBarAlignment.Right, 50);
  item.name = "getzone-lint";
  item.command = "getzone.showLog";
  const statuses = new Map<string, Status>();
  let isStopped = false;

  const update = (): void => {
    const document = window.activeTextEditor?.document;
    const { zones = 0, problem } = (document && statuses.get(document.uri.toString())) ?? {};
    const trouble = isStopped ? 'The server has stopped. Run "getzone: Restart Server".' : problem;
    item.text = `$(${trouble ? "warning" : "clock"}) ${isStopped ? "getzone stopped" : `${zones} ${zones === 1 ? "zone" : "zones"}`}`;
    item.tooltip = `${trouble ?? "Time zones that getzone-lint found in this file."} Click for the log.`;
    if (document && server.serves(document) && (zones > 0 || trouble)) item.show();
    else item.hide();
  };

  return Disposable.from(
    item,
    window.onDidChangeActiveTextEditor(update),
    workspace.onDidCloseTextDocument(({ uri }) => statuses.delete(uri.toString())),
    server.status.event((status) => {
      statuses.set(status.uri, status);
      update();
    }),
    server.stopped.event((stopped) => {
      isStopped = stopped;
      update();
    }),
  );
}
