import type { Rule } from "../rule";
import { dstBuffer } from "./dst-buffer";
import { neverCalled } from "./never-called";
import { timezoneLib } from "./timezone-lib";
import { year2036 } from "./year-2036";
import { zoneCached } from "./zone-cached";
import { zoneStorage } from "./zone-storage";

export const PORT_RULES: readonly Rule[] = [
  neverCalled,
  zoneStorage,
  dstBuffer,
  timezoneLib,
  zoneCached,
  year2036,
];
