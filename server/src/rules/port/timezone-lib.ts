import { definitionsIn, GETZONE, type IarBuild } from "../../readers/port/definitions";
import { isOptionMentioned, linkerOptionOf, TIMEZONE_LIB } from "../../readers/port/linker-option";
import { isAlwaysUtc } from "../../readers/port/zones";
import type { Span } from "../../text/span";
import { quote } from "../../text/words";
import type { Report, Rule } from "../rule";
import { sentences } from "../support/consequences";
import { inGetzone } from "../support/examples";
import { nameBuilds, pointAtBuilds } from "./support/build-names";

const PLACE_IN_IDE = "Project > Options > Linker > Extra Options";

function advice(builds: readonly IarBuild[]): string {
  if (!builds.some(({ compiles }) => compiles)) return "Add it to the linker's flags.";
  const dormant = builds.flatMap(({ iar }) => iar.dormantLinkerOptions);
  const others = [...new Set(dormant)].filter((word) => word !== TIMEZONE_LIB);
  return sentences(
    dormant.includes(TIMEZONE_LIB)
      ? `It is written under ${PLACE_IN_IDE}, but switched off.`
      : `Add it under ${PLACE_IN_IDE}.`,
    others.length > 0 && `Switching the extra options on brings in ${quote(others.join(" "))} too.`,
  );
}

function missing(span: Span, builds: readonly IarBuild[]): Report {
  return {
    span,
    message: `The device stays on UTC: the linker gets no \`${TIMEZONE_LIB}\` in ${nameBuilds(builds)}, so \`localtime\` never calls \`${GETZONE}\`. ${advice(builds)}`,
    related: pointAtBuilds(builds, `This build lacks \`${TIMEZONE_LIB}\`.`),
    fixes: () => {
      const fixable = builds.filter(({ iar }) => iar.addLinkerOption(TIMEZONE_LIB));
      const edits = fixable.flatMap(({ iar }) => iar.addLinkerOption(TIMEZONE_LIB) ?? []);
      return [{ title: `Add \`${TIMEZONE_LIB}\` to ${nameBuilds(fixable)}`, edits, preferred: true }];
    },
  };
}

const UNKNOWN = `From EWARM 8 on, the linker needs \`${TIMEZONE_LIB}\`, or the device stays on UTC. No file of this project mentions it: check ${PLACE_IN_IDE}.`;
const ZONE = inGetzone(":JST:JST:0900");

export const timezoneLib: Rule = {
  code: "GZ112",
  name: "timezone-lib",
  severity: "error",
  page: {
    finds:
      "An EWARM 8 or later build of a `__getzone` that is not UTC, without the linker option `--timezone_lib`. Where no build file says either way, it is information, which any mention of the option in the project ends.",
    why: "Without the option, IAR's linker takes stubs: `localtime` gives UTC and never calls `__getzone`. Each configuration of each `.ewp` is judged, and so are CMake, Makefiles and `.xcl` files. The fix edits the `.ewp`, unless that would switch on other extra options.",
    wrong: ZONE,
    right: `/* Linked with --timezone_lib. */\n${ZONE}`,
  },
  *checkFile({ source, project, subjects }) {
    for (const port of definitionsIn(source, GETZONE)) {
      const option = linkerOptionOf(project, port);
      const isOpen =
        option.state === "unknown" && project.files.isComplete && !isOptionMentioned(project, port);
      if ((option.state !== "missing" && !isOpen) || isAlwaysUtc(port, subjects)) continue;
      yield option.state === "missing"
        ? missing(port.name, option.builds)
        : { span: port.name, severity: "information", message: UNKNOWN };
    }
  },
};
