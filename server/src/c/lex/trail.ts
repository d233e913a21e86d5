/** Runs a piece of work once for each combination of the choices that it makes, the last choice changing fastest. */
export class Trail {
  private readonly made: { index: number; readonly count: number }[] = [];
  private at = 0;

  choose(count: number): number {
    if (count === 1) return 0;
    return (this.made[this.at++] ??= { index: 0, count }).index;
  }

  /** Prepares the next run, and tells whether there is one. */
  advance(): boolean {
    this.at = 0;
    for (let last = this.made.at(-1); last; last = this.made.at(-1)) {
      if (++last.index < last.count) return true;
      this.made.pop();
    }
    return false;
  }
}
