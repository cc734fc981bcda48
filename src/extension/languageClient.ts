import { Worker } from 'node:worker_threads';
import type { Engine } from '../jobs/engine';
import { Cancelled } from '../jobs/messages';
import { describeDeath } from '../jobs/pool';
import { Slots } from '../jobs/slots';
import { LIMITS } from '../language/limits';
import type { Provisional } from '../language/measures/answers';
import type { ArgumentsOf, FeatureName, Request, ResultOf } from '../language/service';
import { Problem } from '../problem';

/** Asks the language thread, one request at a time, so that those that have gone stale in the queue are dropped. */
export class LanguageClient {
  private worker: Worker | undefined;
  private lastText: string | undefined;
  private readonly queue = new Slots(1);

  constructor(
    private readonly script: string,
    private readonly engine: Engine,
  ) {}

  async ask<Name extends FeatureName>(
    feature: Name,
    text: string,
    ...args: ArgumentsOf<Name>
  ): Promise<ResultOf<Name>> {
    return (await this.send({ feature, text, args })).result;
  }

  /** Like `ask`, but waits for every measure that the feature needs. */
  async askWhole<Name extends FeatureName>(request: Request<Name>, signal?: AbortSignal): Promise<ResultOf<Name>> {
    return this.complete(request, await this.send(request, () => signal?.aborted === true), signal);
  }

  send<Name extends FeatureName>(
    request: Request<Name>,
    isStale: () => boolean = () => false,
  ): Promise<Provisional<ResultOf<Name>>> {
    return this.queue.use(isStale, () => this.exchange(request));
  }

  /** Computes the measures that a first reply left pending, and asks again until none is left. */
  async complete<Name extends FeatureName>(
    request: Request<Name>,
    first: Provisional<ResultOf<Name>>,
    signal?: AbortSignal,
  ): Promise<ResultOf<Name>> {
    let { result, pending } = first;
    while (pending.length > 0) {
      const answers = await this.engine.run('measures', pending, { signal });
      ({ result, pending } = await this.send({ ...request, learned: { questions: pending, answers } }));
      if (signal?.aborted) throw new Cancelled();
    }
    return result;
  }

  dispose(): void {
    void this.worker?.terminate();
  }

  private exchange<Name extends FeatureName>(request: Request<Name>): Promise<Provisional<ResultOf<Name>>> {
    const worker = (this.worker ??= this.spawn());
    // One edit causes many requests with the same text, so the text is sent only with the first. It is cut just beyond
    // the size limit, which is enough for the thread to refuse it.
    const text = request.text === this.lastText ? undefined : request.text.slice(0, LIMITS.scenarioBytes + 1);
    this.lastText = request.text;
    return new Promise((resolve, reject) => {
      const release = (): void => void worker.off('message', receive).off('error', die).off('exit', die);
      const receive = (reply: Provisional<ResultOf<Name>> | { fault: string }): void => {
        release();
        if ('fault' in reply) reject(Object.assign(new Error(reply.fault.split('\n')[0]), { stack: reply.fault }));
        else resolve(reply);
      };
      const die = (cause: unknown): void => {
        release();
        reject(new Problem(describeDeath(cause), { cause }));
      };
      worker
        .on('message', receive)
        .on('error', die)
        .on('exit', die)
        .postMessage({ ...request, text });
    });
  }

  private spawn(): Worker {
    const worker = new Worker(this.script, { execArgv: [] });
    this.lastText = undefined;
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on('error', forget).on('exit', forget);
  }
}
