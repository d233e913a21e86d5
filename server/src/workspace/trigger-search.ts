// Searches a file's bytes for the triggers. Nearly all files have none, so this is where `check` spends its
// time. A regular expression alone is slower than grep, so probe.wat first finds the few places worth a look.
import { isWordChar } from "../c/lex/scan";
import { type Trigger, triggerPattern } from "../readers/triggers";
import { lazy } from "../text/collections";
import probeModule from "./probe.json";

interface Scanner {
  readonly memory: Uint8Array;
  readonly next: (at: number, end: number) => number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: { memory: { buffer: ArrayBuffer }; next: Scanner["next"] } };
};

const BUCKETS = 8;
/** The text goes behind the tables, this much at a time. */
const TEXT_AT = 128;
const WINDOW = 64 * 1024;
/** With more false leads than this, one search of the whole file is quicker. */
const MOST_LEADS = 64;

function tablesFor(triggers: readonly Trigger[]): Uint8Array {
  const tables = new Uint8Array(6 * 16);
  triggers.forEach(({ probe }, index) => {
    // Probes that share a bit give more false leads, so the first, which are the widest, keep theirs alone.
    const bit = 1 << (index < BUCKETS ? index : BUCKETS - 1 - (index % 5));
    for (const position of [0, 1, 2]) {
      const allowed = probe[position];
      const codes =
        allowed === undefined ? Array.from({ length: 16 }, (_, half) => half * 17) : Buffer.from(allowed);
      for (const code of codes) {
        for (const at of [32 * position + (code & 15), 32 * position + 16 + (code >> 4)])
          tables[at] = (tables[at] ?? 0) | bit;
      }
    }
  });
  return tables;
}

const sharedScanner = lazy((): Scanner | undefined => {
  try {
    const { exports } = new WebAssembly.Instance(
      new WebAssembly.Module(Buffer.from(probeModule.base64, "base64")),
    );
    return { memory: new Uint8Array(exports.memory.buffer), next: exports.next };
  } catch {
    // No WebAssembly, or a processor without its vector instructions.
    return undefined;
  }
});

/** For each of a probe's places and each byte, the triggers that allow it, as bits. */
function masksFor(triggers: readonly Trigger[]): Int32Array {
  const masks = new Int32Array(3 * 256);
  triggers.forEach(({ probe, isCalled }, index) => {
    const bit = isCalled ? 1 << (index % 16) : 0x10000 << (index % 16);
    masks.forEach((mask, at) => {
      if (probe[at >> 8]?.includes(String.fromCharCode(at & 255)) !== false) masks[at] = mask | bit;
    });
  });
  return masks;
}

/** Most leads come from probes that share a bit, or from a name that no bracket follows. */
function isWorthALook(bytes: Buffer, place: number, masks: Int32Array): boolean {
  let mask = -1;
  for (let at = 0; at < 3; at++) mask &= masks[256 * at + (bytes[place + at] ?? 0)] ?? 0;
  if (mask >>> 16 !== 0 || mask === 0) return mask !== 0;
  let end = place;
  while (end < place + 64 && isWordChar(bytes[end] ?? 0)) end++;
  return bytes[bytes[end] === 32 ? end + 1 : end] === 40;
}

/** A test of whether bytes hold a trigger. It answers just as `triggerPattern` would. */
export function triggerSearch(triggers: readonly Trigger[]): (bytes: Buffer) => boolean {
  const pattern = lazy(() => triggerPattern(triggers));
  const tables = lazy(() => tablesFor(triggers));
  const masks = lazy(() => masksFor(triggers));
  const reach = Math.max(24, ...triggers.map(({ source }) => source.length));
  const holds = (bytes: Buffer, from: number, to: number): boolean =>
    pattern().test(bytes.toString("latin1", Math.max(0, from), to));
  return (bytes) => {
    const scanner = sharedScanner();
    if (!scanner) return holds(bytes, 0, bytes.length);
    scanner.memory.set(tables());
    let leads = 0;
    for (let base = 0; base < bytes.length; base += WINDOW) {
      scanner.memory.set(bytes.subarray(base, base + WINDOW + 2), TEXT_AT);
      const end = TEXT_AT + Math.min(WINDOW, bytes.length - base);
      for (let at = scanner.next(TEXT_AT, end); at < end; at = scanner.next(at + 1, end)) {
        const place = base + at - TEXT_AT;
        if (!isWorthALook(bytes, place, masks())) continue;
        if (holds(bytes, place - reach, place + reach)) return true;
        if (++leads > MOST_LEADS) return holds(bytes, place - reach, bytes.length);
      }
    }
    return false;
  };
}
