// Finds the sources that an array of any shape has seen, and the other fits that are about as good.
import type { Amplitude } from '../../model/geometry';
import { seededRandom } from '../../model/numerics/random';
import { mayHaveLobes, spacingsOf } from '../../model/shapes';
import { AS_GOOD, DECISIVE } from '../located';
import { chanceShare, cheapest, HIDING_LIMIT, UNREMARKABLE } from '../search';
import { along, directionAt, plus, unknownsIn } from './frame';
import {
  beamsApart,
  CURVATURE_INDEX,
  floorIn,
  matched,
  nudged,
  periodIn,
  powerIn,
  refineFronts,
  varianceIn,
  without,
  type Front,
  type Scene,
  type Solved,
  type Spot,
} from './fronts';
import { candidatesIn, keepDistinct, SAME_PLACE } from './scan';

// The limits of this search are chosen, not derived. Larger ones miss fewer minima and take longer. The trials in
// test/model/fitShapes.test.ts check the fits that result.
const STARTS_REFINED = 4;
const LOBES_REFINED = 10;
const MOST_HOPS = 8;
/** Sources that are more than this many beams apart hardly disturb each other. */
const NEIGHBOURLY = 2.5;
const [MOST_PAIRS, PAIR_RESTARTS] = [4, 10];
/** An array with fewer elements has side lobes that noise can lift to the height of the main one. */
const FEW_ELEMENTS = 256;

export const nothingIn = (scene: Scene): Solved => ({ fronts: [], cost: powerIn(scene), amplitude: scene.amplitude });
export const sceneOf = (scene: Scene, { amplitude }: Solved): Scene => ({ ...scene, amplitude });

/** The share of pure noise that a source explains by chance. Sparse elements tell more places apart than their number says. */
export function chanceIn(scene: Scene, count = scene.elements.count): number {
  const { rank, radius } = scene.frame;
  const beams = (4 * radius) / periodIn(scene);
  const places = [beams, beams ** 2, Math.PI * beams ** 2][rank - 1] * (1 + beams / 2);
  return chanceShare(count, Math.max(count ** 2, places));
}

/** Data is often made without the taper, so the default amplitude is tried both ways. Any other is taken as stated. */
export const amplitudesFor = ({ array: { amplitude = 'taper' } }: Scene): Amplitude[] =>
  amplitude === 'taper' ? ['taper', 'flat'] : [amplitude];

const withEachAmplitude = (scene: Scene, fronts: readonly Front[]): Solved[] =>
  amplitudesFor(scene).map((amplitude) => refineFronts({ ...scene, amplitude }, fronts, 'thorough'));

/**
 * Returns the places that evenly spaced elements or modules confuse with this one. For elements that span space, the
 * place's mirror image is among them, since the array may be nearly flat.
 */
function lobesOf(scene: Scene, { direction, curvature }: Spot): Spot[] {
  const { array, frame } = scene;
  const [u, v, w] = frame.axes.map((axis) => along(axis, direction));
  const period = periodIn(scene);
  const lobes: Spot[] = frame.rank === 3 ? [{ direction: plus(direction, frame.axes[2], -2 * w), curvature }] : [];
  const add = (du: number, dv: number, bend = 0): void => {
    const [toU, toV] = [u + du, frame.rank === 1 ? 0 : v + dv];
    const size = Math.hypot(toU, toV);
    if (size > 1 + period / frame.radius || (du === 0 && toV === v && bend === 0)) return;
    const chirp = curvature * Math.max(1e-3, 1 - u * u) + bend;
    const moved = directionAt(frame, toU / Math.max(1, size), toV / Math.max(1, size), w < 0 ? -1 : 1);
    lobes.push({ direction: moved, curvature: chirp / Math.max(1e-3, 1 - toU * toU) });
  };
  const turns = [0, 1, -1, 2, -2];
  const rows = frame.rank === 1 ? [0] : turns;
  if (array.shape === 'listed' || array.shape === 'circle') return lobes;
  const [alongX, alongZ] = spacingsOf(array);
  for (const m of turns) for (const n of rows) add((m * period) / alongX, (n * period) / alongZ);
  if (array.shape !== 'modules') return lobes;
  const [pitchX, pitchZ] = [array.alongX, array.alongZ].map(({ count, pitch }) => (count > 1 ? pitch : Infinity));
  // From module to module, a bend of λ/pitch² adds π·i², which half a lobe's π·i makes up to whole turns.
  const pitch = Math.min(pitchX, pitchZ);
  for (const m of turns)
    for (const n of rows)
      for (const bend of turns) add((m * period) / pitchX / 2, (n * period) / pitchZ / 2, (bend * period) / pitch ** 2);
  return lobes;
}

