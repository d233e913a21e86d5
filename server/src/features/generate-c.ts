// C for one zone or a table of them. Every name in it comes from the bundled table, none from the user.
import type { Dialect } from "../zone/dialects";
import { zoneDatabase } from "../zone/iana/database";
import type { Generated } from "../zone/iana/generate";
import { parseIar } from "../zone/iar/parse";
import { bytesToProvide } from "../zone/iar/room";
import { notesOn } from "./generate-string";

function declaration({ zone }: Generated): string {
  return `/* getzone: ${zone} */`;
}

function table(zones: readonly Generated[]): string {
  const width = Math.max(...zones.map(({ string }) => string?.length ?? 0)) + 3;
  const rows = zones.map((zone) => `    ${`"${zone.string ?? ""}",`.padEnd(width)} ${declaration(zone)}`);
  return ["static const char *const zones[] = {", ...rows, "};"].join("\n");
}

const LINKER_OPTION = `/* From IAR Embedded Workbench for Arm 8 on, the linker needs --timezone_lib, or the time stays UTC.
   Add it to every configuration under Project > Options > Linker > Extra Options. */`;

const HAS_RELOAD = "#if defined(__VER__) && __VER__ >= 8000000";

const SELECT_FOR_DLIB = `/* DLIB asks __getzone once and keeps the answer. From EWARM 8 on, it can be told to ask again.
   Before 8, and on IAR's other targets, no such call is known: select the zone before the first
   localtime, mktime, ctime or strftime, and restart the device to change it. */
void select_zone(size_t index)
{
    if (index < sizeof zones / sizeof zones[0]) {
        current_zone = index;
${HAS_RELOAD}
        (void)_ForceReloadDstRules();
#endif
    }
}`;

function iarFunctions(zones: readonly Generated[], only: Generated | undefined): string[] {
  const rules = Math.max(...zones.map(({ string }) => parseIar(string ?? "").rules.length));
  const selection = [table(zones), "static size_t current_zone;", SELECT_FOR_DLIB];
  return [
    LINKER_OPTION,
    "#include <stddef.h>",
    '#ifdef __cplusplus\nextern "C" {\n#endif',
    `const char *__getzone(void);\nchar *_DstMalloc(size_t size);\nvoid _DstFree(char *rules);${only ? "" : "\nvoid select_zone(size_t index);"}`,
    ...(only ? [] : [`${HAS_RELOAD}\nint _ForceReloadDstRules(void);\n#endif`]),
    "#ifdef __cplusplus\n}\n#endif",
    ...(only ? [] : selection),
    `const char *__getzone(void)\n{\n    return ${only ? `"${only.string ?? ""}"; ${declaration(only)}` : "zones[current_zone];"}\n}`,
    `/* DLIB keeps the parsed rules here: 5 bytes for each and one more entry, with room for alignment. */
char *_DstMalloc(size_t size)\n{\n    static char rules[${bytesToProvide(rules)}];\n    return size <= sizeof rules ? rules : NULL;\n}`,
    "void _DstFree(char *rules)\n{\n    (void)rules;\n}",
  ];
}

function posixFunctions(zones: readonly Generated[], only: Generated | undefined): string[] {
  const head =
    "#ifndef _POSIX_C_SOURCE\n#define _POSIX_C_SOURCE 200112L /* for setenv */\n#endif\n#include <stdlib.h>\n#include <time.h>";
  if (only)
    return [
      head,
      `void set_time_zone(void)\n{\n    setenv("TZ", "${only.string ?? ""}", 1); ${declaration(only)}\n    tzset();\n}`,
    ];
  const select =
    'void select_zone(size_t index)\n{\n    if (index < sizeof zones / sizeof zones[0]) {\n        setenv("TZ", zones[index], 1);\n        tzset();\n    }\n}';
  return [head, table(zones), select];
}

/** A whole C file. Zones that the format cannot hold are left out, and a comment says why. */
export function generateC(all: readonly Generated[], dialect: Dialect): string {
  const zones = all.filter(({ string }) => string !== null);
  const notes = notesOn(all).map((note) => `/* ${note} */`);
  const header = [`/* Time zone rules from IANA release ${zoneDatabase().release}. */`, ...notes].join("\n");
  const only = all.length === 1 ? zones[0] : undefined;
  const functions =
    zones.length === 0 ? [] : dialect === "iar" ? iarFunctions(zones, only) : posixFunctions(zones, only);
  return `${[header, ...functions].join("\n\n")}\n`;
}
