// Finds the waves in a channel vector: one after another, each time refitting them all.
import { seededRandom } from '../model/numerics/random';
import { NOISE_FLOOR, SIGNIFICANT } from './located';
import { reshuffled, startsAlong, startsFor } from './starts';
import {
  confined,
  FRONTS,
  leftOver,
  match,
  matchInTurn,
  PARAMETERS_PER_WAVE,
  powerOf,
  refine,
  type Bearing,
  type Observation,
  type Refined,
  type Wave,
} from './waves';

// The limits of this search are chosen, not derived. Larger ones miss fewer minima and take longer. The trials in
// test/model/fit.test.ts and fitHonesty.test.ts check the fits that result.
const STARTS_REFINED = 4;
const STARTS_REFITTED = 2;
const MOST_ROUNDS = 3;
/** Trials × elements × waves² is held to this, which takes about half a second. */
const SHUFFLE_BUDGET = 2e5;
const MOST_SHUFFLES = 100;
/** On a short array, a wrong minimum can leave this share of the power and pass for noise. */
const SUSPECT_RESIDUAL = 0.15;
/** A fit counts as a new minimum if its cost is below this share of the old one's. */
const IMPROVED = 0.99;
/**
 * The strongest of n missing waves holds at least 1/n of what they leave, so it can hide only while n·`chanceShare` is
 * near 1 or above. The search looks past a wave that does not stand out if that product reaches this chosen value.
 */
export const HIDING_LIMIT = 0.7;
const TAPERS = [false, true];
/** A share of the power that the rounding of a text file can leave. */
export const UNREMARKABLE = 1e-9;

type Search = (rest: Observation) => Bearing[];

export const cheapest = <Kind extends { readonly cost: number }>(fits: readonly Kind[]): Kind =>
  fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best));

/**
 * Returns the share of pure noise that the best of `waves` candidates explains, but for one time in a thousand. One
 * candidate exceeds a share s with a chance of about (1 − s)^count, so any does with at most e⁻⁸, or 3e-4.
 */
export const chanceShare = (count: number, waves = count * count): number =>
  1 - Math.exp(-(Math.log(waves) + 8) / count);

/** A cost under this is as good as none. */
const floorOf = (observation: Observation): number => powerOf(observation) * NOISE_FLOOR ** 2;

/** Estimates the noise variance of a sample's real or imaginary part, taking what the fit leaves to be noise. */
export function varianceOf(observation: Observation, { cost, waves }: Refined): number {
  const freedoms = 2 * observation.positions.length - PARAMETERS_PER_WAVE * waves.length;
  return Math.max(floorOf(observation), cost) / Math.max(1, freedoms);
}

/** Keeps the items of a sorted list whose measure differs from that of the item before. */
function distinct<T>(sorted: readonly T[], measure: (item: T) => number): T[] {
  return sorted.filter((item, i) => i === 0 || Math.abs(measure(item) - measure(sorted[i - 1])) > 1e-4 * measure(item));
}

/** The best single waves in what `known` leaves, no two of them alike. */
function strongestLeft(observation: Observation, known: readonly Wave[], search: Search): Refined[] {
  const samples = leftOver(observation, known);
  const rests = TAPERS.map((hasTaper) => ({ ...observation, samples, hasTaper }));
  const matches = search(rests[0]).map((start) =>
    rests
      .map((rest) => ({ rest, wave: match(rest, confined(rest, start)) }))
      .reduce((a, b) => (b.wave.power > a.wave.power ? b : a)),
  );
  const starts = distinct(
    matches.sort((a, b) => b.wave.power - a.wave.power),
    ({ wave }) => wave.power,
  ).slice(0, STARTS_REFINED);
  return distinct(
    starts.map(({ rest, wave }) => refine(rest, [wave], 'quick')).sort((a, b) => a.cost - b.cost),
    ({ cost }) => cost,
  );
}

/** Whether what a fit leaves holds more of a wave than noise would. */
function leavesWave(observation: Observation, { waves, cost, hasTaper }: Refined): boolean {
  const [best] = strongestLeft({ ...observation, hasTaper, fronts: FRONTS.any }, waves, startsFor);
  return 1 - best.cost / cost > chanceShare(observation.positions.length);
}

/** Whether what a fit leaves is neither noise nor rounding. */
export const holdsMore = (observation: Observation, fit: Refined): boolean =>
  fit.cost > UNREMARKABLE * powerOf(observation) && leavesWave(observation, fit);

