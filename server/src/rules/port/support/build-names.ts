// Builds as a message names them.
import { basename } from "node:path";
import type { Build } from "../../../project/build";
import { groupBy } from "../../../text/collections";
import { list, plural, quote } from "../../../text/words";
import type { Related } from "../../rule";

const MOST_NAMED = 3;

function shortList(items: readonly string[], noun: string): string {
  const rest = items.length - MOST_NAMED;
  return list(rest > 1 ? [...items.slice(0, MOST_NAMED), plural(rest, `more ${noun}`)] : items);
}

/** Such as "`meter.ewp` (`Debug` and `Release`)". */
export function nameBuilds(builds: readonly Build[]): string {
  const projects = [...groupBy(builds, ({ file }) => file)].map(([file, own]) => {
    const names = own.flatMap(({ name }) => (name ? [quote(name)] : []));
    return quote(basename(file.path)) + (names.length > 0 ? ` (${shortList(names, "configuration")})` : "");
  });
  return shortList(projects, "project");
}

export function pointAtBuilds(builds: readonly Build[], message: string): Related[] {
  return builds.map(({ file, name }) => {
    const tag = file.text.indexOf(`<name>${name}</name>`);
    const start = tag < 0 ? 0 : tag + "<name>".length;
    return { file, start, end: tag < 0 ? 0 : start + name.length, message };
  });
}
