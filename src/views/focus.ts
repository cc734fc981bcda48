import type { Dataset } from '../dataset';
import { nearestIndex, type Axis, type Choices, type Curve, type Figure, type Plot } from '../figure/figure';
import { rayleigh } from '../model/boundaries';
import { Beam } from '../model/elements/beam';
import { HALF_POWER, spotOfBeam, type Spot } from '../model/elements/beamEdges';
import { reachOf } from '../model/elements/elements';
import { reportEvery } from '../model/elements/phasorSum';
import { degrees, radians, sum } from '../model/numerics/numbers';
import { stages, UNWATCHED, type Progress } from '../model/numerics/progress';
import { remembered } from '../model/numerics/recent';
import { elementCount, isFlat, isOnArray } from '../model/shapes';
import { Problem } from '../problem';
import type { FocusInput, FocusView, NamedArray, PolarGrid, WidebandView } from '../scenario';
import { describeBeam } from '../wording/beams';
import { formatAngle, formatDecibels, formatLength, formatNumber, joinWords } from '../wording/display';
import { polarCut, type PolarCut } from './polarCut';
import {
  axisColumns,
  contourAt,
  layerOf,
  pathMarker,
  plotAxes,
  polarAxes,
  turnedInto,
  type PolarAxes,
} from './polarMap';
import { modelStroke, onScale, Settings, unitScale } from './settings';
import { thinMap } from './thinning';
import type { RowFiller, ViewModule, Work } from './viewModule';

/** By default, the map reaches this many half-widths of the focal spot to each side, in distance and in angle. */
const [DEPTHS_SHOWN, WIDTHS_SHOWN] = [3, 4];
const LEAKS_IN_CAPTION = 4;
type Aim = Pick<FocusInput, 'array' | 'target' | 'beam'>;

export function beamOf({ array, target, beam: plan }: Aim): Beam {
  const beam = new Beam(array, plan ?? { target });
  if (beam.activeElements > 0) return beam;
  const advice = sum(reachOf(array, beam.target)) > 0 ? 'They face away from it.' : 'Widen its `visible`.';
  throw new Problem(`${plan?.targetName ?? target.name} reaches no element of ${array.name}. ${advice}`);
}

export const visibilityNotes = ({ target }: FocusView | WidebandView): string[] =>
  target.visible
    ? [`The beam uses only the elements that ${target.name} reaches, and its gain is relative to those.`]
    : [];

/** An array with a pose sees a path at other coordinates than the file gives, so a title says whose they are. */
export const frameOfPlace = ({ pose, name }: NamedArray): string => (pose ? `, as ${name} sees it` : '');

export function gainAxis(settings: Settings, floor: number | undefined): Axis {
  const scale = unitScale('Power gain', floor);
  const [id, top] = floor === undefined ? ['gain', 1.05] : ['gain-db', 2];
  return settings.zoomed({ id, ...scale, limits: [scale.limits[0], top] });
}

const recentSpot = remembered((aim: Aim, progress?: Progress) => spotOfBeam(beamOf(aim), progress), 2);
const spotOf = ({ array, target, beam }: Aim, progress?: Progress): Spot =>
  recentSpot({ array, target, beam }, progress);
/** A beam with coarse or plane-wave phases may have no spot, so its map is laid out for the focused one. */
const idealSpotOf = ({ array, target }: Aim, progress?: Progress): Spot => spotOf({ array, target }, progress);

/** A beam that has no edge in angle counts as half a turn wide. */
const lowestAngle = ({ array, target }: Aim): number => (isFlat(array) ? 0 : target.angle - Math.PI / 2);

/** Returns the ranges of the map. The default distances are set in 1/d, since the spot is symmetric in that. */
function frameOf(view: FocusInput, progress?: Progress): PolarGrid {
  const { array, target, points } = view;
  if (view.distance && view.angle) return { distance: view.distance, angle: view.angle, points };
  const { nearEdge = target.distance / 2, farEdge, lowAngle, highAngle } = idealSpotOf(view, progress);
  const inverse = 1 / target.distance;
  const reach = DEPTHS_SHOWN * (1 / nearEdge - inverse);
  const farthest = Math.max(4 * target.distance, farEdge ? 2 * farEdge : rayleigh(array));
  const turn =
    WIDTHS_SHOWN *
    Math.max(target.angle - (lowAngle ?? lowestAngle(view)), (highAngle ?? lowestAngle(view) + Math.PI) - target.angle);
  // A flat array's map ends at end-fire. Any other's may go half a turn each way.
  const [least, most] = isFlat(array) ? [0, Math.PI] : [target.angle - Math.PI, target.angle + Math.PI];
  return {
    distance: view.distance ?? [1 / (inverse + reach), 1 / Math.max(inverse - reach, 1 / farthest)],
    angle: view.angle ?? [Math.max(least, target.angle - turn), Math.min(most, target.angle + turn)],
    points,
  };
}

