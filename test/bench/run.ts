// Measures each piece of work beside its yardstick, in turns, and prints the ratios: npm run bench [-- edit start tree growth]
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { BUNDLE } from "../../scripts/build";
import { triggerPattern } from "../../server/src/readers/triggers";
import { startServer } from "../support/lsp-client";
import { CLI, folderWith, ROOT, run } from "../support/tools";
import { ordinaryCode, SHAPES, ZONE_PORT } from "./workloads";

const SERVER = join(ROOT, "dist/server.js");
/** The plain words among our triggers. grep is spared the patterns, which would slow it down. */
const TRIGGER_WORDS = triggerPattern()
  .source.split("|")
  .filter((word) => /^[\w"]+$/.test(word))
  .join("|");

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of each measure. They take turns, so that a busy moment hits all alike. */
async function inTurns(rounds, ...measures) {
  const samples = measures.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measures.entries()) samples[index].push(await measure(round));
  }
  return samples.map(median);
}

function report(work, [ours, theirs], unit, limit) {
  const ratio = ours / theirs;
  const shown =
    limit < 1
      ? `${(1 / ratio).toFixed(1)} times faster, needs ${1 / limit}`
      : `${ratio.toFixed(2)} times, may be ${limit}`;
  console.log(
    `${ratio <= limit ? "ok    " : "MISSED"} ${work}: ${ours.toFixed(1)} ${unit} beside ${theirs.toFixed(1)} ${unit}, ${shown}`,
  );
  if (ratio > limit) process.exitCode = 1;
}

function checking(path) {
  return () =>
    timed(() => {
      const { status, stderr } = run(process.execPath, [CLI, "check", "--format", "gcc", path]);
      if (status !== 0 && status !== 1) throw new Error(stderr);
    });
}

function treeOf(files) {
  const code = ordinaryCode(1000);
  const entries = Array.from({ length: files }, (_, index) => [
    `module${index % (files / 100)}/file${index}.c`,
    index % 500 === 0 ? code + ZONE_PORT : code,
  ]);
  return folderWith(Object.fromEntries(entries));
}

async function edit() {
  if (run("clangd", ["--version"]).status !== 0)
    throw new Error("The edit benchmark needs clangd on the PATH.");
  const text = ordinaryCode(20000) + ZONE_PORT;
  const uri = pathToFileURL(join(folderWith({ "big.c": text }), "big.c")).href;
  const servers = [
    await startServer(process.execPath, [SERVER, "--stdio"]),
    await startServer("clangd", ["--background-index=false"]),
  ];
  const position = { line: 10004, character: 16 };
  const typing = (server) => (round) =>
    timed(async () => {
      const contentChanges = [{ range: { start: position, end: position }, text: "1+" }];
      // `wantDiagnostics` turns clangd's debounce off.
      await server.notify("textDocument/didChange", {
        textDocument: { uri, version: round + 2 },
        contentChanges,
        wantDiagnostics: true,
      });
      await server.diagnostics(uri, round + 2);
    });
  for (const server of servers) await Promise.all([server.open(uri, text), server.diagnostics(uri, 1)]);
  report("edit to diagnostics, beside clangd", await inTurns(31, ...servers.map(typing)), "ms", 1 / 20);
  for (const server of servers) await server.stop();
}

async function start() {
  const empty = join(folderWith(), "empty.js");
  await build({ ...BUNDLE, entryPoints: [join(__dirname, "empty-server.ts")], outfile: empty });
  const text = ordinaryCode(200) + ZONE_PORT;
  const uri = pathToFileURL(join(folderWith(), "zone.c")).href;
  const memory = [[], []];
  const starting = (module, index) => async () => {
    let server;
    const time = await timed(async () => {
      server = await startServer(process.execPath, [module, "--stdio"]);
      await Promise.all([server.open(uri, text), server.diagnostics(uri)]);
    });
    await pause(200);
    memory[index].push(Number(run("ps", ["-o", "rss=", "-p", String(server.pid)]).stdout) / 1024);
    await server.stop();
    return time;
  };
  report(
    "start to first diagnostics, beside an empty server",
    await inTurns(41, ...[SERVER, empty].map(starting)),
    "ms",
    1.3,
  );
  report("memory at rest, beside an empty server", memory.map(median), "MB", 1.3);
}

async function tree() {
  const [large, small] = [treeOf(10000), treeOf(1000)];
  const grep = () => timed(() => run("grep", ["-rlE", TRIGGER_WORDS, large]));
  const [ours, theirs, tenth] = await inTurns(11, checking(large), grep, checking(small));
  report("check on 10,000 files, beside grep", [ours, theirs], "ms", 2);
  report("ten times the tree", [ours, tenth], "ms", 11);
}

async function growth() {
  const folder = folderWith();
  for (const [name, make] of Object.entries(SHAPES)) {
    const paths = [10000, 1000].map((count) => join(folder, `${count}.c`));
    for (const [index, count] of [10000, 1000].entries()) writeFileSync(paths[index], make(count));
    report(`ten times ${name}`, await inTurns(3, ...paths.map(checking)), "ms", 11);
  }
}

async function main() {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  const chosen = process.argv.slice(2);
  for (const [name, measure] of Object.entries({ edit, start, tree, growth }))
    if (chosen.length === 0 || chosen.includes(name)) await measure();
}

main();
