/// <reference lib="es2024.arraybuffer" />
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

/** By then the first file has been checked, and what the next start needs is compiled. */
const SAVE_AFTER_MS = 3000;
const MOST_BYTES = 64 * 1024 * 1024;

function cachePath(): string {
  const base = process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache");
  return join(base, "getzone-lint", `server-${process.versions.v8}-${process.arch}.cache`);
}

/** V8 takes a cache for any source of the same length, so ours starts with what tells one bundle from another. */
function stampOf(path: string): Buffer {
  const { size, ctimeMs } = statSync(path);
  return Buffer.from(`${path} ${size} ${ctimeMs}\n`);
}

/** The bytes are valid until the next call with this buffer. */
function readInto(buffer: ArrayBuffer, path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    buffer.resize(size);
    const bytes = Buffer.from(buffer, 0, size);
    for (let at = 0, count = 1; at < size && count > 0; at += count)
      count = readSync(descriptor, bytes, at, size - at, null);
    return bytes;
  } finally {
    closeSync(descriptor);
  }
}

function load(buffer: ArrayBuffer, stamp: Buffer): Buffer | undefined {
  try {
    const stored = readInto(buffer, cachePath());
    return stamp.equals(stored.subarray(0, stamp.length)) ? stored.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function save(stamp: Buffer, script: Script): void {
  try {
    const path = cachePath();
    const draft = `${path}.${process.pid}`;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, Buffer.concat([stamp, script.createCachedData()]));
    renameSync(draft, path);
  } catch {
    // Without a cache the next start is only slower.
  }
}

/**
 * Runs a bundle in the place of a module, with the bytecode of an earlier run where there is some.
 * The bundle is one function expression in ASCII, as scripts/build.ts writes it.
 */
export function runCached(path: string, host: NodeJS.Module, requireInHost: NodeJS.Require): void {
  const isOn = !process.env.NODE_DISABLE_COMPILE_CACHE;
  const stamp = stampOf(path);
  // Fresh memory is slow, so one buffer serves both files. It is given back at once, where the collector might keep it for long.
  const buffer = new ArrayBuffer(0, { maxByteLength: MOST_BYTES });
  const source = readInto(buffer, path).toString("latin1");
  const script = new Script(source, { filename: path, cachedData: isOn ? load(buffer, stamp) : undefined });
  buffer.resize(0);
  if (isOn && script.cachedDataRejected !== false) {
    const saveOnce = (): void => {
      clearTimeout(timer);
      process.off("exit", saveOnce);
      save(stamp, script);
    };
    const timer = setTimeout(saveOnce, SAVE_AFTER_MS).unref();
    process.on("exit", saveOnce);
  }
  const run = script.runInThisContext() as (...values: unknown[]) => void;
  run(host.exports, requireInHost, host, dirname(path));
}
