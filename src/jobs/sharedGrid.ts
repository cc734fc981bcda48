// The rows of a map, in memory that all threads share. Each thread takes the next row that no other has.
import type { Choices } from '../figure/figure';
import type { Grid } from '../scenario';

export interface SharedGrid {
  readonly rows: number;
  readonly width: number;
  /** The zoom that the rows are for. */
  readonly zoom?: Choices['zoom'];
  readonly values: Float64Array;
  /** Holds 1 for each finished row. The flags outlive a job, so that the next one goes on where this one stopped. */
  readonly isDone: Int32Array;
}

export function createGrid({ rows, width }: Pick<Grid<unknown>, 'rows' | 'width'>): SharedGrid {
  return {
    rows,
    width,
    values: new Float64Array(new SharedArrayBuffer(8 * rows * width)),
    isDone: new Int32Array(new SharedArrayBuffer(4 * rows)),
  };
}

export function doneCount({ isDone }: SharedGrid): number {
  let count = 0;
  for (let row = 0; row < isDone.length; row++) count += isDone[row];
  return count;
}

/** Orders the rows from coarse to fine (row 0, the middle, the quarters, and so on), so that previews span the map. */
export function rowOrder(rows: number): Int32Array {
  const order = new Int32Array(rows);
  let next = 1;
  for (let stride = 2 ** Math.floor(Math.log2(rows)); stride >= 1; stride /= 2) {
    for (let row = stride; row < rows; row += 2 * stride) order[next++] = row;
  }
  return order;
}

/** Reads rows, with the nearest whole one standing in for each that is not ready. */
export function rowReader({ rows, width, values, isDone }: SharedGrid): (row: number) => Float64Array {
  const nearest = new Int32Array(rows);
  let previous = -1;
  for (let row = 0; row < rows; row++) {
    if (Atomics.load(isDone, row) === 0) continue;
    nearest.fill(previous, previous + 1, row);
    nearest.fill(row, previous < 0 ? 0 : Math.floor((previous + row) / 2) + 1, row + 1);
    previous = row;
  }
  nearest.fill(previous, previous + 1);
  return (row) => values.subarray(nearest[row] * width, (nearest[row] + 1) * width);
}
