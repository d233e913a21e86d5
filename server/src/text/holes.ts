// A string that is put together at run time keeps one of these characters for each unknown part.
// They are Unicode noncharacters, so no source text holds them.

/** Any text, separators included: `%s`, or a macro from another file. */
export const TEXT_HOLE = "\uFDD0";
/** A number or a single character: `%d`, `%c`. */
export const NUMBER_HOLE = "\uFDD1";

export function hasHole(text: string): boolean {
  return text.includes(TEXT_HOLE) || text.includes(NUMBER_HOLE);
}

export function showHoles(text: string): string {
  return text.replaceAll(TEXT_HOLE, "…").replaceAll(NUMBER_HOLE, "…");
}
