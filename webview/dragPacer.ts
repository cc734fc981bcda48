import type { FromPage } from '../src/protocol';

/** This many steps may await their figures: one on its way to the host, one being computed, and one on its way back. */
const MOST_UNANSWERED = 3;
/** A step counts as answered after this long, since one that changes nothing gets no figure in reply. */
const PATIENCE_MS = 200;

/** Holds the steps of a drag back to the rate at which figures return. Unpaced, they queue up and the plot lags. */
export class DragPacer {
  private readonly timers: number[] = [];
  private latest: FromPage | undefined;

  constructor(private readonly send: (message: FromPage) => void) {}

  post(message: FromPage): void {
    if (message.type === 'drop' || message.type === 'cancelDrag') this.latest = undefined;
    if (message.type !== 'drag') return this.send(message);
    this.latest = message;
    this.flush();
  }

  answered(): void {
    clearTimeout(this.timers.shift());
    this.flush();
  }

  private flush(): void {
    if (!this.latest || this.timers.length >= MOST_UNANSWERED) return;
    this.send(this.latest);
    this.latest = undefined;
    this.timers.push(window.setTimeout(() => this.answered(), PATIENCE_MS));
  }
}
