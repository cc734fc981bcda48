// This file applies the key `angles` to the axes of directions. The angles from broadside and from the axis add up to
// 90°.
import {
  acrossMirror,
  limitsAcrossMirror,
  type AngleOrigin,
  type Axis,
  type ColourMap,
  type Plot,
} from '../../figure/figure';

/** Returns φ + θ in degrees. That is 90°, but past φ = 270° a whole turn is added, so that θ stays within ±180°. */
export const mirrorAt = (angle: number): number => (angle > 270 ? 450 : 90);

/** Converts an angle from the axis to one from broadside, or the other way round, in degrees. */
export const turnedAngle = (angle: number): number => mirrorAt(angle) - angle;

function turned(axis: Axis, wanted: AngleOrigin): Axis {
  const { direction, limits, bounds } = axis;
  if (!direction || direction.from === wanted) return axis;
  const [from, to] = bounds ?? limits;
  const mirrored = {
    ...axis,
    mirror: mirrorAt((from + to) / 2),
    name: direction.otherName,
    direction: { from: wanted, otherName: axis.name },
  };
  return {
    ...mirrored,
    limits: limitsAcrossMirror(mirrored, limits),
    bounds: bounds && limitsAcrossMirror(mirrored, bounds),
  };
}

const along = (axis: Axis, values: Float64Array): Float64Array => values.map((value) => acrossMirror(axis, value));

/** The centres of a map's cells must rise, so the cells change places. */
function mirroredMap(map: ColourMap, x: Axis, y: Axis): ColourMap {
  const [columns, rows] = [map.x.length, map.y.length];
  const values = map.values.map((_, cell) => {
    const [i, j] = [Math.floor(cell / rows), cell % rows];
    return map.values[(x.mirror ? columns - 1 - i : i) * rows + (y.mirror ? rows - 1 - j : j)];
  });
  return { ...map, x: along(x, map.x).sort(), y: along(y, map.y).sort(), values };
}

export function withAnglesFrom(plot: Plot, wanted: AngleOrigin): Plot {
  const [x, y] = [turned(plot.x, wanted), turned(plot.y, wanted)];
  if (!x.mirror && !y.mirror) return plot;
  return {
    ...plot,
    x,
    y,
    curves: plot.curves.map((curve) => ({ ...curve, x: along(x, curve.x), y: along(y, curve.y) })),
    map: plot.map && mirroredMap(plot.map, x, y),
    markers: plot.markers?.map((marker) => ({ ...marker, x: acrossMirror(x, marker.x), y: acrossMirror(y, marker.y) })),
    bands: plot.bands?.map((band) => ({ ...band, limits: limitsAcrossMirror(x, band.limits) })),
  };
}
