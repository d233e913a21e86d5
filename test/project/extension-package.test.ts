import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { webAddress, writeVsix } from "../../scripts/package";
import { folderWith, ROOT } from "../support/tools";

const ADDRESS = "https://github.com/owner/getzone-lint";

async function packaged(repository = undefined) {
  const files = unzipSync(readFileSync(await writeVsix(join(folderWith(), "a.vsix"), repository)));
  const page = strFromU8(files["extension/readme.md"]);
  const manifest = JSON.parse(strFromU8(files["extension/package.json"]));
  return { files, page, manifest, links: [...page.matchAll(/\]\((.*?)\)/g)].map(([, link]) => link) };
}

describe("the extension's package", () => {
  it("has an icon, and a page for users with nothing on it that cannot load", async () => {
    const { files, page, manifest, links } = await packaged();
    const icon = Buffer.from(files[`extension/${manifest.icon}`]);
    assert.deepEqual([icon.toString("latin1", 1, 4), icon.readUInt32BE(16)], ["PNG", 128]);
    assert.deepEqual(links, []);
    assert.match(page, /^# getzone-lint\n\nOpen a firmware source/);
    assert.doesNotMatch(page, /npm |^!/m);
    for (const key of Object.keys(manifest.contributes.configuration.properties))
      assert.ok(page.includes(key), key);
  });

  it("links its pictures and the manual to a repository that is given", async () => {
    const { manifest, links } = await packaged(`${ADDRESS}.git`);
    assert.equal(manifest.repository.url, ADDRESS);
    assert.ok(links.includes(`${ADDRESS}/raw/HEAD/docs/images/hover-dark.png`));
    assert.ok(links.includes(`${ADDRESS}/blob/HEAD/docs/rules.md`));
    for (const link of links) assert.ok(existsSync(join(ROOT, link.replace(/.*\/HEAD\//, ""))), link);
  });

  it("takes an address in each of git's forms, and leaves a password out", () => {
    const starts = [
      "git@github.com:",
      "ssh://git@github.com/",
      "git+https://github.com/",
      "https://me:word@github.com/",
    ];
    for (const start of starts) assert.equal(webAddress(`${start}owner/getzone-lint.git`), ADDRESS);
    assert.equal(webAddress("https://gitlab.com/a/b/c/"), "https://gitlab.com/a/b/c");
    for (const bad of ["", "getzone-lint", "http://github.com/a/b", "https://github.com"])
      assert.throws(() => webAddress(bad), /not a repository's address/);
  });
});