const bestFirst = (scene: Scene, starts: readonly Front[]): Solved[] =>
  starts.map((start) => refineFronts(scene, [start], 'quick')).sort((a, b) => a.cost - b.cost);

/** Fits one source at each of its lobes, and leaves out the lobes that explain under half as much power as it does. */
function lobeFits(rest: Scene, front: Front, others: readonly Spot[] = []): Solved[] {
  const least = matched(rest, front).power / 2;
  const lobes = [...lobesOf(rest, front), ...others]
    .map((lobe) => matched(rest, lobe))
    .filter((lobe) => lobe.power > least && beamsApart(rest, lobe, front) > SAME_PLACE)
    .sort((a, b) => b.power - a.power);
  return bestFirst(rest, keepDistinct(rest, lobes, SAME_PLACE, LOBES_REFINED));
}

function strongestIn(rest: Scene): Solved {
  let best = [...bestFirst(rest, candidatesIn(rest).slice(0, STARTS_REFINED)), nothingIn(rest)][0];
  for (let hop = 0; hop < MOST_HOPS && best.fronts.length > 0; hop++) {
    const lobe = lobeFits(rest, best.fronts[0]).at(0);
    if (!lobe || lobe.cost > 0.999 * best.cost) break;
    best = lobe;
  }
  return best;
}

/** Adds the strongest source that a fit leaves, and refits all the sources. */
export function withAnother(scene: Scene, fit: Solved): Solved {
  const fronts = [...fit.fronts, ...strongestIn(without(sceneOf(scene, fit), fit.fronts)).fronts];
  return cheapest(withEachAmplitude(scene, refineFronts(sceneOf(scene, fit), fronts, 'quick').fronts));
}

/** Whether what a fit leaves is neither noise nor rounding. */
export const leavesMore = (scene: Scene, fit: Solved): boolean =>
  fit.cost > UNREMARKABLE * powerIn(scene) &&
  1 - strongestIn(without(sceneOf(scene, fit), fit.fronts)).cost / fit.cost > chanceIn(scene);

/** A source that was found early may have been a blend of two: each is taken out and looked for again. */
function reconsidered(scene: Scene, start: Solved): Solved {
  let best = start;
  for (let i = 0; i < start.fronts.length && best.cost > floorIn(scene); i++) {
    const [first, ...others] = best.fronts;
    best = cheapest([{ ...best, fronts: [...others, first] }, withAnother(scene, { ...best, fronts: others })]);
  }
  return best;
}

/** Finds up to `wanted` sources, counting those of `start`, and stops early if further ones would only fit noise. */
export function findFronts(scene: Scene, wanted: number, progress: (share: number) => void, start?: Solved): Solved {
  const { count } = scene.elements;
  const most = Math.min(wanted, Math.floor(count / unknownsIn(scene.frame)));
  let found = start ?? withAnother(scene, nothingIn(scene));
  // Sources of like strength hide one another, so one that does not stand out is kept if the next ones do with it.
  let [ahead, leftByChance] = [found, 1];
  for (let held = found.fronts.length; held < most && ahead.cost > floorIn(scene); held++) {
    progress(held / most);
    leftByChance *= 1 - chanceIn(scene, ahead === found ? count : count - 2 * held);
    ahead = withAnother(scene, ahead);
    if (ahead.cost <= leftByChance * found.cost) [found, leftByChance] = [ahead, 1];
    else if ((most - found.fronts.length) * chanceIn(scene) < HIDING_LIMIT) break;
  }
  const isDoubtful = found.fronts.length > 1 && (count <= FEW_ELEMENTS || leavesMore(scene, found));
  return isDoubtful ? reconsidered(scene, found) : found;
}

