import type { Dataset } from '../dataset';
import type { Choices, Figure } from '../figure/figure';
import type { Grid, View } from '../scenario';

/** A row that may take long reports the share of it that is done. */
export type RowFiller = (row: number, out: Float64Array, progress?: (share: number) => void) => void;

export type Purpose = 'preview' | 'screen' | 'page';

export interface Work {
  /** Returns a row of the grid. In a preview, a row that is not ready is replaced by the nearest one that is. */
  readonly row: (index: number) => Float64Array;
  readonly purpose: Purpose;
  /** Reports the share that is done, and throws if the job has been cancelled. */
  readonly progress: (share: number) => void;
  /** Shows a figure while a slow part of it is still to come. */
  readonly preview: (figure: Figure) => void;
}

export interface ViewModule<Kind extends View> {
  /** Only a view with a grid has this. It is called once on each thread that computes rows. */
  readonly rowFiller?: (
    input: Kind extends { grid: Grid<infer Input> } ? Input : never,
    zoom: Choices['zoom'],
  ) => RowFiller;
  readonly dataset: (view: Kind, choices: Choices, work: Work) => Dataset;
  readonly figure: (view: Kind, choices: Choices, work: Work) => Figure;
}
