// Each usual mistake, made in the string of each real zone with DST, must be found and repaired to that zone.
import assert from "node:assert/strict";
import { HOUR } from "../../server/src/zone/calendar";
import { print } from "../../server/src/zone/dialects";
import { zoneDatabase } from "../../server/src/zone/iana/database";
import { firstDisagreement } from "../../server/src/zone/model";
import { later, slideWindow } from "../../server/src/zone/switch";
import { withSwitch, zoneOf } from "../../server/src/zone/yearly";
import { analyzed, fixed, getzone, NOW, setenv } from "../support/fixture";

const same = (text) => text;
const lastWeekAsMinus = (text) =>
  text.replace(/:(\d\d)(2[45])(\d\d)\+0/g, (rule, month, day, hour) =>
    /03|10/.test(month) === (day === "25") ? `:${month}${Number(day) + 6}${hour}-0` : rule,
  );

/** A change of the zone, then a change of its text. */
const MISTAKES = {
  "the end an hour late": [(zone) => withSwitch(zone, "end", later(zone.summer.end, HOUR)), same],
  "the start a week early": [(zone) => withSwitch(zone, "start", slideWindow(zone.summer.start, -7)), same],
  "the start's window a day early": [
    (zone) => withSwitch(zone, "start", slideWindow(zone.summer.start, -1)),
    same,
  ],
  "the wrong sign": [(zone) => ({ ...zone, offset: -zone.offset }), same],
  "-W for the last week": [same, lastWeekAsMinus],
  "start before end in the south": [same, (text) => text.replace(/:010100:(.*):(.*)/, ":$2:$1")],
  "no opener in the south": [same, (text) => text.replace(":010100:", ":")],
};

describe("a usual mistake in a real zone", () => {
  const zones = zoneDatabase()
    .representatives()
    .filter(({ yearly }) => yearly.summer);
  for (const [name, [changeZone, changeText]] of Object.entries(MISTAKES)) {
    it(`is repaired: ${name}`, () => {
      const unrepaired = [];
      let tried = 0;
      for (const real of zones) {
        for (const [dialect, wrap] of [
          ["iar", getzone],
          ["posix", setenv],
        ]) {
          const { text } = print(dialect, changeZone(real.yearly), NOW);
          const isWrong = (source) =>
            firstDisagreement(analyzed(source).subjects[0].zone, zoneOf(real.yearly), NOW) !== undefined;
          if (text === undefined || !isWrong(wrap(changeText(text)))) continue;
          tried++;
          for (const comment of ["", ` // getzone: ${real.name}`]) {
            const source = wrap(changeText(text)) + comment;
            if (isWrong(fixed(source, { libc: "glibc" })))
              unrepaired.push(
                `${real.name} ${changeText(text)}${comment} -> ${analyzed(fixed(source, { libc: "glibc" })).subjects[0].site.text}`,
              );
          }
        }
      }
      assert.deepEqual(unrepaired, []);
      assert.ok(tried > 3);
    });
  }
});
