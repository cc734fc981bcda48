// A view's computing on one thread: its share of the rows, and previews while the rest come in.
import type { Figure } from '../figure/figure';
import { gridOf, type View } from '../scenario';
import { moduleOf } from '../views';
import type { Purpose, Work } from '../views/viewModule';
import { NEXT_ROW, type Job } from './messages';
import { doneCount, rowOrder, rowReader } from './sharedGrid';

const FIRST_PREVIEW_MS = 12;
const PREVIEW_EVERY_MS = 250;
/** The next preview waits this many times as long as the last took, so previews cost about a tenth of the time. */
const PREVIEW_COST_RATIO = 10;
const PROGRESS_EVERY_MS = 40;

/** Computes rows until none is left to take. */
export function fillRows(
  view: View,
  job: Job,
  report: (shareOfRow: number) => void = (): void => job.progress(),
): void {
  const { grid, signals } = job;
  const { rowFiller } = moduleOf(view);
  if (!grid || !rowFiller || doneCount(grid) === grid.rows) return;
  const order = rowOrder(grid.rows);
  const fill = rowFiller(gridOf(view)?.input as never, grid.zoom ?? {});
  // A row is computed in private memory and then copied, since a thread of a cancelled job may still be on that row.
  const scratch = new Float64Array(grid.width);
  for (let turn = Atomics.add(signals, NEXT_ROW, 1); turn < grid.rows; turn = Atomics.add(signals, NEXT_ROW, 1)) {
    const row = order[turn];
    if (Atomics.load(grid.isDone, row) === 1) continue;
    fill(row, scratch, report);
    grid.values.set(scratch, row * grid.width);
    Atomics.store(grid.isDone, row, 1);
    Atomics.notify(grid.isDone, row);
    report(0);
  }
}

function workOf({ grid, progress, preview }: Job, purpose: Purpose): Work {
  const row = grid ? rowReader(grid) : (): Float64Array => new Float64Array();
  // Once the rows are in, the share that is done must not start again from zero.
  return { row, purpose, preview, progress: grid ? (): void => progress() : progress };
}

/** Returns when every row is whole, whichever thread made it. */
export function finishRows(view: View, job: Job, draw?: (work: Work) => Figure): Work {
  const { grid } = job;
  if (!grid) return workOf(job, 'screen');
  let previewAt = performance.now() + FIRST_PREVIEW_MS;
  let progressAt = previewAt;
  let reached = 0;
  const report = (shareOfRow = 0): void => {
    job.progress();
    const now = performance.now();
    if (now < progressAt) return;
    progressAt = now + PROGRESS_EVERY_MS;
    const done = doneCount(grid);
    reached = Math.max(reached, Math.min(1, (done + shareOfRow) / grid.rows));
    job.progress(reached);
    if (!draw || now < previewAt || done === 0 || done === grid.rows) return;
    job.preview(draw(workOf(job, 'preview')));
    previewAt = now + Math.max(PREVIEW_EVERY_MS, PREVIEW_COST_RATIO * (performance.now() - now));
  };
  fillRows(view, job, report);
  for (let row = 0; row < grid.rows; row++) {
    while (Atomics.wait(grid.isDone, row, 0, 10) === 'timed-out') report();
  }
  return workOf(job, 'screen');
}
