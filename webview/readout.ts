// What lies under the cursor. Every number is a computed sample: nothing is interpolated.
import { fromPlane, nearestIndex, type Axis, type Curve, type Plot, type Stroke } from '../src/figure/figure';
import { formatTick, formatValue } from '../src/figure/ticks';

export interface Reading {
  readonly label: string;
  readonly value: string;
  readonly stroke?: Stroke;
}

export interface Readout {
  /** Where the numbers were read, which may be a little off the cursor. */
  readonly x: number;
  readonly y?: number;
  readonly readings: readonly Reading[];
}

const along = (axis: Axis, value: number): Reading => ({ label: axis.name, value: formatValue(value, axis) });

/** The curves that are functions of x on the plot's common samples. */
export function readableCurves({ curves, map, polar }: Plot): Curve[] {
  const labelled = map || polar ? [] : curves.filter((curve) => curve.label && curve.x.length > 0);
  return labelled.filter((curve) => curve.x.length === labelled[0].x.length);
}

export function readOut(plot: Plot, neighbours: readonly Plot[], x: number, y: number): Readout | undefined {
  if (plot.polar) {
    const { distance, angle } = fromPlane(plot.polar, x, y);
    const readings = [
      { label: 'Distance', value: `${formatTick(distance, 3)} m` },
      { label: 'Angle $\\varphi$', value: `${((angle * 180) / Math.PI).toFixed(1)}°` },
    ];
    return { x, y, readings };
  }
  if (plot.map) {
    const cellX = plot.map.x[nearestIndex(plot.map.x, x, plot.x)];
    const cellY = plot.map.y[nearestIndex(plot.map.y, y, plot.y)];
    const onSameAxes = neighbours.filter((other) => other.x.id === plot.x.id && other.y.id === plot.y.id);
    const values = onSameAxes.flatMap(({ map, title }): Reading[] => {
      if (!map) return [];
      // Over an `x_value`, each map may have cells of its own.
      const [i, j] = [nearestIndex(map.x, cellX, plot.x), nearestIndex(map.y, cellY, plot.y)];
      const isSameCell = map.x[i] === cellX && map.y[j] === cellY;
      const place = isSameCell ? '' : ` at ${formatValue(map.x[i], plot.x)}, ${formatValue(map.y[j], plot.y)}`;
      const value = map.values[i * map.y.length + j];
      return [
        {
          label: onSameAxes.length > 1 && title ? title : map.scale.name,
          value: (map.categories?.[value] ?? formatValue(value, map.scale)) + place,
        },
      ];
    });
    return { x: cellX, y: cellY, readings: [along(plot.x, cellX), along(plot.y, cellY), ...values] };
  }
  const curves = readableCurves(plot);
  if (curves.length === 0) return undefined;
  const i = nearestIndex(curves[0].x, x, plot.x);
  const values = curves.map(({ label = '', x: xs, y: ys, stroke }) => {
    // Over an `x_value`, each curve may have samples of its own.
    const own = xs[i] === curves[0].x[i] ? i : nearestIndex(xs, x, plot.x);
    const place = xs[own] === curves[0].x[i] ? '' : ` at ${formatValue(xs[own], plot.x)}`;
    return { label, value: formatValue(ys[own], plot.y) + place, stroke };
  });
  return { x: curves[0].x[i], readings: [along(plot.x, curves[0].x[i]), ...values] };
}
