// Finds the waves that the data cannot tell apart. The slopes at one minimum do not show that: a close pair has
// a long, bent valley of fits that are as good, and often a second minimum.
import { clamp, extent } from '../model/numerics/numbers';
import { seededRandom } from '../model/numerics/random';
import { AS_GOOD, DECISIVE } from './located';
import { cheapest, varianceOf } from './search';
import { gapBetween, spreadsOf, spreadWith, widest, type Spread } from './spreads';
import { invertSupport } from './starts';
import {
  beamWidth,
  leftOver,
  matchInTurn,
  refine,
  seenFrom,
  type Bearing,
  type Observation,
  type Refined,
  type Wave,
} from './waves';

/** Waves whose supports are more than this many beams apart hardly disturb each other. */
const NEIGHBOURLY = 1.5;
/** With many waves, only the closest pairs are fitted anew. */
const MOST_PAIRS = 6;
/**
 * Each row restarts a pair of waves. It holds the gap between their directions at each end of the array, as a multiple
 * of the wider of the two present gaps. The data shows the beat of two waves, and a gap in direction beats much like
 * one in distance that is twice as wide.
 */
const GAPS = [
  [0.25, 0.25],
  [0.5, 0.5],
  [1, 1],
  [2, 2],
  [0.5, -0.5],
  [1, -1],
  [2, -2],
  [1, 0],
  [0, 1],
];
/** A pair also gets this many restarts with the ends of its supports moved at random by up to a beam. */
const RANDOM_STARTS = 4;
/** This many of the minima that the restarts reach are refined together with all the other waves. */
const MINIMA_KEPT = 4;
/**
 * A wave is unresolved if its neighbours make its α or its direction `CROWDED` times less sure, and unsure by over
 * `LOOSE` of its size or of a beam. Both are chosen, and checked by the trials in test/model/fitHonesty.test.ts.
 */
export const [CROWDED, LOOSE] = [1.3, 0.15];
/** An unresolved direction gets a deviation of at least this many beams, so that four deviations span a whole beam. */
export const LEAST_UNRESOLVED = 0.25;

type Pair = readonly [number, number];

/** A rival is the counterpart of a wave in another fit that is about as good. */
interface Rival {
  readonly wave: Wave;
  /** How much worse that fit is, in standard deviations. */
  readonly worseBy: number;
}

export interface Resolution {
  readonly fit: Refined;
  /** There is one list of rivals for each wave of the fit. */
  readonly rivals: readonly (readonly Rival[])[];
}

export interface Uncertainty {
  readonly spread: Spread;
  readonly isUnresolved: boolean;
}

const apertureOf = ({ array }: Observation): number => array.x.elements * array.x.spacing;

/** The directions in which the last element and the first see a wave. */
const endsOf = (observation: Observation, wave: Bearing): number[] =>
  [0.5, -0.5].map((end) => seenFrom(end * apertureOf(observation), wave).u);

/** The pairs whose supports overlap or nearly do, the most alike first. */
function neighbours(observation: Observation, waves: readonly Wave[]): Pair[] {
  const ends = waves.map((wave) => endsOf(observation, wave));
  const supports = ends.map((both) => extent(both));
  const clearance = ([i, j]: Pair): number =>
    Math.max(supports[i][0] - supports[j][1], supports[j][0] - supports[i][1]);
  const unlikeness = ([i, j]: Pair): number => Math.hypot(ends[i][0] - ends[j][0], ends[i][1] - ends[j][1]);
  return waves
    .flatMap((_, i) => waves.slice(0, i).map((_other, j): Pair => [j, i]))
    .filter((pair) => clearance(pair) < NEIGHBOURLY * beamWidth(observation))
    .sort((a, b) => unlikeness(a) - unlikeness(b));
}

function restartsOf(observation: Observation, pair: readonly Wave[], random: () => number): Bearing[][] {
  const beam = beamWidth(observation);
  const ends = pair.map((wave) => endsOf(observation, wave));
  const gap = Math.max(beam / 2, ...[0, 1].map((end) => Math.abs(ends[0][end] - ends[1][end])));
  const regular = GAPS.map((shares) =>
    [0.5, -0.5].map((side) => shares.map((share, end) => (ends[0][end] + ends[1][end]) / 2 + side * share * gap)),
  );
  const scattered = Array.from({ length: RANDOM_STARTS }, (_, trial) =>
    [0, 1].map((n) => [ends[n][0], ends[(n + trial) % 2][1]].map((u) => u + beam * (2 * random() - 1))),
  );
  return [...regular, ...scattered].map((start) =>
    start.map(([last, first]) => invertSupport([last, first], apertureOf(observation))),
  );
}

