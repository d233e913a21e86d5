import assert from "node:assert/strict";
import { join } from "node:path";
import { getzone, PITFALL } from "../support/fixture";
import { assertValidSarif } from "../support/sarif";
import { linkedFolderWith, getzoneCommand, ROOT } from "../support/tools";

describe("the output formats", () => {
  const cwd = linkedFolderWith({
    "a, b.c": `\t${getzone(PITFALL)}\nchar *z = ":JST:JST:900";\n`,
    "odd.c": getzone(String.raw`x\n::error::\033[2J%0A`),
  });
  const output = (format, ...args) =>
    getzoneCommand(["check", "--format", format, "--now", "2027-01-01", ...args], { cwd }).stdout;

  it("text shows the line, carets under the fault, and the fix", () => {
    const [head, line, carets, fix] = output("text", "a, b.c").split("\n");
    assert.match(head, /^a, b\.c:1:55: warning GZ107 strictly-before: /);
    assert.equal(line.substr(carets.indexOf("^"), carets.split("^").length - 1), "033102-0");
    assert.match(fix, /fix \(unsafe\): Use the last Sunday of March: `032502\+0`/);
  });
  it("text has colour only when asked or on a terminal", () => {
    assert.ok(!output("text").includes("\x1b"));
    assert.ok(output("text", "--color", "always").includes("\x1b[33m"));
  });
  it("json has the promised keys", () => {
    const [{ message, ...finding }] = JSON.parse(output("json", "a, b.c"));
    const fixes = [{ title: "Use the last Sunday of March: `032502+0`", safe: false, preferred: true }];
    assert.deepEqual(finding, {
      file: "a, b.c",
      line: 1,
      column: 55,
      endLine: 1,
      endColumn: 63,
      rule: "strictly-before",
      code: "GZ107",
      severity: "warning",
      fixes,
    });
    assert.match(message, /2030/);
  });
  it("gcc, github and iar give one line a finding, whatever the string holds", () => {
    const patterns = {
      gcc: [3, /^[^:]+:\d+:\d+: (warning|error|note): .+ \[[a-z-]+\]$/],
      github: [
        3,
        /^::(warning|error|notice) file=(a%2C b|odd)\.c,line=\d+,endLine=\d+,col=\d+,endColumn=\d+,title=GZ\d+ [a-z-]+::(?!.*%0A)/,
      ],
      iar: [2, /^"(.*?)",(\d+) {2}(Warning|Error)\[(GZ\d+)\]: (.*)$/],
    };
    for (const [format, [count, pattern]] of Object.entries(patterns)) {
      const lines = output(format).trimEnd().split("\n");
      assert.equal(lines.length, count, format);
      for (const line of lines) assert.match(line, pattern);
      assert.ok(!lines.join().includes("\x1b"));
    }
    assert.ok(output("iar").startsWith(`"${join(cwd, "a, b.c")}",1  Warning[GZ107]: `));
  });
  it("sarif is valid against the 2.1.0 schema", () => {
    const log = JSON.parse(output("sarif", ".", join(ROOT, "examples"), "missing.c"));
    assertValidSarif(log);
    const [{ results, tool, invocations }] = log.runs;
    assert.equal(results[0].locations[0].physicalLocation.artifactLocation.uri, "a%2C%20b.c");
    assert.ok(results.every(({ ruleId, ruleIndex }) => tool.driver.rules[ruleIndex].id === ruleId));
    assert.equal(invocations[0].executionSuccessful, false);
  });
});
