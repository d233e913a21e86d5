// What the names of the tools, and their options, say of the C library.
import type { IarTools } from "../build";
import type { Libc } from "../libraries";
import { withOptionFiles } from "./iar-options";
import type { Traced } from "./quoting/traced";
import type { Tree } from "./tree";

/** IAR's targets whose library is always DLIB. Some others can also use the older CLIB. */
const WITH_DLIB = /^(?:ARM|RISCV|RX|RH850|RL78|STM8)$/i;
const IAR_COMPILER = /^icc(arm|riscv|rx|rh850|rl78|stm8|avr|avr32|430|8051|v850|78k)$/;
const IAR_LINKER = /^ilink(arm|riscv|rx|rh850|rl78|stm8)$/;
const C_COMPILER = /(?:^|-)(?:gcc|g\+\+|cc|c\+\+|clang|clang\+\+|armclang|armcc|sdcc|cl)(?:-[\d.]+)?$/;

/** No other is sure: a bare-metal `gcc` has a newlib of any age, or picolibc. */
const BY_COMPILER: readonly (readonly [RegExp, Libc])[] = [
  [/^avr-(?:gcc|g\+\+|c\+\+)/, "avr-libc"],
  [/-linux-musl|^musl-(?:gcc|clang)/, "musl"],
  [/-u?c?linux-uclibc/, "uclibc"],
  [/-picolibc-/, "picolibc"],
];

export function libcOfIar(target: string | undefined): Libc | undefined {
  return WITH_DLIB.test(target ?? "") ? "dlib" : undefined;
}

function programOf(word: string): string {
  return word.toLowerCase().replace(/^.*[\\/\uffff](?=[a-z])|\.exe$/g, "");
}

export function isCompiler(word: string): boolean {
  return !word.startsWith("-") && [C_COMPILER, IAR_COMPILER].some((name) => name.test(programOf(word)));
}

export function isIarLinker(word: string): boolean {
  return IAR_LINKER.test(programOf(word));
}

function iarTargetOf(word: string): string | undefined {
  const target = (IAR_COMPILER.exec(programOf(word)) ?? IAR_LINKER.exec(programOf(word)))?.[1];
  return target === "430" ? "MSP430" : target?.toUpperCase();
}

function onlyOne<T>(values: readonly T[]): T | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

/** `compilers` are all that the build may choose, and they must agree. */
export function libcOf(compilers: readonly string[], options: readonly string[]): Libc | undefined {
  if (options.some((word) => /^-(?:nostdinc|nolibc|nostdlib|nodefaultlibs)$/.test(word))) return undefined;
  const specs = options.filter((word) => /^--?(?:specs|oslib)=|\.specs$/.test(word));
  if (specs.some((word) => /picolibc(?:pp)?\.specs$/.test(word))) {
    return specs.some((word) => /(?:nano|nosys|rdimon)\.specs$/.test(word)) ? undefined : "picolibc";
  }
  if (specs.length > 0) return undefined;
  const named = (word: string): Libc | undefined =>
    BY_COMPILER.find(([name]) => name.test(programOf(word)))?.[1];
  return onlyOne(compilers.map((word) => libcOfIar(iarTargetOf(word)) ?? named(word)));
}

/** From the folder in which it is installed: `Embedded Workbench 8.4`, `ewarm-9.50.1`, `bxarm-9.40.1`. */
function versionOf(program: string): number[] | undefined {
  const product = /(?:ew|bx|cx)arm[-_ /\\]?v?(\d+\.\d+(?:\.\d+)?)/i.exec(program)?.[1];
  // This folder is named for the IDE, which agrees with EWARM on 9 and not always before.
  const ide = /Embedded Workbench (9)\.\d/i.exec(program)?.[1];
  return (product ?? ide)?.split(".").map(Number);
}

export interface Linking {
  readonly folder: string;
  readonly options: readonly Traced[];
  /** False where the program is linked elsewhere. */
  readonly isSeen: boolean;
}

/** Undefined unless one of the programs is IAR's. */
export function iarToolsOf(tree: Tree, programs: readonly string[], linking: Linking): IarTools | undefined {
  const own = programs.filter((program) => iarTargetOf(program) !== undefined);
  if (own.length === 0) return undefined;
  const options = withOptionFiles(tree, linking.folder, linking.options);
  const versions = own.flatMap((program) => versionOf(program)?.join(".") ?? []);
  return {
    target: onlyOne(own.map(iarTargetOf)),
    version: onlyOne(versions)?.split(".").map(Number),
    links: true,
    linkerOptions: options.filter((word) => word.isKnown).map((word) => word.text),
    hasAllLinkerOptions: linking.isSeen && options.every((word) => /^[^\uffff]|\.\w+$/.test(word.text)),
    dormantLinkerOptions: [],
    addLinkerOption: () => undefined,
  };
}
