import { WITH_RULES } from "./tokens";
import type { Cell } from "./tree";

const IN_PROSE = new RegExp(
  String.raw`${WITH_RULES}(?![\w/:]|[.,]\w)|(?<!\S):\w+:\w*:-?\d{4}(?::[\d()+-]+){2,}`,
  "g",
);

/** `Berlin (CET-1CEST,M3.5.0,M10.5.0/3)` is a zone, and then the words around it. */
export function cellsOfProse(cell: Cell): Cell[] {
  const zones = cell.traced().matches(IN_PROSE);
  return [
    ...zones.map((zone): Cell => ({ ...cell, text: zone.text, traced: () => zone, form: "prose" })),
    { ...cell, text: cell.text.replace(IN_PROSE, "").replace("()", "").trim(), form: "prose" },
  ];
}
