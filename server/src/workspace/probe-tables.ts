// The tables by which probe.wat finds the places that fit a trigger's probe.
import type { Trigger } from "../readers/triggers";
import { EXACT_TABLES_AT } from "./scanner";

const SHARED_BITS = 8;
const QUICK_POSITIONS = 3;
const EXACT_POSITIONS = 6;
export const EXACT_BITS = 64;

/** For each of the first positions, the low and the high halves of the bytes that are allowed there, as 16 bits each. */
type Halves = readonly (readonly [number, number])[];

/** Roughly how often a byte comes in C. */
const FREQUENCIES = Float32Array.from({ length: 128 }, (_, code) => {
  const char = String.fromCharCode(code);
  return char === " "
    ? 20
    : /[etinsro_]/.test(char)
      ? 4
      : /[a-z0]/.test(char)
        ? 1.5
        : /[!-~]/.test(char)
          ? 0.5
          : 0.05;
});

function withProbe(halves: Halves, { probe }: Trigger): Halves {
  return halves.map(([low, high], position) => {
    const allowed = probe[position];
    if (allowed === undefined) return [0xffff, 0xffff];
    return Buffer.from(allowed).reduce<[number, number]>(
      ([lows, highs], code) => [lows | (1 << (code & 15)), highs | (1 << (code >> 4))],
      [low, high],
    );
  });
}

function likelihood(halves: Halves): number {
  let product = 1;
  for (const [low, high] of halves) {
    let sum = 0;
    for (let code = 0; code < FREQUENCIES.length; code++)
      if ((low >> (code & 15)) & (high >> (code >> 4)) & 1) sum += FREQUENCIES[code] ?? 0;
    product *= sum;
  }
  return product;
}

/** Each probe shares the bit with which it gives the fewest more false leads. */
function shareBits(triggers: readonly Trigger[]): Halves[] {
  const empty: Halves = Array.from({ length: QUICK_POSITIONS }, () => [0, 0]);
  const groups = Array.from({ length: SHARED_BITS }, () => ({ halves: empty, cost: 0 }));
  for (const trigger of triggers) {
    const grown = groups.map(({ halves, cost }, bit) => {
      const wider = withProbe(halves, trigger);
      const total = likelihood(wider);
      return { bit, halves: wider, cost: total, growth: total - cost };
    });
    const best = grown.reduce((least, next) => (next.growth < least.growth ? next : least));
    groups[best.bit] = best;
  }
  return groups.map(({ halves }) => halves);
}

export function tablesFor(triggers: readonly Trigger[]): Uint8Array {
  const tables = new Uint8Array(EXACT_TABLES_AT + EXACT_POSITIONS * 256 * 8);
  const set = (at: number, bit: number): void => {
    tables[at] = (tables[at] ?? 0) | (1 << bit);
  };
  shareBits(triggers).forEach((halves, bit) => {
    halves.flat().forEach((allowed, table) => {
      for (let half = 0; half < 16; half++) if ((allowed >> half) & 1) set(16 * table + half, bit);
    });
  });
  const anyByte = Array.from({ length: 256 }, (_, code) => code);
  triggers.forEach(({ probe }, index) => {
    const bit = index % EXACT_BITS;
    for (let position = 0; position < EXACT_POSITIONS; position++) {
      const allowed = probe[position];
      for (const code of allowed === undefined ? anyByte : Buffer.from(allowed))
        set(EXACT_TABLES_AT + 8 * (256 * position + code) + (bit >> 3), bit & 7);
    }
  });
  return tables;
}
