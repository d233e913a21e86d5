// This is dist/sift-thread.js. It sifts each batch that it is the first to claim.
import { type MessagePort, workerData } from "node:worker_threads";
import { type Batch, claim, DONE, sift } from "./sift";

const port = workerData as MessagePort;

port.on("message", (batch: Batch) => {
  if (!claim(batch)) return;
  const sifted = sift(batch);
  const buffers = new Set(sifted.filters.flatMap((filters) => filters?.map(({ slab }) => slab.buffer) ?? []));
  port.postMessage(sifted, [...buffers]);
  Atomics.store(batch.state, 0, DONE);
  Atomics.notify(batch.state, 0);
});
