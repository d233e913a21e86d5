// The options of IAR's tools, and the files of more options that `-f` names.
import type { Document } from "../../text/document";
import { readFlags } from "./flags";
import { windowsWords } from "./quoting/shell";
import { Traced, UNKNOWN } from "./quoting/traced";
import type { BuildReader, Tree } from "./tree";

/** Options as an `.xcl` file or the IDE's Extra Options hold them, with the comments of C. */
export function optionWords(text: Traced): Traced[] {
  const comment = /"[^"\n]*"|\/\*[^]*?\*\/|(?<!\S)\/\/.*|\ufeff/g;
  return windowsWords(text.rewrite(comment, (match, piece) => (match[0].startsWith('"') ? piece : " ")));
}

/** Works out the workbench's variables, of which only the project's folder is known. */
export function withProjectFolder(written: string, folder: string): string {
  return written.replace(/\$(\w+)\$/g, (_, name: string) => (/^PROJ_DIR$/i.test(name) ? folder : UNKNOWN));
}

/** Puts the words of each `-f FILE` in its place. One that cannot be read gives an unknown word. */
export function withOptionFiles(
  tree: Tree,
  folder: string,
  words: readonly Traced[],
  seen = new Set<Document>(),
): Traced[] {
  const namesFile = (word: Traced | undefined): boolean => word?.text === "-f" || word?.text === "--f";
  return words.flatMap((word, index) => {
    if (namesFile(word)) return [];
    if (!namesFile(words[index - 1])) return word;
    const file = tree.readFrom(folder, withProjectFolder(word.text, folder));
    if (!file) return Traced.join([UNKNOWN]);
    if (seen.has(file)) return [];
    return withOptionFiles(tree, folder, optionWords(Traced.of(file)), seen.add(file));
  });
}

/** An `.xcl` file is no build of its own. */
export function iarOptionsReader(): BuildReader {
  return {
    buildsOf: () => [],
    definesIn: (file) => readFlags(optionWords(Traced.of(file)), false).defines,
  };
}
