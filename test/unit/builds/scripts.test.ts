import assert from "node:assert/strict";
import { isBuildFile } from "../../../server/src/project/builds/names";
import { includePathsOf, project, shown, withString } from "./support";

const lines = (...parts: string[]) => parts.join("\n");

describe("CMake", () => {
  it("hands a folder what those above it set, and nothing of its siblings", () => {
    const { of, reads } = project({
      "CMakeLists.txt": lines(
        "project(p)",
        "include(cmake/zone.cmake)",
        "add_definitions(-DTOP)",
        "add_subdirectory(a)",
      ),
      "cmake/zone.cmake":
        'set(ZONE "CET-1" CACHE STRING "The zone")\ninclude_directories(${CMAKE_CURRENT_LIST_DIR}/../inc)',
      "a/CMakeLists.txt": lines(
        "project(a)",
        'TARGET_COMPILE_DEFINITIONS(a PRIVATE TZ="${ZONE}" X=${UNSET}) # Y',
        "target_include_directories(a PUBLIC $<BUILD_INTERFACE:api>)",
      ),
      "b/CMakeLists.txt": "add_definitions(-DB)",
      "host/CMakeLists.txt": "project(host)\nadd_compile_definitions(HOST)",
    });
    const build = of("a/src/a.c")[0]!;
    assert.deepEqual(
      [shown(build.defines), includePathsOf(build)],
      [
        ["TOP", 'TZ="CET-1"'],
        ["inc", "a/api"],
      ],
    );
    assert.match(withString(build.defines[1]!, "<+03>-3")!, /^set\(ZONE "<\+03>-3" CACHE/);
    assert.equal(reads.size, 3);
    assert.deepEqual(shown(of("host/a.c")[0]!.defines), ["HOST"]);
  });

  it("takes every branch", () => {
    const text = lines(
      "if(US)",
      "set(Z EST5)",
      "else()",
      "set(Z CET-1)",
      "endif()",
      "#[[",
      "set(Z NO)",
      "]]",
      'add_compile_definitions(TZ="${Z}")',
    );
    assert.deepEqual(shown(project({ "CMakeLists.txt": text }).definesIn("CMakeLists.txt")), [
      'TZ="EST5"',
      'TZ="CET-1"',
    ]);
  });

  it("reads ESP-IDF's commands, and keeps a component in its project", () => {
    const builds = project({
      sdkconfig: "CONFIG_A=y",
      "CMakeLists.txt": 'project(p)\nidf_build_set_property(COMPILE_OPTIONS "-DB" APPEND)',
      "main/CMakeLists.txt": 'idf_component_register(SRCS a.c INCLUDE_DIRS "." inc REQUIRES x)',
    }).of("main/a.c");
    assert.deepEqual(
      builds.map((build) => shown(build.defines)),
      [["CONFIG_A"], ["B"]],
    );
    assert.deepEqual(includePathsOf(builds[1]!), ["main", "main/inc"]);
  });

  it("knows an IAR build by its toolchain file", () => {
    const { iar, libc } = project({
      "CMakeLists.txt":
        'project(p)\nadd_executable(p a.c)\ntarget_link_options(p PRIVATE --map . "SHELL:-f ${CMAKE_SOURCE_DIR}/x.xcl")',
      "cmake/iar.cmake":
        'set(CMAKE_C_COMPILER /opt/bxarm-9.40.1/iccarm)\nset(CMAKE_EXE_LINKER_FLAGS_INIT "--semihosting")',
      "x.xcl": "--timezone_lib",
    }).of("a.c")[0]!;
    assert.deepEqual(
      [iar!.target, iar!.version, iar!.hasAllLinkerOptions, libc],
      ["ARM", [9, 40, 1], true, undefined],
    );
    assert.deepEqual(iar!.linkerOptions, ["--map", ".", "--timezone_lib", "--semihosting"]);
  });

  it("names the library only where the compiler is surely chosen", () => {
    const libc = (text: string) => project({ "CMakeLists.txt": text }).of("a.c")[0]!.libc;
    assert.equal(libc("find_program(CC avr-gcc)\nset(CMAKE_C_COMPILER ${CC})"), "avr-libc");
    assert.equal(libc("if(BOARD)\nset(CMAKE_C_COMPILER avr-gcc)\nendif()"), undefined);
  });

  it("names a command that is not closed", () => {
    const { of, builds } = project({ "CMakeLists.txt": 'add_definitions(-DA)\nset(B "x)' });
    assert.deepEqual([shown(of("a.c")[0]!.defines), builds.problems[0]!.offset], [["A"], 21]);
  });
});

describe("a Makefile", () => {
  it("gives the flags of every branch, of its included files and of its recipes", () => {
    const { of, definesIn } = project({
      "zone.mk": lines("ifdef US", "ZONE = EST5", "else", "ZONE = CET-1", "endif"),
      Makefile: lines(
        "include zone.mk",
        "DIRS = inc \\",
        "  lib # -DNO",
        'CFLAGS = -DTZ=\\"$(ZONE)\\" $(DIRS:%=-I%) -DV=$(shell git describe)',
        "CMAKE_ARGS = -DNO=1",
        "define X",
        "CFLAGS = -DNO",
        "endef",
        "debug: CFLAGS += -DDEBUG",
        "%.o: %.c",
        "\t@$(CC) $(CFLAGS) -DRECIPE -c $< -o $@",
        "\tinstall -D a b",
      ).replaceAll("\n", "\r\n"),
    });
    const build = of("src/a.c")[0]!;
    assert.deepEqual(shown(build.defines).sort(), ["DEBUG", "RECIPE", 'TZ="CET-1"', 'TZ="EST5"']);
    assert.deepEqual(includePathsOf(build), ["inc", "lib"]);
    assert.deepEqual(shown(definesIn("zone.mk")), ['TZ="EST5"', 'TZ="CET-1"']);
  });

  it("refuses to write a string that is made of several pieces", () => {
    const text = 'R = M3.5.0\nCFLAGS = -DA=\\"CET,$(R)\\" -DB=\\"a\'b\'c\\"';
    const defines = project({ Makefile: text }).definesIn("Makefile");
    assert.deepEqual(
      defines.map((define) => withString(define, "x")),
      [undefined, undefined],
    );
  });

  it("names the library only where every compiler agrees, and not for a project inside", () => {
    const libc = (Makefile: string, path = "a.c") =>
      project({ Makefile, "host/CMakeLists.txt": "project(h)" }).of(path)[0]!.libc;
    assert.equal(libc("P = avr-\nCC = $(P)gcc"), "avr-libc");
    assert.equal(libc("CC = avr-gcc", "host/a.c"), undefined);
    assert.equal(libc("CC = avr-gcc\ntest:\n\tgcc a.c"), undefined);
    assert.equal(libc("CC = avr-gcc\ntest: CC = gcc"), undefined);
    assert.equal(libc("CC = $(CROSS)gcc"), undefined);
    assert.equal(libc("ifdef STATIC\nCC = musl-gcc\nendif"), undefined);
    const vendored = project({ "platformio.ini": "[env:a]", "lib/x/Makefile": "CC = musl-gcc" });
    assert.deepEqual(
      vendored.of("lib/x/x.c").map((build) => build.libc),
      [undefined, undefined],
    );
  });

  it("gives the options of IAR's linker", () => {
    const tools = (flags: string) =>
      project({
        Makefile: `CC = "$(IAR)/bin/iccarm"\nLD = $(IAR)/bin/ilinkarm\nX = ${flags}\na.out: a.o\n\t$(LD) $^ $(X) -o $@`,
      }).of("a.c")[0]!.iar!;
    assert.ok(tools("--timezone_lib").linkerOptions.includes("--timezone_lib"));
    assert.deepEqual(
      [tools("--map").hasAllLinkerOptions, tools("$(MORE)").hasAllLinkerOptions],
      [true, false],
    );
  });

  it("ends on variables that refer to themselves or double at every step", () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `V${i + 1} = $(V${i}) $(V${i})`);
    const text = lines(
      "V0 = x",
      ...doubling,
      "A = $(A)",
      "include Makefile",
      "CFLAGS = -DA $(A) $(V60) " + "$(".repeat(500),
    );
    assert.deepEqual(shown(project({ Makefile: text }).of("a.c")[0]!.defines), ["A"]);
  });
});

describe("the names of build files", () => {
  it("are told from their lookalikes", () => {
    const yes = [
      "a/B.EWP",
      "C:\\x\\makefile",
      "rules.mk",
      "sdkconfig.defaults.esp32",
      "Kconfig.projbuild",
      "prj.conf",
      // Kconfig's names go by case, so this is no backup of its making.
      "sdkconfig.OLD",
    ];
    const no = [
      "sdkconfig.h",
      "sdkconfig.old",
      "Makefile.in",
      "makefile.c",
      "Kconfig.c",
      "Makefile/a.c",
      "a.ewd",
      "a.ini",
    ];
    assert.deepEqual([...yes, ...no].filter(isBuildFile), yes);
  });
});
