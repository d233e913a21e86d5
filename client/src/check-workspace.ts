import {
  commands,
  Disposable,
  languages,
  type LogOutputChannel,
  ProgressLocation,
  TabInputText,
  Uri,
  window,
  workspace,
} from "vscode";
import type { Server } from "./server";

export function registerCheckWorkspace(server: Server, log: LogOutputChannel): Disposable {
  // An editor's own diagnostics are live, so these stand only for the files that none shows.
  const found = languages.createDiagnosticCollection("getzone-workspace");
  const shown = new Set<string>();
  const dropShown = (): void => {
    for (const { document } of window.visibleTextEditors) shown.add(document.uri.toString());
    for (const uri of shown) found.delete(Uri.parse(uri));
  };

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
      const converter = (await server.start()).protocol2CodeConverter;
      found.clear();
      for (const { uri, diagnostics } of files)
        found.set(Uri.parse(uri), await converter.asDiagnostics(diagnostics));
      dropShown();
      for (const problem of problems) log.warn(problem);
      const count = files.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
      const unread = problems.length > 0 ? ` ${problems.length} could not be checked: see the log.` : "";
      const summary = `${token.isCancellationRequested ? "Cancelled after" : "Checked"} ${checked} files, with ${count} time-zone findings.${unread}`;
      log.info(summary);
      window.setStatusBarMessage(summary, 10_000);
      if (count > 0) await commands.executeCommand("workbench.panel.markers.view.focus");
    });
  };

  dropShown();
  return Disposable.from(
    found,
    commands.registerCommand("getzone.checkWorkspace", check),
    window.onDidChangeVisibleTextEditors(dropShown),
    window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed) if (input instanceof TabInputText) shown.delete(input.uri.toString());
    }),
    workspace.onDidDeleteFiles(({ files }) => {
      for (const uri of files) found.delete(uri);
    }),
  );
}
