// Converts between the world's frame and an array's own.
import { placeAt, positionOf, unitVector, type AntennaArray, type Point, type Target } from './geometry';
import { isFlat, perArray } from './shapes';

/** cos π/2 is 6e-17 in floating point, but a quarter turn must be exact. */
const turnOf = (angle: number): readonly number[] => unitVector({ angle, elevation: 0 });

/** The world's directions of the array's own x, y and z. */
export const axesOfPose = perArray(({ pose }): readonly [Point, Point, Point] => {
  const [[cos, sin], [cosTilt, sinTilt]] = [turnOf(pose?.rotation ?? 0), turnOf(pose?.tilt ?? 0)];
  return [
    [cos, sin, 0],
    [-sin * cosTilt, cos * cosTilt, sinTilt],
    [sin * sinTilt, -cos * sinTilt, cosTilt],
  ];
});

export const centreOf = ({ pose }: AntennaArray): Point => pose?.position ?? [0, 0, 0];

/** A vector of the array's own frame, in the world's directions. */
export function turnedToWorld(array: AntennaArray, [x, y, z]: Point): Point {
  const [a, b, c] = axesOfPose(array);
  return [x * a[0] + y * b[0] + z * c[0], x * a[1] + y * b[1] + z * c[1], x * a[2] + y * b[2] + z * c[2]];
}

export function toWorld(array: AntennaArray, own: Point): Point {
  const [[x, y, z], centre] = [turnedToWorld(array, own), centreOf(array)];
  return [centre[0] + x, centre[1] + y, centre[2] + z];
}

export function toOwnFrame(array: AntennaArray, world: Point): Point {
  const centre = centreOf(array);
  const [x, y, z] = [world[0] - centre[0], world[1] - centre[1], world[2] - centre[2]];
  // What is left of a coordinate that should be zero must not put an end-fire source behind the array.
  const noise =
    4e-16 * (Math.abs(x) + Math.abs(y) + Math.abs(z) + Math.abs(centre[0]) + Math.abs(centre[1]) + Math.abs(centre[2]));
  const [ownX, ownY, ownZ] = axesOfPose(array)
    .map((axis) => x * axis[0] + y * axis[1] + z * axis[2])
    .map((value) => (Math.abs(value) < noise ? 0 : value));
  return [ownX, ownY, ownZ];
}

/** A path as the array sees it: from its own centre, and in its own frame. A flat array sees one behind it as its mirror image. */
export function seenBy<Kind extends Target>(array: AntennaArray, path: Kind): Kind {
  const own = array.pose ? Object.assign({}, path, placeAt(toOwnFrame(array, positionOf(path)))) : path;
  return own.angle > Math.PI && isFlat(array) ? { ...own, angle: 2 * Math.PI - own.angle, isBehind: true } : own;
}
