import { LONGEST_STRING } from "../c/preprocess/join";
import type { Reader } from "./reader";
import { bareSite } from "./site";

export const tzFileReader: Reader = {
  kind: "tz",
  sites({ source: { document } }) {
    const line = /^[^\r\n]*/.exec(document.text)?.[0] ?? "";
    // A compiled zone or a script may have the same file name.
    const isZone = line.length <= LONGEST_STRING && !/^TZif|^#/.test(line);
    return isZone ? [{ ...bareSite(document, line, "posix"), isDraft: line === "" }] : [];
  },
};
