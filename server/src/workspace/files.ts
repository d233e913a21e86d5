// Reads and writes the files that are checked.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { messageOf } from "../text/words";
import { decodeFile, type TextFile, utf16Order } from "./encoding";

export const LARGEST_FILE = 32 * 1024 * 1024;
export const TOO_LARGE = `it is larger than the limit of ${LARGEST_FILE / 1024 / 1024} MB`;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ELOOP: "it is a link that leads back to itself",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
  EBUSY: "another program has it locked",
};

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error)] ?? messageOf(error);
}

/** One buffer serves all files: most are only searched for a word and dropped. */
let scratch = Buffer.allocUnsafe(256 * 1024);

function readSome(descriptor: number, at: number): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, scratch, at, scratch.length - at, null);
    } catch (error) {
      // Windows ends a pipe with an error, and a pipe that does not block may have nothing yet.
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** The bytes are valid until the next call. */
function readAll(descriptor: number): Buffer {
  let length = 0;
  for (let count = readSome(descriptor, 0); count > 0; count = readSome(descriptor, length)) {
    length += count;
    if (length < scratch.length) continue;
    const size = Math.max(fs.fstatSync(descriptor).size, length);
    if (size > LARGEST_FILE) throw new Error(TOO_LARGE);
    scratch = Buffer.concat([scratch], Math.min(Math.max(size + 1, 2 * length), LARGEST_FILE + 1));
  }
  return scratch.subarray(0, length);
}

export function readStandardInput(): TextFile {
  return decodeFile(Buffer.from(readAll(0)));
}

/** Undefined when `isRelevant` turns its bytes down. */
export function readIfRelevant(path: string, isRelevant?: (bytes: Buffer) => boolean): TextFile | undefined {
  const descriptor = fs.openSync(path, "r");
  try {
    const bytes = readAll(descriptor);
    if (isRelevant && !utf16Order(bytes) && !isRelevant(bytes)) return undefined;
    return decodeFile(Buffer.from(bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. Anyone else becomes its owner, as with any editor that saves atomically.
  }
}

/** Replaces the file in one step, so that a crash leaves the old or the new. A link keeps pointing at it. */
export function writeAtomically(path: string, before: Buffer, after: Buffer): void {
  const target = fs.realpathSync(path);
  fs.accessSync(target, fs.constants.W_OK);
  const stats = fs.statSync(target);
  if (!stats.isFile()) throw new Error("it is not a regular file");
  const temporary = join(dirname(target), `.${basename(target).slice(0, 64)}.${process.pid}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, after);
      keepOwner(descriptor, stats);
      fs.fchmodSync(descriptor, stats.mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (!fs.readFileSync(target).equals(before)) throw new Error("it changed while it was being checked");
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
