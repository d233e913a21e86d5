import assert from "node:assert/strict";
import { hasZoneSign } from "../../server/src/readers/zone-signs";
import { c } from "../support/fixture";

const macros = (...values) => values.map((value) => `#define VALUE "${value}"`);

const CASES = {
  c: {
    with: [
      ...macros("GMT+3", "UTC-5", "Europe/Paris", "America/Argentina/Salta", "EST5EDT", "<+03>-3", "MSK-3"),
      ...macros("UTC+5:30", "CET-1CEST", "Etc/GMT+3"),
      '#define TIMEZONE "CET"',
      'static const char *tz_info = "KST";',
      "setenv(TZ_VARIABLE, value, 1);",
    ],
    without: [
      ...macros("UTF-8", "SHA-1", "UART0", "RS-232", "ESP32", "text/html", "PORT1", "GPIO2", "v1.2.3"),
      '#include "Asia/font.h"',
      '#define DNS_ZONE "example.org"',
      '#include <avr/io.h>\nint main(void) { puts("hello"); }',
    ],
  },
  table: {
    with: ['{"Europe/Berlin":"CET-1CEST,M3.5.0,M10.5.0/3"}', "Asia/Tokyo,JST-9\n"],
    without: [
      '{"name":"app","version":"1.2.3"}',
      'new Intl.DateTimeFormat("fr", { timeZone: "Europe/Paris" })',
    ],
  },
  build: {
    with: [
      c`build_flags = -DZONE=\"GMT+3\"`,
      c`CFLAGS += -DZONE='"Europe/Paris"'`,
      'CONFIG_ZONE="CET-1CEST,M3.5.0,M10.5.0/3"',
      "<state>ZONE=&quot;:KST:KST:0900&quot;</state>",
      '<state>ZONE=":KST:KST:0900"</state>',
      c`"command":"cc -DZONE=\\\"JST-9\\\" a.c"`,
      "ZONE = Europe/Paris",
      "set(ZONE EST5EDT)",
    ],
    without: [
      c`[{"directory":"C:\\work","command":"cc -DUART=1 a.c","file":"a.c"}]`,
      'CONFIG_NAME="UART0"\nCONFIG_ESP_TIME_FUNCS_USE_RTC_TIMER=y',
      "all: a.o\n\t$(CC) -o $@ $^",
    ],
  },
};

for (const [kind, texts] of Object.entries(CASES))
  describe(`the signs of a zone in a ${kind} file`, () => {
    for (const text of texts.with) it(`are in ${text}`, () => assert.ok(hasZoneSign(kind, text)));
    for (const text of texts.without) it(`are not in ${text}`, () => assert.ok(!hasZoneSign(kind, text)));
  });
