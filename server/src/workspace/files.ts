// Reads and writes the files that are checked.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { messageOf } from "../text/words";
import { decodeFile, type TextFile, utf16Order } from "./encoding";
import { IS_WINDOWS } from "./paths";

export const LARGEST_FILE = 32 * 1024 * 1024;
export const TOO_LARGE = `it is larger than the limit of ${LARGEST_FILE / 1024 / 1024} MB`;

export type Relevance = (bytes: Buffer) => boolean;

const LOCKED = "another program has it locked";
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ELOOP: "it is a link that leads back to itself",
  ENOTDIR: "a file stands where its path needs a folder",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
  EBUSY: LOCKED,
};

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error)] ?? messageOf(error);
}

/** One buffer serves all files: most are only searched for a word and dropped. */
const window = Buffer.allocUnsafe(256 * 1024);
/** A window starts this far back in the one before, so that no word is cut in both. */
const OVERLAP = 1024;
/** Triggers as fonts and images have them: a glyph `":"`, a colon among bytes, the header for AVR's flash. */
const IDLE_TRIGGERS = /":(?![\w+<>%-]{2,16}:)|avr\/|__AVR/g;

function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function readSome(descriptor: number, at: number, position: number | null): number {
  for (;;) {
    try {
      return fs.readSync(descriptor, window, at, window.length - at, position);
    } catch (error) {
      // Windows ends a pipe with an error, and a pipe that does not block may have nothing yet.
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      pause(5);
    }
  }
}

/** The bytes are valid until the next call. Without a position, it reads on. */
function readWindow(descriptor: number, position?: number): Buffer {
  let length = 0;
  while (length < window.length) {
    const count = readSome(descriptor, length, position === undefined ? null : position + length);
    if (count === 0) break;
    length += count;
  }
  return window.subarray(0, length);
}

/** A pipe does not tell its size, so the limit is met on the way. */
function readOn(descriptor: number, start: Buffer): Buffer {
  const parts = [start];
  let size = start.length;
  while (parts.at(-1)?.length === window.length) {
    const part = Buffer.from(readWindow(descriptor));
    size += part.length;
    if (size > LARGEST_FILE) throw new Error(TOO_LARGE);
    parts.push(part);
  }
  return parts.length === 1 ? start : Buffer.concat(parts);
}

/** Leaves of UTF-16 the ASCII that a search looks for. It works in place. */
function withoutZeros(bytes: Buffer): Buffer {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte) bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

/** Searches a file of any size in the memory of one window, and stops at the first hit. */
function isRelevantAnywhere(
  descriptor: number,
  size: number,
  isWide: boolean,
  isRelevant: Relevance,
): boolean {
  for (let position = 0; position < size; position += window.length - OVERLAP) {
    const read = readWindow(descriptor, position);
    const bytes = isWide ? withoutZeros(read) : read;
    if (!isRelevant(bytes)) continue;
    // Past the limit a hit is a failure, and no closer look can take it back.
    if (size <= LARGEST_FILE) return true;
    if (isRelevant(Buffer.from(bytes.toString("latin1").replace(IDLE_TRIGGERS, " "), "latin1"))) return true;
  }
  return false;
}

export function readStandardInput(): TextFile {
  return decodeFile(readOn(0, Buffer.from(readWindow(0))));
}

/** Undefined when `isRelevant` turns its bytes down, which it may be shown in parts. */
export function readIfRelevant(path: string, isRelevant?: Relevance): TextFile | undefined {
  const descriptor = fs.openSync(path, "r");
  try {
    const first = readWindow(descriptor);
    const isWide = utf16Order(first) !== undefined;
    if (first.length < window.length)
      return isRelevant && !isWide && !isRelevant(first) ? undefined : decodeFile(Buffer.from(first));
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) return decodeFile(readOn(descriptor, Buffer.from(first)));
    if (isRelevant && !isRelevantAnywhere(descriptor, stats.size, isWide, isRelevant)) return undefined;
    if (stats.size > LARGEST_FILE) throw new Error(TOO_LARGE);
    return decodeFile(fs.readFileSync(path));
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

/** Windows says "not permitted" of a file that is open elsewhere. A virus scanner soon lets go of it. */
function replaceFile(temporary: string, target: string, triesLeft = 10): void {
  try {
    fs.renameSync(temporary, target);
  } catch (error) {
    if (!IS_WINDOWS || !["EPERM", "EACCES", "EBUSY"].includes(errorCode(error))) throw error;
    if (triesLeft === 0) {
      // This throws if the permission really is missing.
      fs.closeSync(fs.openSync(target, "r+"));
      throw new Error(LOCKED, { cause: error });
    }
    pause(50);
    replaceFile(temporary, target, triesLeft - 1);
  }
}

/** Replaces the file in one step, so that a crash leaves the old or the new. A link keeps pointing at it. */
export function writeAtomically(path: string, before: Buffer, after: Buffer): void {
  const target = fs.realpathSync(path);
  const stats = fs.statSync(target);
  if (IS_WINDOWS && !(stats.mode & 0o200)) throw new Error("it is read-only");
  fs.accessSync(target, fs.constants.W_OK);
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
    replaceFile(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
