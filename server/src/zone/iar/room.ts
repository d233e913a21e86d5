// The memory that DLIB asks `_DstMalloc` for.

/** What EWARM 7.50's library asked for when it was run: 5 bytes a rule, and one entry that ends the list. */
export function bytesAskedFor(rules: number): number {
  return 5 * (rules + 1);
}

/** Also enough if each entry is padded to 8 bytes, as IAR speaks of 5 bytes plus alignment. */
export function bytesToProvide(rules: number): number {
  return 8 * (rules + 1);
}
