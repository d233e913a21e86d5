import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { writeVsix } from "../../scripts/package";
import { lazy } from "../../server/src/text/collections";
import { folderWith } from "../support/tools";

/** Builds the .vsix and unpacks it, so that the editor runs exactly what users install. */
export const packagedExtension = lazy(async () => {
  const vsix = readFileSync(await writeVsix(join(folderWith(), "extension.vsix")));
  return { size: vsix.length, folder: join(folderWith(unzipSync(vsix)), "extension") };
});
