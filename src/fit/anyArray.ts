// Chooses the fit for an array's shape, and says what that shape cannot tell.
import { hasPattern } from '../model/elements/elements';
import { isWideSpacing, type AntennaArray, type Line } from '../model/geometry';
import type { ComplexArray } from '../model/numerics/complex';
import { elementCount, isFlat, spacingsOf } from '../model/shapes';
import { Problem } from '../problem';
import { locateSources } from './locate';
import type { Fit } from './located';
import { frameOf, unknownsIn, type Frame } from './spatial/frame';
import { locateInSpace } from './spatial/locate';
import { placedInWorld } from './spatial/world';

export interface FitRequest {
  readonly array: AntennaArray;
  readonly samples: ComplexArray;
  readonly paths: number;
  /** Whether the data is monostatic, so that the response is g². */
  readonly roundTrip?: boolean;
}

/** Returns the message for an array with too few elements to fit so many paths, or undefined if it has enough. */
export function fitRefusal(array: AntennaArray, paths: number): string | undefined {
  const [elements, needed] = [elementCount(array), unknownsIn(frameOf(array)) * paths];
  return elements >= needed
    ? undefined
    : `Fitting ${paths} path${paths > 1 ? 's' : ''} needs ${needed} elements or more, and the array has ${elements}.`;
}

function blindSpots(array: AntennaArray, { rank, axes }: Frame): string[] {
  const [x, y, z] = axes[2].map(Math.abs);
  const side = `the array's own ${y > 1e-9 ? '+y' : z > 1e-9 || x === 0 ? '+z' : '+x'}`;
  if (rank === 1)
    return [
      `Elements on a line tell only the angle from that line: a source may be anywhere on a cone around it. The place given is the one toward ${side}.`,
    ];
  if (rank === 3 || (hasPattern(array) && isFlat(array))) return [];
  return [
    array.shape === 'circle' && z === 1
      ? 'A ring cannot tell the sign of the elevation: the mirror image below its plane fits as well as the place given.'
      : `Elements in a plane cannot tell its two sides apart: the mirror image behind it fits as well. The place given is on the side of ${side}.`,
  ];
}

function lobeNotes({ array, roundTrip }: FitRequest): string[] {
  const hasModules = array.shape === 'modules' && array.alongX.count * array.alongZ.count > 1;
  const aliases = isWideSpacing(2 * Math.max(...spacingsOf(array)), array.wavelength);
  return [
    hasModules && 'Modules that stand apart have grating lobes. A warning names any that fits as well.',
    roundTrip && 'The gain and the phase are those of the round trip.',
    roundTrip &&
      aliases &&
      'A round trip doubles each phase, so elements more than λ/4 apart alias. Only the curvature of a near source tells it from its grating lobes.',
  ].filter((note) => typeof note === 'string');
}

/** Converts a fit from a line's own frame to the world's. A line with no pose keeps its angles from its own axis. */
export function inWorld(array: Line, fit: Fit): Fit {
  if (!array.pose) return fit;
  const frame = frameOf(array);
  const hasAngles = fit.warnings.some((warning) => warning.includes('°'));
  return {
    ...fit,
    paths: fit.paths.map((path) => placedInWorld(array, frame, path)),
    warnings: [...fit.warnings, ...(hasAngles ? ["The angles in these warnings are from the array's own axis."] : [])],
    notes: blindSpots(array, frame),
  };
}

export function locateWith(request: FitRequest, progress: (share: number) => void = () => undefined): Fit {
  const { array, samples, paths, roundTrip } = request;
  const refusal = fitRefusal(array, paths);
  if (refusal) throw new Problem(refusal);
  const legs = roundTrip ? 2 : 1;
  if (array.shape === 'line' && !hasPattern(array)) {
    const fit = inWorld(array, locateSources(array, samples, paths, progress, legs));
    return { ...fit, notes: [...(fit.notes ?? []), ...lobeNotes(request)] };
  }
  const frame = frameOf(array);
  const fit = locateInSpace(array, frame, samples, paths, legs, progress);
  return { ...fit, notes: [...blindSpots(array, frame), ...lobeNotes(request)] };
}
