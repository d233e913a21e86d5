// The one model in which all build systems meet the core.
import type { Document } from "../text/document";
import type { Embedded } from "../text/embedded";
import type { Libc } from "./libraries";

export interface Define {
  readonly name: string;
  /** The macro's body as the compiler gets it, so a string has its C quotes. Undefined for a bare `-DNAME`. */
  readonly value: Embedded | undefined;
}

/** One way in which some sources are compiled: a configuration, an environment, or a command. */
export interface Build {
  readonly file: Document;
  /** The configuration's or environment's name. Empty where the file has only one. */
  readonly name: string;
  readonly defines: readonly Define[];
  /** Each define surely holds. False where the file has conditions or menus that we do not evaluate. */
  readonly isExact: boolean;
  /** Absolute folders, in the order in which they are searched. */
  readonly includePaths: readonly string[];
  /** Undefined unless the file leaves no doubt. */
  readonly libc: Libc | undefined;
  /** Whether it compiles a source file. Undefined where it does not list its sources. */
  readonly compiles: ((path: string) => boolean) | undefined;
}
