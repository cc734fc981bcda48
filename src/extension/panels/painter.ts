import type { Choices, Figure } from '../../figure/figure';
import { describeProgress, Pace } from '../../jobs/pace';
import type { Status } from '../../protocol';
import type { View } from '../../scenario';
import type { Services } from '../services';

export interface Painting {
  readonly figure: Figure;
  readonly zoom: Choices['zoom'];
}

/** Keeps one figure in step with the latest view and choices. A result for earlier ones is never shown. */
export class Painter {
  painting: Painting | undefined;
  status: Status = { kind: 'working' };
  /** Identifies the input of the figure that is shown or being computed, so that the same one is not computed twice. */
  private wanted: string | undefined;
  private job: { readonly stop: AbortController; readonly done: Promise<void> } | undefined;

  constructor(
    private readonly services: Services,
    private readonly onPainting: () => void,
    private readonly onStatus: () => void,
  ) {}

  /** Settles when the figure is whole, has failed, or has been overtaken. */
  paint(view: View, choices: Choices): Promise<void> {
    const { engine, data, log } = this.services;
    const wanted = JSON.stringify([view, choices, data.version], (key, value: unknown) =>
      key === 'samples' ? undefined : value,
    );
    if (wanted === this.wanted) return this.job?.done ?? Promise.resolve();
    this.stop();
    this.wanted = wanted;
    const stop = new AbortController();
    const show = (figure: Figure): void => {
      this.painting = { figure, zoom: choices.zoom };
      this.onPainting();
    };
    const pace = new Pace();
    const onProgress = (share: number): void => {
      const secondsLeft = pace.secondsLeft(share);
      this.setStatus({ kind: 'working', share, ...(secondsLeft && { outlook: describeProgress(share, secondsLeft) }) });
    };
    const finish = (status: Status): void => {
      this.job = undefined;
      this.setStatus(status);
    };
    const done = engine.run('figure', { view, choices }, { signal: stop.signal, onProgress, onPreview: show }).then(
      (figure) => {
        if (stop.signal.aborted) return;
        show(figure);
        finish({ kind: 'current' });
      },
      (error: unknown) => {
        const reason = log.explain(`Drawing ${view.name}`, error);
        if (stop.signal.aborted || reason === undefined) return;
        this.wanted = undefined;
        finish({ kind: 'outdated', reason });
      },
    );
    this.job = { stop, done };
    this.setStatus({ kind: 'working' });
    return done;
  }

  stop(): void {
    if (!this.job) return;
    this.job.stop.abort();
    this.job = this.wanted = undefined;
  }

  /** Removes the figure, since that of one file or view must never be shown under the name of another. */
  clear(): void {
    this.stop();
    this.painting = this.wanted = undefined;
    this.onPainting();
    this.setStatus({ kind: 'working' });
  }

  private setStatus(status: Status): void {
    this.status = status;
    this.onStatus();
  }
}
