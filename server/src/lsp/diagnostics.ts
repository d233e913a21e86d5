// Diagnostics: answered for a client that pulls them, and pushed to any other.
import { messageOf } from "../text/words";
import type { Session } from "./session";

/** After a check this slow, the next waits as long, so that changes already on their way are taken in first. */
const SLOW_MS = 50;

export class Diagnostics {
  private readonly pending = new Set<string>();
  private wasSlow = false;

  constructor(private readonly session: Session) {
    const { connection, documents } = session;
    connection.languages.diagnostics.on(async ({ textDocument }) => {
      const analyzed = await session.analyzed(textDocument.uri);
      return {
        kind: "full",
        items: analyzed ? session.diagnosticsOf(analyzed.document, analyzed.analysis) : [],
      };
    });
    documents.onDidChangeContent(({ document }) => {
      this.schedule(document.uri);
    });
    documents.onDidClose(({ document }) => {
      if (!this.arePulled) void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    });
  }

  get arePulled(): boolean {
    return this.session.capabilities.textDocument?.diagnostic !== undefined;
  }

  /** For when the settings have changed under all documents. */
  refresh(): void {
    const { connection, capabilities, documents } = this.session;
    if (this.arePulled && capabilities.workspace?.diagnostics?.refreshSupport) {
      connection.languages.diagnostics.refresh().catch((error: unknown) => {
        connection.console.warn(`The editor did not refresh its diagnostics: ${messageOf(error)}`);
      });
    }
    for (const uri of documents.keys()) this.schedule(uri);
  }

  private schedule(uri: string): void {
    if (this.arePulled || this.pending.has(uri)) return;
    this.pending.add(uri);
    const push = (): void => {
      this.pending.delete(uri);
      this.push(uri).catch((error: unknown) => {
        this.session.connection.console.error(`Cannot check ${uri}: ${messageOf(error)}`);
      });
    };
    if (this.wasSlow) setTimeout(push, SLOW_MS);
    else push();
  }

  private async push(uri: string): Promise<void> {
    const started = performance.now();
    const analyzed = await this.session.analyzed(uri);
    const document = this.session.documents.get(uri);
    if (!document) return;
    const diagnostics = analyzed ? this.session.diagnosticsOf(document, analyzed.analysis) : [];
    this.wasSlow = performance.now() - started > SLOW_MS;
    await this.session.connection.sendDiagnostics({ uri, version: document.version, diagnostics });
  }
}
