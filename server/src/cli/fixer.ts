// Writes a run's fixes to the disk, or prints them.
import type { Analysis } from "../lint/analyze";
import { type FixedProject, fixProject } from "../lint/fix-all";
import { editBytes, type TextFile } from "../workspace/encoding";
import { causeOf, readIfRelevant, writeAtomically } from "../workspace/files";
import { unifiedDiff } from "./formats/diff";
import type { Paint } from "./terminal";

export interface FixJob {
  readonly mode: "report" | "fix" | "diff";
  readonly allowUnsafe: boolean;
  readonly paint: Paint;
}

interface Surroundings {
  readonly mayChange: (path: string) => boolean;
  readonly onFailure: (path: string, cause: string) => void;
}

export class Fixer {
  count = 0;
  /** Projects may share a file, and a second diff of it would not apply after the first. */
  private readonly diffed = new Set<string>();

  constructor(
    private readonly job: FixJob,
    private readonly surroundings: Surroundings,
  ) {}

  /** Gives the analyses of what is on the disk afterwards. `input` is standard input, which is printed. */
  fix(analyses: readonly Analysis[], input: TextFile | undefined): readonly Analysis[] {
    const { mode, allowUnsafe, paint } = this.job;
    const { mayChange, onFailure } = this.surroundings;
    const locked = new Set<string>();
    const fixAllowed = (): FixedProject =>
      fixProject(
        analyses,
        allowUnsafe,
        (path) => mayChange(path) && !locked.has(path) && !this.diffed.has(path),
      );
    const fixed = fixAllowed();
    if (mode === "fix" && input && fixed.count === 0) process.stdout.write(input.bytes);
    for (const [{ path, text }, edits] of fixed.changes) {
      try {
        const file = input ?? readIfRelevant(path);
        if (file?.text !== text) throw new Error("it changed while it was being checked");
        if (mode === "diff") process.stdout.write(unifiedDiff(path, file, edits, paint));
        else if (input) process.stdout.write(editBytes(file, edits));
        else writeAtomically(path, file.bytes, editBytes(file, edits));
      } catch (error) {
        onFailure(path, causeOf(error));
        locked.add(path);
      }
    }
    if (mode === "diff") {
      for (const { path } of fixed.changes.keys()) this.diffed.add(path);
      return analyses;
    }
    const written = locked.size > 0 ? fixAllowed() : fixed;
    this.count += written.count;
    return written.analyses;
  }
}
