import { Cancelled } from './messages';

/** Lets so many run at once, and the rest wait their turn. One that is cancelled while it waits never runs. */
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
