import { locationOf } from "../../c/lex/locations";
import { enclosingFunction } from "../../c/syntax/functions";
import { isReloaded, laterChangeOf, RELOAD } from "../../readers/port/changes";
import { buildsOf, definitionsIn, GETZONE, isEwarm8OrLater } from "../../readers/port/definitions";
import { quote } from "../../text/words";
import type { Rule } from "../rule";

const example = (reload: string): string => `static const char *zone = ":JST:JST:0900";
const char *__getzone(void) { return zone; }
void use_india(void) { zone = ":IST:IST:0530"; ${reload}}`;

export const zoneCached: Rule = {
  code: "GZ115",
  name: "zone-cached",
  severity: "information",
  page: {
    finds:
      "A variable that `__getzone` reads and that can change after start-up, in a project that never calls `_ForceReloadDstRules`.",
    why: "The library asks for the zone once. It sees neither a new pointer nor an edit in place. Firmware for EWARM 8 and later declares `int _ForceReloadDstRules(void)` and calls it after a change. Elsewhere, set the zone before the first `localtime`, and restart to change it.",
    wrong: example(""),
    right: example("_ForceReloadDstRules(); "),
  },
  *checkFile({ source, project }) {
    for (const port of project.files.isComplete ? definitionsIn(source, GETZONE) : []) {
      const change = isReloaded(port) ? undefined : laterChangeOf(port);
      if (!change) continue;
      const builds = buildsOf(project, port);
      const cannotReload = builds.length > 0 && builds.every((build) => isEwarm8OrLater(build) === false);
      const [variable, writer] = [quote(change.use.text), enclosingFunction(change.use)?.name.text];
      const cause = writer ? `${quote(writer)} changes ${variable}` : `${variable} changes at run time`;
      const remedy = cannotReload
        ? "This version has no known way to make it ask again."
        : `From EWARM 8 on, call \`${RELOAD}()\` after the change.`;
      yield {
        span: port.name,
        message: `${cause}, but the library asks \`${GETZONE}\` only once, so the device keeps its first zone until it restarts. ${remedy}`,
        related: [{ ...locationOf(change.use), message: "The zone changes here." }],
      };
    }
  },
};
