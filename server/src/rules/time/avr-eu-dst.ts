import { inAvrFile } from "../support/examples";
import type { Rule } from "../rule";
import { avrCallsOf } from "./avr";

export const avrEuDst: Rule = {
  code: "GZ404",
  name: "avr-eu-dst",
  severity: "information",
  page: {
    finds: "avr-libc's `eu_dst`, which is wrong in version 2.0.0.",
    why: "In 2.0.0 its comparisons are reversed and it switches at 02:00 UTC, so it is wrong for 1,298 to 1,442 hours a year (2024 to 2031). It has since been rewritten. Use a newer avr-libc, or a function of your own.",
    wrong: inAvrFile("set_zone(ONE_HOUR); set_dst(eu_dst);"),
    right: inAvrFile("set_zone(ONE_HOUR); set_dst(board_dst);"),
  },
  checkFile: (file) =>
    avrCallsOf(file)
      .setDsts.filter(({ region }) => region === "eu")
      .map(({ rule }) => ({
        span: rule,
        message:
          "With avr-libc 2.0.0, `eu_dst` puts the device an hour out for most of March and October. Check that yours is newer.",
      })),
};
