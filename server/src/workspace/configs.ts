// Finds the settings for a file: the nearest `.getzone.json` above it, over the defaults.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Libc } from "../project/libraries";
import { CONFIG_NAME } from "../readers/triggers";
import type { Settings } from "../rules/rule";
import { remember } from "../text/collections";
import { type ConfigFile, readConfigFile } from "./config-file";
import type { ConfigValues } from "./config-values";
import { canonicalPath, childOf, IS_WINDOWS } from "./paths";
import { leavesOutWithFolders, type Patterns } from "./patterns";
import { searchWith } from "./trigger-search";

export interface Defaults {
  readonly values: ConfigValues;
  readonly excludes: Patterns | undefined;
  /** From the command line, which overrides every config file. */
  readonly libc?: Libc;
}

export interface FolderConfig {
  readonly settings: Settings;
  /** The file that the settings come from. */
  readonly file: ConfigFile | undefined;
  /** Those of every config above, the nearest first: what one excludes stays out, whatever lies inside it. */
  readonly excludes: readonly Patterns[];
  /** Whether a file is worth decoding. */
  readonly hasTrigger: (bytes: Buffer) => boolean;
}

export class Configs {
  private readonly byFolder = new Map<string, FolderConfig>();
  readonly fallback: FolderConfig;

  constructor(
    private readonly defaults: Defaults,
    private readonly onRead: (file: ConfigFile) => void,
  ) {
    this.fallback = this.combine(undefined, defaults.excludes ? [defaults.excludes] : []);
  }

  /** The folder is absolute. `mayHaveFile` is false from one who has listed the folder and seen no config. */
  forFolder(given: string, mayHaveFile = true): FolderConfig {
    const folder = IS_WINDOWS ? canonicalPath(given) : given;
    return remember(this.byFolder, folder, () => {
      const parent = dirname(folder);
      const outer = parent === folder ? this.fallback : this.forFolder(parent);
      const path = childOf(folder, CONFIG_NAME);
      if (!mayHaveFile || !existsSync(path)) return outer;
      const file = readConfigFile(path);
      const inherited = outer.excludes.filter(
        (patterns) => !file.excludes || patterns !== this.defaults.excludes,
      );
      this.onRead(file);
      return this.combine(file, [...(file.excludes ? [file.excludes] : []), ...inherited]);
    });
  }

  private combine(file: ConfigFile | undefined, excludes: readonly Patterns[]): FolderConfig {
    const [base, own] = [this.defaults.values, file?.values ?? {}];
    const functions = own.functions ?? base.functions ?? [];
    const settings = {
      libc: this.defaults.libc ?? own.libc ?? base.libc ?? "any",
      // The editor sends its default as if the user had chosen it.
      isLibcSet: (this.defaults.libc ?? own.libc) !== undefined || (base.libc ?? "any") !== "any",
      levels: { ...base.rules, ...own.rules },
      functions,
    };
    return { settings, file, excludes, hasTrigger: searchWith(functions) };
  }
}

export function isExcluded({ excludes }: FolderConfig, path: string, isFolder = false): boolean {
  return excludes.some((patterns) => leavesOutWithFolders([patterns], path, isFolder));
}
