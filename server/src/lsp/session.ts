// What the server knows of its client and of the files, and the analysis of one file as it is now.
import type { ClientCapabilities, Connection, Diagnostic, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LimitError } from "../c/lex/limits";
import {
  type Analysis,
  analyzeFile,
  distinctFindings,
  readerSettingsOf,
  type Scope,
  scopeOfLoneFile,
} from "../lint/analyze";
import type { Project } from "../project/project";
import { filesWithSinks, usedSitesFrom } from "../readers/project-sites";
import { CONFIG_NAME, isTzFile, kindOf } from "../readers/triggers";
import { hasZoneSign } from "../readers/zone-signs";
import type { Finding, Options } from "../rules/rule";
import { groupBy } from "../text/collections";
import type { FileEdit } from "../text/document";
import { byPosition } from "../text/span";
import { messageOf } from "../text/words";
import { describeProblem } from "../workspace/config-file";
import { isExcluded } from "../workspace/configs";
import { LARGEST_FILE, TOO_LARGE } from "../workspace/files";
import { type Change, LiveProjects } from "../workspace/live-projects";
import { Reading } from "../workspace/reading";
import { inSlices } from "../workspace/slices";
import { Checks } from "./checks";
import { toDiagnostic, toRange, toTextEdit } from "./convert";
import { TextDocuments } from "./library";
import { STATUS, type Status, type ThemeKind } from "./protocol";
import { pathOf, SettingsStore, type Snapshot } from "./settings";
import { keyOf, Texts } from "./texts";
import { Typing } from "./typing";

export interface Analyzed {
  readonly document: TextDocument;
  readonly analysis: Analysis;
  readonly showsHints: boolean;
}

/** "The next transition" goes stale, so an analysis of unchanged texts is made anew after this many seconds. */
const FRESH_FOR = 60;

export class Session {
  readonly typing = new Typing();
  readonly documents = new TextDocuments<TextDocument>({
    create: TextDocument.create,
    update: (document, changes, version) => {
      for (const change of changes) {
        this.typing.note(document, change);
        TextDocument.update(document, [change], version);
      }
      return TextDocument.update(document, [], version);
    },
  });
  readonly settings: SettingsStore;
  readonly projects: LiveProjects;
  readonly texts: Texts;
  readonly checks: Checks;
  readonly listeners: ((change: Change) => void)[] = [];
  capabilities: ClientCapabilities = {};
  /** Set only for our own extension. */
  theme: ThemeKind | undefined;
  /** Counts the changes of any file. A fix is worked out late, and may rest on files that the check never read. */
  private revision = 0;
  private readonly latest = new WeakMap<TextDocument, { analysis: Analysis; revision: number }>();
  private readonly prepared = new WeakSet<Project>();

  constructor(
    readonly connection: Connection,
    readonly now: () => number,
  ) {
    this.settings = new SettingsStore(connection);
    this.projects = new LiveProjects({
      workingFolderOf: (path) => this.settings.folderOf(path)?.path,
      onChange: (change) => {
        this.changed(change);
      },
      onError: this.logError,
    });
    this.texts = new Texts(this.projects);
    this.checks = new Checks(this.texts);
  }

  get isExtension(): boolean {
    return this.theme !== undefined;
  }

  readonly logError = (error: unknown): void => {
    this.connection.console.error((error instanceof Error && error.stack) || messageOf(error));
  };

  changed(change: Change): void {
    this.revision++;
    if (change.kind === "config") this.settings.forgetConfigFiles();
    if (change.kind !== "disk") this.checks.doubt(change.kind === "text" ? change.path : undefined);
    for (const listener of this.listeners) listener(change);
  }

  settingsFor(key: string): Promise<Snapshot> {
    return this.settings.around(this.texts.isUntitled(key) ? undefined : key);
  }

  /** Of the text as it is when the promise resolves. The file need not be open. Undefined for one that is not to be checked. */
  async analyzed(uri: string): Promise<Analyzed | undefined> {
    const key = keyOf(uri);
    const snapshot = await this.settingsFor(key);
    const finders = this.checks.findersOf(key);
    const own = this.check(key, snapshot);
    const analysis = typeof own === "object" && finders.length > 0 ? this.withOthers(own, snapshot) : own;
    if (typeof analysis !== "object") return undefined;
    const { showsHints } = snapshot;
    return { document: this.texts.viewOf(analysis.source.document), analysis, showsHints };
  }

  /** Resolves when all of a file's project is known. Only then can a fix be proved safe. */
  async walked(uri: string): Promise<void> {
    const path = pathOf(uri);
    if (path !== undefined) await this.projects.walks.walked(this.projects.filesOf(path));
  }

  /** Reads in slices what the first check in a project would read at one go. */
  async prepare(key: string): Promise<void> {
    if (this.texts.isUntitled(key) || this.prepared.has(this.projects.projectOf(key))) return;
    const scope = this.scopeOf(key, await this.settingsFor(key));
    const settingsOf = readerSettingsOf(scope);
    this.prepared.add(scope.project);
    await inSlices(filesWithSinks(scope.project, settingsOf, key), (document) => {
      usedSitesFrom(scope.project, document, settingsOf);
    });
  }

