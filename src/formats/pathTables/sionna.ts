// Reads the arrays of Sionna RT's `Paths`, saved under their own names.
import { Problem } from '../../problem';
import type { Samples, StoredArray } from '../reading/stored';
import { DEGREES_PER_RADIAN, levelAndPhaseOf, normalizedDelays, type PathTable, type Ray } from './rays';
import { KINDS } from './recognize';
import { describeShape, isSameShape, required, rowOf, type Variables } from './variables';
import { frontNotes, frontRadius, SPREAD, type Point } from './waveFronts';

/** The values of `InteractionType` for no interaction, a specular reflection and a refraction. */
const KEEPS_FRONT = [0, 1, 4];
const PAIRS = [
  ['a_real', 'a_imag'],
  ['a_re', 'a_im'],
  ['a{1}', 'a{2}'],
];

interface Coefficients {
  readonly name: string;
  readonly shape: readonly number[];
  readonly row: (leading: readonly number[]) => Samples;
}

/** `paths.a` is a pair of real and imaginary parts, which is saved as one more axis, two variables or a cell. */
function coefficientsOf(variables: Variables): Coefficients {
  const pair = PAIRS.find((names) => names.every((name) => variables.has(name)));
  if (pair && !variables.has('a')) {
    const [re, im] = pair.map((name) => required(variables, name));
    if (!isSameShape(re.shape, im.shape)) throw new Problem(`${describeShape(re)}, but ${describeShape(im)}.`);
    return { name: re.name, shape: re.shape, row: (at) => ({ re: rowOf(re, at).re, im: rowOf(im, at).re }) };
  }
  const a = required(variables, 'a');
  if (a.isComplex) return { name: a.name, shape: a.shape, row: (at) => rowOf(a, at) };
  if (a.shape[0] !== 2 || a.shape.length === 5)
    throw new Problem(`${describeShape(a)} and real. Save both parts of paths.a, or a[0] + 1j*a[1].`);
  const row = (at: readonly number[]): Samples => ({ re: rowOf(a, [0, ...at]).re, im: rowOf(a, [1, ...at]).re });
  return { name: `each part of ${a.name}`, shape: a.shape.slice(1), row };
}

interface Layout {
  readonly receivers: number;
  readonly transmitters: number;
  readonly hasAntennas: boolean;
  /**
   * The coefficients come from `cir()`, and so include the travel phase. Only it gives a time axis and no batch axis.
   */
  readonly isBaseband: boolean;
  /** These give a link's indices in `tau` and in `a`, for the axes before that of the paths. */
  readonly inTau: (rx: number, tx: number) => number[];
  readonly inA: (rx: number, tx: number) => number[];
}

/** `a` is [rx, antenna, tx, antenna, path], and `tau` is that or [rx, tx, path]. Before version 1, a batch comes first. */
function layoutOf(a: Coefficients, tau: StoredArray): Layout {
  if (tau.shape.length >= 1 && tau.shape.length <= 3 && isSameShape(a.shape, tau.shape)) {
    const [receivers = 1, transmitters = 1] = tau.shape.slice(0, -1);
    const at = (rx: number, tx: number): number[] => [rx, tx].slice(0, tau.shape.length - 1);
    return { receivers, transmitters, hasAntennas: false, isBaseband: false, inTau: at, inA: at };
  }
  const batch = tau.shape.length % 2 === 0 && tau.shape[0] === 1 && a.shape[0] === 1 ? [0] : [];
  const [ofA, ofTau] = [a.shape.slice(batch.length), tau.shape.slice(batch.length)];
  const [receivers, rxAntennas, transmitters, txAntennas, paths] = ofA;
  const isSynthetic = isSameShape(ofTau, [receivers, transmitters, paths]);
  // Axis 4 is that of the paths, and a link may have none.
  const hasEmptyAxis = ofA.some((size, axis) => size === 0 && axis !== 4);
  const doShapesAgree = isSynthetic || isSameShape(ofTau, ofA.slice(0, 5));
  if (![5, 6].includes(ofA.length) || hasEmptyAxis || !doShapesAgree)
    throw new Problem(
      `${describeShape(a)} and ${describeShape(tau)}. Sionna's a is [rx, antenna, tx, antenna, path], and its tau is that or [rx, tx, path].`,
    );
  const inA = (rx: number, tx: number): number[] => [...batch, rx, 0, tx, 0];
  return {
    receivers,
    transmitters,
    hasAntennas: rxAntennas * txAntennas > 1,
    isBaseband: ofA.length === 6 && batch.length === 0,
    inTau: isSynthetic ? (rx, tx) => [...batch, rx, tx] : inA,
    inA,
  };
}

