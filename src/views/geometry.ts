import type { Dataset } from '../dataset';
import {
  toPlane,
  type Axis,
  type Choices,
  type Curve,
  type Figure,
  type Limits,
  type Marker,
  type Plot,
  type Polar,
} from '../figure/figure';
import {
  BOUNDARIES,
  BOUNDARY_NAMES,
  formulaHoldsFrom,
  rayleigh,
  reactive,
  type BoundaryName,
} from '../model/boundaries';
import { firstRing } from '../model/elements/codebook';
import { isAperture, isPlane, positionOf, type AntennaArray } from '../model/geometry';
import { degrees, extent, linearGrid, radians, tidy } from '../model/numerics/numbers';
import { remembered } from '../model/numerics/recent';
import { centreOf, toWorld } from '../model/pose';
import { elementCount, isFlat, outerRadius } from '../model/shapes';
import type { GeometryView } from '../scenario';
import { formatAngle, formatLength, joinWords } from '../wording/display';
import { describeSize } from '../wording/shapes';
import { dotsOf, outlinesOf, sketchArray, trace, type Projection } from './arraySketch';
import { sketchWords, wordResults } from './codebookSketch';
import { turnedAngle } from './presentation/angles';
import { Settings } from './settings';
import { asideSpectrum } from './spectrum';
import type { ViewModule, Work } from './viewModule';

const GUIDE = { colour: 'faint', dash: 0, weight: 0.3 } as const;
/**
 * No frame is a sliver: its height is at least this share of the scene's longer side, and the scene's height is at most
 * this share of its width.
 */
const LEAST_ASPECT = 0.6;
/** Each side of a frame has this share of the scene's longer side as a margin. It is a choice of look. */
const FRAME_MARGIN = 0.12;
/** More names than this run into one another in a figure of one column. */
const MOST_NAMED_RINGS = 6;

/**
 * Returns the angles at which the boundaries are drawn, in degrees in the array's own frame. Only a line has a formula
 * for each. Other shapes need a numerical solution at each angle, so they get fewer. An array that is not flat gets the
 * whole circle.
 */
function anglesFor({ array }: GeometryView): Float64Array {
  const step = array.shape === 'line' ? 1 : elementCount(array) > 20_000 && !isPlane(array) ? 15 : 5;
  return isFlat(array) ? linearGrid([0, 180], 180 / step + 1) : linearGrid([0, 360], 360 / step + 1);
}

/** From this many elements on, a ring is taken to look the same from every side. The number is chosen, not derived. */
const ROUND_RING_ELEMENTS = 128;

/** A ring of many elements is the same from every side, so each boundary that is solved for needs only one solution. */
const recentBoundary = remembered(
  ({ array, name, angles }: { array: AntennaArray; name: BoundaryName; angles: readonly number[] }, work: Work) => {
    const { at, keeps } = BOUNDARIES[name];
    const isRound = keeps !== undefined && array.shape === 'circle' && array.perRing >= ROUND_RING_ELEMENTS;
    return Float64Array.from(angles, (angle, i) => {
      work.progress(i / angles.length);
      return at(array, { angle: isRound ? 0 : radians(angle), elevation: 0 });
    });
  },
  BOUNDARY_NAMES.length,
);

const boundaryOf = (view: GeometryView, name: BoundaryName, work: Work): Float64Array =>
  recentBoundary({ array: { ...view.array, pose: undefined }, name, angles: [...anglesFor(view)] }, work);

const isPlaced = (array: AntennaArray): boolean => centreOf(array).some((value) => value !== 0);

/** Returns the limits of x and y that hold every array and path, with a margin. */
function frameFor({ arrays, worldPaths }: GeometryView): [Limits, Limits] {
  const points = [
    ...arrays.flatMap((array) => [...outlinesOf(array).flat(), ...dotsOf(array)].map((point) => toWorld(array, point))),
    ...worldPaths.map(({ distance, angle }) => positionOf({ distance, angle, elevation: 0 })),
  ];
  const limits = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
  const longest = Math.max(...limits.map(([from, to]) => to - from), arrays[0].wavelength);
  const [x, y] = limits.map(([from, to], axis): Limits => {
    const leastSide =
      axis === 0 ? (1 / LEAST_ASPECT) * Math.min(longest, limits[1][1] - limits[1][0]) : LEAST_ASPECT * longest;
    const half = Math.max(to - from, leastSide) / 2 + FRAME_MARGIN * longest;
    return [(from + to) / 2 - half, (from + to) / 2 + half];
  });
  return [x, y];
}

