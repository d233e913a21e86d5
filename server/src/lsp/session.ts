// What the server knows of its client and of the open documents.
import type { ClientCapabilities, Connection, Diagnostic } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Analysis, analyze } from "../lint/analyze";
import { LimitError } from "../c/lex/limits";
import { CONFIG_NAME, isTzFile } from "../readers/triggers";
import { messageOf } from "../text/words";
import { describeProblem } from "../workspace/config-file";
import { type FolderConfig, isExcluded } from "../workspace/configs";
import { LARGEST_FILE, TOO_LARGE } from "../workspace/files";
import { toDiagnostic } from "./convert";
import { TextDocuments } from "./library";
import { STATUS, type Status, type ThemeKind } from "./protocol";
import { pathOf, SettingsStore } from "./settings";

export interface Analyzed {
  readonly document: TextDocument;
  readonly analysis: Analysis;
  readonly showsHints: boolean;
}

/** "The next transition" goes stale, so an analysis of an unchanged text is made anew after this many seconds. */
const FRESH_FOR = 60;

export class Session {
  readonly documents = new TextDocuments(TextDocument);
  readonly settings: SettingsStore;
  capabilities: ClientCapabilities = {};
  /** Set only for our own extension. */
  theme: ThemeKind | undefined;
  private readonly latest = new WeakMap<TextDocument, { analysis: Analysis; config: FolderConfig }>();

  constructor(
    readonly connection: Connection,
    readonly now: () => number,
  ) {
    this.settings = new SettingsStore(connection);
  }

  get isExtension(): boolean {
    return this.theme !== undefined;
  }

  /** For a text past the limits, the sentence that says so. */
  analyzeText(uri: string, text: string, { settings }: FolderConfig, earlier?: Analysis): Analysis | string {
    const refusal = (cause: string): string => `${pathOf(uri) ?? uri} is not checked: ${cause}.`;
    const onError = (rule: string, error: unknown): void => {
      this.connection.console.error(
        `The rule ${rule} failed on ${uri}: ${error instanceof Error ? error.stack : messageOf(error)}`,
      );
    };
    if (text.length > LARGEST_FILE) return refusal(TOO_LARGE);
    try {
      return analyze(text, { ...settings, now: this.now(), isTzFile: isTzFile(uri), onError }, earlier);
    } catch (error) {
      if (error instanceof LimitError) return refusal(error.message);
      throw error;
    }
  }

  diagnosticsOf(document: TextDocument, { findings }: Analysis): Diagnostic[] {
    return findings.map((finding) => toDiagnostic(document, finding, this.isExtension));
  }

  /** Of the text as it is when the promise resolves. Undefined for a document that is closed or not to be checked. */
  async analyzed(uri: string): Promise<Analyzed | undefined> {
    const { config, showsHints } = await this.settings.forDocument(uri);
    const document = this.documents.get(uri);
    const path = pathOf(uri);
    if (!document || uri.endsWith(CONFIG_NAME)) return undefined;
    if (path !== undefined && isExcluded(config, path)) {
      this.tell({ uri, zones: 0 });
      return undefined;
    }
    const known = this.latest.get(document);
    const isCurrent = known?.config === config && known.analysis.source.text === document.getText();
    if (isCurrent && this.now() - known.analysis.options.now < FRESH_FOR)
      return { document, analysis: known.analysis, showsHints };
    const analysis = this.analyzeText(uri, document.getText(), config, known?.analysis);
    if (typeof analysis === "string") {
      this.connection.console.warn(analysis);
      this.tell({ uri, zones: 0, problem: analysis });
      return undefined;
    }
    this.latest.set(document, { analysis, config });
    const [problem] = config.file?.problems ?? [];
    const zones = analysis.subjects.filter(({ site }) => !site.isDraft && site.extent !== "part").length;
    this.tell({ uri, zones, problem: config.file && problem && describeProblem(config.file.path, problem) });
    return { document, analysis, showsHints };
  }

  private tell(status: Status): void {
    if (this.isExtension) void this.connection.sendNotification(STATUS, status);
  }
}
