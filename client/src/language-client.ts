// The part of the client library that we use, in a module of its own so that it can be loaded late.
import { LanguageClient as LibraryClient } from "vscode-languageclient/node";

export { CloseAction, ErrorAction, RevealOutputChannelOn, TransportKind } from "vscode-languageclient/node";

/** The library forces a pop-up for some failures, such as a server killed while it starts. Ours go to the log. */
export class LanguageClient extends LibraryClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
