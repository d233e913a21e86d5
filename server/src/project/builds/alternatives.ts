// The conditions of CMake and make are not evaluated, so a variable has every value that some branch gives it.
import { uniqueBy } from "../../text/collections";
import { Traced, UNKNOWN } from "./quoting/traced";

export type Alternatives = readonly Traced[];

const MOST_ALTERNATIVES = 32;
/** Variables that refer to each other can double at every step. */
const LONGEST_VALUE = 100_000;

export const NOT_KNOWN: Alternatives = [Traced.join([UNKNOWN])];

export function either(...groups: Alternatives[]): Alternatives {
  if (groups.length === 1 && groups[0]) return groups[0];
  const unique = uniqueBy(groups.flat(), (value) => `${value.place?.start} ${value.text}`);
  return unique.slice(-MOST_ALTERNATIVES);
}

/** Each alternative of each part turns up in some result. Trying every combination would explode. */
export function concatenated(parts: readonly Alternatives[], separator = ""): Alternatives {
  const count = parts.reduce((most, part) => Math.max(most, part.length), 1);
  return Array.from({ length: count }, (_, index) => {
    const chosen = parts.flatMap((part) => part[index] ?? part.at(-1) ?? []);
    let room = LONGEST_VALUE;
    const fitted = chosen.map((part) => {
      if (part.text.length > room) return UNKNOWN;
      room -= part.text.length;
      return part;
    });
    return Traced.join(fitted, separator);
  });
}

/** The index of the bracket that closes the one at `open`, or the text's length. */
export function closing(text: string, open: number): number {
  const close = text[open] === "(" ? ")" : text[open] === "<" ? ">" : "}";
  let depth = 0;
  for (let index = open; index < text.length; index++) {
    if (text[index] === text[open]) depth++;
    else if (text[index] === close && --depth === 0) return index;
  }
  return text.length;
}
