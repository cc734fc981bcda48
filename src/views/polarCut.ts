// A grid with equal ends along distance or angle is a line through the map, and is drawn as curves.
import type { Axis, Curve, Plot } from '../figure/figure';
import { radians } from '../model/numerics/numbers';
import { formatLength } from '../wording/display';
import type { PolarAxes } from './polarMap';
import { Settings } from './settings';
import { thinCurves } from './thinning';
import type { Work } from './viewModule';

export interface PolarCut {
  readonly x: Axis;
  /** Where the line lies, such as "at 90°". */
  readonly place: string;
  /** With equal ends along both, the line is a single point. */
  readonly isPoint: boolean;
  /** One layer's values along the line. */
  readonly valuesOf: (layer: number) => Float64Array;
  readonly curvesOf: (series: readonly Omit<Curve, 'x'>[]) => Curve[];
}

export function polarCut(
  axes: PolarAxes,
  frame: Pick<Plot, 'x' | 'y'>,
  settings: Settings,
  work: Work,
): PolarCut | undefined {
  const { distances, angles } = axes;
  const [hasOneDistance, hasOneAngle] = [distances, angles].map((values) => values[0] === values.at(-1));
  if (!hasOneDistance && !hasOneAngle) return undefined;
  const isPoint = hasOneDistance && hasOneAngle;
  const along = isPoint ? distances.subarray(0, 1) : hasOneAngle ? distances : angles;
  const x = hasOneAngle ? frame.x : frame.y;
  const fixed = [
    ...(hasOneDistance ? [formatLength(distances[0], 4)] : []),
    ...(hasOneAngle ? [settings.describeAngle(radians(angles[0]))] : []),
  ];
  return {
    x,
    place: `at ${fixed.join(', ')}`,
    isPoint,
    valuesOf: (layer) =>
      along.map((_, i) => work.row(hasOneAngle ? i : 0)[layer * angles.length + (hasOneAngle ? 0 : i)]),
    curvesOf: (series) =>
      thinCurves(along, series, x.limits).map((curve) => ({ ...curve, stroke: { ...curve.stroke, isDots: isPoint } })),
  };
}
