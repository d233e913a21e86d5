// Check Workspace: finds what the command finds, and from then on follows the files that may hold something.
import type { CancellationToken } from "vscode-languageserver";
import { filesWithZones } from "../lint/analyze";
import { isWithin } from "../project/builds/tree";
import { groupBy } from "../text/collections";
import { messageOf } from "../text/words";
import type { ProjectFiles } from "../workspace/project-files";
import { scan } from "../workspace/scan";
import { milliseconds, Slices } from "../workspace/slices";
import { walk } from "../workspace/walk";
import type { Diagnostics } from "./diagnostics";
import { CHECK_PROGRESS, type WorkspaceReport } from "./protocol";
import type { Session } from "./session";
import type { Folder } from "./settings";

/** A checkout or a build changes many files in a row. */
const SETTLE_MS = 200;
const PROGRESS_EVERY_MS = 100;

interface Job {
  readonly isCancelled: () => boolean;
  readonly onFile?: () => void;
  readonly problems?: string[];
}

const IN_THE_BACKGROUND: Job = { isCancelled: () => false };

export class WorkspaceCheck {
  /** Each file that the command would take, and whether it holds a trigger. */
  private readonly places = new Map<string, boolean>();
  private readonly changed = new Set<string>();
  private isOn = false;
  private hasNewSettings = false;
  private timer: NodeJS.Timeout | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly diagnostics: Diagnostics,
  ) {}

  listen(): void {
    this.session.connection.onRequest("getzone/checkWorkspace", (_: unknown, token: CancellationToken) =>
      this.inTurn(() => this.run(token)),
    );
    this.session.listeners.push((change) => {
      if (!this.isOn || (change.kind !== "disk" && change.kind !== "config")) return;
      if (change.kind === "disk") this.changed.add(change.path);
      else this.hasNewSettings = true;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.inTurn(() => this.catchUp()).catch(this.session.logError);
      }, SETTLE_MS);
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Stops early when cancelled, and then its report is not whole. */
  private async run(token: CancellationToken): Promise<WorkspaceReport> {
    const { connection, projects, checks, texts } = this.session;
    const problems: string[] = [];
    let toldAt = -Infinity;
    const onFile = (): void => {
      if (milliseconds() < toldAt + PROGRESS_EVERY_MS) return;
      toldAt = milliseconds();
      void connection.sendNotification(CHECK_PROGRESS, { checked: this.places.size });
    };
    const job = { isCancelled: () => token.isCancellationRequested, onFile, problems };
    await projects.lookAgain([]);
    this.session.changed({ kind: "config" });
    this.isOn = true;
    await this.scanAll(job);
    await this.follow(job);
    const found = await this.checkFollowed(job);
    const files = [...found].flatMap((key) => {
      const diagnostics = checks.findingsIn(key).map((finding) => this.session.diagnosticOf(finding));
      return diagnostics.length > 0 ? [{ uri: texts.uriOf(key), diagnostics }] : [];
    });
    this.diagnostics.publish();
    // One who cancels does not want the rest of the work done behind their back.
    if (job.isCancelled()) this.isOn = false;
    return { checked: this.places.size, files, problems };
  }

  private async catchUp(): Promise<void> {
    const { projects, settings } = this.session;
    const changed = [...this.changed];
    this.changed.clear();
    if (this.hasNewSettings) await this.scanAll(IN_THE_BACKGROUND);
    else {
      const isChanged = (path: string): boolean => changed.some((top) => isWithin(top, path));
      const paths = new Set([...this.places.keys()].filter(isChanged));
      for (const path of paths) this.places.delete(path);
      // The walk knows which of the new files git ignores.
      const inside = changed.filter((path) => settings.folderOf(path));
      for (const files of new Set(inside.map((path) => projects.filesOf(path)))) {
        await projects.walks.walked(files);
        for (const path of files.paths()) if (isChanged(path)) paths.add(path);
      }
      for (const [folder, own] of groupBy(paths, (path) => settings.folderOf(path)))
        if (folder) await this.scan(folder, own, IN_THE_BACKGROUND);
    }
    await this.follow(IN_THE_BACKGROUND);
    this.diagnostics.checkOthersSoon(0);
  }

  private async scanAll(job: Job): Promise<void> {
    const { projects, settings } = this.session;
    this.hasNewSettings = false;
    this.places.clear();
    for (const folder of settings.folders) await this.scan(folder, [folder.path], job);
    // The scan has read the files anew, and may have met some that nobody has told of.
    for (const files of this.byProject().keys()) projects.walks.again(files, true);
  }

  private async scan(folder: Folder, paths: readonly string[], job: Job): Promise<void> {
    const { projects, settings } = this.session;
    const { configs } = await settings.scopeOf(folder.uri);
    const slices = new Slices();
    for (const scanned of scan(walk(paths, { configs, usesGitignore: true }), projects.disk)) {
      if (slices.isOver) await slices.next();
      if (job.isCancelled()) return;
      if (scanned.kind === "seen under another name") continue;
      // A folder inside another has its own turn, with its own settings.
      if (settings.folders.length > 1 && settings.folderOf(scanned.path)?.uri !== folder.uri) continue;
      if (scanned.kind === "failed") job.problems?.push(`Cannot read ${scanned.path}: ${scanned.problem}.`);
      else this.places.set(scanned.path, scanned.kind === "read");
      job.onFile?.();
    }
  }

  private byProject(): Map<ProjectFiles, string[]> {
    return groupBy(this.places.keys(), (path) => this.session.projects.filesOf(path));
  }

  private async follow({ isCancelled }: Job): Promise<void> {
    const { session } = this;
    const wanted: string[] = [];
    for (const [files, paths] of this.byProject()) {
      if (isCancelled()) break;
      const [first = ""] = paths;
      await session.projects.walks.walked(files);
      await session.prepare(first);
      const withZones = filesWithZones(session.scopeOf(first, await session.settingsFor(first)), first);
      for (const path of paths)
        if (this.places.get(path) === true || withZones.has(path) || session.texts.open(path))
          wanted.push(path);
    }
    if (!isCancelled()) this.diagnostics.follow(wanted);
  }

  /** Gives the files that may have findings. */
  private async checkFollowed({ isCancelled, problems }: Job): Promise<Set<string>> {
    const found = new Set<string>();
    const slices = new Slices();
    for (const path of [...this.diagnostics.followed]) {
      if (slices.isOver) await slices.next();
      if (isCancelled()) break;
      try {
        const result = this.session.check(path, await this.session.settingsFor(path), true);
        if (typeof result === "string") problems?.push(result);
        else
          for (const key of [path, ...(result?.elsewhere ?? []).map(({ file }) => file.path)]) found.add(key);
      } catch (error) {
        problems?.push(`Cannot check ${path}: ${messageOf(error)}.`);
      }
    }
    return found;
  }
}
