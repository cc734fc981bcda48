// This view shows where a measured vector h could have come from. It maps |hᴴa|²/(N‖h‖²) over distance and angle.
import type { Dataset } from '../dataset';
import type { Choices, Figure } from '../figure/figure';
import { rayleigh } from '../model/boundaries';
import { elementsOf } from '../model/elements/elements';
import { phasorPower, reportEvery } from '../model/elements/phasorSum';
import { magnitudes } from '../model/numerics/complex';
import { dot, radians } from '../model/numerics/numbers';
import { diagonal, elementCount, isFlat, isOnArray } from '../model/shapes';
import { Problem } from '../problem';
import type { MeasuredFocusInput, MeasuredFocusView } from '../scenario';
import { formatNumber } from '../wording/display';
import { frameOfPlace, gainAxis } from './focus';
import { polarCut } from './polarCut';
import { axisColumns, layerOf, pathMarker, pathsToMark, plotAxes, polarAxes, turnedInto } from './polarMap';
import { modelStroke, onScale, Settings, unitScale, unreadWarnings } from './settings';
import { thinMap } from './thinning';
import type { RowFiller, ViewModule, Work } from './viewModule';

const TOO_COARSE =
  'The angles are too far apart for this array, and may step over a source. Narrow `angle`, or raise `points`.';

/** A round trip doubles each phase, as half the wavelength would. */
const wavelengthOf = ({ array, measurements }: MeasuredFocusInput): number =>
  array.wavelength / (measurements[0].roundTrip ? 2 : 1);

function rowFiller(input: MeasuredFocusInput): RowFiller {
  const { array, elevation, measurements } = input;
  const [{ samples }] = measurements;
  if (!samples) throw new Problem(unreadWarnings(measurements)[0]);
  const sizes = magnitudes(samples);
  const norm = Math.sqrt(dot(sizes, sizes) * sizes.length);
  const weights = {
    turns: samples.re.map((re, n) => -Math.atan2(samples.im[n], re) / (2 * Math.PI)),
    sizes: sizes.map((size) => size / norm),
  };
  const { distances, angles } = polarAxes(input);
  const stride = reportEvery(elementCount(array));
  return (row, out, progress) =>
    angles.forEach((inDegrees, column) => {
      if (column % stride === stride - 1) progress?.(column / angles.length);
      const place = { distance: distances[row], angle: radians(inDegrees), elevation };
      out[column] = isOnArray(array, place)
        ? NaN
        : Math.min(1, phasorPower(elementsOf(array), weights, place, wavelengthOf(input)));
    });
}

function warningsOf(view: MeasuredFocusView): string[] {
  const step = (view.angle[1] - view.angle[0]) / (view.points[1] - 1);
  return step > wavelengthOf(view) / diagonal(view.array) / 2 ? [TOO_COARSE] : [];
}

function describePeak(view: MeasuredFocusView, settings: Settings, work: Work): string | undefined {
  const { distances, angles } = polarAxes(view);
  const gains = layerOf(work, ...view.points);
  const top = gains.reduce((best, gain, i) => (gain > (gains[best] || 0) ? i : best), 0);
  const place = {
    distance: distances[Math.floor(top / angles.length)],
    angle: radians(angles[top % angles.length]),
    elevation: view.elevation,
  };
  const far = place.distance > rayleigh(view.array) / 10 ? ' So far out, the distance is barely seen.' : '';
  return gains[top] > 0
    ? `Largest on the grid: ${formatNumber(gains[top], 3)} at ${settings.describePlace(place)}.${far}`
    : undefined;
}

function figure(view: MeasuredFocusView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const floor = settings.decibelFloor();
  const axes = polarAxes(view);
  const frame = plotAxes(axes, settings);
  const heading = {
    title: `Match of ${view.measurements[0].name} with a source${frameOfPlace(view.array)}`,
    caption: work.purpose === 'preview' ? undefined : describePeak(view, settings, work),
  };
  const messages = {
    warnings: warningsOf(view),
    notes: [
      `The map is at one \`elevation\`.${isFlat(view.array) ? ' A source behind the array shows as its mirror image.' : ''}`,
    ],
  };
  const cut = polarCut(axes, frame, settings, work);
  if (cut) {
    const y = cut.valuesOf(0).map((gain) => onScale(gain, floor, 10));
    const curves = cut.curvesOf([{ label: `gain ${cut.place}`, stroke: modelStroke('near'), y }]);
    return settings.figure({ plots: [{ ...heading, x: cut.x, y: gainAxis(settings, floor), curves }], ...messages });
  }
  const source = { x: axes.distances, y: axes.angles, column: work.row, keepsPeaks: true, purpose: work.purpose };
  const cells = thinMap(source, frame.x.limits, frame.y.limits, (gain) => onScale(gain, floor, 10));
  const map = { ...cells, scale: unitScale('Power gain', floor), hatchesGaps: true };
  const { inPlane, notes } = pathsToMark(view.paths, view.elevation);
  const markers = inPlane.map((path) => pathMarker(isFlat(view.array) ? path : turnedInto(view.angle, path)));
  messages.notes.push(...notes);
  return settings.figure({ plots: [{ ...heading, ...frame, map, curves: [], markers }], ...messages });
}

const dataset = (view: MeasuredFocusView, _choices: Choices, work: Work): Dataset => ({
  axes: axisColumns(polarAxes(view)),
  columns: [{ name: 'gain', values: layerOf(work, ...view.points) }],
  warnings: warningsOf(view),
});

export const measuredFocus: ViewModule<MeasuredFocusView> = { rowFiller, figure, dataset };
