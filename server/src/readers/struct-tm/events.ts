// What can happen to a `struct tm`.
import type { Token } from "../../c/lex/tokens";
import type { SourceFile } from "../../c/preprocess/source-file";
import type { Call, Expression } from "../../c/syntax/tree";

export type Effect =
  /** A local one without an initializer. */
  | "starts"
  /** A parameter or a global, which may hold anything. */
  | "arrives"
  /** Code that we cannot see into may change it. */
  | "hides"
  | "zeroes"
  /** `localtime` or `gmtime` fills all of it. */
  | "local"
  | "universal"
  /** `strptime` fills it, and leaves `tm_isdst` alone. */
  | "parses"
  | "writes"
  | "reads"
  /** `mktime` */
  | "converts"
  /** Another function of the library takes it for a date. */
  | "consumes";

export interface Event {
  readonly effect: Effect;
  /** The use of the variable that brings it about. */
  readonly at: Token;
  /** The same, or the use of another name for it in a helper, which `source` has. */
  readonly token: Token;
  readonly source: SourceFile;
  readonly member?: string;
  /** What `=` gives the member. */
  readonly value?: Expression;
  /** The call in which `token` is an argument. */
  readonly call?: Call;
}

/** In the order of the text, with that of each helper in the place of its call. */
export type History = readonly Event[];

export function has(events: History, ...effects: Effect[]): boolean {
  return events.some(({ effect }) => effects.includes(effect));
}

export function writesTo(events: History, member: string): Event[] {
  return events.filter((event) => event.effect === "writes" && event.member === member);
}

/** The last event that gave the whole struct a value, and those after it. */
export function sinceFilled(events: History): History {
  const index = events.findLastIndex((event) =>
    has([event], "starts", "arrives", "hides", "zeroes", "local", "universal"),
  );
  return events.slice(Math.max(0, index));
}
