import { uniqueBy } from "../../text/collections";
import { printable } from "../../text/words";
import type { Region, Result, ResultFix } from "../results";

export type Placed = Region & Pick<Result, "place">;

/** In the form that terminals and editors make a link of. */
export function positionOf({ place, line, column }: Placed): string {
  return `${printable(place.shown)}:${line}:${column}`;
}

/** A fix's first edit in each file but the finding's own. */
export function editsElsewhere(result: Result, { edits }: ResultFix): Placed[] {
  return uniqueBy(edits, ({ place }) => place.path).filter(({ place }) => place.path !== result.place.path);
}
