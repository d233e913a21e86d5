// What a compiler's command line says, in whichever build file it stands.
import { memoize, uniqueBy } from "../../text/collections";
import type { Define } from "../build";
import type { Traced } from "./quoting/traced";

export interface Flags {
  readonly defines: Define[];
  /** As written. */
  readonly includePaths: string[];
  /** False where a define had to be left out, because only running the build would tell its value. */
  readonly isComplete: boolean;
}

/** Reads `NAME` or `NAME=value`. Undefined for a function-like macro, and for a value that is not known. */
export function defineOf(word: Traced): Define | undefined {
  const name = /^[A-Za-z_]\w*(?==|$)/.exec(word.text)?.[0];
  const place = name === undefined ? undefined : word.slice(0, name.length).place;
  if (name === undefined || !place || !word.isKnown) return undefined;
  return { name, place, value: name === word.text ? undefined : word.slice(name.length + 1).embedded(place) };
}

/** One of each define that was reached in several ways. */
export function distinct(defines: readonly Define[]): Define[] {
  return uniqueBy(new Set(defines), ({ name, place, value }) =>
    [name, place?.file.path, place?.start, value?.text, value?.starts[1]].join("\0"),
  );
}

/** The compiler keeps the last define of a name. */
export function lastOfEach(defines: readonly Define[]): Define[] {
  return [...new Map(defines.map((define) => [define.name, define])).values()];
}

const FLAG = /^(?:-[DUI]|-isystem|-iquote|-idirafter)/;

const defineIn = memoize((word: Traced) => defineOf(word.slice(word.text.startsWith("-D") ? 2 : 0).trim()));

/** `-U` counts only `inOrder`, where the words are one command's and none hangs on a condition. */
export function readFlags(words: readonly Traced[], inOrder: boolean): Flags {
  let defines: Define[] = [];
  let isComplete = true;
  const searched: Record<string, string[]> = { "-iquote": [], "-I": [], "-isystem": [], "-idirafter": [] };
  for (const [index, word] of words.entries()) {
    const flag = FLAG.exec(word.text)?.[0];
    const operand = flag === word.text ? words[index + 1] : word;
    if (!flag || !operand) continue;
    const text = operand.text.slice(operand === word ? flag.length : 0).trim();
    if (flag === "-D") {
      const define = defineIn(operand);
      if (define) defines.push(define);
      else isComplete &&= operand.isKnown;
    } else if (flag !== "-U") searched[flag]?.push(text);
    else if (inOrder) defines = defines.filter(({ name }) => name !== text);
  }
  return { defines, includePaths: Object.values(searched).flat(), isComplete };
}
