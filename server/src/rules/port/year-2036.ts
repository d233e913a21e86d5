import { definitionsIn, GETZONE } from "../../readers/port/definitions";
import { timeWidthOf, USES_64 } from "../../readers/port/time-width";
import type { Rule } from "../rule";
import { inGetzone } from "../support/examples";
import { nameBuilds, pointAtBuilds } from "./support/build-names";

const example = (value: number): string => `#define ${USES_64} ${value}\n${inGetzone(":JST:JST:0900")}`;

export const year2036: Rule = {
  code: "GZ116",
  name: "year-2036",
  severity: "information",
  page: {
    finds:
      "A port whose build is known to have DLIB's 32-bit `time_t`: EWARM 8 or earlier, or `_DLIB_TIME_USES_64` set to 0.",
    why: "That calendar counts seconds from 1900, so it ends on 7 February 2036 and not in 2038. Define `_DLIB_TIME_USES_64=1` for the whole project, and provide `__time64` in place of `__time32`. There is no fix, as the size of every stored `time_t` changes.",
    wrong: example(0),
    right: example(1),
  },
  *checkFile({ source, project }) {
    for (const port of definitionsIn(source, GETZONE)) {
      const { bits, narrow } = timeWidthOf(project, port);
      if (bits !== 32) continue;
      yield {
        span: port.name,
        message: `\`time_t\` has 32 bits${narrow.length > 0 ? ` in ${nameBuilds(narrow)}` : ""}, so \`localtime\` wraps to 1900 on 7 February 2036, at 06:28:16 local time. \`${USES_64}=1\` among the defined symbols makes it 64 bits.`,
        related: pointAtBuilds(narrow, "This build has a 32-bit `time_t`."),
      };
    }
  },
};