function rowFiller(view: FocusInput): RowFiller {
  const beam = beamOf(view);
  const stride = reportEvery(elementCount(view.array));
  let axes: PolarAxes | undefined;
  return (row, out, progress = UNWATCHED) => {
    // Finding the spot takes about as long as a row, and counts as the first half of the first.
    const [ofFrame, ofCells] = stages(progress, [axes ? 0 : 1, 1]);
    const { distances, angles } = (axes ??= polarAxes(frameOf(view, ofFrame)));
    for (let column = 0; column < angles.length; column++) {
      if (column % stride === stride - 1) ofCells(column / angles.length);
      const place = { distance: distances[row], angle: radians(angles[column]), elevation: view.target.elevation };
      out[column] = isOnArray(view.array, place) ? NaN : beam.gainAt(place);
    }
  };
}

/** A gain above this prints as 1 with three digits, so the level 0.5 is 3 dB below it. */
const FULL_GAIN = 0.9995;

function describeSpot(view: FocusView): string {
  const gain = beamOf(view).gainAt(view.target);
  const onTarget = `Gain ${formatNumber(gain, 3)} on the target`;
  if (gain <= HALF_POWER) return `${onTarget}, which is not above the level 0.5 of the edges.`;
  return gain > FULL_GAIN
    ? describeEdges(view, '3 dB depth', 'Within 3 dB')
    : `${onTarget}. ${describeEdges(view, 'Above 0.5 over', 'Above 0.5')}`;
}

function describeEdges(view: FocusView, bounded: string, open: string): string {
  const { nearEdge, farEdge, lowAngle, highAngle } = spotOf(view);
  const from = nearEdge === undefined ? 'the array' : formatLength(nearEdge);
  const depth =
    nearEdge !== undefined && farEdge !== undefined
      ? `${bounded} ${formatLength(farEdge - nearEdge, 4)}, from`
      : `${open} from`;
  const width =
    lowAngle === undefined || highAngle === undefined
      ? isFlat(view.array)
        ? 'reaches end-fire'
        : 'has no edge'
      : formatAngle(highAngle - lowAngle, 3);
  return `${depth} ${from} ${farEdge === undefined ? 'with no far edge' : `to ${formatLength(farEdge)}`}; width ${width}.`;
}

/** Tells along which axes the grid has fewer than two steps across the focal spot, and so may step over it. */
function coarseAxes(view: FocusView): { distance: boolean; angle: boolean } {
  const { distance, angle, points } = frameOf(view);
  const {
    nearEdge = 0,
    farEdge = Infinity,
    lowAngle = lowestAngle(view),
    highAngle = lowestAngle(view) + Math.PI,
  } = idealSpotOf(view);
  const holdsSpot = nearEdge < distance[1] && farEdge > distance[0];
  // Side lobes and grating lobes are about as narrow in angle as the beam, wherever they are.
  return {
    distance: holdsSpot && Math.log(distance[1] / distance[0]) / (points[0] - 1) > Math.log(farEdge / nearEdge) / 2,
    angle: (angle[1] - angle[0]) / (points[1] - 1) > (highAngle - lowAngle) / 2,
  };
}

function coarseWarnings(view: FocusView, ending = ''): string[] {
  const names = Object.entries(coarseAxes(view)).flatMap(([name, isCoarse]) => (isCoarse ? [name] : []));
  const advice = `Narrow ${joinWords(
    names.map(
      (name) => `\`${name === 'angle' && view.presentation.angles === 'broadside' ? 'broadside_angle' : name}\``,
    ),
    'and',
  )}, or raise \`points\`.`;
  return names.length > 0
    ? [`The grid is too coarse for this beam, and may step over its peak.${ending} ${advice}`]
    : [];
}

/** On a coarse grid, the cells that hold the target's angle or distance are sampled there, and so keep the peak. */
function withPeak(view: FocusView, { distances, angles }: PolarAxes, work: Work): Work['row'] {
  const { target, array } = view;
  const coarse = coarseAxes(view);
  const cellOf = (values: Float64Array, wanted: number, isCoarse: boolean): number =>
    isCoarse && wanted >= values[0] && wanted <= values[values.length - 1] ? nearestIndex(values, wanted) : -1;
  const peakRow = cellOf(distances.map(Math.log), Math.log(target.distance), coarse.distance);
  const peakColumn = cellOf(angles, degrees(turnedInto(frameOf(view).angle, target).angle), coarse.angle);
  if (peakRow < 0 && peakColumn < 0) return work.row;
  const beam = beamOf(view);
  return (row) =>
    work.row(row).map((gain, column) => {
      if (row !== peakRow && column !== peakColumn) return gain;
      const place = {
        distance: row === peakRow ? target.distance : distances[row],
        angle: column === peakColumn ? target.angle : radians(angles[column]),
        elevation: target.elevation,
      };
      return isOnArray(array, place) ? gain : Math.max(gain, beam.gainAt(place));
    });
}