function polarFor(view: GeometryView, isLog: boolean): Polar {
  const { array, arrays, worldPaths, isOpen, codebook } = view;
  const distances = [...worldPaths.map((path) => path.distance), ...arrays.map((one) => Math.hypot(...centreOf(one)))];
  if (codebook && codebook.rings > 1) distances.push(firstRing(codebook.array, codebook));
  const [nearest, farthest] = extent(distances.filter((distance) => distance > 0));
  const length = Math.max(array.wavelength / 100, isAperture(array) ? array.x.aperture : 2 * outerRadius(array));
  if (!isLog) {
    const outer = 1.25 * Math.max(farthest, reactive(array), length);
    return { isLog, inner: 0, outer, isWhole: isOpen, frame: arrays.some(isPlaced) ? frameFor(view) : undefined };
  }
  const inner = 10 ** Math.floor(Math.log10(Math.min(nearest / 1.5, length / 3)));
  return {
    isLog,
    inner,
    outer: 10 ** Math.ceil(Math.log10(1.05 * Math.max(farthest, rayleigh(array), 10 * inner))),
    isWhole: isOpen,
  };
}

/** The rings and spokes that stand in for the axes of a log radius. */
function guides(polar: Polar, isFromBroadside: boolean): { curves: Curve[]; markers: Marker[] } {
  const decades = Math.round(Math.log10(polar.outer / polar.inner));
  const rings = Array.from({ length: decades }, (_, i) => polar.inner * 10 ** (i + 1));
  const halves = polar.isWhole ? 2 : 1;
  const spokes = [...linearGrid([0, 180 * halves], 6 * halves + 1)];
  const arc = [...linearGrid([0, Math.PI * halves], 90 * halves + 1)];
  const gap = [0, NaN] as const;
  const lines = [
    ...rings.flatMap((distance) => [...arc.map((angle) => toPlane(polar, distance, angle)), gap]),
    ...spokes.flatMap((angle) => [[0, 0] as const, toPlane(polar, polar.outer, radians(angle)), gap]),
  ];
  const label = (x: number, y: number, text: string): Marker => ({ x, y, label: text, shape: 'none' });
  const named = (angle: number): string => `${isFromBroadside ? turnedAngle(angle) : angle}°`.replace('-', '−');
  // The rings are named right and left of the centre in turn, from the rim inward, so that each name has twice the room.
  const stride = Math.ceil(decades / MOST_NAMED_RINGS);
  const ofRings = rings.flatMap((distance, i) => {
    const turn = (decades - 1 - i) / stride;
    return Number.isInteger(turn) ? [label((i + 1) * (-1) ** turn, -0.075 * decades, formatLength(distance))] : [];
  });
  const symbol = `$\\${isFromBroadside ? 'theta' : 'varphi'}$ = `;
  const ofSpokes = spokes
    .filter((angle) => angle % 180 !== 0)
    .map((angle) =>
      label(
        ...toPlane(polar, polar.outer * 10 ** (0.09 * decades), radians(angle)),
        (angle === 90 ? symbol : '') + named(angle),
      ),
    );
  const markers = [...ofRings, ...ofSpokes];
  return { curves: [{ ...trace(lines), stroke: GUIDE }], markers };
}

/** Says at which angles the published formula of a boundary holds. It returns undefined if it holds at all of them. */
function validityOf(name: BoundaryName, { array }: GeometryView, isFromBroadside = false): string | undefined {
  const from = formulaHoldsFrom(name, array);
  if (from === undefined) return 'formula does not hold';
  if (from === 0) return undefined;
  return `holds for ${isFromBroadside ? `±${formatAngle(Math.PI / 2 - from)}` : `${formatAngle(from)}–${formatAngle(Math.PI - from)}`}`;
}

