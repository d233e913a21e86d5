// The editor checks an open `.getzone.json` against our schema as it is typed. While it does, the server's word would be a second.
import { basename } from "node:path";
import { type Diagnostic, type Disposable, languages, type Uri } from "vscode";
import { CONFIG_NAME } from "../../server/src/readers/triggers";

type Show = (uri: Uri, diagnostics: Diagnostic[]) => void;

export class ConfigMistakes implements Disposable {
  private readonly ours = new Map<string, { diagnostics: Diagnostic[]; show: Show; isShown?: boolean }>();
  private readonly listener = languages.onDidChangeDiagnostics(({ uris }) => {
    for (const uri of uris) this.update(uri);
  });

  /** Passes on the diagnostics of every other file as they are. */
  take(uri: Uri, diagnostics: Diagnostic[], show: Show): void {
    if (basename(uri.path) !== CONFIG_NAME) {
      show(uri, diagnostics);
      return;
    }
    this.ours.set(uri.toString(), { diagnostics, show });
    this.update(uri);
  }

  forget(): void {
    this.ours.clear();
  }

  dispose(): void {
    this.listener.dispose();
  }

  private update(uri: Uri): void {
    const own = this.ours.get(uri.toString());
    if (!own) return;
    const isShown = !languages.getDiagnostics(uri).some(({ source }) => /^(?:jsonc?)?$/.test(source ?? ""));
    if (own.isShown === isShown) return;
    own.isShown = isShown;
    own.show(uri, isShown ? own.diagnostics : []);
  }
}
