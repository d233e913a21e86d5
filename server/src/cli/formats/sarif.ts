import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { rulePage } from "../../features/rule-pages";
import { RULES_BY_CODE } from "../../rules/all";
import type { Rule, Severity } from "../../rules/rule";
import { groupBy, remember } from "../../text/collections";
import { VERSION } from "../../version";
import type { Region, Result, ResultFix } from "../results";
import type { Placed } from "./places";
import { homeRoot, inRepository } from "./roots";

const ROOT = "SRCROOT";

function levelOf(severity: Severity): string {
  return severity === "error" || severity === "warning" ? severity : "note";
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function plainMessage(text: string): { text: string } {
  return { text: text.replace(/[[\]](?=.*\]\()|\](?=\()/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

function regionOf({ line, column, endLine, endColumn }: Region): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** The id of each folder that paths count from. */
type RootIds = Map<string, string>;

function artifactOf(path: string, ids: RootIds): object {
  const rooted = inRepository(path);
  if (!rooted) return { uri: pathToFileURL(path).href };
  return {
    uri: rooted.way.split("/").map(encodeURIComponent).join("/"),
    uriBaseId: remember(ids, rooted.root, () => (ids.size === 0 ? ROOT : `${ROOT}${ids.size + 1}`)),
  };
}

function describeRoots(ids: RootIds): object {
  const roots = ids.size > 0 ? [...ids] : [[homeRoot(), ROOT] as const];
  return Object.fromEntries(roots.map(([root, id]) => [id, { uri: pathToFileURL(root + sep).href }]));
}

function describeRule(rule: Rule): object {
  return {
    id: rule.code,
    name: rule.name,
    shortDescription: plainMessage(rule.page.finds),
    fullDescription: plainMessage(rule.page.why),
    help: { ...plainMessage(rule.page.why), markdown: rulePage(rule) },
    defaultConfiguration: { level: levelOf(rule.severity) },
  };
}

function locationOf(where: Placed, ids: RootIds): object {
  return {
    physicalLocation: { artifactLocation: artifactOf(where.place.path, ids), region: regionOf(where) },
  };
}

function describeFix({ title, safe, edits }: ResultFix, ids: RootIds): object {
  const artifactChanges = [...groupBy(edits, ({ place }) => place.path)].map(([path, own]) => ({
    artifactLocation: artifactOf(path, ids),
    replacements: own.map((edit) => ({
      deletedRegion: regionOf(edit),
      insertedContent: { text: edit.text },
    })),
  }));
  return { description: plainMessage(title), artifactChanges, properties: { safe } };
}

function describeResult(result: Result, ids: RootIds): object {
  const locations = [locationOf(result, ids)];
  const relatedLocations = result.related.map((other, index) => ({
    id: index + 1,
    ...locationOf(other, ids),
    message: plainMessage(other.message),
  }));
  const fixes = result.fixes.map((fix) => describeFix(fix, ids));
  return {
    ruleId: result.rule.code,
    ruleIndex: RULES_BY_CODE.indexOf(result.rule),
    level: levelOf(result.severity),
    message: plainMessage(result.message),
    locations,
    ...(relatedLocations.length > 0 && { relatedLocations }),
    ...(fixes.length > 0 && { fixes }),
  };
}

export function toSarif(results: readonly Result[], problems: readonly string[]): object {
  const toolExecutionNotifications = problems.map((problem) => ({
    level: "error",
    message: plainMessage(problem),
  }));
  const ids: RootIds = new Map();
  const described = results.map((result) => describeResult(result, ids));
  const run = {
    tool: { driver: { name: "getzone-lint", version: VERSION, rules: RULES_BY_CODE.map(describeRule) } },
    invocations: [{ executionSuccessful: problems.length === 0, toolExecutionNotifications }],
    originalUriBaseIds: describeRoots(ids),
    columnKind: "utf16CodeUnits",
    results: described,
  };
  return { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
}
