// Reads the names of the tracked files from git's index, versions 2 to 4.

const HEADER = 12;
/** The times, mode, owner and size that stand before an entry's hash. */
const STATUS = 40;
const HAS_MORE_FLAGS = 0x4000;

/** Each byte as one character. Of an index that is cut short, those before the cut. */
export function trackedNames(index: Buffer, hashLength: number): string[] {
  if (index.length < HEADER || index.toString("latin1", 0, 4) !== "DIRC") return [];
  const isPacked = index.readUInt32BE(4) === 4;
  const text = index.toString("latin1");
  const names: string[] = [];
  let entry = HEADER;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const flags = entry + STATUS + hashLength;
    if (flags + 2 > index.length) break;
    let at = flags + (index.readUInt16BE(flags) & HAS_MORE_FLAGS ? 4 : 2);
    let shared = "";
    if (isPacked) {
      // A number of seven bits a byte says how much to drop from the end of the name before.
      let dropped = -1;
      do dropped = (dropped + 1) * 128 + (text.charCodeAt(at) & 127);
      while (text.charCodeAt(at++) > 127);
      const before = names.at(-1) ?? "";
      shared = before.slice(0, before.length - dropped);
    }
    const end = text.indexOf("\0", at);
    if (end < 0) break;
    names.push(shared + text.slice(at, end));
    entry = isPacked ? end + 1 : entry + ((end - entry + 8) & ~7);
  }
  return names;
}