function cutFigure(view: FocusView, cut: PolarCut, floor: number | undefined, settings: Settings): Figure {
  const gains = cut.valuesOf(0);
  const curves = cut.curvesOf([
    {
      label: `gain ${cut.place}`,
      remark: cut.isPoint ? formatNumber(gains[0], 4) : undefined,
      stroke: modelStroke('near'),
      y: gains.map((gain) => onScale(gain, floor, 10)),
    },
  ]);
  const y = gainAxis(settings, floor);
  return settings.figure({
    plots: [{ title: titleOf(view, settings), caption: describeSpot(view), x: cut.x, y, curves }],
    notes: visibilityNotes(view),
    warnings: gains.every(Number.isNaN) ? ['Every point is within a wavelength of the array.'] : coarseWarnings(view),
  });
}

const titleOf = ({ target, beam, array }: FocusView, settings: Settings): string =>
  `${beam ? `${beam.name} (${describeBeam(beam)})` : 'Focused'} on ${target.name}: ${settings.describePlace(target)}${frameOfPlace(array)}`;

function figure(view: FocusView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const { target } = view;
  const floor = settings.decibelFloor();
  const axes = polarAxes(frameOf(view));
  const frame = plotAxes(axes, settings);
  const cut = polarCut(axes, frame, settings, work);
  if (cut) return cutFigure(view, cut, floor, settings);
  const source = {
    x: axes.distances,
    y: axes.angles,
    column: withPeak(view, axes, work),
    keepsPeaks: true,
    purpose: work.purpose,
  };
  const cells = thinMap(source, frame.x.limits, frame.y.limits, (gain) => onScale(gain, floor, 10));
  const beam = beamOf(view);
  const others = work.purpose === 'preview' ? [] : view.paths.filter(({ name }) => name !== target.name);
  const leaks = others.map((path) => ({ path, gain: beam.gainAt(path) })).sort((a, b) => b.gain - a.gain);
  const labels = leaks.map(({ path, gain }) => `${path.name} ${formatDecibels(gain)}`);
  const contour: Curve = {
    label: view.beam ? 'gain 0.5' : '3 dB contour',
    ...contourAt(cells, onScale(0.5, floor, 10)),
    stroke: { colour: 0, dash: 0, weight: 0.7, isCased: true },
  };
  const plot: Plot = {
    title: titleOf(view, settings),
    caption: describeSpot(view) + (labels.length > 0 ? ` Leaks: ${labels.slice(0, LEAKS_IN_CAPTION).join(', ')}.` : ''),
    ...frame,
    map: { ...cells, scale: unitScale('Power gain', floor), hatchesGaps: true },
    curves: work.purpose === 'preview' ? [] : [contour],
    markers: [target, ...leaks.map(({ path }) => path)].map((path, i) =>
      pathMarker(isFlat(view.array) ? path : turnedInto(frameOf(view).angle, path), i === 0 ? '' : labels[i - 1]),
    ),
  };
  const notes = [
    ...visibilityNotes(view),
    ...(labels.length > LEAKS_IN_CAPTION ? [`Further leaks: ${labels.slice(LEAKS_IN_CAPTION, 40).join(', ')}.`] : []),
  ];
  if (others.some((path) => path.elevation !== target.elevation))
    notes.push("The map is at the target's elevation. Each leak is that at its path's own.");
  return settings.figure({
    plots: [plot],
    notes,
    warnings: coarseWarnings(view, ' The cells through the focus show their largest gain.'),
  });
}

function dataset(view: FocusView, _choices: Choices, work: Work): Dataset {
  const { nearEdge = NaN, farEdge = NaN, lowAngle = NaN, highAngle = NaN } = spotOf(view);
  return {
    axes: axisColumns(polarAxes(frameOf(view))),
    columns: [{ name: 'gain', values: layerOf(work, ...view.points) }],
    results: {
      near_edge_m: nearEdge,
      far_edge_m: farEdge,
      depth_m: farEdge - nearEdge,
      width_deg: degrees(highAngle - lowAngle),
    },
    warnings: coarseWarnings(view),
  };
}

export const focus: ViewModule<FocusView> = { rowFiller, figure, dataset };
