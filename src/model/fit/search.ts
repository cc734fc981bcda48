// Finds the waves in a channel vector: one after another, each time refitting them all.
import { dot } from './leastSquares';
import { reshuffled, startsAlong, startsFor } from './starts';
import { leftOver, match, refine, type Bearing, type Observation, type Refined, type Wave } from './waves';

const STARTS_REFINED = 4;
const STARTS_REFITTED = 2;
const MOST_ROUNDS = 3;
/** Trials × elements × waves²: about half a second. */
const SHUFFLE_BUDGET = 2e5;
const MOST_SHUFFLES = 100;
/** On a short array, a wrong minimum can leave this much and pass for noise. */
const SUSPECT_RESIDUAL = 0.15;
const TAPERS = [false, true];

type Search = (rest: Observation) => Bearing[];

export const cheapest = (fits: readonly Refined[]): Refined =>
  fits.reduce((best, fit) => (fit.cost < best.cost ? fit : best));

/** The share of pure noise that the best of all possible waves explains, but for one time in a thousand. */
export const chanceShare = (count: number): number => 1 - Math.exp(-(2 * Math.log(count) + 8) / count);

/** Of a sorted list, those that differ from the one before. */
function distinct<T>(sorted: readonly T[], measure: (item: T) => number): T[] {
  return sorted.filter((item, i) => i === 0 || Math.abs(measure(item) - measure(sorted[i - 1])) > 1e-4 * measure(item));
}

/** The best single waves in what `known` leaves, no two of them alike. */
function strongestLeft(observation: Observation, known: readonly Wave[], search: Search): Refined[] {
  const samples = leftOver(observation, known);
  const rests = TAPERS.map((hasTaper) => ({ ...observation, samples, hasTaper }));
  const matches = search(rests[0]).map((start) =>
    rests.map((rest) => ({ rest, wave: match(rest, start) })).reduce((a, b) => (b.wave.power > a.wave.power ? b : a)),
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
export function leavesWave(observation: Observation, { waves, cost, hasTaper }: Refined): boolean {
  const [best] = strongestLeft({ ...observation, hasTaper }, waves, startsFor);
  return 1 - best.cost / cost > chanceShare(observation.positions.length);
}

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
      hasImproved ||= tried.cost < 0.99 * best.cost;
      best = tried.cost < best.cost ? tried : { ...best, waves: [...best.waves.slice(1), best.waves[0]] };
    }
  }
  return best;
}

/** Jumps out of a local minimum, if it can. The jumps are seeded, so that the same data gives the same fit. */
function shuffle(plain: Observation, start: Refined, floor: number): Refined {
  let state = 1;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const trials = Math.min(MOST_SHUFFLES, SHUFFLE_BUDGET / plain.positions.length / start.waves.length ** 2);
  let best = start;
  for (let trial = 0; trial < trials && best.cost > floor; trial++) {
    const observation = { ...plain, hasTaper: best.hasTaper };
    const waves: Wave[] = [];
    for (const bearing of reshuffled(plain, best.waves, random))
      waves.push(match({ ...observation, samples: leftOver(observation, waves) }, bearing));
    const tried = refine(observation, waves, 'fair');
    if (tried.cost < 0.99 * best.cost) best = polish(plain, tried);
  }
  return best;
}

/** At most `wanted` waves: fewer, if the rest would only fit noise. A cost under `floor` is as good as none. */
export function findWaves(
  observation: Observation,
  wanted: number,
  floor: number,
  progress: (share: number) => void,
): Refined {
  const count = observation.positions.length;
  const isUnfinished = (fit: Refined): boolean => fit.cost > floor && leavesWave(observation, fit);
  let found = extend(observation, { waves: [], hasTaper: false }, startsFor);
  while (found.waves.length < wanted && found.cost > floor) {
    progress(0.8 * (found.waves.length / wanted) ** 2);
    const more = reconsider(observation, extend(observation, found, startsFor), floor, startsFor, MOST_ROUNDS);
    if (1 - more.cost / found.cost < chanceShare(count)) break;
    found = more;
  }
  progress(0.8);
  if (found.waves.length > 1 && isUnfinished(found)) found = shuffle(observation, found, floor);
  const total =
    dot(observation.samples.re, observation.samples.re) + dot(observation.samples.im, observation.samples.im);
  return found.cost > SUSPECT_RESIDUAL * total || isUnfinished(found)
    ? reconsider(observation, found, floor, startsAlong, 1)
    : found;
}
