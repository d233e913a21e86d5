/** Ends an evaluation. It never leaves this folder. */
export class Unknown extends Error {}

export function giveUp(reason: string): never {
  throw new Unknown(reason);
}

/** What `work` gives, or else what `recover` makes of its giving up. */
export function attempt<T>(work: () => T, recover: (cause: Unknown) => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unknown) return recover(error);
    throw error;
  }
}
