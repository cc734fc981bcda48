// The DFT and polar codebooks of a line, and the gain of their best word.
import type { Line, Place, Target } from '../geometry';
import { amplitudesOf, elementsOf, lagsTo, PLANE_WAVE, reachOf } from './elements';
import { phasorPower, reportEvery } from './phasorSum';

export interface CodebookPlan {
  readonly angles: number;
  readonly rings: number;
  /** A larger β puts the rings closer to the array, and makes their words less alike. */
  readonly beta: number;
}

/** D²/(2λβ²): where ring 1 is focused at broadside. */
export const firstRing = ({ x, wavelength }: Line, { beta }: CodebookPlan): number =>
  x.aperture ** 2 / (2 * wavelength * beta ** 2);

/** Where each word is focused, with the rings of one direction together. Ring 0 is the plane wave. */
export function wordsOf(array: Line, plan: CodebookPlan): Place[] {
  const { angles, rings } = plan;
  return Array.from({ length: angles * rings }, (_, word) => {
    const [u, ring] = [(2 * Math.floor(word / rings) - angles + 1) / angles, word % rings];
    const distance = ring === 0 ? PLANE_WAVE : (firstRing(array, plan) * (1 - u * u)) / ring;
    return { distance, angle: Math.acos(u), elevation: 0 };
  });
}

const known = new WeakMap<CodebookPlan, { readonly array: Line; readonly words: Place[] }>();

/**
 * Reuses the words of a plan, since a sweep passes the same two objects for as long as the codebook does not change.
 */
function recentWords(array: Line, plan: CodebookPlan): Place[] {
  const last = known.get(plan);
  const words = last?.array === array ? last.words : wordsOf(array, plan);
  known.set(plan, { array, words });
  return words;
}

/** Returns the largest |wᴴa|²/N of any word, or |wᴴg|²/N for `amplitudes`, at `ratio` times the carrier. */
export function bestWordGain(
  array: Line,
  plan: CodebookPlan,
  path: Target,
  ratio: number,
  response: 'phases' | 'amplitudes',
  progress?: (share: number) => void,
): number {
  // |wᴴa| = |aᴴw|, so the path's response serves as the weights, and no word has to be stored.
  const elements = elementsOf(array);
  const weights = {
    turns: lagsTo(elements, path).map((lag) => (lag * ratio) / array.wavelength),
    sizes: response === 'phases' ? reachOf(array, path) : amplitudesOf(array, path),
  };
  const stride = reportEvery(elements.count);
  const best = recentWords(array, plan).reduce((most, word, i, { length }) => {
    if (i % stride === stride - 1) progress?.(i / length);
    return Math.max(most, phasorPower(elements, weights, word, array.wavelength));
  }, 0);
  return Math.min(response === 'phases' ? 1 : Infinity, best / elements.count ** 2);
}
