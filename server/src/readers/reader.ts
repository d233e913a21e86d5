import { SourceFile } from "../c/preprocess/source-file";
import { Project } from "../project/project";
import type { Site } from "./site";
import type { FileKind } from "./triggers";

export interface Reading {
  /** Outside C it has no code, only the comments that speak to us. */
  readonly source: SourceFile;
  readonly project: Project;
  /** The strings that reach the file's own functions that take a zone. */
  readonly used: readonly Site[];
}

/** Finds the zones in one kind of place. */
export interface Reader {
  readonly kind: FileKind;
  readonly sites: (reading: Reading) => readonly Site[];
}
