import { resize } from "../../c/flow/resize";
import { home } from "../../readers/site";
import { groupBy } from "../../text/collections";
import { plural } from "../../text/words";
import type { Rule } from "../rule";
import { cutShort } from "./printed/room";

export const arrayTooSmall: Rule = {
  code: "GZ110",
  name: "array-too-small",
  severity: "error",
  page: {
    finds:
      "A zone string that leaves no room for its NUL in a `char [N]` or in a row of a table, or a format whose text does not fit its buffer.",
    why: "C accepts a literal that fills its array exactly, and leaves the NUL out. The library then reads on into the next row.",
    wrong: 'static const char zones[][19] = { ":GMT-9:GMT-8:-0900", ":GMT-10:GMT-9:-1000" };',
    right: 'static const char zones[][20] = { ":GMT-9:GMT-8:-0900", ":GMT-10:GMT-9:-1000" };',
  },
  *checkFile({ subjects }) {
    const printed = subjects.filter(({ site }) => site.code?.usage.format);
    const cut = new Map(printed.map(({ site }) => [site, cutShort(site)]));
    yield* [...cut.values()].filter((report) => report !== undefined);
    const stored = subjects
      .filter(({ isWhole, site }) => isWhole && site.storage && !cut.get(site))
      .map(({ site }) => site);
    for (const [bound, sites] of groupBy(stored, (site) => site.storage?.bound)) {
      const needed = sites.reduce((most, site) => Math.max(most, site.storedLength + 1), 0);
      for (const site of sites) {
        const { source, size, isInitializer } = site.storage ?? {};
        if (!source || !bound || size === undefined || site.storedLength < size) continue;
        const effect = isInitializer
          ? "It is stored without an end, so the library reads on into what follows."
          : "The copy is cut short or overruns the array.";
        const span = site.pieces[0]?.chunk === bound.chunk ? home(site) : site.use;
        yield {
          span,
          file: span.file,
          message: `This string needs ${plural(site.storedLength + 1, "byte")} with its NUL, and the array has ${size}. ${effect}`,
          fixes: () => [
            {
              title: `Make the array ${needed} bytes long`,
              edits: [resize(source, bound, needed)],
              preferred: true,
            },
          ],
        };
      }
    }
  },
};