const polish = (observation: Observation, { waves }: Refined): Refined =>
  cheapest(TAPERS.map((hasTaper) => refine({ ...observation, hasTaper }, waves, 'thorough')));

/** Fits the known waves and one more, with the taper and without. */
function extend(observation: Observation, { waves: known, hasTaper }: Omit<Refined, 'cost'>, search: Search): Refined {
  const found = strongestLeft({ ...observation, hasTaper }, known, search).slice(0, STARTS_REFITTED);
  const fits = found.flatMap(({ waves }) =>
    TAPERS.map((tapered) => refine({ ...observation, hasTaper: tapered }, [...known, ...waves], 'quick')),
  );
  return polish(observation, cheapest(fits));
}

/** A wave that was found early may have been a blend of two: each is taken out and looked for again. */
function reconsider(observation: Observation, start: Refined, floor: number, search: Search, rounds: number): Refined {
  let best = start;
  for (let round = 0, hasImproved = true; hasImproved && round < rounds; round++) {
    hasImproved = false;
    for (let i = 0; i < start.waves.length && best.cost > floor; i++) {
      const tried = extend(observation, { ...best, waves: best.waves.slice(1) }, search);
      hasImproved ||= tried.cost < IMPROVED * best.cost;
      best = tried.cost < best.cost ? tried : { ...best, waves: [...best.waves.slice(1), best.waves[0]] };
    }
  }
  return best;
}

/** Tries to leave a local minimum, by refitting from waves whose supports have been reshuffled. */
function shuffle(plain: Observation, start: Refined, floor: number): Refined {
  const random = seededRandom();
  const trials = Math.min(MOST_SHUFFLES, SHUFFLE_BUDGET / plain.positions.length / start.waves.length ** 2);
  let best = start;
  for (let trial = 0; trial < trials && best.cost > floor; trial++) {
    const observation = { ...plain, hasTaper: best.hasTaper };
    const tried = refine(observation, matchInTurn(observation, reshuffled(plain, best.waves, random)), 'fair');
    if (tried.cost < IMPROVED * best.cost) best = polish(plain, tried);
  }
  return best;
}

export const NO_WAVES: Refined = { waves: [], cost: Infinity, hasTaper: false };

/** Adds the strongest wave that a fit leaves, and refits all the waves. */
export const withOneMore = (observation: Observation, fit: Refined): Refined => extend(observation, fit, startsFor);

/** Returns the best fit near a given one whose fronts are all of the kind that the observation allows. */
export function refitWithin(observation: Observation, fit: Refined): Refined {
  if (fit.waves.every((wave) => confined(observation, wave).curvature === wave.curvature)) return fit;
  const nearest = polish(observation, fit);
  if (nearest.cost - fit.cost < SIGNIFICANT ** 2 * varianceOf(observation, fit)) return nearest;
  return reconsider(observation, nearest, floorOf(observation), startsFor, 1);
}

/** Finds up to `wanted` waves, and stops early if further ones would only fit noise. */
export function findWaves(observation: Observation, wanted: number, progress: (share: number) => void): Refined {
  const floor = floorOf(observation);
  const count = observation.positions.length;
  const isUnfinished = (fit: Refined): boolean => fit.cost > floor && leavesWave(observation, fit);
  let found = withOneMore(observation, NO_WAVES);
  // Sources of like strength hide one another, since each is judged against the rest as if that were noise. So the
  // search goes on past a wave that does not stand out, and keeps it if the next ones do together with it.
  let [ahead, leftByChance] = [found, 1];
  while (ahead.waves.length < wanted && ahead.cost > floor) {
    progress(0.8 * (ahead.waves.length / wanted) ** 2);
    // A wave's four parameters use up the freedom of two elements, which counts once a wave is kept without standing
    // out.
    leftByChance *= 1 - chanceShare(ahead === found ? count : count - 2 * ahead.waves.length);
    ahead = reconsider(observation, withOneMore(observation, ahead), floor, startsFor, MOST_ROUNDS);
    if (ahead.cost <= leftByChance * found.cost) [found, leftByChance] = [ahead, 1];
    // With so few waves still wanted, the strongest of them would have stood out.
    else if ((wanted - found.waves.length) * chanceShare(count) < HIDING_LIMIT) break;
  }
  progress(0.8);
  if (found.waves.length > 1 && isUnfinished(found)) found = shuffle(observation, found, floor);
  return found.cost > SUSPECT_RESIDUAL * powerOf(observation) || isUnfinished(found)
    ? reconsider(observation, found, floor, startsAlong, 1)
    : found;
}
