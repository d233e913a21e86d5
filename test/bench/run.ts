// Measures each piece of work beside its yardstick, in turns, and prints the ratios: npm run bench [-- edit table start tree growth FOLDER]
import { readdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, extname, join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { BUNDLE } from "../../scripts/build";
import { isCheckedFile, triggersFor } from "../../server/src/readers/triggers";
import { startServer } from "../support/lsp-client";
import { CLI, folderWith, ROOT, run } from "../support/tools";
import { ordinaryCode, SHAPES, ZONE_PORT } from "./workloads";

const SERVER = join(ROOT, "dist/server.js");
/** The plain words among our triggers. grep is spared the patterns, which would slow it down. */
const TRIGGER_WORDS = triggersFor()
  .map(({ source }) => source)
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

/** Times one edit after another in an open file. Each types two characters at the position. */
async function typingIn(server, path, text, position, typed = "1+") {
  const uri = pathToFileURL(path).href;
  await Promise.all([server.open(uri, text), server.diagnostics(uri, 1)]);
  return (round) =>
    timed(async () => {
      // `wantDiagnostics` turns clangd's debounce off.
      await server.notify("textDocument/didChange", {
        textDocument: { uri, version: round + 2 },
        contentChanges: [{ range: { start: position, end: position }, text: typed }],
        wantDiagnostics: true,
      });
      await server.diagnostics(uri, round + 2);
    });
}

const LONG_FILE = ordinaryCode(20000) + ZONE_PORT;
const IN_LONG_FILE = { line: 10004, character: 16 };
const ourServer = (root) =>
  startServer(process.execPath, [SERVER, "--stdio"], { rootUri: pathToFileURL(root).href });

async function edit() {
  if (run("clangd", ["--version"]).status !== 0)
    throw new Error("The edit benchmark needs clangd on the PATH.");
  const root = treeOf(10000);
  const path = join(root, "big.c");
  writeFileSync(path, LONG_FILE);
  const servers = [await ourServer(root), await startServer("clangd", ["--background-index=false"])];
  const measures = [];
  for (const server of servers) measures.push(await typingIn(server, path, LONG_FILE, IN_LONG_FILE));
  // This answer waits for the walk of the project.
  await servers[0].request("getzone/checkWorkspace", {});
  report("edit to diagnostics in 10,000 files, beside clangd", await inTurns(61, ...measures), "ms", 1 / 25);
  for (const server of servers) await server.stop();
}

const generated = (...options) => run(process.execPath, [CLI, "generate", "--all", ...options]).stdout;
const asJson = () => generated("--format", "json", "--dialect", "posix");
const rowsOf = (write) =>
  JSON.parse(asJson())
    .map(({ zone, string }) => `${write(zone, string)}\n`)
    .join("");

/** With no `libc` set, a POSIX table that is used has a note on two rows in five. */
const TABLES = [
  ["IAR's format", "a.c", () => generated("--format", "c")],
  ["POSIX", "a.c", () => generated("--format", "c", "--dialect", "posix")],
  [
    "labelled structs",
    "a.c",
    () =>
      `static const struct { const char *name, *tz; } zones[] = {\n${rowsOf((zone, string) => `  {"${zone}", "${string}"},`)}};\n` +
      'void select_zone(int index) { setenv("TZ", zones[index].tz, 1); }\n',
  ],
  [
    "macros",
    "a.h",
    () => rowsOf((zone, string) => `#define TZ_${zone.replace(/\W/g, "_")} PSTR("${string}")`),
  ],
  ["JSON", "a.json", asJson],
];

async function editInTable(title, name, write) {
  const text = write();
  const before = text
    .slice(0, text.indexOf("CET", text.lastIndexOf("\n", text.indexOf("Berlin"))) + 1)
    .split("\n");
  const position = { line: before.length - 1, character: before.at(-1).length };
  const roots = [folderWith({ [name]: text }), folderWith({ "a.c": LONG_FILE })];
  const servers = [await ourServer(roots[0]), await ourServer(roots[1])];
  const measures = [
    await typingIn(servers[0], join(roots[0], name), text, position, "AB"),
    await typingIn(servers[1], join(roots[1], "a.c"), LONG_FILE, IN_LONG_FILE),
  ];
  report(
    `edit in a table of all zones in ${title}, beside one in 20,000 lines`,
    await inTurns(61, ...measures),
    "ms",
    2,
  );
  for (const server of servers) await server.stop();
}

async function table() {
  for (const kind of TABLES) await editInTable(...kind);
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

/** grep is kept to the kinds of file that we read. */
async function folder(path) {
  const kinds = [
    ...new Set(
      readdirSync(path, { recursive: true })
        .filter(isCheckedFile)
        .map((file) => (extname(file) ? `*${extname(file)}` : basename(file))),
    ),
  ];
  const includes = kinds.map((kind) => `--include=${kind}`);
  const grep = () =>
    timed(() => run("grep", ["-rlE", "--exclude-dir=.git", ...includes, TRIGGER_WORDS, path]));
  report(`check on ${path}, beside grep`, await inTurns(5, checking(path), grep), "ms", 2.5);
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
  const measures = { edit, table, start, tree, growth };
  for (const name of chosen.length > 0 ? chosen : Object.keys(measures))
    await (Object.hasOwn(measures, name)
      ? measures[name]()
      : folder(resolve(process.env.INIT_CWD ?? ".", name)));
}

// It makes every start of Node slower, which would flatter each ratio.
delete process.env.NODE_EXTRA_CA_CERTS;
main();
