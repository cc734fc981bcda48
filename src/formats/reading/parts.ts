// Complex numbers that are saved as two real variables.
import { Problem } from '../../problem';
import { partsOfPolar } from './cells';
import { isArray, leafOf, list } from './names';
import type { Stored, StoredArray } from './stored';

type Join = (first: number, second: number) => readonly [number, number];

const CARTESIAN: Join = (re, im) => [re, im];

/** The words of the two parts, as the ending or the start of a name. */
const PAIRS: readonly (readonly [first: string, second: string, join: Join])[] = [
  ['real|re', 'imaginary|imag|im', CARTESIAN],
  ['r', 'i', CARTESIAN],
  ['i', 'q', CARTESIAN],
  ...[false, true].flatMap((isLevel) =>
    [false, true].map((isDegrees) => {
      const join: Join = (value, phase) => partsOfPolar(value, phase, isLevel, isDegrees);
      const size = `(?:magnitude|mag|amplitude|amp|abs)${isLevel ? '_?db' : ''}`;
      return [size, `phase_?${isDegrees ? 'deg' : 'rad'}`, join] as const;
    }),
  ),
];

function joinParts(name: string, first: StoredArray, second: StoredArray, join = CARTESIAN): StoredArray {
  if (first.shape.join() !== second.shape.join())
    throw new Problem(`The two parts must have one shape, but they are ${list([first, second])}.`);
  const vector: StoredArray['vector'] = (axis, indices) => {
    const [re, im] = [first, second].map((part) => part.vector(axis, indices).re.slice());
    for (let n = 0; n < re.length; n++) [re[n], im[n]] = join(re[n], im[n]);
    return { re, im };
  };
  return { name, shape: first.shape, isComplex: true, vector };
}

export const isPhaseName = (name: string): boolean => /(^|_)(ph|phs|phases?|ang|angle|arg)(_|$)/.test(leafOf(name));

export const UNITS_OF_POLAR =
  'A magnitude and a phase need their units in their names, as in mag_db and phase_deg, or mag and phase_rad.';

/**
 * Joins the two variables that the key `variable` names as the real and the imaginary part. It refuses them if their
 * names suggest a magnitude and a phase, or the opposite order.
 */
export function statedParts(first: StoredArray, second: StoredArray): StoredArray {
  const isPolar = isPhaseName(first.name) || isPhaseName(second.name);
  const imaginaryStem = stemOf(first.name, 'imaginary|imag|im');
  const areSwapped = imaginaryStem !== undefined && imaginaryStem === stemOf(second.name, 'real|re');
  if (isPolar || areSwapped)
    throw new Problem(
      `\`variable\` takes the real and then the imaginary part, but these are ${first.name} and ${second.name}.${isPolar ? ` ${UNITS_OF_POLAR}` : ''}`,
    );
  return joinParts(first.name, first, second);
}

/** Removes one of `words` from the end or the start of a name: `H_real` gives `H`. Returns undefined if it has none. */
function stemOf(name: string, words: string): string | undefined {
  const match: (string | undefined)[] | null =
    new RegExp(`^(.*?)[_./]?(?:${words})$`, 'i').exec(name) ??
    new RegExp(`^(.*[./])?(?:${words})_?(.+)$`, 'i').exec(name);
  return match?.slice(1).join('');
}

/** Each pair such as `H_real` and `H_imag`, as one complex array with the name `H`. */
export function pairsOf(found: readonly Stored[]): StoredArray[] {
  const reals = found.filter(isArray).filter(({ isComplex, name }) => !isComplex && name.length < 200);
  const pairs = PAIRS.flatMap(([firstWords, secondWords, join]) => {
    const seconds = new Map(reals.map((one) => [stemOf(one.name, secondWords), one]));
    return reals.flatMap((first) => {
      const stem = stemOf(first.name, firstWords);
      const second = stem === undefined ? undefined : seconds.get(stem);
      return second?.shape.join() === first.shape.join() ? [joinParts(stem || 'h', first, second, join)] : [];
    });
  });
  // A file may hold one channel in both Cartesian and polar form. The Cartesian comes first and is kept, as the more
  // exact.
  return [...new Map(pairs.toReversed().map((pair) => [pair.name, pair])).values()].reverse();
}
