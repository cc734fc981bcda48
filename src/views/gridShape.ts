// The part of a view that is computed row by row, on every core. The extension host needs only this, and no physics.
import type { View } from '../scenario';

export interface GridShape {
  readonly rows: number;
  /** The numbers in a row. */
  readonly width: number;
  /** All that the numbers depend on. Views with equal inputs share their results. */
  readonly inputs: unknown;
}

export function gridShapeOf(view: View): GridShape | undefined {
  if (view.kind !== 'heatmap' && view.kind !== 'focus') return undefined;
  const { array, distance, angle, points } = view;
  const [layers, own] =
    view.kind === 'heatmap' ? [view.models.length, [view.models, view.elevation]] : [1, view.target];
  return {
    rows: points[0],
    width: points[1] * layers,
    inputs: [array.wavelength, array.x, array.z, distance, angle, points, own],
  };
}
