import assert from "node:assert/strict";
import { join } from "node:path";
import { gccLine } from "../../server/src/cli/formats/one-line";
import { toSarif } from "../../server/src/cli/formats/sarif";
import { formatText } from "../../server/src/cli/formats/text";
import { findRule } from "../../server/src/rules/all";
import { PITFALL } from "../support/fixture";
import { assertValidSarif } from "../support/sarif";
import { folderWith, linkedFolderWith, getzoneCommand } from "../support/tools";

const urisOf = (places) => places.map(({ artifactLocation }) => artifactLocation.uri.split("/").at(-1));

describe("a zone that is used in another file", () => {
  const cwd = linkedFolderWith({
    "zone.h": `#define ZONE "${PITFALL}"\n`,
    "port.c": '#include "zone.h"\nconst char *__getzone(void) { return ZONE; }\n',
  });
  const output = (format) => getzoneCommand(["check", "port.c", "--format", format], { cwd }).stdout;

  it("has its use named in text and gcc", () => {
    assert.match(
      output("text"),
      /^zone\.h:1:30: warning[^]*\n +port\.c:2:38: The zone is used here\.\n +fix/,
    );
    assert.match(
      output("gcc"),
      /^zone\.h:1:30: warning: .* \[strictly-before\]\nport\.c:2:38: note: The zone is used here\.\n$/,
    );
  });

  it("is promised a repair only when its own file is among the paths", () => {
    assert.match(
      output("text"),
      /in 1 file\. To repair 1, --fix needs a file that this run may not change\.\n$/,
    );
    assert.match(
      getzoneCommand(["check"], { cwd }).stdout,
      /in 2 files\. --fix --unsafe-fixes repairs 1, [^.]*\.\n$/,
    );
  });

  it("has its use as a related location in SARIF", () => {
    const log = JSON.parse(output("sarif"));
    assertValidSarif(log);
    const [{ locations, relatedLocations }] = log.runs[0].results;
    const places = [...locations, ...relatedLocations].map(({ physicalLocation }) => physicalLocation);
    assert.deepEqual(urisOf(places), ["zone.h", "port.c"]);
    assert.deepEqual(places[1].region, { startLine: 2, startColumn: 38, endLine: 2, endColumn: 42 });
  });
});

describe("a fix that edits other files", () => {
  const folder = folderWith();
  const at = (shown, line) => ({
    place: { shown, path: join(folder, shown) },
    ...{ line, column: 3, endLine: line, endColumn: 4 },
  });
  const edits = [at("port.c", 1), at("app.ewp", 7), at("app.ewp", 9)].map((edit) => ({ ...edit, text: "x" }));
  const result = {
    ...at("port.c", 1),
    rule: findRule("strictly-before"),
    severity: "error",
    message: "Wrong.",
    related: [],
    fixes: [{ title: "Mend it", safe: false, preferred: true, edits }],
    excerpt: { before: "", fault: "x", after: "" },
  };

  it("says where in text and gcc", () => {
    assert.match(
      formatText([result], (_, text) => text),
      /fix \(unsafe\): Mend it \(edits app\.ewp:7:3\)\n/,
    );
    assert.match(gccLine(result), /\]\napp\.ewp:7:3: note: Fix here: Mend it\n$/);
  });

  it("has one change for each file in SARIF", () => {
    const log = toSarif([result], []);
    assertValidSarif(log);
    const [{ artifactChanges }] = log.runs[0].results[0].fixes;
    assert.deepEqual(urisOf(artifactChanges), ["port.c", "app.ewp"]);
    assert.deepEqual(
      artifactChanges.map(({ replacements }) => replacements.length),
      [1, 2],
    );
  });
});