/**
 * Tells whether a link's delays have been normalized to start at 0. If each pair of antennas has its own delays, only
 * one pair has that 0, so all pairs are searched.
 */
function startsAtZero(tau: StoredArray, at: readonly number[]): boolean {
  if (at.length < 4) return rowOf(tau, at).re.includes(0);
  const [rxAntennas, , txAntennas] = tau.shape.slice(-4);
  const [rx, , tx] = at.slice(-4);
  for (let n = 0; n < rxAntennas * txAntennas; n++) {
    if (rowOf(tau, [...at.slice(0, -4), rx, n % rxAntennas, tx, Math.floor(n / rxAntennas)]).re.includes(0))
      return true;
  }
  return false;
}

/** `targets` is saved as [3, target] or [target, 3], and has each antenna of a receiver unless the array is synthetic. */
function placesOf(targets: StoredArray | undefined, rx: number, receivers: number): Point[] {
  if (targets?.shape.length !== 2) return [];
  return [0, 1].flatMap((axis) => {
    const each = targets.shape[1 - axis] / receivers;
    if (targets.shape[axis] !== 3 || !Number.isInteger(each) || each < 1) return [];
    return [[...targets.vector(axis, axis === 0 ? [0, rx * each] : [rx * each, 0]).re]];
  });
}

/** Gives a diffracted or scattered ray the radius of its wave front. `at` holds the indices of the path in `tau`. */
function withFront(
  ray: Ray,
  at: number[],
  types: StoredArray,
  vertices: StoredArray | undefined,
  places: Point[],
): Ray {
  const steps = [...types.vector(0, [0, ...at]).re];
  const centre = steps.findLastIndex((type) => !KEEPS_FRONT.includes(type));
  if (centre < 0) return ray;
  if (!vertices || !isSameShape(vertices.shape, [...types.shape, 3])) return { ...ray, remark: SPREAD };
  const chain = steps.flatMap((type, depth) =>
    depth >= centre && type !== 0 ? [[...rowOf(vertices, [depth, ...at]).re]] : [],
  );
  return { ...ray, remark: SPREAD, distance: frontRadius(ray, chain, places) };
}

export function readSionna(variables: Variables): PathTable {
  const [tau, theta, phi] = ['tau', 'theta_r', 'phi_r'].map((name) => required(variables, name));
  if (![theta, phi].every(({ shape }) => isSameShape(shape, tau.shape)))
    throw new Problem(`The shapes differ: ${[tau, theta, phi].map(describeShape).join(', ')}.`);
  const a = coefficientsOf(variables);
  const { receivers, transmitters, hasAntennas, isBaseband, inTau, inA } = layoutOf(a, tau);
  const linkOf = (index: number): [number, number] => [index % receivers, Math.floor(index / receivers)];
  const types = variables.get('interactions');
  const hasTypes = types !== undefined && isSameShape(types.shape.slice(1), tau.shape);
  return {
    kind: KINDS.sionna,
    count: receivers * transmitters,
    label: (index) => {
      const [rx, tx] = linkOf(index);
      return `receiver ${rx + 1}${transmitters > 1 ? ` of transmitter ${tx + 1}` : ''}`;
    },
    read: (index) => {
      const [rx, tx] = linkOf(index);
      const at = inTau(rx, tx);
      const [delay, zenith, azimuth] = [tau, theta, phi].map((array) => rowOf(array, at).re);
      const { re, im } = a.row(inA(rx, tx));
      const places = placesOf(variables.get('targets'), rx, receivers);
      const rays = [...delay.keys()]
        .filter((n) => !(delay[n] < 0) && (re[n] !== 0 || im[n] !== 0))
        .map((n) => {
          const ray = {
            delay: delay[n],
            azimuth: DEGREES_PER_RADIAN * azimuth[n],
            zenith: DEGREES_PER_RADIAN * zenith[n],
            ...levelAndPhaseOf(re[n], im[n]),
          };
          return hasTypes ? withFront(ray, [...at, n], types, variables.get('vertices'), places) : ray;
        });
      if (rays.length > 0 && startsAtZero(tau, at))
        throw normalizedDelays('Save paths.a and paths.tau, or call cir() with normalize_delays=False.');
      const notes = [
        isBaseband
          ? 'a has an axis of time, and so is taken to come from cir(). Its first time step is used.'
          : 'a is taken to be paths.a, and not the result of cir(), which has the travel phase already.',
        ...(hasAntennas ? ['The gains and phases are those of the first antenna at each end.'] : []),
        ...frontNotes(rays, hasTypes, 'interactions, vertices and targets'),
      ];
      return { rays, hasTravelPhase: isBaseband, notes };
    },
  };
}
