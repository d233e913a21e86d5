// Walks projects in the background, one walk at a time for each.
import { setTimeout } from "node:timers/promises";
import type { ProjectFiles } from "./project-files";
import { inSlices } from "./slices";

/** The first findings go out before a walk begins, and a burst of new files leads to one walk. */
const DELAY_MS = 20;

export class Walks {
  private readonly latest = new Map<ProjectFiles, Promise<void>>();
  private readonly changed = new Set<ProjectFiles>();
  private readonly waiting = new Set<ProjectFiles>();

  /** `onNewFiles` is told of a walk that is the first, or has found other files than the one before. */
  constructor(
    private readonly onNewFiles: (files: ProjectFiles) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Resolves when the project's files are known as they are now. */
  async walked(files: ProjectFiles): Promise<void> {
    if (!this.latest.has(files)) this.again(files);
    for (let awaited; awaited !== this.latest.get(files);) await (awaited = this.latest.get(files));
  }

  /** `hasChanged` says that the walk counts as new even if it finds the same paths. */
  again(files: ProjectFiles, hasChanged = false): void {
    if (hasChanged) this.changed.add(files);
    if (this.waiting.has(files)) return;
    this.waiting.add(files);
    this.latest.set(files, this.walk(files, this.latest.get(files)).catch(this.onError));
  }

  private async walk(files: ProjectFiles, earlier: Promise<void> | undefined): Promise<void> {
    await Promise.all([earlier, setTimeout(DELAY_MS)]);
    this.waiting.delete(files);
    const before = !this.changed.delete(files) && files.isWalked ? files.paths() : undefined;
    await inSlices(files.walk());
    const now = files.paths();
    if (before?.length !== now.length || now.some((path, index) => path !== before[index]))
      this.onNewFiles(files);
  }
}
