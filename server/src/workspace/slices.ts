// Long work in a process that must keep answering.
import { setImmediate } from "node:timers/promises";

/** How long such work may keep a keystroke waiting. */
const SLICE_MS = 5;

/** For spans of time. `performance.now` would load modules of its own before the first check. */
export function milliseconds(): number {
  return process.uptime() * 1000;
}

export class Slices {
  private end = milliseconds() + SLICE_MS;

  get isOver(): boolean {
    return milliseconds() > this.end;
  }

  /** A message takes one turn of the event loop to be read, and another to be handled. */
  async next(): Promise<void> {
    await setImmediate();
    await setImmediate();
    this.end = milliseconds() + SLICE_MS;
  }
}

export async function inSlices<T>(steps: Iterable<T>, take?: (step: T) => void): Promise<void> {
  const slices = new Slices();
  for (const step of steps) {
    take?.(step);
    if (slices.isOver) await slices.next();
  }
}
