// A fit in words, and as the keys of a scenario.
import { degrees, type Interval } from '../model/numerics/numbers';
import { formatNumber } from '../wording/display';
import { PLANE_WAVE_DISTANCE, type Estimate, type Fit, type Located } from './located';

export const MOST_FITTED_PATHS = 16;

const inDegrees = ({ value, deviation }: Estimate): Estimate => ({
  value: degrees(value),
  deviation: degrees(deviation),
});

/** Rounds a value and its deviation to the deviation's second digit. A deviation below `finest` counts as `finest`. */
function rounded({ value, deviation }: Estimate, finest: number): [value: string, deviation: string] {
  const places = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(Math.max(deviation, finest)))));
  const show = (number: number): string => number.toFixed(places).replace(/^-(?=[0.]*$)/, '');
  return [show(value), show(Math.max(deviation, 10 ** -places))];
}

function partsOf({
  distance,
  angle,
  elevation,
  gain,
  phase,
}: Located): Partial<Record<'distance' | 'angle' | 'elevation' | 'gain' | 'phase', [string, string]>> {
  return {
    distance: distance && rounded(distance, 1e-5 * distance.value),
    angle: rounded(inDegrees(angle), 1e-4),
    elevation: elevation && rounded(inDegrees(elevation), 1e-4),
    gain: rounded(gain, 1e-2),
    phase: phase && rounded(inDegrees(phase), 1e-1),
  };
}

/** Rounds a bound to two digits. The caller picks `round` to go outward, so that the bound stays true. */
function describeBound(metres: number, round: (value: number) => number): string {
  const grain = 10 ** (Math.floor(Math.log10(metres)) - 1);
  return formatNumber(round(metres / grain) * grain || 0);
}

const describeBeyond = ({ beyond = 0 }: Pick<Located, 'beyond'>): string =>
  `beyond ${describeBound(beyond, Math.floor)} m`;

function describeRange([near, far]: Interval): string {
  return far === Infinity
    ? describeBeyond({ beyond: near })
    : `${describeBound(near, Math.floor)} to ${describeBound(far, Math.ceil)} m`;
}

/** Describes a path's distance, angle, gain and phase, each with one standard deviation. */
export function describeLocated(path: Located): string[] {
  const { distance, angle, gain, phase } = partsOf(path);
  const show = (parts: readonly string[] | undefined, unit: string): string =>
    parts ? `${parts.join(' ± ')}${unit}` : 'unknown';
  return [
    distance ? show(distance, path.range ? ` m (${describeRange(path.range)})` : ' m') : describeBeyond(path),
    show(angle, path.isUnresolved ? '° (unresolved)' : '°'),
    show(gain, ' dB'),
    show(phase, '°'),
  ];
}

/** Describes the elevation with one standard deviation, or returns undefined if the array cannot tell it. */
export const describeElevation = (path: Located): string | undefined =>
  partsOf(path).elevation?.join(' ± ').concat('°');

export function describePosition(path: Located): string {
  const [[distance, angle], elevation] = [describeLocated(path), describeElevation(path)];
  return `${distance} at ${angle}${elevation ? `, elevation ${elevation}` : ''}`;
}

export function describeResidual({ residual, hasTaper }: Fit): string {
  const share = residual < 1e-6 ? 'less than 0.0001' : formatNumber(100 * residual, 3);
  return `The fit leaves ${share} % of the power, ${hasTaper ? 'with' : 'without'} the d/r taper. Each ± is one standard deviation.`;
}

export function pathKeys(path: Located): { keys: string[]; comment?: string } {
  const { distance, angle, elevation, gain, phase } = partsOf(path);
  const value = (parts: readonly string[] | undefined, otherwise = 0): string =>
    formatNumber(Number(parts?.[0] ?? otherwise), 12);
  const remarks = [
    !distance && `a plane wave: ${describeBeyond(path)}`,
    path.range && `an unsure distance: ${describeRange(path.range)}`,
    path.isUnresolved && 'unresolved: other values fit as well',
  ].filter(Boolean);
  return {
    keys: [
      `distance = ${value(distance, PLANE_WAVE_DISTANCE)} m`,
      `angle = ${value(angle)} deg`,
      ...(elevation ? [`elevation = ${value(elevation)} deg`] : []),
      `gain = ${value(gain)} dB`,
      `phase = ${value(phase)} deg`,
    ],
    comment: remarks.join('; ') || undefined,
  };
}