function figure(view: GeometryView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const { array, arrays, paths, worldPaths } = view;
  const radii = [
    ['log', 'Logarithmic'],
    ['linear', 'Linear'],
  ] as const;
  const isLog = settings.select('radius', 'Radius', arrays.some(isPlaced) ? radii.toReversed() : radii) === 'log';
  const isFromBroadside = view.presentation.angles === 'broadside';
  const polar = choices.polar ?? polarFor(view, isLog);
  const project: Projection = ([x, y]) => toPlane(polar, Math.hypot(x, y), Math.atan2(y, x));
  const [reach] = toPlane(polar, polar.outer, 0);
  const margin = isLog ? 0.17 * reach : 0;
  const across: Limits = [-reach - margin, reach + margin];
  const [xLimits, yLimits] = polar.frame ?? [
    across,
    polar.isWhole ? across : ([-Math.max(margin, 0.06 * reach), reach + margin] as const),
  ];

  const angles = [...anglesFor(view)].map(radians);
  const boundaries = view.boundaries.map((name): Curve => {
    const distances = boundaryOf(view, name, work);
    const points = angles.map((angle, i) =>
      project(toWorld(array, positionOf({ distance: distances[i], angle, elevation: 0 }))),
    );
    const place = BOUNDARY_NAMES.indexOf(name) + 1;
    return {
      label: BOUNDARIES[name].label,
      remark: validityOf(name, view, isFromBroadside),
      ...trace(points),
      stroke: { colour: place, dash: place, weight: 1.1 },
    };
  });
  const sketches = arrays.flatMap((one) =>
    sketchArray(
      one,
      `${arrays.length > 1 ? one.name : 'Array'}, ${describeSize(one, 4)}`,
      one === array ? 0 : BOUNDARY_NAMES.length + 2,
      project,
      xLimits[1] - xLimits[0],
    ),
  );
  const words = view.codebook ? sketchWords(view.codebook, polar.inner, (isLog ? 1 : 0.97) * polar.outer, project) : [];
  const marker = (kind: 'path' | 'array', name: string, [x, y]: readonly [number, number], label = name): Marker => ({
    x,
    y,
    label,
    shape: 'dot',
    origin: { kind, name },
  });
  const markers = [
    ...worldPaths.map(({ name, distance, angle }) => marker('path', name, toPlane(polar, distance, angle))),
    // The one array of a file stays at the origin, and has no handle until it is given a `position`.
    ...arrays
      .filter((one) => arrays.length > 1 || one.pose)
      .map((one) => marker('array', one.name, project(centreOf(one)), arrays.some(isPlaced) ? one.name : '')),
  ];
  const axis = (name: string, limits: Limits): Axis =>
    settings.zoomed(
      { id: isLog ? `log-${name}` : name, name: `$${name}$`, unit: 'm', limits },
      isLog ? undefined : `${name}_range`,
    );
  const backdrop = isLog ? guides(polar, isFromBroadside) : { curves: [], markers: [] };
  const [x, y] = [axis('x', xLimits), axis('y', yLimits)];
  // A boundary that is out of sight has no entry in the legend. The author's `labels` count the entries before any zoom.
  const [[left, right], [bottom, top]] = view.presentation.labels
    ? [view.ranges.x_range ?? xLimits, view.ranges.y_range ?? yLimits]
    : [x.limits, y.limits];
  const isInSight = (curve: Curve): boolean =>
    isLog ||
    curve.x.some(
      (at, i) =>
        at >= left && at <= right && curve.y[i] >= bottom && curve.y[i] <= top && i % (angles.length - 1) !== 0,
    );
  const plot: Plot = {
    x,
    y,
    curves: [
      ...backdrop.curves,
      ...boundaries.map((curve) => ({ ...curve, isAlone: !isInSight(curve) })),
      ...words,
      ...sketches,
    ],
    markers: [...markers, ...backdrop.markers],
    polar,
    hasEqualScales: true,
  };
  const spectrum =
    paths.length > 0 && array.shape === 'line'
      ? [asideSpectrum(array, paths, ['near'], 'Exact spectrum of the paths')]
      : [];
  const notes = [
    'Drag a dot to move its path or array. With the keyboard, choose one with Space and move it with Shift and the arrow keys.',
  ];
  const warnings = worldPaths.some((path) => path.elevation !== 0)
    ? ['An elevated path is drawn at its full distance and its angle φ. The boundaries are those at elevation 0.']
    : [];
  if (isLog && Object.keys(view.ranges).length > 0) warnings.push('`x_range` and `y_range` need `radius = linear`.');
  return settings.figure({ plots: [plot, ...spectrum], notes, warnings });
}

function dataset(view: GeometryView, _choices: Choices, work: Work): Dataset {
  const angles = anglesFor(view);
  const paths = view.worldPaths;
  const columns = view.boundaries.map((name) => ({ name: `${name}_m`, values: boundaryOf(view, name, work) }));
  const coordinate = (axis: number): Float64Array => Float64Array.from(paths, (path) => positionOf(path)[axis]);
  const results = {
    path_distance_m: Float64Array.from(paths, (path) => path.distance),
    path_angle_deg: Float64Array.from(paths, (path) => tidy(degrees(path.angle))),
    path_x_m: coordinate(0),
    path_y_m: coordinate(1),
    path_z_m: coordinate(2),
    ...(view.codebook && wordResults(view.codebook)),
  };
  const rough = view.boundaries.flatMap((name) => {
    const validity = validityOf(name, view);
    return validity ? [`${name}_m (${validity})`] : [];
  });
  const warnings = rough.length > 0 ? [`Published formulas fail close to the array: ${joinWords(rough, 'and')}.`] : [];
  return { axes: [{ name: 'angle_deg', values: angles }], columns, results, warnings };
}

export const geometry: ViewModule<GeometryView> = { figure, dataset };
