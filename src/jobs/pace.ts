// Estimates how long a job still takes, from the shares that it has reported.

/** Before a job has run this long, its pace is mostly that of warming up. */
const LEAST_WATCHED_MS = 600;

export class Pace {
  private first: { readonly time: number; readonly share: number } | undefined;

  /**
   * Estimates the seconds left, or returns undefined until the job has made measurable progress. A job may start from
   * any share, since rows are kept from one job to the next.
   */
  secondsLeft(share: number, time = performance.now()): number | undefined {
    if (!this.first || share < this.first.share) this.first = { time, share };
    const [watched, gained] = [time - this.first.time, share - this.first.share];
    return watched >= LEAST_WATCHED_MS && gained > 0 && share < 1 ? (watched / 1000 / gained) * (1 - share) : undefined;
  }
}

function describeDuration(seconds: number): string {
  if (seconds < 55) return `${seconds < 10 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

/** The first few per cent have decimals, so that a very long job is seen to move. */
export function describeProgress(share: number, secondsLeft: number | undefined): string {
  const percent =
    share < 0.1
      ? Number((100 * share).toPrecision(2))
          .toFixed(6)
          .replace(/\.?0+$/, '')
      : Math.floor(100 * share);
  return `${percent} %${secondsLeft === undefined ? '' : `, about ${describeDuration(secondsLeft)} left`}`;
}
