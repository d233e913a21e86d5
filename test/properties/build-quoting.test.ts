// What we read from a build file, and what we write into one, is what the real tools hand to the compiler.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, needProgram } from "../support/tools";
import { project, shown, withString } from "../unit/builds/support";

const PLAIN = ["CET-1CEST,M3.5.0,M10.5.0/3", ":CET:CEST:0100:032502+0:102502+0"];
const STRINGS = [
  ...PLAIN,
  "<+0330>-3:30",
  ":A:B:01:(1996)032502+0",
  "a b,  c",
  "a)b",
  "it's",
  "a&b|c*",
  "{a,b}~!",
  "a;b",
  "a#b",
  "$a%",
];

/** `N` stands for a define's name, and `V` for a variable of its own. */
const SHELL = [
  String.raw`-DN=\"x\"`,
  `-DN='"x"'`,
  `'-DN="x"'`,
  String.raw`-D "N=\"x\""`,
  String.raw`-DN=\"'x'\"`,
];
const MAKE = [
  ...SHELL.map((word) => `CFLAGS += ${word} # comment`),
  'V = x\nCFLAGS += -g \\\n\t-DN=\\"$(V)\\"',
  "V := x\nCFLAGS := $(CFLAGS) -DN='\"${V}\"'",
  "V ?= \"x\"\nCFLAGS += '-DN=$(V)'",
  'V = N=\\"x\\"\nCFLAGS += $(addprefix -D,$(V))',
  'V = N=\\"x\\"\nCFLAGS += $(V:%=-D%)',
  'V = N=\\"x\\"\nCFLAGS += $(foreach d,$(V),-D$d)',
  'CFLAGS += $(patsubst %,-D%,N=\\"x\\")',
];
const CMAKE = [
  'add_definitions(-DN="x")',
  String.raw`add_definitions(-DN=\"x\")`,
  String.raw`add_definitions("-DN=\"x\"")`,
  'add_compile_definitions(N="x")',
  'target_compile_definitions(p PRIVATE [[N="x"]])',
  String.raw`target_compile_definitions(p PRIVATE "-DN=\"x\"")`,
  String.raw`target_compile_definitions(p PRIVATE "$<$<BOOL:1>:N=\"x\">")`,
  'target_compile_options(p PRIVATE -DN="x")',
  String.raw`target_compile_options(p PRIVATE "SHELL:-D N='\"x\"'")`,
  'set(V "x")\ntarget_compile_definitions(p PRIVATE N="${V}")',
  'set(V x)\nlist(APPEND V_ALL "N=\\"${V}\\"")\ntarget_compile_definitions(p PRIVATE ${V_ALL})',
  String.raw`set_property(TARGET p APPEND PROPERTY COMPILE_DEFINITIONS N="x")`,
  'set(CMAKE_C_FLAGS "${CMAKE_C_FLAGS} -DN=\\\\\\"x\\\\\\"")',
  String.raw`string(APPEND CMAKE_C_FLAGS " -DN='\"x\"'")`,
];

/** One file with every shape and string that we agree to write, and the defines that it should then give. */
function written(
  name: string,
  shapes: string[],
  wrap: (parts: string[]) => string,
  unwrap = (text: string) => text,
) {
  const parts: string[] = [];
  const expected: string[] = [];
  for (const shape of shapes) {
    for (const string of STRINGS) {
      const id = parts.length;
      const part = shape.replace(/N=/, `Z${id}=`).replace(/\bV(?![A-Z])/g, `V${id}`);
      const [define] = project({ [name]: name.endsWith("json") ? wrap([part]) : part }).definesIn(name);
      assert.deepEqual(shown([define!]), [`Z${id}="x"`], shape);
      const changed = withString(define!, string);
      assert.ok(changed !== undefined || !PLAIN.includes(string), `${shape} refuses ${string}`);
      if (changed === undefined) continue;
      parts.push(unwrap(changed));
      expected.push(`Z${id}="${string}"`);
    }
  }
  const text = wrap(parts);
  assert.deepEqual(shown(project({ [name]: text }).definesIn(name)).sort(), expected.sort());
  return { text, expected };
}

describe("quoting in build files, against the real tools", () => {
  let folder: string;
  const run = (tool: string, ...args: string[]) =>
    execFileSync(tool, args, { cwd: folder, encoding: "utf8" });
  const macros = (text: string) =>
    [...text.matchAll(/^#define (Z\d+) (.*)/gm)].map(([, name, value]) => `${name}=${value}`).sort();
  const needs = (test: Mocha.Context, ...tools: string[]) => {
    if (process.platform === "win32") test.skip();
    for (const tool of tools) needProgram(test, tool);
  };

  beforeEach(() => {
    folder = folderWith({ "a.c": "" });
  });

  it("holds for a command in compile_commands.json", function () {
    needs(this, "gcc");
    const wrap = (parts: string[]) =>
      JSON.stringify([{ directory: ".", file: "a.c", command: parts.join(" ") }]);
    const commandOf = (text: string) => JSON.parse(text)[0].command;
    const { text, expected } = written("compile_commands.json", SHELL, wrap, commandOf);
    assert.deepEqual(macros(run("sh", "-c", `gcc -E -dM a.c ${commandOf(text)}`)), expected);
  });

  it("holds for make", function () {
    needs(this, "gcc", "make");
    const { text, expected } = written(
      "Makefile",
      MAKE,
      (parts) => `${parts.join("\n")}\nall:\n\t@gcc -E -dM $(CFLAGS) a.c\n`,
    );
    writeFileSync(join(folder, "Makefile"), text);
    assert.deepEqual(macros(run("make")), expected);
  });

  it("holds for CMake", function () {
    needs(this, "gcc", "make", "cmake");
    const head =
      "cmake_minimum_required(VERSION 3.13)\nproject(p C)\nadd_library(p OBJECT a.c)\ntarget_compile_options(p PRIVATE -E -dM)";
    const { text, expected } = written("CMakeLists.txt", CMAKE, (parts) => [head, ...parts].join("\n"));
    writeFileSync(join(folder, "CMakeLists.txt"), text);
    run("cmake", "-G", "Unix Makefiles", "-DCMAKE_C_COMPILER=gcc", ".");
    run("make");
    assert.deepEqual(macros(readFileSync(join(folder, "CMakeFiles/p.dir/a.c.o"), "utf8")), expected);
  });
});
