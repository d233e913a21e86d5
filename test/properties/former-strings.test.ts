// Each string that a zone has had since 2007, as `zdump` shows it, is fixed to today's or, without a label, left alone.
import assert from "node:assert/strict";
import { startOfYear, yearOf } from "../../server/src/zone/calendar";
import { print } from "../../server/src/zone/dialects";
import { cityOf, zoneDatabase } from "../../server/src/zone/iana/database";
import { offsetInName } from "../../server/src/zone/iana/names";
import { firstDisagreement } from "../../server/src/zone/model";
import { isPlace } from "../../server/src/zone/places/resolve";
import { inWeek, later } from "../../server/src/zone/switch";
import { keyOf, upright, zoneOf } from "../../server/src/zone/yearly";
import { analyzed, fixed, NOW } from "../support/fixture";
import { need, needProgram, run } from "../support/tools";

const LINE = /^\S+ +(.{24}) UT = .* (\S+) isdst=(\d) gmtoff=(-?\d+)$/;

const USES = {
  iar: "const char *__getzone(void) { return z[i][1]; }",
  posix: 'void f(void) { setenv("TZ", z[i][1], 1); }',
};

/** In these years the zone had the rules that others have today, and its dates read as a slip in those. */
const LIKE_A_SLIP = {
  // The switch was put off to Monday for an exam and for an election.
  "Europe/Istanbul": /M3\.5\.1|032503\+1/,
  // Santiago's rule, the Sunday after the first Saturday, is the first or the second Sunday.
  "America/Coyhaique": /M9\.[12]\.0\/0,M4\.1\.0|033123\+6:090[18]00/,
};

/** The rule that a table's author would write for a switch on that day: the nth or the last such weekday. */
function ruleFor(at, before, standard) {
  const date = new Date((at + before) * 1000);
  const isLast = new Date(date.getTime() + 7 * 86_400_000).getUTCMonth() !== date.getUTCMonth();
  const week = isLast ? 5 : Math.ceil(date.getUTCDate() / 7);
  const onClock = inWeek({ month: date.getUTCMonth() + 1, week }, date.getUTCDay(), (at + before) % 86_400);
  return later(onClock, standard - before);
}

function formerZones(name) {
  const clocks = run("zdump", ["-V", "-c", "2007,2027", name])
    .stdout.split("\n")
    .flatMap((line) => {
      const [, time, abbreviation, dst, offset] = LINE.exec(line) ?? [];
      return time
        ? {
            at: Date.parse(`${time} UTC`) / 1000,
            name: abbreviation,
            dst: dst === "1",
            offset: Number(offset),
          }
        : [];
    });
  const changes = clocks.flatMap((after, index) =>
    index % 2 ? { at: after.at, before: clocks[index - 1], after } : [],
  );
  const fixedOnes = changes
    .filter(({ before, after }) => !before.dst && !after.dst)
    .map(({ before }) => ({ name: before.name, offset: before.offset }));
  const yearlyOnes = changes.flatMap((start) => {
    const inYear = changes.filter(({ at }) => yearOf(at) === yearOf(start.at));
    const end = inYear.find(({ before, after }) => before.dst && !after.dst);
    if (
      !start.after.dst ||
      start.before.dst ||
      inYear.length !== 2 ||
      end?.after.offset !== start.before.offset
    )
      return [];
    const { name: standard, offset } = start.before;
    const [on, off] = [start, end].map(({ at, before }) => ruleFor(at, before.offset, offset));
    const summer = { name: start.after.name, amount: start.after.offset - offset, start: on, end: off };
    return summer.amount === 0 ? [] : upright({ name: standard, offset, summer });
  });
  return new Map([...fixedOnes, ...yearlyOnes].map((zone) => [keyOf(zone), zone])).values();
}

describe("each zone's former strings", function () {
  let rows;
  before(function () {
    needProgram(this, "zdump");
    need(
      this,
      run("zdump", ["-V", "-c", "2026,2027", "America/Winnipeg"]).stdout.includes(" EST "),
      "tzdata 2026f",
    );
    rows = zoneDatabase().places.flatMap((real) =>
      [...formerZones(real.name)]
        .filter((zone) => keyOf(zone) !== real.key)
        .flatMap((zone) =>
          ["iar", "posix"].flatMap((dialect) => {
            const [text, today] = [zone, real.yearly].map(
              (which) => print(dialect, which, startOfYear(2027)).text,
            );
            return text && today ? { real, text, dialect } : [];
          }),
        ),
    );
    assert.ok(rows.length > 500, String(rows.length));
  });

  /** All rows go into one table for each format, which is fixed at once. */
  function failures(chosen, labelOf, mayStay) {
    return Object.entries(USES).flatMap(([dialect, use]) => {
      const own = chosen.filter((row) => row.dialect === dialect);
      const table = own.map(({ real, text }) => `{"${labelOf(real)}", "${text}"},`).join("\n");
      const { subjects } = analyzed(fixed(`const char *z[][2] = {\n${table}\n};\n${use}`));
      assert.equal(subjects.length, own.length);
      return own.flatMap(({ real, text }, index) => {
        const { zone, site } = subjects[index];
        const clocks = [zone.standard, zone.summer ?? zone.standard];
        const isStale = clocks.some(({ name, offset }) => (offsetInName(name) ?? offset) !== offset);
        const isRight = !isStale && !firstDisagreement(zone, zoneOf(real.yearly), NOW);
        return isRight || (mayStay && site.text === text) ? [] : `${real.name}: ${text} -> ${site.text}`;
      });
    });
  }

  it("are fixed to today's under its name", () => {
    assert.deepEqual(
      failures(rows, ({ name }) => name, false),
      [],
    );
  });
  it("are fixed to today's under its city and country", () => {
    const city = ({ name, country }) => `${cityOf(name)}, ${country}`;
    assert.deepEqual(
      failures(
        rows.filter(({ real }) => isPlace(city(real))),
        city,
        false,
      ),
      [],
    );
  });
  it("are fixed rightly or left alone without a label", () => {
    const telling = rows.filter(({ real, text }) => !LIKE_A_SLIP[real.name]?.test(text));
    assert.deepEqual(
      failures(telling, () => "", true),
      [],
    );
  });
});
