// Completion goes to the server only from where a zone may be typed, and starts it for a name such as `TIMEZONE`.
import { type CompletionItemProvider, type Disposable, languages, Range } from "vscode";
import type { CompletionList } from "vscode-languageclient";
import { COMPLETION_TRIGGERS } from "../../server/src/lsp/protocol";
import { HOLDER_REACH, typedInHolder } from "../../server/src/readers/zone-holders";
import type { Server } from "./server";

const SELECTOR = ["file", "untitled"].flatMap((scheme) =>
  ["c", "cpp", "arduino", "ino", "posix-tz"].map((language) => ({ scheme, language })),
);

export function registerCompletion(server: Server): Disposable {
  const provider: CompletionItemProvider = {
    async provideCompletionItems(document, position, token) {
      const line = document.getText(new Range(position.with({ character: 0 }), position));
      if (!/"|getzone:/.test(line) && document.languageId !== "posix-tz") return undefined;
      const reach = new Range(document.positionAt(document.offsetAt(position) - HOLDER_REACH), position);
      if (!server.isStarted && typedInHolder(document.getText(reach)) === undefined) return undefined;
      const client = await server.start();
      const list = await client.sendRequest<CompletionList | null>(
        "textDocument/completion",
        client.code2ProtocolConverter.asTextDocumentPositionParams(document, position),
        token,
      );
      return client.protocol2CodeConverter.asCompletionResult(list, undefined, token);
    },
  };
  return languages.registerCompletionItemProvider(SELECTOR, provider, ...COMPLETION_TRIGGERS);
}
