// What a git repository says of its files. It is read from disk, as git may be missing and is slow to start.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { lazy } from "../../text/collections";
import { IGNORES_CASE, pathWithin } from "../paths";
import { asBytes, Patterns } from "../patterns";
import { trackedNames } from "./index-file";

export const GIT = ".git";

/** Like git, go on without a file that cannot be read. */
function bytesOf(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch {
    return Buffer.alloc(0);
  }
}

/** The top of the nearest repository that holds a folder. */
export function repositoryRoot(folder: string): string | undefined {
  if (existsSync(join(folder, GIT))) return folder;
  const parent = dirname(folder);
  return parent === folder ? undefined : repositoryRoot(parent);
}

/** The patterns of `file`, which count from `folder`. */
export function readIgnoreFile(folder: string, file: string, ignoresCase: boolean): Patterns {
  const text = bytesOf(file).toString("latin1");
  const lines = `${text}\n`.replace(/^\xEF\xBB\xBF/, "").split(/\r?\n/);
  return new Patterns(folder, lines, { ignoresCase, countsBytes: true });
}

export class Repository {
  readonly ignoresCase: boolean;
  /** Those of `.git/info/exclude`. */
  readonly excludes: Patterns;
  /** The tracked files, and the folders that hold one. */
  private readonly tracked: () => ReadonlySet<string>;

  constructor(readonly root: string) {
    // In a submodule or a second work tree `.git` is a file that names the folder, and work trees share another.
    const link = /^gitdir: (.+)/.exec(bytesOf(join(root, GIT)).toString())?.[1];
    const own = resolve(root, link ?? GIT);
    const shared = resolve(own, bytesOf(join(own, "commondir")).toString().trim());
    const config = bytesOf(join(shared, "config")).toString();
    this.ignoresCase = config ? /^\s*ignorecase\s*=\s*(?:true|yes|on|1)\b/im.test(config) : IGNORES_CASE;
    this.excludes = readIgnoreFile(root, join(shared, "info/exclude"), this.ignoresCase);
    this.tracked = lazy(() => {
      const hashLength = /^\s*objectformat\s*=\s*sha256/im.test(config) ? 32 : 20;
      const tracked = new Set<string>();
      for (const name of trackedNames(bytesOf(join(own, "index")), hashLength)) {
        for (let way = this.folded(name); way && !tracked.has(way); way = folderOf(way)) tracked.add(way);
      }
      return tracked;
    });
  }

  /** Whether the path is tracked, or is a folder with something tracked in it. */
  tracks(path: string): boolean {
    return this.tracked().has(this.folded(asBytes(pathWithin(this.root, path) ?? "")));
  }

  private folded(way: string): string {
    return this.ignoresCase ? way.toLowerCase() : way;
  }
}

function folderOf(way: string): string {
  return way.slice(0, Math.max(0, way.lastIndexOf("/")));
}
