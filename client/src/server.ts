// Starts the server when it is first needed, and again when it dies.
import { type CancellationToken, ColorThemeKind, EventEmitter, type LogOutputChannel, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  CHECK_PROGRESS,
  type InitializationOptions,
  type Requests,
  STATUS,
  type Status,
  THEME_CHANGED,
  type ThemeKind,
} from "../../server/src/lsp/protocol";
import { DOCUMENT_SELECTOR } from "./documents";

/** A server that dies this often within the period is left stopped, so that it cannot eat the machine. */
const MOST_CRASHES = 5;
const CRASH_PERIOD_MS = 60_000;

function currentTheme(): ThemeKind {
  const { kind } = window.activeColorTheme;
  return kind === ColorThemeKind.Light || kind === ColorThemeKind.HighContrastLight ? "light" : "dark";
}

export class Server {
  readonly status = new EventEmitter<Status>();
  readonly progress = new EventEmitter<number>();
  /** Fires with true when the server is given up on, and with false when it starts. */
  readonly stopped = new EventEmitter<boolean>();
  private client: Promise<LanguageClient> | undefined;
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

  private shouldRestart(): boolean {
    this.crashes = [...this.crashes.filter((time) => time > Date.now() - CRASH_PERIOD_MS), Date.now()];
    const isHopeless = this.crashes.length > MOST_CRASHES;
    this.stopped.fire(isHopeless);
    return !isHopeless;
  }

  private async launch(): Promise<LanguageClient> {
    // Most C files hold no zone, and then not even the client library is loaded.
    const { CloseAction, ErrorAction, LanguageClient, RevealOutputChannelOn, TransportKind } =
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
    await client.start();
    this.stopped.fire(false);
    return client;
  }
}
