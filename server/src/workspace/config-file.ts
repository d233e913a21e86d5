// Reads one `.getzone.json`. It is data only: nothing in it is ever run.
import { dirname } from "node:path";
import {
  findNodeAtLocation,
  getLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { Lines } from "../text/lines";
import { messageOf } from "../text/words";
import { type ConfigValues, describeKey, isObject, type KeyPath, readConfigValues } from "./config-values";
import { causeOf, readIfRelevant } from "./files";
import { excludePatterns, type Patterns } from "./patterns";

export interface ConfigProblem {
  /** Counted from 0. */
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly message: string;
}

export interface ConfigFile {
  readonly path: string;
  readonly values: ConfigValues;
  readonly excludes: Patterns | undefined;
  readonly problems: readonly ConfigProblem[];
}

/** The key's own node, or that of the nearest thing around it when the key is missing. */
function nodeOf(root: Node, path: KeyPath): Node {
  const node = findNodeAtLocation(root, [...path]);
  if (!node) return nodeOf(root, path.slice(0, -1));
  return node.parent?.type === "property" ? (node.parent.children?.[0] ?? node) : node;
}

function parseConfig(text: string): Pick<ConfigFile, "values" | "problems"> {
  const lines = new Lines(text);
  const problems: ConfigProblem[] = [];
  const report = ({ offset, length }: { offset: number; length: number }, message: string): void => {
    problems.push({
      line: lines.lineOf(offset),
      column: offset - lines.spanAround(offset).start,
      length,
      message,
    });
  };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  const value: unknown = root ? getNodeValue(root) : {};
  if (error) {
    const path = getLocation(text, error.offset).path.filter((step) => step !== "");
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    report(error, `This is not valid JSON${path.length > 0 ? ` at ${describeKey(path)}` : ""}: ${cause}.`);
  } else if (root && !isObject(value)) {
    report(root, "The file must hold one object.");
  }
  if (!root || error || !isObject(value)) return { values: {}, problems };
  const values = readConfigValues(value, ["$schema"], (path, problem) => {
    report(nodeOf(root, path), `${describeKey(path)} ${problem}`);
  });
  return { values, problems };
}

export function readConfigFile(path: string): ConfigFile {
  try {
    const { values, problems } = parseConfig(readIfRelevant(path)?.text ?? "");
    return {
      path,
      values,
      problems,
      excludes: values.exclude && excludePatterns(dirname(path), values.exclude),
    };
  } catch (error) {
    const cause =
      error instanceof RangeError ? `it is nested too deeply (${messageOf(error)})` : causeOf(error);
    return {
      path,
      values: {},
      excludes: undefined,
      problems: [{ line: 0, column: 0, length: 0, message: `The file cannot be read: ${cause}.` }],
    };
  }
}

export function describeProblem(file: string, { line, column, message }: ConfigProblem): string {
  return `${file}:${line + 1}:${column + 1}: ${message}`;
}
