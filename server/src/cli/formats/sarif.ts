import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { rulePage } from "../../features/rule-pages";
import { RULES_BY_CODE } from "../../rules/all";
import type { Rule, Severity } from "../../rules/rule";
import { VERSION } from "../../version";
import type { Region, Result } from "../results";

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

function artifactOf(path: string): object {
  const inside = relative(process.cwd(), path);
  if (inside.startsWith(`..${sep}`) || isAbsolute(inside)) return { uri: pathToFileURL(path).href };
  return { uri: inside.split(sep).map(encodeURIComponent).join("/"), uriBaseId: ROOT };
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

function describeResult(result: Result): object {
  const artifactLocation = artifactOf(result.place.path);
  const fixes = result.fixes.map(({ title, safe, edits }) => {
    const replacements = edits.map((edit) => ({
      deletedRegion: regionOf(edit),
      insertedContent: { text: edit.text },
    }));
    return {
      description: plainMessage(title),
      artifactChanges: [{ artifactLocation, replacements }],
      properties: { safe },
    };
  });
  return {
    ruleId: result.rule.code,
    ruleIndex: RULES_BY_CODE.indexOf(result.rule),
    level: levelOf(result.severity),
    message: plainMessage(result.message),
    locations: [{ physicalLocation: { artifactLocation, region: regionOf(result) } }],
    ...(fixes.length > 0 && { fixes }),
  };
}

export function toSarif(results: readonly Result[], problems: readonly string[]): object {
  const toolExecutionNotifications = problems.map((problem) => ({
    level: "error",
    message: plainMessage(problem),
  }));
  const run = {
    tool: { driver: { name: "getzone-lint", version: VERSION, rules: RULES_BY_CODE.map(describeRule) } },
    invocations: [{ executionSuccessful: problems.length === 0, toolExecutionNotifications }],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: "utf16CodeUnits",
    results: results.map(describeResult),
  };
  return { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
}
