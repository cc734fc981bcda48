import type { Dataset } from '../dataset';
import type { Choices, Figure } from '../figure/figure';
import type { View } from '../scenario';

/** The part of a view that is computed row by row, on every core. */
export interface GridPlan {
  readonly rows: number;
  /** The numbers in a row. */
  readonly width: number;
  /** All that the numbers depend on. Plans with equal inputs share their results. */
  readonly inputs: unknown;
  /** Called once on each thread. */
  readonly rowFiller: () => (row: number, out: Float64Array) => void;
}

export interface Work {
  /** A row of the plan. In a preview, one that is not ready is stood in for by the nearest that is. */
  readonly row: (index: number) => Float64Array;
  readonly isPreview: boolean;
  /** Reports the share that is done, and throws if the job has been cancelled. */
  readonly progress: (share: number) => void;
  /** Shows a figure while a slow part of it is still to come. */
  readonly preview: (figure: Figure) => void;
}

export interface ViewModule<Kind extends View> {
  readonly plan?: (view: Kind) => GridPlan | undefined;
  readonly dataset: (view: Kind, choices: Choices, work: Work) => Dataset;
  readonly figure: (view: Kind, choices: Choices, work: Work) => Figure;
}
