// Limits on one file, far above real use. Past them the work would run out of memory.

/** Counts only the definitions that have to be read: those that hold or lead to what is asked about. */
export const MOST_TOKENS = 4_000_000;

/** Its message can follow "The file is not checked: ". */
export class LimitError extends Error {
  constructor(limit: number, what: string) {
    super(`it has more than the limit of ${limit} ${what}`);
  }
}
