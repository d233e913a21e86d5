// The editor's settings for each workspace folder, with the config files that override them.
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Connection } from "vscode-languageserver";
import { addIfNew, remember } from "../text/collections";
import { messageOf } from "../text/words";
import { type ConfigFile, describeProblem } from "../workspace/config-file";
import { describeKey, isObject, readConfigValues } from "../workspace/config-values";
import { Configs, type FolderConfig } from "../workspace/configs";
import { canonicalPath, pathWithin } from "../workspace/paths";
import { excludePatterns } from "../workspace/patterns";
import { SOURCE } from "./convert";

export interface Scope {
  readonly configs: Configs;
  readonly showsHints: boolean;
}

/** All settings at one time. */
export interface Snapshot {
  /** An untitled document has no path. */
  readonly configOf: (path: string | undefined) => FolderConfig;
  readonly showsHints: boolean;
}

export function pathOf(uri: string): string | undefined {
  try {
    return canonicalPath(fileURLToPath(uri));
  } catch {
    // An untitled document has no place on disk.
    return undefined;
  }
}

export interface Folder {
  readonly uri: string;
  readonly path: string;
}

export function foldersOf(given: readonly { readonly uri: string }[]): Folder[] {
  return given.flatMap(({ uri }) => {
    const path = pathOf(uri);
    return path === undefined ? [] : [{ uri, path }];
  });
}

export class SettingsStore {
  folders: readonly Folder[] = [];
  /** The settings of a client that sends them and cannot be asked. */
  sent: unknown;
  canAsk = false;
  private revision = 0;
  private readonly editorSettings = new Map<string | undefined, Promise<unknown>>();
  private readonly scopes = new Map<string | undefined, Promise<Scope>>();
  private readonly faultyFiles = new Set<string>();
  /** Each workspace folder reads the same settings, and reads them again after each change. */
  private readonly logged = new Set<string>();

  constructor(private readonly connection: Connection) {}

  forgetEditorSettings(): void {
    this.editorSettings.clear();
    this.forgetConfigFiles();
  }

  forgetConfigFiles(): void {
    this.revision++;
    this.scopes.clear();
    for (const uri of this.faultyFiles) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.faultyFiles.clear();
  }

  /** The innermost workspace folder that holds a path. */
  folderOf(path: string | undefined): Folder | undefined {
    if (path === undefined) return undefined;
    const holding = this.folders.filter((folder) => pathWithin(folder.path, path) !== undefined);
    return holding.sort((a, b) => b.path.length - a.path.length)[0];
  }

  /** For the work on one file, which may lead to others. Those outside the workspace take its editor settings. */
  async around(path: string | undefined): Promise<Snapshot> {
    for (;;) {
      const { revision } = this;
      const uris = [this.folderOf(path)?.uri, ...this.folders.map(({ uri }) => uri)];
      const scopes = await Promise.all(uris.map((uri) => this.scopeOf(uri)));
      const [own] = scopes;
      if (!own || revision !== this.revision) continue;
      const configOf = (other: string | undefined): FolderConfig => {
        const { configs } = scopes[uris.indexOf(this.folderOf(other)?.uri)] ?? own;
        return other === undefined ? own.configs.fallback : configs.forFolder(dirname(other));
      };
      return { configOf, showsHints: own.showsHints };
    }
  }

  scopeOf(folderUri: string | undefined): Promise<Scope> {
    return remember(this.scopes, folderUri, async () => {
      const given = await remember(this.editorSettings, folderUri, () => this.ask(folderUri));
      const settings = isObject(given) ? given : {};
      const values = readConfigValues(settings, ["inlayHints", "trace"], (path, problem) => {
        const line = `The setting ${describeKey([SOURCE, ...path])} ${problem}`;
        if (addIfNew(this.logged, line)) this.connection.console.warn(line);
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
    const uri = pathToFileURL(path).href;
    if (problems.length === 0 || !addIfNew(this.faultyFiles, uri)) return;
    const diagnostics = problems.map(({ line, column, length, message }) => {
      const range = { start: { line, character: column }, end: { line, character: column + length } };
      return { range, message, severity: 1 as const, source: SOURCE };
    });
    for (const line of problems.map((problem) => describeProblem(path, problem)))
      if (addIfNew(this.logged, line)) this.connection.console.error(line);
    void this.connection.sendDiagnostics({ uri, diagnostics });
  }
}
