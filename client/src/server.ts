// Starts the server when it is first needed, and again when it dies.
import {
  type CancellationToken,
  ColorThemeKind,
  EventEmitter,
  languages,
  type LogOutputChannel,
  type TextDocument,
  type TextDocumentChangeEvent,
  type Uri,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  CHECK_PROGRESS,
  type InitializationOptions,
  type Requests,
  STATUS,
  type Status,
  TABS_CHANGED,
  THEME_CHANGED,
  type ThemeKind,
} from "../../server/src/lsp/protocol";
import { CONFIG_NAME } from "../../server/src/readers/triggers";
import { ConfigMistakes } from "./config-mistakes";
import { changeNeedsServer, DOCUMENT_SELECTOR, isAlwaysSent, needsServer, urisInTabs } from "./documents";
import { ExtraDocuments } from "./extra-documents";

/** A server that dies this often within the period is left stopped, so that it cannot eat the machine. */
const MOST_CRASHES = 5;
const CRASH_PERIOD_MS = 60_000;

function currentTheme(): ThemeKind {
  const { kind } = window.activeColorTheme;
  return kind === ColorThemeKind.Light || kind === ColorThemeKind.HighContrastLight ? "light" : "dark";
}

/** An `.ewp` may have a finding, and so a quick fix, without a zone. */
function hasFindings(uri: Uri): boolean {
  return (
    !uri.path.endsWith(CONFIG_NAME) &&
    languages.getDiagnostics(uri).some(({ source }) => source === "getzone")
  );
}

export class Server {
  readonly status = new EventEmitter<Status>();
  readonly progress = new EventEmitter<number>();
  /** Fires with true when the server is given up on, and with false when it starts. */
  readonly stopped = new EventEmitter<boolean>();
  /** Fires each time that a server is up, with true for one that takes the place of a crashed one. */
  readonly started = new EventEmitter<boolean>();
  private readonly extras = new ExtraDocuments();
  private readonly configMistakes = new ConfigMistakes();
  private client: Promise<LanguageClient> | undefined;
  private readonly tabListener = window.tabGroups.onDidChangeTabs(({ opened, closed }) => {
    if (opened.length + closed.length > 0) this.sendTabs();
  });
  private crashes: number[] = [];

  constructor(
    private readonly module: string,
    private readonly log: LogOutputChannel,
  ) {}

  get isStarted(): boolean {
    return this.client !== undefined;
  }

  start(): Promise<LanguageClient> {
    this.client ??= this.launch();
    return this.client;
  }

  startQuietly(): void {
    this.start().catch((error: unknown) => {
      this.log.error("The server did not start.", error);
      this.stopped.fire(true);
    });
  }

  /** Starts the server for a document, and sends it there, if the document needs that. */
  consider(document: TextDocument, change?: TextDocumentChangeEvent): void {
    if (this.isStarted && this.serves(document)) return;
    const isNeeded = change ? changeNeedsServer(change) : needsServer(document) || hasFindings(document.uri);
    if (!isNeeded) return;
    if (!this.isStarted) this.startQuietly();
    // Not within a change, which the library might then send after the text that already holds it.
    if (!isAlwaysSent(document))
      queueMicrotask(() => {
        this.extras.add(document);
      });
  }

  serves(document: TextDocument): boolean {
    return isAlwaysSent(document) || this.extras.has(document);
  }

  dispose(): void {
    this.tabListener.dispose();
    this.extras.dispose();
    this.configMistakes.dispose();
  }

  async stop(): Promise<void> {
    const client = await this.client?.catch(() => undefined);
    this.client = undefined;
    this.crashes = [];
    if (client?.isRunning()) await client.dispose();
  }

  async request<Method extends keyof Requests>(
    method: Method,
    parameters: Requests[Method][0],
    token?: CancellationToken,
  ): Promise<Requests[Method][1]> {
    const client = await this.start();
    return token ? client.sendRequest(method, parameters, token) : client.sendRequest(method, parameters);
  }

  async sendTheme(): Promise<void> {
    await (await this.client)?.sendNotification(THEME_CHANGED, { theme: currentTheme() });
  }

  private sendTabs(): void {
    this.client
      ?.then((client) => client.sendNotification(TABS_CHANGED, { uris: urisInTabs().map(String) }))
      .catch((error: unknown) => {
        this.log.debug("The server was not told of the tabs.", error);
      });
  }

  private shouldRestart(): boolean {
    this.crashes = [...this.crashes.filter((time) => time > Date.now() - CRASH_PERIOD_MS), Date.now()];
    const isHopeless = this.crashes.length > MOST_CRASHES;
    this.stopped.fire(isHopeless);
    return !isHopeless;
  }

  private async launch(): Promise<LanguageClient> {
    // Most C files hold no zone, and then not even the client library is loaded.
    const { CloseAction, ErrorAction, LanguageClient, RevealOutputChannelOn, State, TransportKind } =
      await import("./language-client.js");
    const client = new LanguageClient(
      "getzone",
      "getzone-lint",
      { module: this.module, transport: TransportKind.ipc },
      {
        documentSelector: DOCUMENT_SELECTOR,
        outputChannel: this.log,
        // For the picture in the hover. Text from the source is always in a code span, where HTML is inert.
        markdown: { supportHtml: true },
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: (): InitializationOptions => ({ extension: { theme: currentTheme() } }),
        middleware: {
          handleDiagnostics: (uri, diagnostics, show) => {
            this.configMistakes.take(uri, diagnostics, show);
            const document = workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
            if (document && diagnostics.length > 0) this.consider(document);
          },
        },
        // `handled` keeps the library from showing a pop-up.
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => ({
            action: this.shouldRestart() ? CloseAction.Restart : CloseAction.DoNotRestart,
            handled: true,
          }),
        },
      },
    );
    client.onNotification(STATUS, (status: Status) => {
      this.status.fire(status);
    });
    client.onNotification(CHECK_PROGRESS, ({ checked }: { checked: number }) => {
      this.progress.fire(checked);
    });
    client.onDidChangeState(({ newState }) => {
      this.extras.useClient(undefined);
      if (newState === State.Running) {
        // The library says so before it has set its features up.
        client.start().then(
          () => {
            this.extras.useClient(client);
            this.sendTabs();
            this.started.fire(this.crashes.length > 0);
          },
          () => undefined,
        );
      } else {
        // The next server would not know to take back what this one has said of closed files.
        this.configMistakes.forget();
        client.diagnostics?.clear();
      }
    });
    await client.start();
    this.stopped.fire(false);
    return client;
  }
}
