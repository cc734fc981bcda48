// What the curves and the maps of a sweep have in common.
import type { Plot } from '../../figure/figure';

export const SCALES = [
  ['linear', 'Linear'],
  ['log', 'Logarithmic'],
] as const;

/** A computed point, at its place in a plot. */
export interface PickedPoint {
  readonly x: number;
  readonly y: number;
  /** These are the values of the sweep's variables at the point. */
  readonly values: readonly number[];
}

export interface Drawn {
  readonly parts: readonly {
    readonly plot: Plot;
    readonly nearest: (click: readonly [number, number]) => PickedPoint | undefined;
  }[];
  readonly remarks: readonly string[];
  readonly warnings: readonly string[];
}
