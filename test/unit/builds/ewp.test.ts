import assert from "node:assert/strict";
import { applyEdits } from "../../../server/src/text/span";
import { byName, includePathsOf, project, shown, withString } from "./support";

type Options = Record<string, string[]>;

function settings(tool: string, options: Options, head = "") {
  const written = Object.entries(options).flatMap(([name, states]) => [
    "    <option>",
    `      <name>${name}</name>`,
    ...states.map((state) => (state ? `      <state>${state}</state>` : "      <state />")),
    "    </option>",
  ]);
  return [
    "<settings>",
    `  <name>${tool}</name>`,
    `  <data>${head}`,
    ...written,
    "  </data>",
    "</settings>",
  ].join("\r\n");
}

function configuration(name: string, blocks: string[] = [], target = "ARM") {
  return `<configuration><name>${name}</name><toolchain><name>${target}</name></toolchain>\r\n${blocks.join("\r\n")}</configuration>`;
}

const defining = (...CCDefines: string[]) => settings("ICCARM", { CCDefines });
const file = (path: string, inside = "") => `<file><name>$PROJ_DIR$\\${path}</name>${inside}</file>`;
const ewp = (...parts: string[]) =>
  `\ufeff<?xml version="1.0" encoding="iso-8859-1"?>\r\n<!-- 🕐 -->\r\n<project>${parts.join("\r\n")}</project>\r\n`;

