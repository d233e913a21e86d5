import { commands, Disposable, type LogOutputChannel, ProgressLocation, window } from "vscode";
import type { Server } from "./server";

export function registerCheckWorkspace(server: Server, log: LogOutputChannel): Disposable {
  let isFollowed = false;

  const check = async (): Promise<void> => {
    const options = {
      location: ProgressLocation.Notification,
      title: "Checking time zones",
      cancellable: true,
    };
    await window.withProgress(options, async (progress, token) => {
      const listener = server.progress.event((checked) => {
        progress.report({ message: `${checked} files` });
      });
      const { checked, files, problems } = await server
        .request("getzone/checkWorkspace", {}, token)
        .finally(() => {
          listener.dispose();
        });
      isFollowed = !token.isCancellationRequested;
      for (const problem of problems) log.warn(problem);
      const count = files.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
      const unread = problems.length > 0 ? ` ${problems.length} could not be checked: see the log.` : "";
      const summary = token.isCancellationRequested
        ? `The check was cancelled after ${checked} files.`
        : `Checked ${checked} files, with ${count} time-zone findings.${unread}`;
      log.info(summary);
      window.setStatusBarMessage(summary, 10_000);
      if (count > 0) await commands.executeCommand("workbench.panel.markers.view.focus");
    });
  };

  return Disposable.from(
    commands.registerCommand("getzone.checkWorkspace", check),
    // The server publishes the findings and keeps them right, so the one after a crash has to find them again.
    server.started.event((isAfterCrash) => {
      isFollowed &&= isAfterCrash;
      if (!isFollowed) return;
      server.request("getzone/checkWorkspace", {}).catch((error: unknown) => {
        log.error("The workspace was not checked again.", error);
      });
    }),
  );
}
