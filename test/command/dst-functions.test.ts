import assert from "node:assert/strict";
import { folderWith, getzoneCommand } from "../support/tools";

const FILES = {
  "calendar.h": `typedef struct { int year, month, day; } date_t;
    extern int first_week; int sunday_from(int year, int month, int day);`,
  "calendar.c": `#include "calendar.h"
    int first_week = 26;
    int sunday_from(int year, int month, int day) { return day + 6 - (5 * year / 4 + day + (month == 3 ? 0 : 4)) % 7; }`,
  "summer.c": `#include "calendar.h"
    int is_dst(const date_t *d) {
      if (d->month != 3 && d->month != 10) return d->month > 3 && d->month < 10;
      return (d->day >= sunday_from(d->year, d->month, first_week)) == (d->month == 3);
    }`,
};

const output = (changes) =>
  getzoneCommand(["check", "."], { cwd: folderWith({ ...FILES, ...changes }) }).stdout;

describe("a DST function in a project", () => {
  it("is run with the types, helpers and variables of other files", () => {
    assert.match(output({}), /summer\.c:2:9.*From 25 March 2029/s);
    assert.doesNotMatch(
      output({ "calendar.c": FILES["calendar.c"].replace("26", "25") }),
      /dst-function|GZ501/,
    );
  });

  it("is left alone when another file changes its variable", () => {
    const menu = '#include "calendar.h"\nvoid choose(int day) { first_week = day; }';
    assert.doesNotMatch(output({ "menu.c": menu }), /dst-function|GZ501/);
  });
});
