import type { Interval } from './numerics/numbers';

/** One axis of an array, centred on the origin. */
export interface Side {
  readonly elements: number;
  readonly spacing: number;
  readonly aperture: number;
}

export type Point = readonly [x: number, y: number, z: number];

/** world = position + Rz(rotation)·Rx(tilt)·own */
export interface Pose {
  readonly position: Point;
  readonly rotation: number;
  readonly tilt: number;
}

export const AMPLITUDES = ['taper', 'flat', 'projected', 'polarized'] as const;
export type Amplitude = (typeof AMPLITUDES)[number];

interface AnyArray {
  readonly wavelength: number;
  /** The amplitude is `taper` by default. */
  readonly amplitude?: Amplitude;
  readonly elementArea?: number;
  /** Without a pose, the array's own frame is the world's. Spectra and measures work in the own frame: see pose.ts. */
  readonly pose?: Pose;
}

/** A line's elements are evenly spaced along x. */
export interface Line extends AnyArray {
  readonly shape: 'line';
  readonly x: Side;
  readonly z?: undefined;
}

/** A plane's elements are evenly spaced along x and z. */
export interface Plane extends AnyArray {
  readonly shape: 'plane';
  readonly x: Side;
  readonly z: Side;
}

/** One axis of a modular array: `count` copies of a module, `pitch` apart from centre to centre. */
export interface ModuleRow {
  readonly module: Side;
  readonly count: number;
  readonly pitch: number;
}

export interface Modules extends AnyArray {
  readonly shape: 'modules';
  readonly alongX: ModuleRow;
  readonly alongZ: ModuleRow;
}

/** Rings in the x–y plane, stacked along z. Element n of a ring is at the azimuth 2πn/N, and faces outward. */
export interface Circle extends AnyArray {
  readonly shape: 'circle';
  readonly perRing: number;
  readonly radius: number;
  readonly rings: Side;
}

export interface Listed extends AnyArray {
  readonly shape: 'listed';
  readonly points: readonly Point[];
}

/** The shapes that the continuous models can stand for. */
export type Aperture = Line | Plane;
export type AntennaArray = Aperture | Modules | Circle | Listed;

export const isPlane = (array: AntennaArray): array is Plane => array.shape === 'plane';
export const isAperture = (array: AntennaArray): array is Aperture => array.shape === 'line' || array.shape === 'plane';

export interface Direction {
  /** φ, from the +x axis. */
  readonly angle: number;
  readonly elevation: number;
}

export interface Place extends Direction {
  readonly distance: number;
}

/** Where a path is, and what it reaches: all that a measure of one path depends on. */
export interface Target extends Place {
  /** The stretch of x that the source reaches. */
  readonly visible?: Interval;
  /** The source is behind a flat array, and this is its mirror image in front. */
  readonly isBehind?: boolean;
}

export interface Source extends Target {
  /** The amplitude at the array's centre. */
  readonly gain: number;
  readonly phase: number;
}

/** A source as the x axis sees it: elevation is folded into the angle, and visibility into the ends. */
export interface Ray {
  readonly distance: number;
  readonly cos: number;
  readonly sin: number;
  readonly from: number;
  readonly to: number;
  readonly gain: number;
  readonly phase: number;
}

export const waveNumber = (array: AntennaArray): number => (2 * Math.PI) / array.wavelength;

/**
 * Returns a source of gain 1 and phase 0. The fields are copied by name, since a spread takes longer than a map's cell.
 */
export const unitSource = ({ distance, angle, elevation, visible, isBehind }: Target): Source => ({
  distance,
  angle,
  elevation,
  visible,
  isBehind,
  gain: 1,
  phase: 0,
});

/** sin π is 1e-16 in floating point, but end-fire and broadside must be exact. */
const snap = (value: number): number => (Math.abs(value) < 1e-15 ? 0 : value);

export function unitVector({ angle, elevation }: Direction): [number, number, number] {
  if (elevation === 0) return [snap(Math.cos(angle)), snap(Math.sin(angle)), 0];
  const flat = snap(Math.cos(elevation));
  return [snap(Math.cos(angle)) * flat, snap(Math.sin(angle)) * flat, snap(Math.sin(elevation))];
}

export function positionOf(place: Place): Point {
  const [x, y, z] = unitVector(place);
  return [x * place.distance, y * place.distance, z * place.distance];
}

export function strongestFirst<Kind extends Source>(sources: readonly Kind[]): Kind[] {
  return sources.toSorted((a, b) => Math.abs(b.gain) - Math.abs(a.gain));
}

export function toRay(array: Aperture, source: Source): Ray {
  const [x, y, z] = unitVector(source);
  const half = array.x.aperture / 2;
  const from = Math.max(-half, source.visible?.[0] ?? -half);
  const to = Math.max(from, Math.min(half, source.visible?.[1] ?? half));
  const sin = z === 0 ? Math.abs(y) : Math.hypot(y, z);
  return { distance: source.distance, cos: x, sin, from, to, gain: source.gain, phase: source.phase };
}

export function elementPositions({ elements, spacing }: Side): Float64Array {
  return new Float64Array(elements).map((_, n) => (n - (elements - 1) / 2) * spacing);
}

/** The length that the aperture or the elements take up, whichever is more. */
export const footprint = (side: Side): number => Math.max(side.aperture, (side.elements - 1) * side.spacing);

/**
 * A spacing is wide if it is over λ/2. The margin of 0.1 % admits 5 mm at 30 GHz, which is 0.07 % over since c is not
 * 3e8.
 */
export const isWideSpacing = (spacing: number, wavelength: number): boolean => spacing > 0.5005 * wavelength;

export const hasGratingLobes = (array: AntennaArray, side: Side): boolean =>
  isWideSpacing(side.spacing, array.wavelength);

/** An angle from 0 up to a whole turn. */
export const inOneTurn = (angle: number): number => angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI));

export function placeAt([x, y, z]: Point): Place {
  const flat = Math.sqrt(x * x + y * y);
  const angle = Math.atan2(Math.abs(y), x);
  return {
    distance: z === 0 ? flat : Math.hypot(x, y, z),
    angle: y < 0 ? 2 * Math.PI - angle : angle,
    elevation: z === 0 ? 0 : Math.atan2(z, flat),
  };
}
