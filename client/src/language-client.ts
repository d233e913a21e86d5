// The part of the client library that we use, in a module of its own so that it can be loaded late.
import { type InitializeParams, LanguageClient as LibraryClient } from "vscode-languageclient/node";

export {
  CloseAction,
  ErrorAction,
  RevealOutputChannelOn,
  State,
  TransportKind,
} from "vscode-languageclient/node";

/** The library forces a pop-up for some failures, such as a server killed while it starts. Ours go to the log. */
export class LanguageClient extends LibraryClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  /** Pulled diagnostics last as long as a tab, and ours as long as the fault, so the server pushes them all. */
  protected override fillInitializeParams(parameters: InitializeParams): void {
    super.fillInitializeParams(parameters);
    delete parameters.capabilities.textDocument?.diagnostic;
  }
}
