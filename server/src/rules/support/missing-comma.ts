import type { Report, Subject } from "../rule";

export function missingCommas({ site }: Subject): Report[] {
  return (site.seams ?? []).map(({ index, firstRow }) => ({
    span: { start: index - 1, end: index },
    message:
      "A comma is missing after this row, so C joins it with the next. Neither zone works, and each later row moves up by one.",
    fixes: () => [
      {
        title: "Add the comma between the two rows",
        edits: [{ ...firstRow, start: firstRow.end, text: "," }],
        preferred: true,
      },
    ],
  }));
}
