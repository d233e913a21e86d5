// Reads the 64-bit block of a TZif file (RFC 8536).
import type { Clock } from "../../server/src/zone/model";

export interface Tzif {
  readonly initial: Clock;
  readonly transitions: readonly { readonly at: number; readonly clock: Clock }[];
  /** The POSIX rule for all that comes after the last transition. */
  readonly footer: string;
}

const HEADER = 44;
const TYPE = 6;

function layout(
  data: Buffer,
  header: number,
  timeSize: number,
): { times: number; types: number; end: number } {
  const [utc = 0, standard = 0, leaps = 0, times = 0, types = 0, letters = 0] = [0, 1, 2, 3, 4, 5].map(
    (index) => data.readUInt32BE(header + 20 + 4 * index),
  );
  const size = times * (timeSize + 1) + types * TYPE + letters + leaps * (timeSize + 4) + standard + utc;
  return { times, types, end: header + HEADER + size };
}

export function readTzif(data: Buffer, name: string): Tzif {
  if (!/^TZif[2-9]/.test(data.toString("latin1", 0, 5)))
    throw new Error(`${name} is not a TZif file of version 2 or later.`);
  const header = layout(data, 0, 4).end;
  const { times, types, end } = layout(data, header, 8);
  const timesAt = header + HEADER;
  const typesAt = timesAt + 9 * times;
  const clock = (type: number): Clock => {
    const at = typesAt + TYPE * type;
    const letters = typesAt + TYPE * types + data.readUInt8(at + 5);
    const abbreviation = data.toString("latin1", letters, data.indexOf(0, letters));
    return { offset: data.readInt32BE(at), dst: data.readUInt8(at + 4) === 1, name: abbreviation };
  };
  const transitions = Array.from({ length: times }, (_, index) => ({
    at: Number(data.readBigInt64BE(timesAt + 8 * index)),
    clock: clock(data.readUInt8(timesAt + 8 * times + index)),
  }));
  return { initial: clock(0), transitions, footer: data.toString("latin1", end).trim() };
}
