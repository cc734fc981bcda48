import { Worker } from 'node:worker_threads';
import type { Engine } from '../jobs/engine';
import { Cancelled } from '../jobs/messages';
import { describeDeath } from '../jobs/pool';
import { Slots } from '../jobs/slots';
import { LIMITS } from '../language/limits';
import type { Provisional } from '../language/pspCache';
import type { ArgumentsOf, FeatureName, Request, ResultOf } from '../language/service';
import { Problem } from '../problem';

/** Asks the language thread, one request at a time, so that those that have gone stale in the queue are dropped. */
export class LanguageClient {
  private worker: Worker | undefined;
  private readonly queue = new Slots(1);

  constructor(
    private readonly script: string,
    private readonly engine: Engine,
  ) {}

  async ask<Name extends FeatureName>(feature: Name, text: string, ...args: ArgumentsOf<Name>): Promise<ResultOf<Name>> {
    return (await this.send({ feature, text, args })).result;
  }

  send<Name extends FeatureName>(request: Request<Name>, isStale: () => boolean = () => false): Promise<Provisional<ResultOf<Name>>> {
    // What lies past the limit is not read, so it need not be copied.
    const text = request.text.slice(0, LIMITS.scenarioBytes + 1);
    return this.queue.use(isStale, () => this.exchange({ ...request, text }));
  }

  /** Computes the PSPs that a first reply left pending, and asks again. */
  async complete<Name extends FeatureName>(request: Request<Name>, { pending }: Provisional<unknown>, signal: AbortSignal): Promise<ResultOf<Name>> {
    const answers = await this.engine.run('psps', pending, { signal });
    const { result } = await this.send({ ...request, learned: { questions: pending, answers } });
    if (signal.aborted) throw new Cancelled();
    return result;
  }

  dispose(): void {
    void this.worker?.terminate();
  }

  private exchange<Name extends FeatureName>(request: Request<Name>): Promise<Provisional<ResultOf<Name>>> {
    const worker = (this.worker ??= this.spawn());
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
      worker.on('message', receive).on('error', die).on('exit', die).postMessage(request);
    });
  }

  private spawn(): Worker {
    const worker = new Worker(this.script, { execArgv: [] });
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on('error', forget).on('exit', forget);
  }
}
