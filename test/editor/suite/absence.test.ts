// This file runs while no server has started, and must start none.
import assert from "node:assert/strict";
import { commands } from "vscode";
import { change, eventually, pause, servers, show, withProcessList, write } from "./support";

describe("files without a zone", () => {
  withProcessList("start no server, opened or edited", async () => {
    await write("quiet/.getzone.json", '{ "functions": [{ "name": "board_zone", "dialect": "iar" }] }');
    for (const [name, text] of Object.entries({
      "config.h": '#define PORT "UART0"\n#define CHARSET "UTF-8"\n',
      "platformio.ini": '[env:a]\nbuild_flags = -DNAME=\\"clock\\"\n',
      "compile_commands.json": '[{"directory":"/","command":"cc a.c","file":"a.c"}]',
      "settings.yaml": "name: clock\n",
      "notes.txt": "CET-1CEST,M3.5.0,M10.5.0/3\n",
    }))
      await change(await show(`quiet/${name}`, text), `${text}\n`);
    await eventually("activation", async () => (await commands.getCommands()).includes("getzone.restart"));
    await pause(500);
    assert.deepEqual(servers(), []);
  });
});
