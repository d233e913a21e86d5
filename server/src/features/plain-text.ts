// The Markdown that our hovers use, as text for an editor that shows none.

const TABLE_RULE = /^\|[:|-]+$/;

/** What stands in a code span is the user's text, and stays as it is. */
function withoutMarks(line: string): string {
  return line.replace(/`([^`]*)`|\*\*/g, "$1");
}

function aligned(lines: readonly string[]): string[] {
  const rows = lines
    .filter((line) => !TABLE_RULE.test(line))
    .map((line) => (line.match(/(?:`[^`]*`|[^|])+/g) ?? []).map((cell) => withoutMarks(cell).trim()));
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join("  ")
      .trimEnd(),
  );
}

export function plainText(markdown: string): string {
  const blocks = markdown.split("\n\n").map((block) => {
    const lines = block.split("\n");
    return (TABLE_RULE.test(lines[1] ?? "") ? aligned(lines) : lines.map(withoutMarks)).join("\n");
  });
  return blocks.join("\n\n");
}
