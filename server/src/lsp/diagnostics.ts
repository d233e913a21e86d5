// Keeps the editor's diagnostics true. A client that pulls is answered for its open files, and all else is pushed.
import { setTimeout as wait } from "node:timers/promises";
import type { Diagnostic } from "vscode-languageserver";
import { addIfNew } from "../text/collections";
import { messageOf } from "../text/words";
import { milliseconds, Slices } from "../workspace/slices";
import { HeldFindings } from "./held-findings";
import { TABS_CHANGED } from "./protocol";
import type { Session } from "./session";
import { keyOf } from "./texts";

/** After a check this slow, the next waits as long, so that changes already on their way are taken in first. */
const SLOW_MS = 50;
/** The other files wait for a gap between keystrokes. */
const OTHERS_AFTER_MS = 100;
/** And those that are not open, which may be hundreds, for a longer one. */
const CLOSED_AFTER_MS = 400;

function areSame(diagnostics: readonly Diagnostic[], others: readonly Diagnostic[] = []): boolean {
  return diagnostics.length === others.length && JSON.stringify(diagnostics) === JSON.stringify(others);
}

export class Diagnostics {
  /** Files that are checked though they are not open. */
  followed: ReadonlySet<string> = new Set();
  private readonly held: HeldFindings;
  private readonly edited = new Set<string>();
  private readonly pushed = new Map<string, { readonly uri: string; readonly diagnostics: Diagnostic[] }>();
  private readonly pulled = new Map<string, Diagnostic[]>();
  /** Undefined for a client whose open documents are all in sight. */
  private tabs: ReadonlySet<string> | undefined;
  private wasSlow = false;
  /** An open file was checked anew though its own text is the same, so its hints may be behind. */
  private hasRechecked = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {
    this.held = new HeldFindings(session);
  }

  listen(): void {
    const { connection, documents, texts, checks, listeners, typing } = this.session;
    typing.onPause = () => {
      if (this.held.files.size > 0) this.checkOthersSoon(0);
    };
    documents.onDidSave(() => {
      typing.pause();
    });
    listeners.push(({ kind }) => {
      // A build makes files all the time, and must not put the checks off.
      if (kind !== "disk") this.checkOthersSoon();
    });
    connection.languages.diagnostics.on(async ({ textDocument }) => ({
      kind: "full",
      items: await this.pull(keyOf(textDocument.uri)),
    }));
    connection.onNotification(TABS_CHANGED, ({ uris }: { uris: string[] }) => {
      this.tabs = new Set(uris.map(keyOf));
      for (const key of texts.openKeys()) checks.touch(key);
      this.checkOthersSoon(0);
    });
    documents.onDidChangeContent(({ document }) => {
      const key = keyOf(document.uri);
      texts.take(document);
      // The projects do not know of an untitled text, nor that a language was chosen for a file.
      if (texts.isUntitled(key) || document.languageId === "posix-tz")
        this.session.changed({ kind: "text", path: key });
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

  follow(paths: readonly string[]): void {
    const { checks, texts } = this.session;
    const before = this.followed;
    this.followed = new Set(paths);
    for (const key of texts.openKeys()) checks.touch(key);
    for (const path of before) if (!this.followed.has(path) && !texts.open(path)) checks.delete(path);
  }

  /** Checks every file that is due, the open ones first. It gives way to a newer change, which starts it anew. */
  checkOthersSoon(delay = OTHERS_AFTER_MS): void {
    const { checks, texts, logError } = this.session;
    const isOutdated = (): boolean => this.timer !== timer;
    const checkAll = async (): Promise<void> => {
      const justClosed = [...checks.touched].filter((key) => this.followed.has(key));
      await this.checkDue([...texts.openKeys(), ...justClosed], isOutdated);
      if (this.followed.size > 0 && delay > 0) await wait(CLOSED_AFTER_MS);
      await this.checkDue([...this.followed], isOutdated);
    };
    clearTimeout(this.timer);
    const timer = setTimeout(() => void checkAll().catch(logError), delay);
    this.timer = timer;
  }

  private get arePulled(): boolean {
    return this.session.capabilities.textDocument?.diagnostic !== undefined;
  }

  private async checkDue(keys: readonly string[], isOutdated: () => boolean): Promise<void> {
    const { session } = this;
    const slices = new Slices();
    for (const key of keys) {
      if (isOutdated()) return;
      if (!session.checks.isDue(key)) continue;
      try {
        await session.prepare(key);
        const snapshot = await session.settingsFor(key);
        if (isOutdated()) return;
        this.hasRechecked ||= session.texts.open(key) !== undefined;
        session.check(key, snapshot, this.followed.has(key));
      } catch (error) {
        session.logError(error);
      }
      if (slices.isOver) await slices.next();
    }
    if (!isOutdated()) this.publish();
  }

  private current(key: string): Diagnostic[] {
    const { capabilities, checks } = this.session;
    const findings = checks.findingsIn(
      key,
      (finder) => this.followed.has(finder) || (this.tabs?.has(finder) ?? true),
    );
    // A client that pulls, and cannot be told to pull again, would never get what is held back.
    const mayHold = !this.arePulled || capabilities.workspace?.diagnostics?.refreshSupport === true;
    const shown = mayHold ? this.held.without(key, findings) : findings;
    return shown.map((finding) => this.session.diagnosticOf(finding));
  }

  private async pull(key: string): Promise<Diagnostic[]> {
    const { checks, texts } = this.session;
    const snapshot = await this.session.settingsFor(key);
    if (!texts.open(key)) return [];
    if (checks.isDue(key)) this.session.check(key, snapshot);
    const diagnostics = this.current(key);
    this.pulled.set(key, diagnostics);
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
    const started = milliseconds();
    this.session.check(key, snapshot);
    this.push(key, this.current(key), true);
    this.session.checks.touched.delete(key);
    this.wasSlow = milliseconds() - started > SLOW_MS;
    this.checkOthersSoon();
  }

  /** Tells the editor of all that has changed. */
  publish(): void {
    const { connection, capabilities, checks, texts } = this.session;
    const { diagnostics, inlayHint } = capabilities.workspace ?? {};
    const keys = [...new Set([...checks.touched, ...this.held.files])];
    checks.touched.clear();
    const isPulled = (key: string): boolean => this.arePulled && texts.open(key) !== undefined;
    for (const key of keys) if (!isPulled(key)) this.push(key, this.current(key));
    const isBehind = (key: string): boolean =>
      isPulled(key) && !areSame(this.current(key), this.pulled.get(key));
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
    const [uri, before] = [texts.uriOf(key), this.pushed.get(key)];
    if (!isNewVersion && areSame(diagnostics, before?.diagnostics)) return;
    const version = texts.open(key)?.version;
    // The editor may spell a URI otherwise than we do, and keep the two apart.
    const target = before && (version === undefined || this.arePulled) ? before.uri : uri;
    if (before && before.uri !== target)
      void connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    if (diagnostics.length === 0) this.pushed.delete(key);
    else this.pushed.set(key, { uri: target, diagnostics });
    void connection.sendDiagnostics({ uri: target, version, diagnostics });
  }
}
