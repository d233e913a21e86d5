// INI files as Python's configparser reads them for PlatformIO.
import type { Document } from "../../../text/document";
import type { BuildProblem } from "../../build";
import { Traced } from "./traced";

/** The lines of each key's value, by section and key. */
export type Sections = Map<string, Map<string, Traced[]>>;

export interface Ini {
  readonly sections: Sections;
  /** The first line that makes no sense. The others are read. */
  readonly problem: BuildProblem | undefined;
}

export function readIni(file: Document): Ini {
  const sections: Sections = new Map();
  let problem: BuildProblem | undefined;
  let section: Map<string, Traced[]> | undefined;
  let value: { lines: Traced[]; indent: number } | undefined;
  for (const { 0: whole, index } of file.text.matchAll(/^.+/gm)) {
    const line = Traced.of(file, index, index + whole.search(/(?<!\S)[;#]|$/)).trim();
    if (line.text === "") continue;
    const indent = whole.search(/\S/);
    const title = /^\[(.+)\]/.exec(line.text)?.[1];
    const key = /^([^=:]+)[=:]/.exec(line.text);
    if (value && indent > value.indent) {
      value.lines.push(line);
    } else if (title !== undefined) {
      sections.set(title, (section = sections.get(title) ?? new Map<string, Traced[]>()));
      value = undefined;
    } else if (section && key) {
      value = { lines: [line.slice(key[0].length).trim()], indent };
      section.set((key[1] ?? "").trim().toLowerCase(), value.lines);
    } else {
      const cause = section
        ? "a line is neither a `[section]` nor a `key = value`"
        : "a line is in no section";
      problem ??= { file, offset: index + indent, cause };
    }
  }
  return { sections, problem };
}