/** Restarts one pair of waves from other places, and refits all the waves from the best of those. */
function refitsOf(observation: Observation, fit: Refined, [i, j]: Pair, random: () => number): Refined[] {
  const rest = {
    ...observation,
    samples: leftOver(
      observation,
      fit.waves.filter((_, n) => n !== i && n !== j),
    ),
  };
  const variance = varianceOf(observation, fit);
  const pairs = restartsOf(observation, [fit.waves[i], fit.waves[j]], random)
    .map((bearings) => refine(rest, matchInTurn(rest, bearings), 'linear', () => ['u', 'curvature']))
    .map(({ waves }) => refine(rest, waves, 'fair'))
    .sort((a, b) => a.cost - b.cost);
  // Many starts end in one minimum, and some stop short of theirs.
  const isPromising = (cost: number): boolean => cost - fit.cost < 10 * AS_GOOD * variance;
  const isNewMinimum = (cost: number, n: number): boolean => n === 0 || cost - pairs[n - 1].cost > variance / 4;
  return pairs
    .filter(({ cost }, n) => isPromising(cost) && isNewMinimum(cost, n))
    .slice(0, MINIMA_KEPT)
    .map(({ waves: [one, other] }) => refine(observation, fit.waves.with(i, one).with(j, other), 'careful'));
}

/**
 * Refits with a pair held at a third of its gap in direction. Two waves that nearly cancel show little but gap × gain,
 * so this fit may be as good.
 */
function squeezed(observation: Observation, { waves }: Refined, pair: Pair): Refined {
  const middle = (waves[pair[0]].u + waves[pair[1]].u) / 2;
  const moved = waves.map((wave, n) => (pair.includes(n) ? { ...wave, u: middle + (wave.u - middle) / 3 } : wave));
  const matched = refine(observation, moved, 'linear', () => ['u', 'curvature']);
  return refine(observation, matched.waves, 'fair', (n) => (pair.includes(n) ? ['u'] : []));
}

/** Reorders the waves of another fit, so that each has the index of the wave in `waves` that it is most like. */
function aligned(observation: Observation, waves: readonly Wave[], others: readonly Wave[]): Wave[] {
  const unlike = (a: Wave, b: Wave): number => {
    const [mine, theirs] = [a, b].map((wave) => endsOf(observation, wave));
    return (mine[0] - theirs[0]) ** 2 + (mine[1] - theirs[1]) ** 2;
  };
  const pairings = waves
    .flatMap((wave, place) => others.map((other) => ({ place, other, gap: unlike(wave, other) })))
    .sort((a, b) => a.gap - b.gap);
  const placed = new Map<number, Wave>();
  for (const { place, other } of pairings)
    if (!placed.has(place) && ![...placed.values()].includes(other)) placed.set(place, other);
  return waves.map((wave, place) => placed.get(place) ?? wave);
}

/** Looks for other minima among neighbouring waves, and moves to the best. */
export function exploreNeighbours(plain: Observation, start: Refined): Resolution {
  const random = seededRandom();
  const fits = [start];
  for (const pair of neighbours(plain, start.waves).slice(0, MOST_PAIRS)) {
    const best = cheapest(fits);
    const ordered = { ...best, waves: aligned(plain, start.waves, best.waves) };
    const observation = { ...plain, hasTaper: best.hasTaper };
    const refits = refitsOf(observation, ordered, pair, random);
    // The taper can stand in for a part of the beat between two waves, so each minimum is tried the other way too.
    const retapered = [best, ...refits].map(({ waves }) =>
      refine({ ...plain, hasTaper: !best.hasTaper }, waves, 'careful'),
    );
    fits.push(...refits, ...retapered, squeezed(observation, ordered, pair));
  }
  const best = cheapest(fits);
  const fit = best === start ? start : refine({ ...plain, hasTaper: best.hasTaper }, best.waves, 'thorough');
  const others = fits
    .map(({ waves, cost }) => ({
      waves: aligned(plain, fit.waves, waves),
      worseBy: Math.sqrt((cost - fit.cost) / varianceOf(plain, fit)),
    }))
    .filter(({ worseBy }) => worseBy ** 2 < DECISIVE);
  return { fit, rivals: fit.waves.map((_, i) => others.map(({ waves, worseBy }) => ({ wave: waves[i], worseBy }))) };
}

const looseness = ({ amplitude, phase }: Spread): number => Math.hypot(amplitude, phase);

/** The spread of each wave, widened so that a rival that is worse by n standard deviations lies within n of them. */
export function resolvedSpreads(plain: Observation, { fit, rivals }: Resolution): Uncertainty[] {
  const observation = { ...plain, hasTaper: fit.hasTaper };
  const variance = varianceOf(observation, fit);
  const beam = beamWidth(observation);
  return spreadsOf(observation, fit.waves, variance).map((linear, i) => {
    const wave = fit.waves[i];
    const reaches = rivals[i].map((rival) => {
      const gap = gapBetween(wave, rival.wave);
      return spreadWith((part) => gap[part] / Math.max(1, rival.worseBy));
    });
    const spread = widest([linear, ...reaches]);
    const [alone] = spreadsOf(observation, [wave], variance);
    const isUnresolved =
      looseness(spread) > Math.max(LOOSE, CROWDED * looseness(alone)) ||
      spread.u > Math.max(LOOSE * beam, CROWDED * alone.u);
    if (!isUnresolved) return { spread, isUnresolved };
    // Where two waves coincide the slopes give no bound, but the power still lies within a beam of their support.
    const [low, high] = extent(endsOf(observation, wave));
    return { spread: { ...spread, u: clamp(spread.u, LEAST_UNRESOLVED * beam, beam + high - low) }, isUnresolved };
  });
}
