import type { Rule } from "../rule";
import { inAvrFile } from "../support/examples";
import { avrCallsOf } from "./avr";

export const avrEuDst: Rule = {
  code: "GZ404",
  name: "avr-eu-dst",
  severity: "information",
  page: {
    finds: "avr-libc's `eu_dst`, which is wrong before version 2.2.0.",
    why: "In 2.0.0 its comparisons are reversed and it switches at 02:00 UTC, so it is wrong for 1,298 to 1,442 hours a year (2024 to 2031). 2.1.0 is wrong for a week in 2026, 2029 and 2035, and for two hours in the other years. Use 2.2.0 or later, or a function of your own.",
    wrong: inAvrFile("set_zone(ONE_HOUR); set_dst(eu_dst);"),
    right: inAvrFile("set_zone(ONE_HOUR); set_dst(board_dst);"),
  },
  checkFile: (file) =>
    avrCallsOf(file)
      .setDsts.filter(({ region }) => region === "eu")
      .map(({ rule }) => ({
        span: rule,
        message:
          "`eu_dst` is right only from avr-libc 2.2.0 on. With 2.0.0 the device is an hour out for most of March and October, and with 2.1.0 for up to a week.",
      })),
};
