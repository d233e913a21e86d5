import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { MessageChannel, Worker } from "node:worker_threads";
import { claim, DONE } from "../../server/src/workspace/sift";
import { WordIndex } from "../../server/src/workspace/word-index";
import { folderWith, ROOT } from "../support/tools";

describe("a thread that sifts", () => {
  it("sends the words of each file without a trigger, and leaves the others and a claimed batch alone", async () => {
    const files = { "a.c": "int alpha;", "b.h": "#define BETA 1", "c.c": "mktime(&t);", "d.c": "adopt(z);" };
    const folder = folderWith(files);
    const paths = [...Object.keys(files), "missing.c"].map((name) => join(folder, name));
    const [taken, free] = [0, 1].map((number) => ({
      number,
      paths,
      functions: [{ name: "adopt" }],
      state: new Int32Array(new SharedArrayBuffer(4)),
    }));
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(join(ROOT, "dist/sift-thread.js"), {
      workerData: port2,
      transferList: [port2],
    });
    claim(taken);
    port1.postMessage(taken);
    port1.postMessage(free);
    const [{ number, filters }] = await once(port1, "message");
    port1.close();
    await once(worker, "exit");

    assert.deepEqual([number, free.state[0]], [1, DONE]);
    assert.deepEqual(filters.map(Boolean), [true, true, false, false, false]);
    const index = new WordIndex();
    for (const at of [0, 1]) index.adopt(paths[at], filters[at]);
    const search = index.searchIn(paths);
    assert.deepEqual([[...search("alpha")], [...search("BETA", true)]], [[paths[0]], [paths[1]]]);
  });
});
