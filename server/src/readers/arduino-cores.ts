// Which Arduino cores a file is built for. Their `configTime`s have little in common but the name.
import type { SourceFile } from "../c/preprocess/source-file";
import type { Project } from "../project/project";

export type Core = "esp32" | "esp8266" | "pico";

interface Signs {
  readonly core: Core;
  /** Of PlatformIO. */
  readonly platform: RegExp;
  /** That no other core has. */
  readonly header: RegExp;
  /** That the core defines, and a sketch for several tests. */
  readonly macro: RegExp;
}

const SIGNS: readonly Signs[] = [
  {
    core: "esp32",
    platform: /espressif32/,
    header:
      /^(?:esp_(?:sntp|wifi|system|log|timer|sleep)\.h|esp32|freertos\/|driver\/|ETH\.h|AsyncTCP\.h|M5)/,
    macro: /^(?:ARDUINO_ARCH_)?ESP32$/,
  },
  {
    core: "esp8266",
    platform: /espressif8266/,
    header:
      /^(?:ESP8266(?!Ping|Audio|SAM|FtpServer|TimerInterrupt)|coredecls\.h|user_interface\.h|ESPAsyncTCP\.h)/,
    macro: /^(?:ARDUINO_ARCH_)?ESP8266$/,
  },
  {
    core: "pico",
    platform: /raspberrypi/,
    header: /^(?:pico\/|hardware\/|WiFiNTP\.h|RP2040|PicoOTA\.h|LEAmDNS\.h|cyw43)/,
    macro: /^ARDUINO_(?:ARCH_RP2040|RASPBERRY_PI_PICO\w*)$|^PICO_RP2(?:040|350)$/,
  },
];

function coresWhere(isShown: (signs: Signs) => boolean): Set<Core> {
  return new Set(SIGNS.filter(isShown).map(({ core }) => core));
}

/** By its build files, or else by its includes and conditions. Empty where nothing tells. */
export function coresOf(source: SourceFile, project: Project): Set<Core> {
  const builds = project.builds.of(source.path);
  const built = coresWhere(({ platform, macro }) =>
    builds.some(
      (build) => platform.test(build.platform ?? "") || build.defines.some(({ name }) => macro.test(name)),
    ),
  );
  if (built.size > 0) return built;
  const includes = source.inclusions.includes().map(({ name }) => name);
  const tested = [...source.text.matchAll(/^[ \t]*#[ \t]*(?:el)?if.*/gm)].flatMap(([line]) =>
    line.split(/\W+/),
  );
  const cores = coresWhere(
    ({ header, macro }) =>
      includes.some((name) => header.test(name)) || tested.some((name) => macro.test(name)),
  );
  // The other arm of a sketch for several cores: the ESP8266 has no such header.
  if (includes.includes("WiFi.h") && cores.has("esp8266") && !cores.has("pico")) cores.add("esp32");
  return cores;
}
