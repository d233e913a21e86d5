// Projects that follow an editor's texts and the changes on the disk.
import { basename, dirname, sep } from "node:path";
import { isBuildFile } from "../project/builds/names";
import { isWithin } from "../project/builds/tree";
import { CONFIG_NAME, isCheckedFile } from "../readers/triggers";
import { Document } from "../text/document";
import { statsOf } from "./disk";
import { IGNORE_FILE } from "./git/ignores";
import { GIT } from "./git/repository";
import { childOf } from "./paths";
import type { ProjectFiles } from "./project-files";
import { Projects } from "./projects";
import { noting, Reading } from "./reading";
import { inSlices } from "./slices";
import { Walks } from "./walks";

export type Change =
  /** One file reads otherwise now. */
  | { readonly kind: "text"; readonly path: string }
  /** What builds with what may be different, so no result holds. */
  | { readonly kind: "projects" }
  /** A file or folder has changed, come or gone, whether or not anyone has read it. */
  | { readonly kind: "disk"; readonly path: string }
  | { readonly kind: "config" };

export interface Surroundings {
  readonly workingFolderOf: (path: string) => string | undefined;
  readonly onChange: (change: Change) => void;
  readonly onError: (error: unknown) => void;
}

/** What compilers and editors leave beside the sources all the time. */
const BY_PRODUCT = /(?:\.(?:o|obj|d|a|su|lst|map|elf|bin|hex|out|pbi|log|lock|te?mp|sw[a-p])|~)$/i;
/** Some file systems keep times to two seconds. */
const CLOCK_STEP_MS = 2000;

export class LiveProjects extends Projects {
  readonly walks: Walks;
  private readonly notes: { reading?: Reading };
  private readonly lookedAt = new Map<ProjectFiles, number>();
  private readonly started = Date.now();

  constructor(private readonly surroundings: Surroundings) {
    const notes: LiveProjects["notes"] = {};
    const { workingFolderOf, onError } = surroundings;
    super({ workingFolderOf, isOneRun: false, through: (files) => noting(files, () => notes.reading) });
    this.notes = notes;
    this.walks = new Walks(() => {
      this.renew();
    }, onError);
  }

  /** With the unsaved text, if there is one. */
  read(path: string): Document | undefined {
    return this.unsaved.get(path) ?? this.disk.read(path);
  }

  noteIn<T>(reading: Reading, work: () => T): T {
    this.notes.reading = reading;
    try {
      return work();
    } finally {
      this.notes.reading = undefined;
    }
  }

  override renew(): void {
    super.renew();
    this.surroundings.onChange({ kind: "projects" });
  }

  /** A text that is as before keeps its document, and all that is known of it. */
  edit(path: string, text: string): Document {
    const isOpening = !this.unsaved.has(path);
    const before = !isOpening || this.disk.hasRead(path) ? this.read(path) : undefined;
    const document = before?.text === text ? before : new Document(path, text);
    this.unsaved.set(path, document);
    if (isOpening && !statsOf(path)) this.renew();
    else if (document !== before) this.textChanged(path);
    return document;
  }

  close(path: string): void {
    const before = this.unsaved.get(path);
    this.changedOnDisk(path);
    this.unsaved.delete(path);
    if (!statsOf(path)) this.renew();
    else if (!this.disk.hasRead(path) || this.disk.read(path) !== before) this.textChanged(path);
  }

  /** Editors report the saving of a file as a change, or as a deletion and a creation, so the disk is asked. */
  changedOnDisk(path: string, mayBeNew = false): void {
    if (path.includes(`${sep}${GIT}${sep}`) || (BY_PRODUCT.test(path) && !this.disk.hasRead(path))) return;
    const [stats, name, projects] = [statsOf(path), basename(path), this.around(path)];
    const wasWalked = projects.some((files) => files.holds(path));
    const isRelisted = this.disk.relist(path, stats !== undefined);
    const isFolder = stats ? stats.isDirectory() : this.disk.hasListed(path) || !isCheckedFile(path);
    const hasComeOrGone = isRelisted || (stats ? mayBeNew : wasWalked);
    const isKnown = this.disk.hasRead(path) || isCheckedFile(path);
    if (isKnown) this.refresh(path, projects);
    const isFolderRenewed = isFolder && hasComeOrGone && (wasWalked || this.disk.hasListed(path));
    if (isFolderRenewed) this.forgetFolder(path, projects);
    if (name === IGNORE_FILE || (hasComeOrGone && (isFolder || isKnown)))
      for (const files of projects) this.walks.again(files, isFolderRenewed);
    if (isRelisted) this.forgetRoots();
    if (isRelisted || isFolderRenewed) this.renew();
    if (name === CONFIG_NAME || name === IGNORE_FILE) this.surroundings.onChange({ kind: "config" });
    else if (isKnown || hasComeOrGone) this.surroundings.onChange({ kind: "disk", path });
  }

  /** Finds the changes that nobody has told of: in all that was read, and in all files of some projects. */
  async lookAgain(unwatched: readonly ProjectFiles[]): Promise<void> {
    await inSlices(this.disk.differences(), (paths) => {
      for (const path of paths) this.changedOnDisk(path);
    });
    for (const files of unwatched.filter(({ isWalked }) => isWalked)) {
      const since = (this.lookedAt.get(files) ?? this.started) - CLOCK_STEP_MS;
      this.lookedAt.set(files, Date.now());
      await inSlices(files.paths(), (path) => {
        if ((statsOf(path)?.ctimeMs ?? since) >= since) this.changedOnDisk(path);
      });
      this.walks.again(files);
    }
  }

  /** A config file that is missing is read too, so that `lookAgain` sees it come. */
  noteConfigsAbove(path: string): void {
    for (let folder = dirname(path), below = path; folder !== below; below = folder, folder = dirname(folder))
      this.disk.read(childOf(folder, CONFIG_NAME));
  }

  private refresh(path: string, projects: readonly ProjectFiles[]): void {
    // A walk that is under way may have indexed the file without holding it yet.
    const isIndexed = this.disk.words.has(path) || projects.some((files) => files.holds(path));
    this.disk.refresh(path);
    if (isIndexed) this.disk.index(path);
    for (const files of projects) files.forgetMentions();
    if (!this.unsaved.has(path)) this.textChanged(path);
  }

  private forgetFolder(folder: string, projects: readonly ProjectFiles[]): void {
    this.disk.forget(folder);
    for (const path of projects.flatMap((files) => files.paths()))
      if (isWithin(folder, path)) this.disk.words.delete(path);
  }

  /** A file of no known kind is read only where a build file or an `#include` names it. */
  private textChanged(path: string): void {
    const mayBeBuild = isBuildFile(path) || (!isCheckedFile(path) && this.disk.hasRead(path));
    if (mayBeBuild) this.renew();
    else this.surroundings.onChange({ kind: "text", path });
  }
}
