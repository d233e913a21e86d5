// The `CONFIG_` macros of ESP-IDF and Zephyr: the values that are chosen, and the defaults behind them.
import { basename, dirname, join } from "node:path";
import { memoize, remember } from "../../text/collections";
import type { Document } from "../../text/document";
import type { Build, Define } from "../build";
import type { Libc } from "../libraries";
import { refusing, Traced } from "./quoting/traced";
import type { BuildReader, Tree } from "./tree";

interface Assignments {
  readonly defines: readonly Define[];
  /** Also those that it switches off. */
  readonly names: ReadonlySet<string>;
}

const MENU = /^Kconfig/;
/** The escapes of a string are those of C. A `$` may start a macro. */
const IN_STRING = refusing(/[$\\]/);
const ASSIGNMENT =
  /^([ \t\ufeff]*)(CONFIG_\w+)=("(?:[^"\\\r\n]|\\.)*"|[^\s"]*(?!\S))|^\ufeff?# (CONFIG_\w+) is not set/gm;

const assignmentsIn = memoize((file: Document): Assignments => {
  const last = new Map<string, Define | undefined>();
  for (const match of file.text.matchAll(ASSIGNMENT)) {
    const [, indent = "", name = match[4] ?? "", text = "n"] = match;
    const start = match.index + indent.length;
    const place = { file, start, end: start + name.length };
    const written = Traced.of(file, place.end + 1, place.end + 1 + text.length);
    const value = text === "y" ? undefined : written.under(IN_STRING).embedded(place);
    last.set(name, ["n", "m", ""].includes(text) ? undefined : { name, place, value });
  }
  return { defines: [...last.values()].flatMap((define) => define ?? []), names: new Set(last.keys()) };
});

const ENTRY = /^(?:(?:menu)?config\s+(\w+)|(?:choice|endchoice|menu|endmenu|comment|if|endif)\b)/;
const STRING_DEFAULT = /^((?:default|def_string)\s+)("(?:[^"\\]|\\.)*"|'[^'"\\]*')\s*(?:$|#|if\b|\\$)/;

function indentOf(line: string): number {
  return line.replaceAll("\t", " ".repeat(8)).search(/\S/);
}

/** Every string that a menu gives as a default, under whichever condition. */
const defaultsIn = memoize((file: Document): Assignments => {
  const defines: Define[] = [];
  let symbol: Omit<Required<Define>, "value"> | undefined;
  let help: { keyword: number; text?: number } | undefined;
  for (const { 0: line, index } of file.text.matchAll(/^.+/gm)) {
    const indent = indentOf(line);
    if (indent < 0) continue;
    // Help ends at a line that is indented less than its first.
    if (help && indent > 0 && indent >= (help.text ?? help.keyword)) {
      help.text ??= indent;
      continue;
    }
    const statement = line.trim();
    const start = index + line.indexOf(statement);
    help = /^-*help-*$/.test(statement) ? { keyword: indent } : undefined;
    const entry = ENTRY.exec(statement);
    if (entry) {
      const [{ length }, name] = entry;
      const end = start + length;
      symbol = name ? { name: `CONFIG_${name}`, place: { file, start: end - name.length, end } } : undefined;
    }
    const [, keyword = "", text] = STRING_DEFAULT.exec(statement) ?? [];
    if (!symbol || text === undefined || /\$[({\w]/.test(text)) continue;
    let value = Traced.of(file, start + keyword.length, start + keyword.length + text.length);
    if (text.startsWith("'")) value = value.rewrite(/'/g, () => '"').under(refusing(/["']/));
    defines.push({ ...symbol, value: value.under(IN_STRING).embedded(symbol.place) });
  }
  return { defines, names: new Set(defines.map(({ name }) => name)) };
});

function read(file: Document): Assignments {
  return MENU.test(basename(file.path)) ? defaultsIn(file) : assignmentsIn(file);
}

/** Before ESP-IDF 5, and in Zephyr, newlib's age depends on the toolchain, so it stays open. */
function libcOf(file: Document, defines: readonly Define[]): Libc | undefined {
  const has = (name: string): boolean => defines.some((define) => define.name === name);
  if (has("CONFIG_LIBC_PICOLIBC") || has("CONFIG_PICOLIBC")) return "picolibc";
  if (has("CONFIG_IDF_TARGET_LINUX")) return undefined;
  const isVersion5 = /^# Espressif IoT Development Framework \(ESP-IDF\) v?5\./m.test(file.text);
  return isVersion5 || has("CONFIG_LIBC_NEWLIB") ? "newlib" : undefined;
}

/** The first file that names a symbol gives its value. */
function buildOf(file: Document, fallbacks: readonly Document[], name: string): Build {
  const defines: Define[] = [];
  const overridden: Define[] = [];
  const settled = new Set<string>();
  let isExact = true;
  for (const layer of [file, ...fallbacks]) {
    const assignments = read(layer);
    for (const define of assignments.defines) {
      (settled.has(define.name) ? overridden : defines).push(define);
      isExact &&= settled.has(define.name) || (layer === file && isGenerated(file));
    }
    for (const symbol of assignments.names) settled.add(symbol);
  }
  const libc = libcOf(file, defines);
  return { file, name, defines, overridden, isExact, includePaths: [], libc, compiles: undefined };
}

/** `sdkconfig`, or PlatformIO's `sdkconfig.ENVIRONMENT`. */
function isGenerated(file: Document): boolean {
  return /^sdkconfig(?!.*\.(?:defaults?|ci)\b)/.test(basename(file.path));
}

export function kconfigReader(tree: Tree): BuildReader {
  const byFolder = new Map<string, Build[]>();

  function buildsIn(folders: readonly string[]): Build[] {
    const top = folders.find((folder) => tree.filesIn(folder, "kconfig", /^(?:sdkconfig|prj)/).length > 0);
    // A component's options are macros in the whole project.
    const components = top ? [join(top, "main"), ...tree.foldersIn(join(top, "components"), /^[^.]/)] : [];
    const menus = [...new Set([...folders, ...components])].flatMap((at) =>
      tree.filesIn(at, "kconfig", MENU),
    );
    const files = top ? tree.filesIn(top, "kconfig", /^(?:sdkconfig|prj)/) : [];
    const generated = files.filter(isGenerated);
    const base = files.filter((file) => /^(?:sdkconfig\.defaults|prj\.conf)$/.test(basename(file.path)));
    const variants = files.filter((file) => !generated.includes(file) && !base.includes(file));
    const nameOf = (file: Document): string => (files.length > 1 ? basename(file.path) : "");
    if (generated.length > 0) {
      return generated.map((file) => buildOf(file, [...variants, ...base, ...menus], nameOf(file)));
    }
    const builds = [
      ...base.map((file) => buildOf(file, menus, nameOf(file))),
      ...variants.map((file) => buildOf(file, [...base, ...menus], nameOf(file))),
    ];
    const [menu, ...others] = menus.filter((file) => read(file).defines.length > 0);
    return builds.length === 0 && menu ? [buildOf(menu, others, "")] : builds;
  }

  return {
    buildsOf: (path) => remember(byFolder, dirname(path), () => buildsIn(tree.ownFolders(path))),
    definesIn: (file) => read(file).defines,
  };
}
