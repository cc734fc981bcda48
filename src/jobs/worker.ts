// The entry of a worker thread.
import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { detailOf, messageOf, Problem } from '../problem';
import { Cancelled, IS_CANCELLED, ownBuffers, type Job, type Order, type Report } from './messages';
import { TASKS, type TaskName } from './tasks';

const PROGRESS_EVERY_MS = 30;

function send(report: Report): void {
  parentPort?.postMessage(report, report.type === 'done' ? ownBuffers(report.output) : []);
}

async function carryOut({ task, input, signals, grid }: Order): Promise<void> {
  let quietUntil = performance.now() + PROGRESS_EVERY_MS;
  const progress = (share?: number): void => {
    if (Atomics.load(signals, IS_CANCELLED) === 1) throw new Cancelled();
    if (share === undefined || performance.now() < quietUntil) return;
    quietUntil = performance.now() + PROGRESS_EVERY_MS;
    send({ type: 'progress', share });
  };
  const run = TASKS[task as TaskName] as (input: unknown, job: Job) => unknown;
  try {
    progress();
    send({
      type: 'done',
      output: await run(input, { signals, grid, progress, preview: (figure) => send({ type: 'preview', figure }) }),
    });
  } catch (error) {
    const about = error instanceof Problem ? { remedies: error.remedies } : { detail: detailOf(error) };
    send({ type: 'failed', message: messageOf(error), ...about });
  }
}

if ((workerData as { givesWay?: boolean } | undefined)?.givesWay) {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The process has a lower priority already, and may not raise it.
  }
}
parentPort?.on('message', (order: Order) => void carryOut(order));
send({ type: 'started' });
