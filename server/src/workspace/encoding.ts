// Bytes to text, and edits of that text back to bytes. Nothing is ever encoded anew but the edits themselves.
import { isUtf8 } from "node:buffer";
import { applyEdits, byPosition, type Edit } from "../text/span";

export type Encoding =
  "utf-8" | "utf-16le" | "utf-16be" | "gbk" | "shift_jis" | "windows-1251" | "windows-1252";

export interface TextFile {
  readonly bytes: Buffer;
  readonly encoding: Encoding;
  readonly markLength: number;
  /** Without the byte-order mark. */
  readonly text: string;
}

const SAMPLE = 1024;

/** By its mark, or by the zero bytes that ASCII has in every other place. */
export function utf16Order(bytes: Buffer): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length < 4 || (bytes[0] !== 0 && bytes[1] !== 0)) return undefined;
  const zeros = (parity: number): number =>
    bytes.subarray(0, SAMPLE).filter((byte, index) => index % 2 === parity && byte === 0).length;
  return zeros(1) > zeros(0) ? "utf-16le" : "utf-16be";
}

function decodeAs(bytes: Uint8Array, encoding: Encoding, fatal = false): string {
  return new TextDecoder(encoding, { fatal, ignoreBOM: true }).decode(bytes);
}

function isValidIn(bytes: Buffer, encoding: Encoding): boolean {
  try {
    decodeAs(bytes, encoding, true);
    return true;
  } catch {
    return false;
  }
}

/**
 * A code page leaves no mark, so it is told by where its bytes lie. Little hangs on it: columns, and whether
 * a second byte that looks like a backslash is one. A fix copies the bytes around it either way.
 */
function guessCodePage(bytes: Buffer): Encoding {
  const raw = bytes.toString("latin1");
  const count = (pattern: RegExp): number => raw.length - raw.replace(pattern, "").length;
  const high = count(/[\x80-\xff]+/g);
  // Kana and the common kanji start with 81-9F, where the Windows pages have only quotes and dashes.
  const isJapanese = count(/(?:[\x81-\x9f][\x40-\xfc]){2,}|[\x81-\x9f][\\\x80-\xfc]/g) * 2 >= high;
  if (isJapanese && isValidIn(bytes, "shift_jis")) return "shift_jis";
  // Accented letters stand alone among ASCII ones, while Cyrillic and Chinese come in runs.
  if (count(/[\x80-\xff]{2,}/g) * 2 < high) return "windows-1252";
  const isCyrillic = count(/[\xc0-\xff\xa8\xb8\xb3]?[\xe0-\xff\xb8\xb3\xba\xbf]{2,}/g) * 4 >= high * 3;
  return !isCyrillic && isValidIn(bytes, "gbk") ? "gbk" : "windows-1251";
}

export function decodeFile(bytes: Buffer): TextFile {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff")
    throw new Error("it is saved as UTF-32. Save it as UTF-8");
  const markLength = start.startsWith("efbbbf") ? 3 : /^(?:fffe|feff)/.test(start) ? 2 : 0;
  const body = bytes.subarray(markLength);
  const encoding = utf16Order(bytes) ?? (isUtf8(body) ? "utf-8" : guessCodePage(body));
  return {
    bytes,
    encoding,
    markLength,
    text: encoding === "utf-8" ? body.toString() : decodeAs(body, encoding),
  };
}

function isLeadByte(byte: number, encoding: Encoding): boolean {
  return encoding === "gbk"
    ? byte > 0x80 && byte < 0xff
    : (byte > 0x80 && byte < 0xa0) || (byte >= 0xe0 && byte <= 0xfc);
}

/** Where the characters of `part`, whose first byte is at `from`, end. */
function byteEnd({ bytes, encoding }: TextFile, from: number, part: string): number {
  if (encoding === "utf-8") return from + Buffer.byteLength(part);
  if (encoding.startsWith("utf-16")) return from + 2 * part.length;
  if (encoding.startsWith("windows")) return from + part.length;
  let at = from;
  for (let count = part.length; count > 0; count--) at += isLeadByte(bytes[at] ?? 0, encoding) ? 2 : 1;
  return at;
}

function encodeEdit(text: string, encoding: Encoding): Buffer {
  if (!encoding.startsWith("utf-16")) return Buffer.from(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

/** The edits as edits of the bytes, each byte as one Latin-1 character. */
export function byteEdits(file: TextFile, edits: readonly Edit[]): Edit[] {
  let [character, byte] = [0, file.markLength];
  const advanceTo = (offset: number): number => {
    byte = byteEnd(file, byte, file.text.slice(character, offset));
    character = offset;
    return byte;
  };
  return edits.toSorted(byPosition).map(({ start, end, text }) => {
    return {
      start: advanceTo(start),
      end: advanceTo(end),
      text: encodeEdit(text, file.encoding).toString("latin1"),
    };
  });
}

/** The file's bytes with the edits made. They are read back first, so that a wrong guess cannot damage a file. */
export function editBytes(file: TextFile, edits: readonly Edit[]): Buffer {
  const edited = Buffer.from(applyEdits(file.bytes.toString("latin1"), byteEdits(file, edits)), "latin1");
  if (decodeAs(edited.subarray(file.markLength), file.encoding) !== applyEdits(file.text, edits)) {
    throw new Error(`the fix cannot be written exactly in ${file.encoding}. Save the file as UTF-8`);
  }
  return edited;
}
