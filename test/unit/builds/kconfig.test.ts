import assert from "node:assert/strict";
import { project, shown, withString } from "./support";

const MENU = `menu "Clock"
    config ZONE
        string "Zone"
        default "EST5" if US # east
        default 'CET-1'
        help
            config NOT
            default "prose"
    config HOST
\tstring
\tdefault "$(HOST)"
    config SERVER
        string
        default "pool"
endmenu
`;

describe("Kconfig", () => {
  it("takes sdkconfig before the defaults, and those before the menu", () => {
    const [build, ...others] = project({
      "fw/sdkconfig": '\ufeffCONFIG_ZONE="UTC0"\r\n# CONFIG_A is not set\r\nCONFIG_B=y\r\nCONFIG_C=n\r\n',
      "fw/sdkconfig.old": 'CONFIG_ZONE="OLD0"',
      "fw/sdkconfig.defaults": 'CONFIG_ZONE="JST-9"\nCONFIG_A=y\n#CONFIG_D=1',
      "fw/main/Kconfig.projbuild": MENU,
      "other/sdkconfig": "CONFIG_OTHER=y",
    }).of("fw/components/clock/clock.c");
    assert.deepEqual(others, []);
    assert.deepEqual(shown(build!.defines), ['CONFIG_ZONE="UTC0"', "CONFIG_B", 'CONFIG_SERVER="pool"']);
    assert.deepEqual(shown(build!.overridden), [
      'CONFIG_ZONE="JST-9"',
      "CONFIG_A",
      'CONFIG_ZONE="EST5"',
      'CONFIG_ZONE="CET-1"',
    ]);
  });

  it("gives every default where nothing is chosen", () => {
    const [build] = project({ "app/Kconfig": MENU }).of("app/a.c");
    assert.deepEqual([build!.defines.length, build!.isExact], [3, false]);
    assert.equal(withString(build!.defines[1]!, "<+03>-3"), MENU.replace("CET-1", "<+03>-3"));
  });

  it("names the library only where the configuration does", () => {
    const libc = (name: string, text: string) => project({ [name]: text }).of("src/a.c")[0]!.libc;
    const header = (version: string) =>
      `# Espressif IoT Development Framework (ESP-IDF) ${version}Project Configuration\n`;
    assert.equal(libc("sdkconfig", header("5.1.2 ")), "newlib");
    assert.equal(libc("sdkconfig", header("")), undefined);
    assert.equal(libc("sdkconfig", `${header("5.5.0 ")}CONFIG_LIBC_PICOLIBC=y`), "picolibc");
    assert.equal(libc("prj.conf", "CONFIG_PICOLIBC=y"), "picolibc");
    assert.equal(libc("prj.conf", "CONFIG_NEWLIB_LIBC=y"), undefined);
  });
});
