// Has other threads sift the files of a large tree, while this one walks on and analyses.
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type Batch, claim, sift, type Sifted, TAKEN } from "./sift";
import type { Entry } from "./walk";
import type { Filter } from "./word-index";

const BATCH_SIZE = 128;
/** Fewer files are read before a thread has started. */
const FEWEST_FILES = 1000;
const MOST_THREADS = 4;
/** After this long, a thread is taken to have failed, and its batch is sifted here. */
const PATIENCE_MS = 2000;

interface Thread {
  readonly worker: Worker;
  readonly port: MessagePort;
}

function startThreads(script: string): Thread[] {
  try {
    return Array.from({ length: Math.min(MOST_THREADS, availableParallelism() - 1) }, () => {
      const { port1: port, port2 } = new MessageChannel();
      const worker = new Worker(script, {
        workerData: port2,
        transferList: [port2],
        trackUnmanagedFds: false,
      });
      // What a thread does not do is done here.
      worker.on("error", () => undefined).unref();
      return { worker, port };
    });
  } catch {
    return [];
  }
}

export class Sieve {
  private readonly batches: Batch[] = [];
  private readonly batchOf = new Map<Entry, { readonly number: number; readonly index: number }>();
  private readonly sifted = new Map<number, Sifted["filters"]>();
  private open: { paths: string[]; functions: Batch["functions"] } = { paths: [], functions: [] };
  private threads: Thread[] | undefined;
  private sent = 0;

  /** `script` is the bundle of sift-thread.ts. */
  constructor(private readonly script: string) {}

  /** Runs a walk to its end, and has the threads begin on the way. */
  fill(walk: Iterable<Entry>): Entry[] {
    const entries: Entry[] = [];
    for (const entry of walk) {
      entries.push(entry);
      // A pipe can be read only once.
      if (entry.problem !== undefined || !entry.isPlainFile) continue;
      const { functions } = entry.config.settings;
      if (this.open.paths.length >= BATCH_SIZE || functions !== this.open.functions) this.send(functions);
      this.batchOf.set(entry, { number: this.batches.length, index: this.open.paths.push(entry.path) - 1 });
    }
    this.send([]);
    return entries;
  }

  /** The words of a file that is known to have no trigger. Undefined for one that the caller has to read. */
  wordsOf(entry: Entry): Filter[] | undefined {
    const place = this.threads?.length ? this.batchOf.get(entry) : undefined;
    const batch = place && this.batches[place.number];
    return batch && (this.sifted.get(batch.number) ?? this.awaited(batch))[place.index];
  }

  close(): void {
    for (const { worker } of this.threads ?? []) void worker.terminate();
  }

  private send(nextFunctions: Batch["functions"]): void {
    const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    this.batches.push({ number: this.batches.length, state, ...this.open });
    this.open = { paths: [], functions: nextFunctions };
    if (this.batchOf.size < FEWEST_FILES) return;
    this.threads ??= startThreads(this.script);
    for (const batch of this.batches.slice(this.sent))
      for (const { port } of this.threads) port.postMessage(batch);
    this.sent = this.batches.length;
  }

  private awaited(batch: Batch): Sifted["filters"] {
    // While another thread is at it, there are later batches to do.
    for (let next = batch.number; !this.has(batch); next++) {
      const other = this.batches[next];
      if (!other) break;
      if (claim(other)) this.sifted.set(other.number, sift(other).filters);
    }
    if (!this.has(batch)) Atomics.wait(batch.state, 0, TAKEN, PATIENCE_MS);
    if (!this.has(batch)) this.sifted.set(batch.number, sift(batch).filters);
    return this.sifted.get(batch.number) ?? [];
  }

  private has({ number }: Batch): boolean {
    for (const { port } of this.threads ?? []) {
      for (let received; (received = receiveMessageOnPort(port));) {
        const message = received.message as Sifted;
        this.sifted.set(message.number, message.filters);
      }
    }
    return this.sifted.has(number);
  }
}
