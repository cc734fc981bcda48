import { distanceKeeping, keptAmplitude } from './apertures/planeWaveLoss';
import { planeWaveLimit } from './elements/beamEdges';
import { isAperture, isPlane, unitVector, type AntennaArray, type Direction, type Line } from './geometry';
import { radians } from './numerics/numbers';
import { diagonal, widthOf } from './shapes';

export const BOUNDARY_NAMES = ['reactive', 'focus_limit', 'gain_boundary', 'effective_rayleigh', 'rayleigh'] as const;
export type BoundaryName = (typeof BOUNDARY_NAMES)[number];

export interface Boundary {
  readonly label: string;
  readonly meaning: string;
  readonly lineFormula: string;
  readonly planeFormula: string;
  /** How it is found for an array that has no continuous aperture. */
  readonly elementsFormula: string;
  /** The share of its amplitude that a plane-wave beam is meant to keep there, if the boundary is defined so. */
  readonly keeps?: number;
  readonly at: (array: AntennaArray, direction: Direction) => number;
}

export const rayleigh = (array: AntennaArray): number => (2 * diagonal(array) ** 2) / array.wavelength;
/** Beyond this, the cubic term of the phase stays under π/8 in every direction. The factor is √(2/(3√3)). */
export const reactive = (array: AntennaArray): number => 0.62 * Math.sqrt(diagonal(array) ** 3 / array.wavelength);

/** Equation (16). For a plane, the larger of its two axes. Other shapes take their width as the source sees it. */
export function effectiveRayleigh(array: AntennaArray, direction: Direction): number {
  if (!isAperture(array)) return widthOf(array, direction) ** 2 / array.wavelength;
  const [x, y, z] = unitVector(direction);
  const alongX = array.x.aperture ** 2 * (y * y + z * z);
  const alongZ = (array.z?.aperture ?? 0) ** 2 * (x * x + y * y);
  return Math.max(alongX, alongZ) / array.wavelength;
}

/** A line has a published formula. For any other shape, the distance is solved for. */
function whereBeamKeeps(share: number, ofLine: (array: Line, direction: Direction) => number): Boundary['at'] {
  return (array, direction) => {
    if (array.shape === 'line') return ofLine(array, direction);
    return isPlane(array) ? distanceKeeping(share, array, direction) : planeWaveLimit(array, direction, share ** 2);
  };
}

/**
 * At the distance d, a plane-wave beam on a line keeps |C(z) + jS(z)|/z of its amplitude, where C and S are the Fresnel
 * integrals and z² = D²sin²φ/(2λd). That is 1/√2 at 4z² = 6.952, and 0.95 at 1/(4z²) = 0.367.
 */
const [HALF_POWER_DIVISOR, GAIN_BOUNDARY_FACTOR] = [6.952, 0.367];

export const BOUNDARIES: Readonly<Record<BoundaryName, Boundary>> = {
  reactive: {
    label: 'Reactive',
    meaning: 'The reactive near field ends.',
    lineFormula: '0.62·√(D³/λ)',
    planeFormula: '0.62·√(D³/λ), D the diagonal',
    elementsFormula: '0.62·√(D³/λ)',
    at: reactive,
  },
  focus_limit: {
    label: 'Focus limit',
    meaning: 'A beam focused beyond it has no far 3 dB edge.',
    lineFormula: '2D²sin²φ/(6.952·λ)',
    planeFormula: 'a plane-wave beam keeps half its power',
    elementsFormula: 'solved: a plane-wave beam keeps half its power',
    keeps: Math.SQRT1_2,
    at: whereBeamKeeps(
      Math.SQRT1_2,
      (array, direction) => (2 * effectiveRayleigh(array, direction)) / HALF_POWER_DIVISOR,
    ),
  },
  gain_boundary: {
    label: 'Gain boundary',
    meaning: 'A plane-wave beam has lost 5 % of its amplitude.',
    lineFormula: '0.367·2D²sin²φ/λ',
    planeFormula: 'a plane-wave beam keeps 0.95 of its amplitude',
    elementsFormula: 'solved: a plane-wave beam keeps 0.95 of its amplitude',
    keeps: 0.95,
    at: whereBeamKeeps(0.95, (array, direction) => GAIN_BOUNDARY_FACTOR * 2 * effectiveRayleigh(array, direction)),
  },
  effective_rayleigh: {
    label: 'Effective Rayleigh',
    meaning: 'The spectrum has narrowed to one resolution cell, equation (16).',
    lineFormula: 'D²sin²φ/λ',
    planeFormula: 'D²sin²φ/λ, the larger of the two axes',
    elementsFormula: 'W²/λ, W the width that the source sees',
    at: effectiveRayleigh,
  },
  rayleigh: {
    label: 'Rayleigh',
    meaning: 'A plane wave is π/8 off at the ends of the array, at broadside.',
    lineFormula: '2D²/λ',
    planeFormula: '2D²/λ, D the diagonal',
    elementsFormula: '2D²/λ',
    at: rayleigh,
  },
};

/** A formula counts as holding while it is within this share of the distance that it stands for. */
const FORMULA_TOLERANCE = 0.05;

/** A line's formulas take the phase to be a parabola, which fails where they give no more than an aperture or so. */
export function formulaHolds(name: BoundaryName, array: AntennaArray, direction: Direction): boolean {
  const { keeps, at } = BOUNDARIES[name];
  if (keeps === undefined || array.shape !== 'line') return true;
  const [keptAt, distance] = [keptAmplitude(array, direction), at(array, direction)];
  return keptAt((1 - FORMULA_TOLERANCE) * distance) < keeps && keptAt((1 + FORMULA_TOLERANCE) * distance) > keeps;
}

/**
 * Returns the angle from which the formula holds up to its mirror image, or undefined if it fails even at broadside.
 */
export function formulaHoldsFrom(name: BoundaryName, array: AntennaArray): number | undefined {
  const holdsAt = (inDegrees: number): boolean =>
    formulaHolds(name, array, { angle: radians(inDegrees), elevation: 0 });
  let least = 91;
  while (least > 0 && holdsAt(least - 1)) least--;
  return least > 90 ? undefined : radians(least);
}

export const formulaFor = (boundary: Boundary, { shape }: AntennaArray): string =>
  shape === 'line' ? boundary.lineFormula : shape === 'plane' ? boundary.planeFormula : boundary.elementsFormula;
