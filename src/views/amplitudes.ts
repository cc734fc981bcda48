// This file turns a complex spectrum into the numbers that are drawn, for a line's curves and a plane's maps alike.
import type { Scale } from '../figure/figure';
import { isAperture, type AntennaArray } from '../model/geometry';
import { magnitudes, phases, type ComplexArray } from '../model/numerics/complex';
import { degrees } from '../model/numerics/numbers';
import { onScale, type Settings } from './settings';

/**
 * For a close source, the sinc of `far` is much taller than `near`. A curve that is more than this many times as tall
 * runs off the plot, so that `near` stays readable. The factor is a choice of look.
 */
export const TALLEST_SHOWN = 8;

export const OVER_OWN_PEAK = '$|H| / |H|_\\mathrm{max}$';
const EXACT_SPECTRUM = 'H_\\mathrm{exact}';
export const MEASURED_SPECTRUM = 'H_\\mathrm{data}';

export interface AmplitudeLook {
  readonly normalize: 'exact' | 'each' | 'none';
  readonly part: 'magnitude' | 'phase';
  /** The scale ends at this level, in dB from the exact peak. Without a floor, the scale is linear. */
  readonly floor?: number;
}

export function readAmplitudeLook(settings: Settings): AmplitudeLook {
  const part = settings.select('part', 'Show', [
    ['magnitude', 'Magnitude'],
    ['phase', 'Phase'],
  ]);
  if (part === 'phase') return { part, normalize: 'none' };
  const floor = settings.decibelFloor();
  return {
    part,
    floor,
    normalize: settings.select('normalize', 'Divide by', [
      ['exact', 'Peak of near'],
      ['each', 'Own peak'],
      ['none', 'Nothing'],
    ]),
  };
}

export class Amplitudes {
  private readonly floor: number | undefined;

  /** `exactPeak` is the peak of `near`, or that of the measured data if there is no path. `unit` is the spectrum's. */
  constructor(
    private readonly look: AmplitudeLook,
    readonly exactPeak: number,
    private readonly unit: string,
    private readonly exactName = EXACT_SPECTRUM,
  ) {
    this.floor = look.floor && look.floor + Math.round(20 * Math.log10(this.heightOf(exactPeak)));
  }

  /** How high a spectrum with this peak comes out on a linear scale. */
  heightOf(peak: number): number {
    return peak / this.divisorOf(peak);
  }

  valuesOf(spectrum: ComplexArray, peak: number): Float64Array {
    // A real negative value is at 180°, whatever the sign of its rounding error.
    if (this.look.part === 'phase')
      return phases(spectrum).map((phase) => (phase < 1e-9 - Math.PI ? 180 : degrees(phase)));
    const divisor = this.divisorOf(peak);
    return magnitudes(spectrum).map((size) => onScale(size / divisor, this.floor));
  }

  scaleUpTo(height: number): Scale {
    const {
      floor,
      look: { part, normalize },
    } = this;
    if (part === 'phase') return { name: 'Phase', unit: '°', limits: [-180, 180] };
    const name = { exact: `$|H| / |${this.exactName}|_\\mathrm{max}$`, each: OVER_OWN_PEAK, none: '$|H|$' }[normalize];
    const unit = normalize === 'none' ? this.unit : undefined;
    if (floor === undefined) return { name, unit, limits: [0, height] };
    return {
      name,
      unit: unit ? `dB re 1 ${unit}` : 'dB',
      floor,
      limits: [floor, Math.max(floor + 1, onScale(height, floor))],
    };
  }

  private divisorOf(peak: number): number {
    return { exact: this.exactPeak, each: peak || 1, none: 1 }[this.look.normalize];
  }
}

/**
 * Whether a peak is only rounding noise, which must not be scaled up to a full beam. Paths can cancel in one model
 * alone, as two from one direction do in `far`. The bound, −220 dB, leaves five digits above double precision.
 */
export const isCancelled = (peak: number, peakOfOthers: number): boolean => peak < 1e-11 * peakOfOthers;

export const cancelledWarning = (model: string): string =>
  `The paths cancel in \`${model}\`${model === 'discrete' ? ', or the elements face away from them' : ''}, so its spectrum is zero.`;

/** An array with no continuous aperture has only its one spectrum to be divided by. */
export const peakNameOf = (array: AntennaArray): string => (isAperture(array) ? EXACT_SPECTRUM : 'H');
