/** The kinds of name, from the narrowest to the broadest. A broader one can narrow down another: Perth, Australia. */
export const KINDS = ["city", "state", "time", "clock", "abbreviation", "country", "area"] as const;

/** A `time` is a name such as Pacific Time, and a `clock` one such as Pacific Standard Time. */
export type Kind = (typeof KINDS)[number];

/** The shape of `places.json`, which `npm run zones` writes. It is searched as it is, with no index to build. */
export interface PlaceList {
  /** `kind zone zone…`, the zone with the most people first. */
  readonly groups: readonly string[];
  /**
   * `key:group:weight`, sorted, in lines of many. The weight is in thousands of people, and a `?` follows it for a
   * word that is more often something else than a place.
   */
  readonly names: readonly string[];
}
