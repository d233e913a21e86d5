// Loads probe.wat, and lays out its memory.
import { lazy } from "../text/collections";
import probeModule from "./probe.json";

interface Exports {
  readonly next: (at: number, end: number) => number;
  readonly index: (at: number, end: number, filter: number, slotMask: number, isMacro: number) => number;
}

export interface Scanner extends Exports {
  readonly memory: Uint8Array;
  /** The same memory. */
  readonly words: Int32Array;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports & { memory: { buffer: ArrayBuffer } } };
};

export const FITS_AT = 96;
export const EXACT_TABLES_AT = 128;
export const TEXT_AT = 16 * 1024;
/** The text is searched this much at a time. */
export const WINDOW = 128 * 1024;
export const FILTER_AT = 256 * 1024;
export const MOST_SLOTS = 64 * 1024;
/** How far the loops look past a window's end. */
const LOOKAHEAD = 96;

export const scanner = lazy((): Scanner | undefined => {
  try {
    const { exports } = new WebAssembly.Instance(
      new WebAssembly.Module(Buffer.from(probeModule.base64, "base64")),
    );
    const { buffer } = exports.memory;
    return {
      memory: new Uint8Array(buffer),
      words: new Int32Array(buffer),
      next: exports.next,
      index: exports.index,
    };
  } catch {
    // No WebAssembly, or a processor without its vector instructions.
    return undefined;
  }
});

/** A short file is searched and then indexed, and need not be copied twice. */
let loaded: Uint8Array | undefined;

/** Puts the window that starts at `base` into the memory, and gives the address of its end. */
export function loadWindow({ memory }: Scanner, bytes: Uint8Array, base: number): number {
  const part = bytes.length <= WINDOW ? bytes : bytes.subarray(base, base + WINDOW + LOOKAHEAD);
  if (part !== loaded) {
    memory.set(part, TEXT_AT);
    memory.fill(0, TEXT_AT + part.length, TEXT_AT + part.length + LOOKAHEAD);
  }
  loaded = part === bytes ? part : undefined;
  return TEXT_AT + Math.min(WINDOW, part.length);
}
