// Asks a function about times, under one convention.
import { remember } from "../../text/collections";
import { DAY, dayNumber, HOUR } from "../../zone/calendar";
import type { Convention } from "./conventions";

/** The function's result for a time on its own clock, when that is known. */
export type Answers = (time: number, convention: Convention) => number | undefined;

/** Past the switches of every zone on any clock, and clear of the difference between `>` and `>=`. */
export const NOON = 12.5 * HOUR + 30;

/** In hours, minutes, HHMM, seconds and milliseconds. */
const AN_HOUR = [1, 60, 100, HOUR, 1000 * HOUR];

export class Probe {
  readonly january: number | undefined;
  readonly july: number | undefined;
  /** It has met a result that is unknown, or neither January's nor July's. */
  isBroken: boolean;
  private readonly known = new Map<number, boolean>();

  constructor(
    private readonly answers: Answers,
    readonly convention: Convention,
    year: number,
  ) {
    [this.january, this.july] = [1, 7].map((month) =>
      answers(dayNumber(year, month, 15) * DAY + NOON, convention),
    );
    this.isBroken = this.january === undefined || this.july === undefined;
  }

  /** Its results are a truth and a falsehood, or an hour apart. */
  get hasSeasons(): boolean {
    const { january = NaN, july = NaN } = this;
    const difference = Math.abs(july - january);
    return difference > 0 && (january === 0 || july === 0 || AN_HOUR.includes(difference));
  }

  /** Whether the result is that of July. This holds in both hemispheres, and for either polarity. */
  isJulyAt(time: number): boolean {
    if (this.isBroken) return false;
    return remember(this.known, time, () => {
      const answer = this.answers(time, this.convention);
      this.isBroken = answer !== this.july && answer !== this.january;
      return answer === this.july;
    });
  }

  isJulyOn(day: number): boolean {
    return this.isJulyAt(day * DAY + NOON);
  }
}

/** The integers at which `test` changes, looked for between neighbours among the points. */
export function changesAmong(points: readonly number[], test: (point: number) => boolean): number[] {
  return points.flatMap((point, index) => {
    let [low, high] = [points[index - 1] ?? point, point];
    if (test(low) === test(high)) return [];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (test(middle) === test(high)) high = middle;
      else low = middle;
    }
    return high;
  });
}

export function range(from: number, until: number, step = 1): number[] {
  return Array.from({ length: Math.ceil((until - from) / step) }, (_, index) => from + index * step);
}
