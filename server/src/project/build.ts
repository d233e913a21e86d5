// The one model in which all build systems meet the core.
import type { Document, FileEdit, Location } from "../text/document";
import type { Embedded } from "../text/embedded";
import type { Libc } from "./libraries";

export interface Define {
  readonly name: string;
  /** The macro's body as the compiler gets it, so a string has its C quotes. Undefined for a bare `-DNAME`. */
  readonly value: Embedded | undefined;
  /** Where its name is written. */
  readonly place?: Location;
}

/** What a build with IAR's tools says of them. */
export interface IarTools {
  /** As an `.ewp` names it: `ARM`, `MSP430`, `RX`. Undefined where the build does not say. */
  readonly target: string | undefined;
  /** Of the workbench, such as `[9, 32, 1]`. Undefined where the build does not say. */
  readonly version: readonly number[] | undefined;
  /** False for a library, whose own linker options mean nothing. */
  readonly links: boolean;
  /** The words that the linker gets, with those of the files that `-f` names. */
  readonly linkerOptions: readonly string[];
  /** False where a file or a variable that we cannot read may hold more. */
  readonly hasAllLinkerOptions: boolean;
  /** Extra options that are written in an `.ewp` but switched off. */
  readonly dormantLinkerOptions: readonly string[];
  /** Undefined outside an `.ewp`, and where the edit would switch on other options too. */
  readonly addLinkerOption: (option: string) => readonly FileEdit[] | undefined;
}

/** A build file that cannot be read, or only in part. */
export interface BuildProblem {
  readonly file: Document;
  readonly offset: number;
  /** A clause such as "the element `option` is not closed". */
  readonly cause: string;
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
  /** Defaults that lose to `defines` today, and come back when the configuration is made anew. */
  readonly overridden?: readonly Define[];
  /** As PlatformIO names it, such as `espressif32`. */
  readonly platform?: string;
  readonly iar?: IarTools;
}