  /** For a text past the limits, the sentence that says so. `isFollowed` keeps the findings of a file that is not open. */
  check(key: string, snapshot: Snapshot, isFollowed = false): Analysis | string | undefined {
    const open = this.texts.open(key);
    const known = open && this.latest.get(open);
    if (known?.revision === this.revision && this.now() - known.analysis.options.now < FRESH_FOR)
      return known.analysis;
    const reading = new Reading();
    let result: Analysis | string | undefined;
    try {
      result = this.projects.noteIn(reading, () => this.analyze(key, snapshot, known?.analysis));
    } finally {
      if (open ?? isFollowed) this.checks.set(key, typeof result === "object" ? result : undefined, reading);
    }
    if (open && typeof result === "object")
      this.latest.set(open, { analysis: result, revision: this.revision });
    if (open) this.tellStatus(open.uri, result, snapshot);
    return result;
  }

  /** Of an open document, if it has been analysed since its last edit. */
  latestOf(key: string): Analysis | undefined {
    const open = this.texts.open(key);
    const analysis = open && this.latest.get(open)?.analysis;
    return analysis?.source.document === this.texts.fileOf(key) ? analysis : undefined;
  }

  scopeOf(path: string, snapshot: Snapshot): Scope {
    return { project: this.projects.projectOf(path), optionsOf: (other) => this.optionsOf(other, snapshot) };
  }

  diagnosticOf(finding: Finding): Diagnostic {
    const relatedInformation = finding.related.map((related) => {
      const view = this.texts.viewOf(related.file);
      return { location: { uri: view.uri, range: toRange(view, related) }, message: related.message };
    });
    const diagnostic = toDiagnostic(this.texts.viewOf(finding.file), finding, this.isExtension);
    return relatedInformation.length > 0 ? { ...diagnostic, relatedInformation } : diagnostic;
  }

  /** With the versions in it, the editor refuses the edit once an open text has moved on. */
  workspaceEdit(edits: readonly FileEdit[]): WorkspaceEdit {
    const documentChanges = [...groupBy(edits, ({ file }) => file)].map(([file, own]) => {
      const view = this.texts.viewOf(file);
      const version = this.texts.open(this.texts.keyOfFile(file))?.version ?? null;
      return { textDocument: { uri: view.uri, version }, edits: own.map((edit) => toTextEdit(view, edit)) };
    });
    if (this.capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
    return { changes: Object.fromEntries(documentChanges.map((one) => [one.textDocument.uri, one.edits])) };
  }

  /** Some faults of a file show only from another, as a linker option that a port needs. */
  private withOthers(analysis: Analysis, snapshot: Snapshot): Analysis {
    const { document } = analysis.source;
    const others = this.checks.findersOf(document.path).flatMap((key) => {
      const other = this.check(key, snapshot, true);
      return typeof other === "object" ? other.elsewhere.filter(({ file }) => file === document) : [];
    });
    const findings = distinctFindings([{ ...analysis, elsewhere: others }]);
    return { ...analysis, findings: findings.sort((a, b) => byPosition(a.span, b.span)) };
  }

  private optionsOf(key: string, { configOf }: Snapshot): Options {
    const onError = (rule: string, error: unknown): void => {
      this.connection.console.error(
        `The rule ${rule} failed on ${key}: ${error instanceof Error ? error.stack : messageOf(error)}`,
      );
    };
    return {
      ...configOf(this.texts.isUntitled(key) ? undefined : key).settings,
      now: this.now(),
      isTzFile: isTzFile(key) || this.texts.open(key)?.languageId === "posix-tz",
      onError,
    };
  }

  private analyze(key: string, snapshot: Snapshot, earlier?: Analysis): Analysis | string | undefined {
    const isUntitled = this.texts.isUntitled(key);
    const isLeftOut = (path: string): boolean => !isUntitled && isExcluded(snapshot.configOf(path), path);
    if (!isUntitled) this.projects.noteConfigsAbove(key);
    const file = key.endsWith(CONFIG_NAME) || isLeftOut(key) ? undefined : this.texts.fileOf(key);
    if (!file) return undefined;
    const refusal = (cause: string): string => `${key} is not checked: ${cause}.`;
    if (file.text.length > LARGEST_FILE)
      return hasZoneSign(kindOf(key), file.text) ? refusal(TOO_LARGE) : undefined;
    const scope = isUntitled
      ? scopeOfLoneFile(file, this.optionsOf(key, snapshot))
      : this.scopeOf(key, snapshot);
    if (!isUntitled) void this.projects.walks.walked(this.projects.filesOf(key));
    try {
      const analysis = analyzeFile(file, scope, earlier);
      return { ...analysis, elsewhere: analysis.elsewhere.filter((other) => !isLeftOut(other.file.path)) };
    } catch (error) {
      if (error instanceof LimitError) return refusal(error.message);
      throw error;
    }
  }

  private tellStatus(uri: string, result: Analysis | string | undefined, { configOf }: Snapshot): void {
    if (typeof result === "string") this.connection.console.warn(result);
    if (!this.isExtension) return;
    const { file } = configOf(pathOf(uri));
    const [mistake] = file?.problems ?? [];
    const status: Status =
      typeof result === "object"
        ? {
            uri,
            zones: result.subjects.filter(({ site }) => !site.isDraft && site.extent !== "part").length,
            problem: file && mistake && describeProblem(file.path, mistake),
          }
        : { uri, zones: 0, problem: result };
    void this.connection.sendNotification(STATUS, status);
  }
}
