import type { Document } from "./document";

/** Text that stands in a file under that file's own quoting, such as a C define inside XML or a shell word. */
export interface Embedded {
  readonly file: Document;
  /** With the quoting taken off. */
  readonly text: string;
  /** For each of its characters, where its spelling starts and ends in the file. */
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** How to write new text in place of, or next to, the character at `index`. Undefined where that cannot be done exactly. */
  readonly spell: (text: string, index: number) => string | undefined;
}
