import { RULES_BY_CODE } from "../rules/all";
import type { Rule } from "../rules/rule";

export function rulePage({ code, name, severity, page }: Rule, heading = "#"): string {
  const example = (source: string): string => `\`\`\`c\n${source}\n\`\`\``;
  const parts = [
    `${heading} ${name}`,
    `${code}, ${severity}. ${page.finds}`,
    page.why,
    "Reported:",
    example(page.wrong),
    "Instead:",
    example(page.right),
  ];
  return `${parts.join("\n\n")}\n`;
}

export function allRulePages(): string {
  const rows = RULES_BY_CODE.map(
    ({ code, name, severity, page }) => `| ${code} | [\`${name}\`](#${name}) | ${severity} | ${page.finds} |`,
  );
  return [
    "# Rules\n",
    "<!-- Written by `npm run generate` from server/src/rules. -->\n",
    "Use a rule's name or its code in [comments and settings](configuration.md). `getzone rule NAME` prints one page.\n",
    `${["| Code | Name | Level | Finds |", "|---|---|---|---|", ...rows].join("\n")}\n`,
    ...RULES_BY_CODE.map((rule) => rulePage(rule, "##")),
  ].join("\n");
}
