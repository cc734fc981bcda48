// This file holds the words that messages use for the shapes of arrays.
import { isAperture, isPlane, type AntennaArray } from '../model/geometry';
import { countsOf, diagonal } from '../model/shapes';
import { formatLength } from './display';

const SHAPE_WORDS: Readonly<Record<AntennaArray['shape'], string>> = {
  line: 'a line',
  plane: 'planar',
  modules: 'modular',
  circle: 'circular',
  listed: 'a list of positions',
};

export const describeShape = ({ shape }: AntennaArray): string => SHAPE_WORDS[shape];

/** Says why an array has no `what`, and what to use in its place. */
export const noAperture = (array: AntennaArray & { readonly name: string }, what: string): string =>
  `\`${array.name}\` is ${describeShape(array)}, so it has no continuous aperture and no ${what}. Use \`focus\`, or a \`sweep\` of \`beam_gain\` or \`phase_error\`.`;

export const noSpectrum = (array: AntennaArray & { readonly name: string }): string =>
  `The elements of \`${array.name}\` do not lie in its x–z plane, so it has no wave-number spectrum. Use \`response\`, \`focus\`, or a \`sweep\` of \`beam_gain\` over the azimuth.`;

export function describeElements(array: AntennaArray): string {
  const [inRow, rows] = countsOf(array);
  if (array.shape === 'listed') return `${inRow} listed elements`;
  if (array.shape === 'circle')
    return rows > 1 ? `${rows} rings of ${inRow} elements` : `a circle of ${inRow} elements`;
  if (isAperture(array)) return `${array.z ? `${inRow} × ${rows}` : inRow} elements`;
  const pair = (x: number, z: number): string => (z > 1 ? `${x} × ${z}` : String(x));
  const { alongX, alongZ } = array;
  return `${pair(alongX.count, alongZ.count)} modules of ${pair(alongX.module.elements, alongZ.module.elements)} elements`;
}

/** Formats the two sides of a plane, or the aperture D of any other shape. */
export const describeSize = (array: AntennaArray, digits?: number): string =>
  (isPlane(array) ? [array.x.aperture, array.z.aperture] : [diagonal(array)])
    .map((length) => formatLength(length, digits))
    .join(' × ');

export const NO_LINE_OF_SIGHT =
  'This link is equation (1), which has no line of sight: its rank is at most the number of paths. For one, give an array a `position`.';

export const MATRIX_IS_ZERO =
  'The matrix is zero, and has no rank: the paths cancel, none reaches both ends, or the elements of an end face away. `rotation = 180 deg` turns an array round.';
