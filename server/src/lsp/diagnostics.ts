// Keeps the editor's diagnostics true. A client that pulls is answered for its open files, and all else is pushed.
import type { Diagnostic } from "vscode-languageserver";
import { addIfNew } from "../text/collections";
import { messageOf } from "../text/words";
import { Slices } from "../workspace/slices";
import type { Session } from "./session";
import { keyOf } from "./texts";

/** After a check this slow, the next waits as long, so that changes already on their way are taken in first. */
const SLOW_MS = 50;
/** The other files wait for a gap between keystrokes. */
const OTHERS_AFTER_MS = 100;
const NOTHING = "[]";

export class Diagnostics {
  /** Files that are checked though they are not open. */
  readonly followed = new Set<string>();
  private readonly edited = new Set<string>();
  private readonly pushed = new Map<string, { readonly uri: string; readonly json: string }>();
  private readonly pulled = new Map<string, string>();
  private wasSlow = false;
  /** An open file was checked anew though its own text is the same, so its hints may be behind. */
  private hasRechecked = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {}

  listen(): void {
    const { connection, documents, texts, checks, listeners } = this.session;
    listeners.push(() => {
      this.checkOthersSoon();
    });
    connection.languages.diagnostics.on(async ({ textDocument }) => ({
      kind: "full",
      items: await this.pull(keyOf(textDocument.uri)),
    }));
    documents.onDidChangeContent(({ document }) => {
      const key = keyOf(document.uri);
      texts.take(document);
      if (texts.isUntitled(key)) this.session.changed({ kind: "text", path: key });
      this.checkOthersSoon();
      if (!this.arePulled) this.schedule(key);
      else if (this.pushed.has(key)) this.push(key, []);
    });
    documents.onDidClose(({ document }) => {
      const key = keyOf(document.uri);
      texts.drop(key);
      this.pulled.delete(key);
      if (!this.followed.has(key)) checks.delete(key);
      checks.touched.add(key);
      this.checkOthersSoon(0);
    });
  }

  /** Checks every file that is due, the open ones first. It gives way to a newer change, which starts it anew. */
  async checkOthers(isOutdated: () => boolean): Promise<void> {
    const { texts, checks } = this.session;
    const slices = new Slices();
    for (const keys of [texts.openKeys(), [...this.followed]]) {
      for (const key of keys) {
        if (!checks.isDue(key)) continue;
        const snapshot = await this.session.settingsFor(key);
        if (isOutdated()) return;
        this.hasRechecked ||= texts.open(key) !== undefined;
        try {
          this.session.check(key, snapshot, this.followed.has(key));
        } catch (error) {
          this.session.logError(error);
        }
        if (slices.isOver) await slices.next();
      }
      if (isOutdated()) return;
      this.publish();
    }
  }

  private get arePulled(): boolean {
    return this.session.capabilities.textDocument?.diagnostic !== undefined;
  }

  private checkOthersSoon(delay = OTHERS_AFTER_MS): void {
    clearTimeout(this.timer);
    const timer = setTimeout(() => {
      this.checkOthers(() => this.timer !== timer).catch(this.session.logError);
    }, delay);
    this.timer = timer;
  }

  private current(key: string): Diagnostic[] {
    return this.session.checks.findingsIn(key).map((finding) => this.session.diagnosticOf(finding));
  }

  private async pull(key: string): Promise<Diagnostic[]> {
    const { checks, texts } = this.session;
    const snapshot = await this.session.settingsFor(key);
    if (!texts.open(key)) return [];
    if (checks.isDue(key)) this.session.check(key, snapshot);
    const diagnostics = this.current(key);
    this.pulled.set(key, JSON.stringify(diagnostics));
    this.checkOthersSoon();
    return diagnostics;
  }

  private schedule(key: string): void {
    if (!addIfNew(this.edited, key)) return;
    const check = (): void => {
      this.checkEdited(key).catch(this.session.logError);
    };
    if (this.wasSlow) setTimeout(check, SLOW_MS);
    else check();
  }

  private async checkEdited(key: string): Promise<void> {
    const snapshot = await this.session.settingsFor(key);
    this.edited.delete(key);
    if (!this.session.texts.open(key)) return;
    const started = performance.now();
    this.session.check(key, snapshot);
    this.push(key, this.current(key), true);
    this.session.checks.touched.delete(key);
    this.wasSlow = performance.now() - started > SLOW_MS;
    this.checkOthersSoon();
  }

  private publish(): void {
    const { connection, capabilities, checks, texts } = this.session;
    const { diagnostics, inlayHint } = capabilities.workspace ?? {};
    const keys = [...checks.touched];
    checks.touched.clear();
    const isPulled = (key: string): boolean => this.arePulled && texts.open(key) !== undefined;
    for (const key of keys) if (!isPulled(key)) this.push(key, this.current(key));
    const isBehind = (key: string): boolean =>
      isPulled(key) && (this.pulled.get(key) ?? NOTHING) !== JSON.stringify(this.current(key));
    const logFailure = (error: unknown): void => {
      connection.console.warn(`The editor did not refresh: ${messageOf(error)}`);
    };
    if (diagnostics?.refreshSupport && keys.some(isBehind))
      connection.languages.diagnostics.refresh().catch(logFailure);
    if (inlayHint?.refreshSupport && this.hasRechecked)
      connection.languages.inlayHint.refresh().catch(logFailure);
    this.hasRechecked = false;
  }

  /** Says nothing that the editor knows already, unless it is for a new version of the text. */
  private push(key: string, diagnostics: Diagnostic[], isNewVersion = false): void {
    const { connection, texts } = this.session;
    const [uri, json, before] = [texts.uriOf(key), JSON.stringify(diagnostics), this.pushed.get(key)];
    if (!isNewVersion && json === (before?.json ?? NOTHING)) return;
    const version = texts.open(key)?.version;
    // The editor may spell a URI otherwise than we do, and keep the two apart.
    const target = before && (version === undefined || this.arePulled) ? before.uri : uri;
    if (before && before.uri !== target)
      void connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    if (json === NOTHING) this.pushed.delete(key);
    else this.pushed.set(key, { uri: target, json });
    void connection.sendDiagnostics({ uri: target, version, diagnostics });
  }
}