describe("an .ewp", () => {
  it("gives each configuration of a source, in any letter case and from any folder", () => {
    const compiler = settings("ICCARM", {
      CCDefines: ["DEBUG", "TZ=&quot;&lt;+03&gt;-3&quot;"],
      CCIncludePath2: ["$PROJ_DIR$\\..\\..\\INC", "$TOOLKIT_DIR$\\inc", '"$PROJ_DIR$/gen"'],
      IExtraOptionsCheck: ["1"],
      IExtraOptions: ["-D EXTRA=2 // -DNOT"],
    });
    const { of } = project({
      "ide/a/a.ewp": ewp(
        configuration("Debug", [compiler]),
        configuration("Release"),
        file("..\\..\\SRC\\Port.C"),
      ),
      "src/port.c": "",
      "inc/zone.h": "",
    });
    assert.deepEqual(byName(of("src/port.c")), { Debug: ["DEBUG", 'TZ="<+03>-3"', "EXTRA=2"], Release: [] });
    assert.deepEqual(includePathsOf(of("src/port.c")[0]!), ["inc", "ide/a/gen"]);
    assert.equal(of("src/port.c")[0]!.libc, "dlib");
    assert.deepEqual(Object.keys(byName(of("inc/zone.h"))), ["Debug"]);
    assert.equal(of("src/port.h").length, 2);
    for (const other of ["src/other.c", "ide/a/port.c", "other/zone.h"]) assert.deepEqual(of(other), []);
  });

  it("follows the exclusions and overrides of groups and files", () => {
    const own = (inherits: number, define: string) =>
      `<configuration><name>A</name>${settings("ICCARM", { CCDefines: [define] }, `<wantNonLocal>${inherits}</wantNonLocal>`)}</configuration>`;
    const excluded = "<excluded><configuration>B</configuration></excluded>";
    const { of, definesIn } = project({
      "p.ewp": ewp(
        configuration("A", [defining("TOP")]),
        configuration("B"),
        `<group><name>g</name>${excluded}${own(0, "GROUP")}<group>${file("a.c")}${file("b.c", own(0, "FILE"))}</group></group>`,
        file("c.c", own(1, "UNUSED")),
      ),
    });
    assert.deepEqual(byName(of("a.c")), { A: ["GROUP"] });
    assert.deepEqual(byName(of("b.c")), { A: ["FILE"] });
    assert.deepEqual(byName(of("c.c")), { A: ["TOP"], B: [] });
    assert.deepEqual(shown(definesIn("p.ewp")), ["TOP", "GROUP", "FILE", "UNUSED"]);
  });

  it("is found in a folder for IAR before any walk", () => {
    const texts = { "EWARM/p.ewp": ewp(configuration("A"), file("../Core/Src/main.c")) };
    assert.equal(project(texts, { isWalked: false }).of("Core/Src/main.c").length, 1);
  });

  it("writes a string as XML", () => {
    const text = ewp(configuration("A", [defining('TZ="CET&#45;1"', 'B=<![CDATA["x"]]>', 'C=\\"y\\"')]));
    const [zone, raw, escaped] = project({ "p.ewp": text }).definesIn("p.ewp");
    assert.equal(withString(zone!, "<+03>-3"), text.replace("CET&#45;1", "&lt;+03&gt;-3"));
    assert.equal(withString(zone!, "$A$"), undefined);
    assert.equal(withString(raw!, "<a>"), text.replace('"x"', '"<a>"'));
    assert.equal(withString(escaped!, "z"), text.replace('\\"y', '\\"z'));
  });

  it("names a damaged project, and reads the others", () => {
    const whole = ewp(configuration("A"), file("..\\a.c"));
    const { of, builds } = project({
      "x/good.ewp": whole,
      "x/cut.ewp": whole.slice(0, 120),
      "x/empty.ewp": "",
    });
    assert.equal(of("a.c").length, 1);
    assert.equal(builds.problems.length, 2);
    for (const { cause } of builds.problems) assert.match(cause, /^it is not well-formed XML \([^\n]+\)$/);
  });

  describe("and its linker", () => {
    const withLinker = (options: Options) =>
      ewp(configuration("A", [settings("ILINK", options)]), file("a.c"));
    const extra = (isOn: number, ...states: string[]) =>
      withLinker({ IlinkUseExtraOptions: [String(isOn)], IlinkExtraOptions: states });
    const tools = (text: string, others = {}) => project({ "p.ewp": text, ...others }).of("a.c")[0]!.iar!;
    const added = (text: string) => {
      const edits = tools(text).addLinkerOption("--new");
      return edits && applyEdits(text, edits);
    };

    it("tells the target, the version and whether it links", () => {
      const general = settings("General", {
        OGProductVersion: ["5.30.0.1"],
        OGLastSavedByProductVersion: ["9.32.1.54977"],
        GOutputBinary: ["1"],
      });
      const [build] = project({ "p.ewp": ewp(configuration("A", [general], "MSP430"), file("a.c")) }).of(
        "a.c",
      );
      const { target, version, links } = build!.iar!;
      assert.deepEqual([target, version, links, build!.libc], ["MSP430", [9, 32, 1], false, undefined]);
    });

    it("counts extra options only while they are on, with the files that they name", () => {
      const files = { "Link.xcl": "/* --no */ --b // --no\n-f $PROJ_DIR$\\link.xcl" };
      const on = tools(extra(1, "--a -f", "$PROJ_DIR$\\link.xcl"), files);
      assert.deepEqual([on.linkerOptions, on.hasAllLinkerOptions], [["--a", "--b"], true]);
      assert.equal(tools(extra(1, "-f missing.xcl")).hasAllLinkerOptions, false);
      const off = tools(extra(0, "--a"));
      assert.deepEqual([off.linkerOptions, off.dormantLinkerOptions], [[], ["--a"]]);
    });

    it("adds an option and changes nothing else", () => {
      assert.equal(added(extra(0, "")), extra(1, "--new"));
      assert.equal(added(extra(0)), extra(1, "--new"));
      assert.equal(added(extra(0, "--new")), extra(1, "--new"));
      assert.equal(added(extra(1, "--a")), extra(1, "--a", "--new"));
      assert.equal(
        added(withLinker({ Other: ["1"] })),
        withLinker({ Other: ["1"], IlinkUseExtraOptions: ["1"], IlinkExtraOptions: ["--new"] }),
      );
    });

    it("never switches other options on, nor invents the linker's settings", () => {
      assert.equal(added(extra(0, "--a")), undefined);
      assert.equal(added(extra(0, "--new", "--a")), undefined);
      assert.equal(added(ewp(configuration("A"), file("a.c"))), undefined);
    });
  });
});
