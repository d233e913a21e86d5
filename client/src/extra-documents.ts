// Serves single documents outside the selector: build files and tables that have a zone or a finding.
import { type Disposable, type TextDocument, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

const INCREMENTAL = 2;
const METHODS = [
  "textDocument/didOpen",
  "textDocument/didChange",
  "textDocument/didSave",
  "textDocument/didClose",
  "textDocument/hover",
  "textDocument/codeAction",
  "textDocument/inlayHint",
] as const;

/** What the library's features have in common. */
interface Feature {
  register(registration: { id: string; registerOptions: object }): void;
  unregister(id: string): void;
  sendPendingOpenNotifications?(): Promise<unknown>;
}

export class ExtraDocuments implements Disposable {
  private readonly wanted = new Set<TextDocument>();
  private client: LanguageClient | undefined;
  private readonly closing = workspace.onDidCloseTextDocument((document) => {
    if (this.wanted.delete(document))
      for (const feature of this.features()) feature.unregister(document.uri.toString());
  });

  has(document: TextDocument): boolean {
    return this.wanted.has(document);
  }

  add(document: TextDocument): void {
    if (this.wanted.has(document) || document.isClosed) return;
    this.wanted.add(document);
    this.register(document);
  }

  /** A client forgets its registrations when its server stops. */
  useClient(client: LanguageClient | undefined): void {
    this.client = client;
    for (const document of this.wanted) this.register(document);
  }

  dispose(): void {
    this.closing.dispose();
  }

  private features(): Feature[] {
    const { client } = this;
    return client
      ? METHODS.map((method) => client.getFeature(method as "textDocument/hover") as Feature)
      : [];
  }

  private register({ uri }: TextDocument): void {
    const registerOptions = {
      ...(this.client?.initializeResult?.capabilities.codeActionProvider as object | undefined),
      // A pattern that is the path itself matches it, whatever brackets it holds.
      documentSelector: [{ scheme: uri.scheme, pattern: uri.fsPath }],
      syncKind: INCREMENTAL,
    };
    for (const feature of this.features()) {
      feature.register({ id: uri.toString(), registerOptions });
      // The library puts off a document that is not in sight, and would then send its next change twice.
      void feature.sendPendingOpenNotifications?.();
    }
  }
}
