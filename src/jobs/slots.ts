import { Cancelled } from './messages';

/** Limits how many tasks run at once. The others wait their turn, and one that is cancelled meanwhile never runs. */
export class Slots {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async use<Result>(isCancelled: () => boolean, run: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      if (isCancelled()) throw new Cancelled();
      return await run();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}
