// Runs tasks on worker threads, spreads a map's rows over the cores, and keeps recent maps.
import { availableParallelism } from 'node:os';
import type { Choices, Figure } from '../figure/figure';
import { FORMATS } from '../formats/catalogue';
import { elementCount } from '../model/shapes';
import { forData, gridOf, zoomOf, type View } from '../scenario';
import { Cancelled, type Order, type Report } from './messages';
import { Pool } from './pool';
import { createGrid, doneCount, type SharedGrid } from './sharedGrid';
import { Slots } from './slots';
import type { InputOf, OutputOf, TaskName } from './tasks';

export interface Watcher {
  readonly signal?: AbortSignal;
  readonly onProgress?: (share: number) => void;
  readonly onPreview?: (figure: Figure) => void;
}

/** Several tasks may run at once even on one core, so that a quick spectrum does not wait behind a slow map. */
const TASKS_AT_ONCE = 4;
const MOST_HELPERS = 7;
/**
 * Recent grids are kept so that going back to a view or a zoom is instant. These round limits trade that against
 * memory.
 */
const GRIDS_KEPT = 6;
const GRID_BYTES_KEPT = 64e6;

/**
 * A thread needs this much memory, and this much more for each element, since it has its own copy of the elements and
 * the weights. The benchmark gave these figures for a beam on the largest plane.
 */
const [THREAD_BYTES, BYTES_PER_ELEMENT] = [50e6, 200];
/** The memory that all threads of one job may take together. More would allow more helpers for a large array. */
const JOB_BYTES = 800e6;

const helpersWithinMemory = ({ array }: View): number =>
  Math.floor(JOB_BYTES / (THREAD_BYTES + BYTES_PER_ELEMENT * elementCount(array))) - 1;

export class Engine {
  private readonly pool: Pool;
  private readonly helperPool: Pool;
  private readonly helperCount: number;
  private readonly leads = new Slots(TASKS_AT_ONCE);
  private readonly helpers: Slots;
  /** The most recently used comes last. */
  private readonly grids = new Map<string, SharedGrid>();

  /**
   * `isBesideEditor` keeps a map that takes every core from starving the editor. On Linux each thread has a priority of
   * its own, so the helpers give way. Elsewhere the priority is the whole process's, and one of several cores is left free.
   */
  constructor(workerScript: string | URL, cores = availableParallelism(), isBesideEditor = false) {
    const givesWay = isBesideEditor && process.platform === 'linux';
    const spared = isBesideEditor && !givesWay && cores > 2 ? 1 : 0;
    this.pool = new Pool(workerScript);
    this.helperPool = givesWay ? new Pool(workerScript, true) : this.pool;
    this.helperCount = Math.min(MOST_HELPERS, cores - 1 - spared);
    this.helpers = new Slots(this.helperCount);
  }

  private get pools(): Pool[] {
    return [...new Set([this.pool, this.helperPool])];
  }

  get workerCount(): number {
    return this.pools.reduce((count, { size }) => count + size, 0);
  }

  /** Rejects with Cancelled once the signal is aborted, and with a Problem if the cause is one for the user. */
  async run<Name extends TaskName>(task: Name, asked: InputOf<Name>, watcher: Watcher = {}): Promise<OutputOf<Name>> {
    // Data has the stated grid, whatever the zoom, and however fine a figure is drawn.
    const isData = 'format' in asked && !FORMATS[asked.format].isFigure;
    const input: InputOf<Name> = isData ? { ...asked, view: forData(asked.view) } : asked;
    const view = 'view' in input ? input.view : undefined;
    const grid = view && this.gridFor(view, 'choices' in input && !isData ? input.choices.zoom : {});
    const order: Order = { task, input, grid, signals: new Int32Array(new SharedArrayBuffer(8)) };
    const stop = new AbortController();
    const signal = watcher.signal ? AbortSignal.any([watcher.signal, stop.signal]) : stop.signal;
    const relay = (report: Report): void => {
      if (report.type === 'progress') watcher.onProgress?.(report.share);
      if (report.type === 'preview') watcher.onPreview?.(report.figure);
    };
    const lead = this.leads.use(
      () => signal.aborted,
      () => this.pool.run(order, signal, relay),
    );
    let isOver = false;
    let helperFailure: unknown;
    const missingRows = grid ? grid.rows - doneCount(grid) : 0;
    const helpersWanted = Math.min(this.helperCount, missingRows - 1, view ? helpersWithinMemory(view) : 0);
    for (let helper = 0; helper < helpersWanted; helper++) {
      const help = (): Promise<unknown> =>
        this.helperPool.run({ ...order, task: 'help', input: { view } }, signal, () => undefined);
      this.helpers
        .use(() => isOver || signal.aborted, help)
        .catch((error: unknown) => {
          // If a helper fails, the job is stopped. Otherwise the lead thread would wait for ever for the helper's row.
          if (error instanceof Cancelled) return;
          helperFailure = error;
          stop.abort();
        });
    }
    try {
      return (await lead) as OutputOf<Name>;
    } catch (error) {
      stop.abort();
      throw helperFailure ?? error;
    } finally {
      isOver = true;
    }
  }

  forgetResults(): void {
    this.grids.clear();
  }

  /** Frees what is only kept for speed. */
  rest(): void {
    for (const pool of this.pools) pool.endIdle();
    this.forgetResults();
  }

  dispose(): void {
    for (const pool of this.pools) pool.endAll();
  }

  private gridFor(view: View, anyZoom: Choices['zoom']): SharedGrid | undefined {
    const shape = gridOf(view);
    if (!shape) return undefined;
    const zoom = zoomOf(shape, anyZoom);
    const key = JSON.stringify([view.kind, shape, zoom]);
    const grid = this.grids.get(key) ?? { ...createGrid(shape), zoom };
    this.grids.delete(key);
    let bytes = [...this.grids.values()].reduce((total, kept) => total + kept.values.byteLength, 0);
    for (const [oldest, kept] of this.grids) {
      if (this.grids.size < GRIDS_KEPT && bytes <= GRID_BYTES_KEPT) break;
      this.grids.delete(oldest);
      bytes -= kept.values.byteLength;
    }
    this.grids.set(key, grid);
    return grid;
  }
}
