import { byPosition, type Edit } from "./span";

/** One list of edits of `original` that does what `first` and then `second`, which edits its result, do. */
export function composeEdits(original: string, first: readonly Edit[], second: readonly Edit[]): Edit[] {
  const earlier = first.toSorted(byPosition);
  const composed: Edit[] = [];
  let index = 0;
  /** How much longer the text has become before the earlier edit at `index`. */
  let shift = 0;
  const take = (edit: Edit): void => {
    shift += edit.text.length - (edit.end - edit.start);
    index++;
  };
  /** The edit being built, and where its text ends in the intermediate text. */
  let open: { start: number; end: number; text: string; reach: number } | undefined;
  const close = (): void => {
    if (open) composed.push({ start: open.start, end: open.end, text: open.text });
    open = undefined;
  };
  /** Grows `growing` over the intermediate text up to `offset`, and over any earlier edit that it meets. */
  const extend = (growing: NonNullable<typeof open>, offset: number): void => {
    for (let edit = earlier[index]; edit && edit.start + shift <= offset; edit = earlier[index]) {
      growing.text += original.slice(growing.end, edit.start) + edit.text;
      growing.end = edit.end;
      take(edit);
      growing.reach = edit.end + shift;
    }
    if (growing.reach >= offset) return;
    growing.text += original.slice(growing.end, offset - shift);
    growing.end = offset - shift;
    growing.reach = offset;
  };
  for (const later of second.toSorted(byPosition)) {
    if (open && open.reach < later.start) close();
    if (!open) {
      for (
        let edit = earlier[index];
        edit && edit.start + shift + edit.text.length < later.start;
        edit = earlier[index]
      ) {
        composed.push(edit);
        take(edit);
      }
      const start = Math.min(later.start - shift, earlier[index]?.start ?? Infinity);
      open = { start, end: start, text: "", reach: start + shift };
    }
    extend(open, later.end);
    const { text, reach } = open;
    open.text =
      text.slice(0, text.length - (reach - later.start)) +
      later.text +
      text.slice(text.length - (reach - later.end));
  }
  close();
  return [...composed, ...earlier.slice(index)];
}
