// Worker threads that are started when needed, kept warm, and replaced when they die.
import { Worker } from 'node:worker_threads';
import { Problem } from '../problem';
import { Cancelled, IS_CANCELLED, ownBuffers, type Order, type Report } from './messages';

/** A cancelled worker that has not stopped by itself after this long is ended. */
const GRACE_MS = 35;
const HEAP_LIMIT_MB = 2048;

export function describeDeath(error: unknown): string {
  const isMemory = /memory|allocation failed/i.test(String(error));
  return isMemory
    ? 'The computation ran out of memory. Ask for fewer points or elements.'
    : 'The computation stopped unexpectedly. The next edit starts it again.';
}

export class Pool {
  private readonly all = new Set<Worker>();
  private readonly started = new WeakSet<Worker>();
  /** The worker that ran most recently comes last, and is used first. */
  private idle: Worker[] = [];
  private isResting = false;

  /** With `givesWay`, its threads run only when the cores are not needed for anything more urgent. */
  constructor(
    private readonly script: string | URL,
    private readonly givesWay = false,
  ) {}

  get size(): number {
    return this.all.size;
  }

  /** Settles only when the worker is free again or gone. */
  run(order: Order, signal: AbortSignal, onReport: (report: Report) => void): Promise<unknown> {
    this.isResting = false;
    const worker = this.idle.pop() ?? this.spawn();
    worker.ref();
    return new Promise((resolve, reject) => {
      let grace: NodeJS.Timeout | undefined;
      const release = (): void => {
        clearTimeout(grace);
        signal.removeEventListener('abort', cancel);
        worker.off('message', receive).off('error', die).off('exit', die).unref();
      };
      const die = (cause: unknown): void => {
        release();
        this.end(worker);
        reject(signal.aborted ? new Cancelled() : new Problem(describeDeath(cause), { cause }));
      };
      const cancel = (): void => {
        Atomics.store(order.signals, IS_CANCELLED, 1);
        // A worker that is still starting will see the flag first thing, and is worth keeping.
        grace = setTimeout(() => (this.started.has(worker) ? die(undefined) : grace?.refresh()), GRACE_MS);
      };
      const receive = (report: Report): void => {
        if (report.type === 'started') {
          this.started.add(worker);
          grace?.refresh();
        }
        if (report.type !== 'done' && report.type !== 'failed') {
          if (!signal.aborted) onReport(report);
          return;
        }
        if (report.type === 'failed' && /allocation failed/i.test(report.message)) return die(report.detail);
        release();
        if (this.isResting) this.end(worker);
        else this.idle.push(worker);
        if (signal.aborted) reject(new Cancelled());
        else if (report.type === 'done') resolve(report.output);
        else if (report.detail === undefined) reject(new Problem(report.message, report));
        else reject(Object.assign(new Error(report.message), { stack: report.detail }));
      };
      signal.addEventListener('abort', cancel);
      worker.on('message', receive).on('error', die).on('exit', die);
      // A data file's bytes are handed over: copying 100 MB would hold the caller's thread.
      worker.postMessage(order, ownBuffers(order.input));
    });
  }

  /** Ends the idle workers. Until the next order comes, a busy worker is also ended as soon as it finishes. */
  endIdle(): void {
    this.isResting = true;
    for (const worker of this.idle) this.end(worker);
  }

  endAll(): void {
    for (const worker of this.all) this.end(worker);
  }

  private spawn(): Worker {
    // The host's own flags, such as a debugger's port, are not for workers.
    const worker = new Worker(this.script, {
      workerData: { givesWay: this.givesWay },
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
    });
    this.all.add(worker);
    return worker.on('error', () => this.end(worker)).on('exit', () => this.end(worker));
  }

  private end(worker: Worker): void {
    this.idle = this.idle.filter((other) => other !== worker);
    if (this.all.delete(worker)) void worker.terminate();
  }
}
