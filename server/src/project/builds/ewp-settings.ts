// The options of one configuration in an `.ewp`, and the edit that adds one for the linker.
import { dirname } from "node:path";
import type { XmlElement } from "@rgrove/parse-xml";
import type { Document, FileEdit } from "../../text/document";
import { type Edit, insert, replace } from "../../text/span";
import type { IarTools } from "../build";
import { optionWords, withOptionFiles } from "./iar-options";
import { refusing, Traced } from "./quoting/traced";
import { childrenOf, childText, contentOf, escapeXml } from "./quoting/xml";
import type { Tree } from "./tree";

/** The options of one tool. */
export class Settings {
  readonly data: XmlElement | undefined;

  constructor(
    readonly file: Document,
    configuration: XmlElement,
    tool: RegExp,
  ) {
    const blocks = childrenOf(configuration, "settings");
    const block = blocks.find((settings) => tool.test(childText(settings, "name") ?? ""));
    this.data = childrenOf(block, "data")[0];
  }

  option(name: string): XmlElement | undefined {
    return childrenOf(this.data, "option").find((option) => childText(option, "name") === name);
  }

  value(name: string): string | undefined {
    return childText(this.option(name), "state");
  }

  lines(name: string): Traced[] {
    const states = childrenOf(this.option(name), "state");
    // The workbench would take a `$` for the start of one of its variables.
    return states.map((state) => contentOf(this.file, state).trim().under(refusing(/\$/)));
  }

  words(name: string): Traced[] {
    return optionWords(Traced.join(this.lines(name), "\n"));
  }
}

const SWITCH = "IlinkUseExtraOptions";
const EXTRA = "IlinkExtraOptions";

/** What parts an element from the one before it: a line break and its indentation, or nothing. */
function gapBefore(file: Document, element: XmlElement): string {
  const lines = file.lines();
  const indent = lines.indentAt(element.start);
  const startsLine = lines.spanAround(element.start).start + indent.length === element.start;
  return startsLine ? lines.breakAt(element.start) + indent : "";
}

function lastElement(parent: XmlElement | undefined): XmlElement | undefined {
  const children = ["version", "wantNonLocal", "debug", "name", "state", "option"];
  return children.flatMap((name) => childrenOf(parent, name)).sort((a, b) => b.start - a.start)[0];
}

/** Fills or replaces the option's only line, or adds one, or adds the whole option. */
function writeState(linker: Settings, name: string, value: string, isSingle: boolean): Edit | undefined {
  const { file } = linker;
  const state = `<state>${escapeXml(value)}</state>`;
  const option = linker.option(name);
  const last = lastElement(option ?? linker.data);
  if (!last) return undefined;
  const gap = gapBefore(file, last);
  if (!option) {
    const [sibling] = childrenOf(last, "name");
    const inner = sibling ? gapBefore(file, sibling) : gap;
    return insert(last.end, `${gap}<option>${inner}<name>${name}</name>${inner}${state}${gap}</option>`);
  }
  const isReplaced = last.name === "state" && (isSingle || last.text.trim() === "");
  return isReplaced ? replace(last, state) : insert(last.end, gap + state);
}

function addLinkerOption(linker: Settings, option: string): FileEdit[] | undefined {
  const isOn = linker.value(SWITCH) === "1";
  const written = linker.words(EXTRA).map((word) => word.text);
  if (!isOn && written.some((word) => word !== option)) return undefined;
  const edits = [
    ...(isOn ? [] : [writeState(linker, SWITCH, "1", true)]),
    ...(written.includes(option) ? [] : [writeState(linker, EXTRA, option, false)]),
  ];
  const merged: FileEdit[] = [];
  for (const edit of edits) {
    if (!edit) return undefined;
    // Two options that are both new go in at one place, where an editor may not keep their order.
    const before = merged.at(-1)?.start === edit.start ? merged.pop() : undefined;
    merged.push({ ...edit, text: (before?.text ?? "") + edit.text, file: linker.file });
  }
  return merged;
}

export function toolsOf(tree: Tree, file: Document, configuration: XmlElement): IarTools {
  const general = new Settings(file, configuration, /^General$/);
  const linker = new Settings(file, configuration, /^ILINK$/);
  const isOn = linker.value(SWITCH) === "1";
  const extra = linker.words(EXTRA);
  const inForce = isOn ? withOptionFiles(tree, dirname(file.path), extra) : [];
  const version = /^\d+(?:\.\d+){1,2}/.exec(general.value("OGLastSavedByProductVersion") ?? "");
  return {
    target: childText(childrenOf(configuration, "toolchain")[0], "name"),
    version: version?.[0].split(".").map(Number),
    links: general.value("GOutputBinary") !== "1",
    linkerOptions: inForce.filter((word) => word.isKnown).map((word) => word.text),
    hasAllLinkerOptions: inForce.every((word) => word.isKnown && !/^\$\w+\$$/.test(word.text)),
    dormantLinkerOptions: isOn ? [] : extra.map((word) => word.text),
    addLinkerOption: (option) => addLinkerOption(linker, option),
  };
}
