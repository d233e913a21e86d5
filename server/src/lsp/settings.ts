// The editor's settings for each workspace folder, with the config files that override them.
import { dirname, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Connection, WorkspaceFolder } from "vscode-languageserver";
import { remember } from "../text/collections";
import { messageOf } from "../text/words";
import { type ConfigFile, describeProblem } from "../workspace/config-file";
import { describeKey, isObject, readConfigValues } from "../workspace/config-values";
import { Configs, type FolderConfig } from "../workspace/configs";
import { excludePatterns } from "../workspace/patterns";
import { SOURCE } from "./convert";

export interface Scope {
  readonly configs: Configs;
  readonly showsHints: boolean;
}

export interface DocumentSettings {
  readonly config: FolderConfig;
  readonly showsHints: boolean;
}

export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    // An untitled document has no place on disk.
    return undefined;
  }
}

export class SettingsStore {
  folders: readonly WorkspaceFolder[] = [];
  /** The settings of a client that sends them and cannot be asked. */
  sent: unknown;
  canAsk = false;
  private readonly editorSettings = new Map<string | undefined, Promise<unknown>>();
  private readonly scopes = new Map<string | undefined, Promise<Scope>>();
  private readonly faultyFiles = new Set<string>();

  constructor(private readonly connection: Connection) {}

  forgetEditorSettings(): void {
    this.editorSettings.clear();
    this.forgetConfigFiles();
  }

  forgetConfigFiles(): void {
    this.scopes.clear();
    for (const uri of this.faultyFiles) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.faultyFiles.clear();
  }

  /** The innermost workspace folder that holds a path. */
  folderOf(path: string | undefined): WorkspaceFolder | undefined {
    const holds = ({ uri }: WorkspaceFolder): boolean =>
      path?.startsWith((pathOf(uri) ?? "\0").replace(/[\\/]?$/, sep)) === true;
    return this.folders.filter(holds).sort((a, b) => b.uri.length - a.uri.length)[0];
  }

  async forDocument(uri: string): Promise<DocumentSettings> {
    const path = pathOf(uri);
    const { configs, showsHints } = await this.scopeOf(this.folderOf(path)?.uri);
    return { config: path === undefined ? configs.fallback : configs.forFolder(dirname(path)), showsHints };
  }

  scopeOf(folderUri: string | undefined): Promise<Scope> {
    return remember(this.scopes, folderUri, async () => {
      const given = await remember(this.editorSettings, folderUri, () => this.ask(folderUri));
      const settings = isObject(given) ? given : {};
      const values = readConfigValues(settings, ["inlayHints", "trace"], (path, problem) => {
        this.connection.console.warn(`The setting ${describeKey([SOURCE, ...path])} ${problem}`);
      });
      const root = folderUri === undefined ? undefined : pathOf(folderUri);
      const excludes =
        root !== undefined && values.exclude?.length ? excludePatterns(root, values.exclude) : undefined;
      const configs = new Configs({ values, excludes }, (file) => {
        this.report(file);
      });
      return { configs, showsHints: settings.inlayHints !== false };
    });
  }

  private async ask(scopeUri: string | undefined): Promise<unknown> {
    try {
      const answer: unknown = this.canAsk
        ? await this.connection.workspace.getConfiguration({ scopeUri, section: SOURCE })
        : undefined;
      return answer ?? this.sent;
    } catch (error) {
      this.connection.console.warn(`The editor did not give its settings: ${messageOf(error)}`);
      return this.sent;
    }
  }

  private report({ path, problems }: ConfigFile): void {
    if (problems.length === 0) return;
    const uri = pathToFileURL(path).href;
    const diagnostics = problems.map(({ line, column, length, message }) => {
      const range = { start: { line, character: column }, end: { line, character: column + length } };
      return { range, message, severity: 1 as const, source: SOURCE };
    });
    for (const problem of problems) this.connection.console.error(describeProblem(path, problem));
    this.faultyFiles.add(uri);
    void this.connection.sendDiagnostics({ uri, diagnostics });
  }
}