/** Refits all the sources with one close pair restarted elsewhere, and once with that pair held closer together. */
function pairFits(scene: Scene, fit: Solved, pair: readonly number[], random: () => number): Solved[] {
  const rest = without(
    scene,
    fit.fronts.filter((_, n) => !pair.includes(n)),
  );
  const both = pair.map((n) => fit.fronts[n]);
  const gainsFor = ([a, b]: readonly Spot[]): readonly Front[] =>
    refineFronts(rest, [matched(rest, a), matched(rest, b)], 'linear', (_, parameter) => parameter <= CURVATURE_INDEX)
      .fronts;
  const joined = ([a, b]: readonly Front[]): Front[] => fit.fronts.with(pair[0], a).with(pair[1], b);
  const restarts = Array.from({ length: PAIR_RESTARTS }, () =>
    refineFronts(
      rest,
      gainsFor(
        both.map((front) =>
          nudged(
            scene,
            front,
            [0, 1, 2, 3].map(() => random() - 0.5),
          ),
        ),
      ),
      'fair',
    ),
  ).sort((a, b) => a.cost - b.cost);
  // Two sources that nearly cancel show little but their gap times their gain.
  const closer = both.map((front, n) => ({
    ...front,
    direction: plus(front.direction, plus(both[1 - n].direction, front.direction, -1), 1 / 3),
  }));
  const variance = varianceIn(scene, fit);
  return [
    ...restarts
      .filter(({ cost }, n) => n === 0 || cost - restarts[n - 1].cost > variance / 4)
      .slice(0, STARTS_REFINED)
      .map(({ fronts }) => refineFronts(scene, joined(fronts), 'careful')),
    refineFronts(
      scene,
      joined(gainsFor(closer)),
      'fair',
      (n, parameter) => pair.includes(n) && parameter < CURVATURE_INDEX,
    ),
  ];
}

function closePairs(scene: Scene, fronts: readonly Front[]): number[][] {
  const gapOf = ([i, j]: readonly number[]): number => beamsApart(scene, fronts[i], fronts[j]);
  return fronts
    .flatMap((_, i) => fronts.slice(0, i).map((_other, j) => [j, i]))
    .filter((pair) => gapOf(pair) < NEIGHBOURLY)
    .sort((a, b) => gapOf(a) - gapOf(b))
    .slice(0, MOST_PAIRS);
}

/** Tries each source's lobes, and other starts for close pairs. Gives the best fit, and the others that are as good. */
export function withRivals(plain: Scene, start: Solved): { best: Solved; rivals: Solved[] } {
  const { array, elements, legs } = plain;
  const hasLobes = legs > 1 || elements.count <= FEW_ELEMENTS || mayHaveLobes(array, 0) || mayHaveLobes(array, 1);
  const random = seededRandom();
  const fits = [start];
  const margin = AS_GOOD * varianceIn(plain, start);
  start.fronts.forEach((_, i) => {
    const fit = cheapest(fits);
    const scene = sceneOf(plain, fit);
    const rest = without(scene, fit.fronts.toSpliced(i, 1));
    for (const lobe of lobeFits(rest, fit.fronts[i], hasLobes ? candidatesIn(rest) : []))
      if (lobe.cost - fit.cost < DECISIVE * margin)
        fits.push(...withEachAmplitude(scene, fit.fronts.with(i, lobe.fronts[0])));
  });
  for (const pair of closePairs(plain, cheapest(fits).fronts))
    fits.push(...pairFits(sceneOf(plain, cheapest(fits)), cheapest(fits), pair, random));
  const last = withEachAmplitude(plain, cheapest(fits).fronts);
  const best = cheapest(last);
  const isRival = (fit: Solved): boolean => fit !== best && fit.cost - best.cost < AS_GOOD * varianceIn(plain, best);
  return { best, rivals: [...fits, ...last].filter(isRival) };
}
