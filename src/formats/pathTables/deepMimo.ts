// Reads the matrices of DeepMIMO 4, which are [user, path].
import { Problem } from '../../problem';
import type { PathTable, Ray } from './rays';
import { KINDS } from './recognize';
import { describeShape, isSameShape, required, rowOf, type Variables } from './variables';
import { frontNotes, frontRadius, SPREAD } from './waveFronts';

/** `inter` has a digit for each interaction from the transmitter on: 2 is a diffraction, and 3 is scattering. */
const LAST_SPREAD = /[23][^23]*$/;

function withFront(ray: Ray, code: number, variables: Variables, user: number, path: number): Ray {
  const digits = Number.isSafeInteger(code) ? String(code) : '';
  const centre = digits.search(LAST_SPREAD);
  if (centre < 0) return ray;
  const [points, receivers] = [variables.get('inter_pos'), variables.get('rx_pos')];
  const isUsable =
    points?.shape.length === 4 &&
    [user, path, digits.length - 1, 2].every((index, axis) => index < points.shape[axis]) &&
    receivers &&
    isSameShape(receivers.shape, [points.shape[0], 3]);
  if (!isUsable) return { ...ray, remark: SPREAD };
  const chain = Array.from(digits, (_, step) => [...rowOf(points, [user, path, step]).re]).slice(centre);
  return { ...ray, remark: SPREAD, distance: frontRadius(ray, chain, [[...rowOf(receivers, [user]).re]]) };
}

export function readDeepMimo(variables: Variables): PathTable {
  const names = [variables.has('delay') ? 'delay' : 'toa', 'power', 'phase', 'aoa_az', 'aoa_el'];
  const matrices = names.map((name) => required(variables, name));
  const { shape } = matrices[0];
  const areRealAndAlike = matrices.every((matrix) => !matrix.isComplex && isSameShape(matrix.shape, shape));
  if (![1, 2].includes(shape.length) || !areRealAndAlike)
    throw new Problem(`DeepMIMO's matrices are real and [user, path], but ${matrices.map(describeShape).join(', ')}.`);
  const codes = variables.get('inter');
  const hasCodes = codes !== undefined && isSameShape(codes.shape, shape);
  return {
    kind: KINDS.deepMimo,
    count: shape.length === 2 ? shape[0] : 1,
    label: (user) => `user ${user + 1}`,
    read: (user) => {
      const leading = shape.length === 2 ? [user] : [];
      const [delay, gain, phase, azimuth, zenith] = matrices.map((matrix) => rowOf(matrix, leading).re);
      const code = hasCodes ? rowOf(codes, leading).re : undefined;
      const rays = [...delay.keys()]
        .filter((n) => !(Number.isNaN(delay[n]) && Number.isNaN(gain[n])))
        .map((n) => {
          const ray = { delay: delay[n], gain: gain[n], phase: phase[n], azimuth: azimuth[n], zenith: zenith[n] };
          return code ? withFront(ray, code[n], variables, user, n) : ray;
        });
      const notes = [
        'power is in dB, the angles are in degrees, and aoa_el is a zenith angle.',
        ...frontNotes(rays, hasCodes, 'inter, inter_pos and rx_pos'),
      ];
      return { rays, hasTravelPhase: true, notes };
    },
  };
}
