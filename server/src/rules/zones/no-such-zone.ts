import { list } from "../../text/words";
import { yearOf } from "../../zone/calendar";
import { spanOf } from "../../zone/dialects";
import { zoneDatabase } from "../../zone/iana/database";
import { utcOffset } from "../../zone/wording";
import { strictlyBefore } from "../iar/strictly-before";
import type { Rule } from "../rule";
import { dstIn, sentences } from "../support/consequences";
import { inSetenv } from "../support/examples";
import { matchZone } from "../support/proposals";
import { comparisonOf, isComparable, UNSOUND, writtenZone } from "./comparison";
import { weekWindow } from "./week-window";

const MOST_NAMED = 3;

export const noSuchZone: Rule = {
  code: "GZ204",
  name: "no-such-zone",
  severity: "information",
  yieldsTo: [...UNSOUND, strictlyBefore, weekWindow],
  page: {
    finds: "DST rules that no country follows at that offset, with no sign of which zone was meant.",
    why: "The world has only a few dozen sets of DST rules, so a string with any other is a slip or a test. A label or a `getzone:` comment that names the place makes it a warning with a fix.",
    wrong: inSetenv("AAA-3BBB,M5.2.1,M8.3.2"),
    right: inSetenv("AAA-3"),
  },
  *checkString(subject) {
    const { parsed, options, zone } = subject;
    const written = isComparable(subject) && !comparisonOf(subject) ? writtenZone(subject) : undefined;
    if (!written?.summer?.amount || zoneDatabase().equalTo(written).length > 0) return;
    const atOffset = zoneDatabase()
      .representatives()
      .filter(({ yearly }) => yearly.offset === written.offset);
    const withDst = atOffset.filter(({ yearly }) => yearly.summer).map(({ name }) => name);
    const where = `No country at ${utcOffset(written.offset)}`;
    const cause =
      withDst.length > 0
        ? `${where} follows these DST rules: compare ${list(withDst.slice(0, MOST_NAMED), "or")}.`
        : `${where} has DST.`;
    yield {
      span: spanOf(parsed, [{ aspect: "dst" }], options.now),
      message: sentences(cause, dstIn(zone, yearOf(options.now))),
      fixes: () => atOffset.map((real) => matchZone(subject, real, false)),
    };
  },
};
