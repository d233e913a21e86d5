// How much fits into VS Code's hover. It shares 250 pixels with the findings under the pointer, and what is too
// much pushes "Quick Fix…" out of sight. The sizes are pixels at the default font size, in a wide font.
import type { Finding } from "../rules/rule";

const HEIGHT = 250;
const LINE = 19;
const GAP = 8;
const ROW = 23;
/** The table's heading and its margins. */
const TABLE_HEAD = 35;
/** With the line that parts the findings from our text. */
const ACTIONS_BAR = 25;

/** Characters on a line of a finding's message and of our prose. */
const WHOLE_EDITOR = { message: 87, prose: 100 };
const SPLIT_EDITOR = { message: 58, prose: 66 };

export interface Content {
  readonly paragraphs: readonly string[];
  readonly rows: number;
  readonly pictureHeight: number;
}

function heightOf(texts: readonly string[], perLine: number): number {
  const wrapped = new RegExp(String.raw`\S.{0,${perLine - 1}}(?!\S)|\S{${perLine}}`, "g");
  return texts.reduce((sum, text) => sum + GAP + LINE * (text.match(wrapped)?.length ?? 0), 0);
}

/** In a whole editor all of it is in sight, and in a split one all down to the next transition. */
export function fits({ paragraphs, rows, pictureHeight }: Content, findings: readonly Finding[]): boolean {
  const messages = findings.map(({ message, rule }) => `${message}_getzone(${rule.name})`);
  const prose = paragraphs.map((markdown) => markdown.replaceAll("**", ""));
  const related = findings.flatMap((finding) => finding.related).length * (LINE + GAP);
  const textIn = (editor: typeof WHOLE_EDITOR): number =>
    heightOf(messages, editor.message) + related + heightOf(prose, editor.prose);
  const chart = Math.max(rows && TABLE_HEAD + rows * ROW, pictureHeight && pictureHeight + GAP);
  return (
    textIn(WHOLE_EDITOR) + chart + (findings.length > 0 ? ACTIONS_BAR : 0) <= HEIGHT &&
    (rows === 0 || textIn(SPLIT_EDITOR) + TABLE_HEAD + ROW <= HEIGHT)
  );
}
