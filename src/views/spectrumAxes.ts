// The axes of a plot of a line array's spectra.
import { type Axis, type Limits } from '../figure/figure';
import { waveNumber, type AntennaArray } from '../model/geometry';
import { clamp, degrees, radians } from '../model/numerics/numbers';
import { formatNumber } from '../wording/display';
import { Amplitudes, TALLEST_SHOWN, type AmplitudeLook } from './amplitudes';
import type { Trace } from './spectrumTraces';

export interface SpectrumLook extends AmplitudeLook {
  readonly axis: 'u' | 'kx' | 'angle';
  readonly showsSupports: boolean;
  readonly showsBeams: boolean;
  /** Applies the zoom. `fromU` turns a stated range of u into the axis's own terms. */
  readonly zoomX: (axis: Axis, fromU: (range: Limits) => Limits) => Axis;
  readonly zoomY: (axis: Axis) => Axis;
}

/** A measurement gets a warning if its peak is this many decades from the exact one. That is 30 dB, a chosen bound. */
const UNLIKE_DECADES = 1.5;

export function horizontal(
  array: AntennaArray,
  kind: SpectrumLook['axis'],
): Pick<Axis, 'name' | 'unit' | 'direction'> & { fromU: (u: number) => number; toU: (x: number) => number } {
  const k = waveNumber(array);
  if (kind === 'kx') return { name: 'Wave number $k_x$', unit: 'rad/m', fromU: (u) => k * u, toU: (x) => x / k };
  if (kind === 'u') return { name: '$u = k_x / k$', fromU: (u) => u, toU: (x) => x };
  return {
    name: 'Angle $\\varphi = \\arccos u$',
    direction: { from: 'axis', otherName: 'Angle $\\theta = \\arcsin u$' },
    unit: '°',
    fromU: (u) => degrees(Math.acos(u)),
    toU: (x) => Math.cos(radians(clamp(x, 0, 180))),
  };
}

/** The vertical axis, and what to say of curves that it cannot show well. */
export function verticalAxis(
  traces: readonly Trace[],
  peaks: readonly number[],
  amplitudes: Amplitudes,
  look: SpectrumLook,
): { y: Axis; warnings: string[] } {
  const { part, floor, normalize } = look;
  const reference = amplitudes.heightOf(amplitudes.exactPeak);
  const heights = traces.map((trace, i) => ({ ...trace, height: amplitudes.heightOf(peaks[i]) }));
  const isLinear = part === 'magnitude' && floor === undefined;
  const tooTall = heights.filter(
    ({ origin, height }) => isLinear && origin.kind === 'model' && height > TALLEST_SHOWN * reference,
  );
  const top = Math.max(
    (tooTall.length > 0 ? 1.5 : 1) * reference,
    ...heights.filter((one) => !tooTall.includes(one)).map(({ height }) => height),
  );
  const scale = amplitudes.scaleUpTo(top);
  const [least, most] = scale.limits;
  const room = 0.06 * (most - least);
  const id = part === 'phase' ? part : `${isLinear ? 'linear' : 'db'}-${normalize}`;
  const y = look.zoomY({
    id,
    ...scale,
    limits: [part === 'phase' ? least - room : least, most + room],
    bounds: isLinear ? [0, Infinity] : undefined,
  });
  const unlike = heights.filter(
    ({ origin, height }) =>
      part === 'magnitude' &&
      origin.kind === 'measurement' &&
      Math.abs(Math.log10(height / reference)) > UNLIKE_DECADES,
  );
  const warnings = [
    ...tooTall
      .filter(({ height }) => height > y.limits[1])
      .map(
        ({ label, height }) =>
          `${label} peaks at ${formatNumber(height, 3)}, above the plot. Divide each curve by its own peak, or use dB, to see it whole.`,
      ),
    ...unlike.map(
      ({ label }) =>
        `${label} is on a very different scale from the rest. Divide each curve by its own peak, or set the paths' gains.`,
    ),
  ];
  return { y, warnings };
}
