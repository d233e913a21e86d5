import { UNSEEN } from "../c/flow/exposure";
import { LONGEST_STRING } from "../c/preprocess/join";
import { Traced } from "../project/builds/quoting/traced";
import { at } from "../text/document";
import { mayBeMeantAsZone } from "../zone/resemblance";
import type { Reader } from "./reader";
import { bareSite, embeddedSite } from "./site";

const FIRST_ENTRY = /^[ \t]*[^\s#].*/m;

export const tzFileReader: Reader = {
  kind: "tz",
  sites({ source: { document } }) {
    const entry = FIRST_ENTRY.exec(document.text);
    const [line, index] = [entry?.[0] ?? "", entry?.index ?? 0];
    // A compiled zone or a script may have the same file name.
    if (line.length > LONGEST_STRING || /^TZif|^#!/.test(document.text)) return [];
    if (index === 0) {
      const isDraft = line === "";
      return isDraft && document.text.trim() ? [] : [{ ...bareSite(document, line, "posix"), isDraft }];
    }
    if (!mayBeMeantAsZone(line) && !/^<[+-]\d/.test(line)) return [];
    const place = at(document, { start: index, end: index + line.length });
    const embedded = Traced.of(document, place.start, place.end).embedded(place);
    return [{ ...embeddedSite(embedded, "posix"), isUsed: true, exposure: () => UNSEEN }];
  },
};
