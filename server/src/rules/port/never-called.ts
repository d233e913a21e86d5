import { locationOf } from "../../c/lex/locations";
import { ownerOf } from "../../c/meaning/scopes";
import { allDefinitions, areCompiledTogether, definitionsIn, GETZONE } from "../../readers/port/definitions";
import { isHidden, prototypesOf } from "../../readers/port/linkage";
import { misspeltIn } from "../../readers/port/misspellings";
import { quote } from "../../text/words";
import type { Rule } from "../rule";
import { inGetzone } from "../support/examples";
import { exposeToLibrary, hiddenBy } from "./support/repairs";

const ZONE = inGetzone(":JST:JST:0900");

export const neverCalled: Rule = {
  code: "GZ113",
  name: "never-called",
  severity: "warning",
  page: {
    finds: "A `__getzone` that is `static`, has C++ linkage, or is misspelt and unused.",
    why: 'The library has a `__getzone` of its own, which returns UTC. Only a function of that very name with C linkage replaces it, and the linker says nothing of any other. In C++, include `LowLevelIOInterface.h` or write `extern "C"`.',
    wrong: `static ${ZONE}`,
    right: ZONE,
  },
  *checkFile({ source, project }) {
    const ports = definitionsIn(source, GETZONE);
    for (const port of ports.filter(isHidden)) {
      // The real one may call a namesake in a class or a namespace.
      const isHelper =
        ownerOf(port.name) !== "" &&
        allDefinitions(source, GETZONE).some((other) => !isHidden(other) && areCompiledTogether(port, other));
      if (isHelper) continue;
      yield {
        span: port.name,
        message: `This \`${GETZONE}\` ${hiddenBy(port)}, so the library calls its own instead and the device stays on UTC.`,
        fixes: () => exposeToLibrary(port),
      };
    }
    for (const misspelt of misspeltIn(project, source)) {
      const names = [...prototypesOf(misspelt), misspelt.name];
      const edits = names.map((name) => ({ ...locationOf(name), text: GETZONE }));
      yield {
        span: misspelt.name,
        message: `Nothing calls ${quote(misspelt.name.text)}. The library asks \`${GETZONE}\` for the zone, so the device stays on UTC.`,
        fixes: () => [{ title: `Rename it \`${GETZONE}\``, edits, preferred: true }],
      };
    }
  },
};
