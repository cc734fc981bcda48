// Locates the sources in a channel vector, and says how sure each value is.
import { innerProduct, type ComplexArray } from '../complex';
import { formatAngle, formatPercent } from '../display';
import type { AntennaArray } from '../geometry';
import { deviations } from './leastSquares';
import { angleOf, NOISE_FLOOR, POOR_RESIDUAL, SIGNIFICANT, type Fit, type Located } from './located';
import { chanceShare, cheapest, findWaves, leavesWave } from './search';
import { aliasesOf } from './starts';
import {
  derivativesOf,
  leftOver,
  match,
  observe,
  PARAMETERS_PER_WAVE,
  refine,
  type Bearing,
  type Observation,
  type Refined,
  type Wave,
} from './waves';

/** A share of the power that the rounding of a text file can leave. */
const UNREMARKABLE = 1e-9;
/** In variances of the noise: five standard deviations. */
const AS_GOOD = 25;
const END_FIRE = 0.99;
const NEPERS_TO_DB = 20 / Math.LN10;

function estimatesOf(
  observation: Observation,
  waves: readonly Wave[],
  noise: number,
): { located: Located; curvature: number; spread: number }[] {
  const deviationOf = deviations(waves.flatMap((wave) => derivativesOf(observation, wave)));
  return waves.map((wave, i) => {
    const along = (...slopes: number[]): number => {
      const gradient = new Float64Array(PARAMETERS_PER_WAVE * waves.length);
      gradient.set(slopes, PARAMETERS_PER_WAVE * i);
      return noise * deviationOf(gradient);
    };
    const { re, im, curvature } = wave;
    const power = re * re + im * im;
    const spread = along(0, 0, 0, 1);
    const located = {
      distance: { value: 1 / curvature, deviation: spread / curvature ** 2 },
      angle: angleOf(wave, along(0, 0, 1)),
      gain: { value: 10 * Math.log10(power), deviation: NEPERS_TO_DB * along(re / power, im / power) },
      phase: { value: Math.atan2(im, re), deviation: Math.min(Math.PI, along(-im / power, re / power)) },
    };
    return { located, curvature, spread };
  });
}

/** Tries each wave's grating lobes, and moves to one that fits better. Those that fit as well are returned. */
function settleAliases(observation: Observation, start: Refined, variance: number): { fit: Refined; doubts: string[] } {
  let fit = start;
  const doubts: string[] = [];
  start.waves.forEach((_, i) => {
    const { waves } = fit;
    const rest = { ...observation, samples: leftOver(observation, waves.toSpliced(i, 1)) };
    const refitted = (bearing: Bearing, isFlat = false): Refined =>
      refine(
        observation,
        waves.with(i, match(rest, bearing)),
        'thorough',
        waves.map((_wave, other) => isFlat && other === i),
      );
    const aliases = aliasesOf(observation, waves[i]);
    // At end-fire only the taper shows a distance, and a converging wave from the other end has the same taper.
    const isEndFire = Math.abs(waves[i].u) > END_FIRE;
    const mirrored = isEndFire ? aliases.slice(1).map(({ u }) => ({ u, curvature: -waves[i].curvature })) : [];
    const tried = [fit, ...[...aliases.slice(1), ...mirrored].map((alias) => refitted(alias))];
    const flats = isEndFire ? aliases.map(({ u }) => refitted({ u: 0.9999 * u, curvature: 0 }, true)) : [];
    // Of those that fit about as well as the best, a plane wave is the plainest, and then a source in front.
    const best = cheapest(tried);
    const plainer = [flats, tried.filter((other) => other.waves[i].curvature >= 0)].map((group) =>
      group.filter((other) => other.cost - best.cost < AS_GOOD * variance),
    );
    fit = cheapest(plainer.find((group) => group.length > 0) ?? [best]);
    const isApart = (other: Refined): boolean =>
      Math.abs(other.waves[i].u - fit.waves[i].u) > observation.array.wavelength / observation.array.x.spacing / 2;
    const rivals = tried
      .filter((other) => isApart(other) && other.cost - fit.cost < AS_GOOD * variance)
      .map((other) => formatAngle(Math.acos(other.waves[i].u), 4));
    if (rivals.length > 0)
      doubts.push(
        `At this spacing, the source at ${formatAngle(Math.acos(fit.waves[i].u), 4)} cannot be told from its grating lobe at ${rivals.join(' or ')}.`,
      );
  });
  return { fit, doubts };
}

export function locateSources(
  array: AntennaArray,
  samples: ComplexArray,
  wanted: number,
  progress: (share: number) => void = () => undefined,
): Fit {
  const count = array.x.elements;
  const total = innerProduct(samples, samples).re;
  const floor = total * NOISE_FLOOR ** 2;
  const warnings: string[] = [];
  const plain = observe(array, samples);
  const found = findWaves(plain, wanted, floor, progress);
  if (found.waves.length < wanted)
    warnings.push(`Only ${found.waves.length} of the ${wanted} paths stand out of the noise.`);

  const observation = { ...plain, hasTaper: found.hasTaper };
  const varianceOf = ({ cost, waves }: Refined): number =>
    Math.max(floor, cost) / Math.max(1, 2 * count - PARAMETERS_PER_WAVE * waves.length);
  const { fit, doubts } = settleAliases(observation, found, varianceOf(found));
  const free = estimatesOf(observation, fit.waves, Math.sqrt(varianceOf(fit)));
  const holdsMore = fit.cost > UNREMARKABLE * total && leavesWave(observation, fit);
  // What is left may then lie wholly along a curvature, and not be spread over all 2N directions as noise is.
  const doubt = Math.max(SIGNIFICANT, holdsMore ? Math.sqrt(2 * count) : 0);
  const powerWhere = (sign: number): number =>
    free.reduce(
      (sum, { located, curvature, spread }) =>
        sum + (sign * curvature > (doubt + 1) * spread ? 10 ** (located.gain.value / 10) : 0),
      0,
    );
  const isSource = 1 - fit.cost / total > chanceShare(count);
  const isConjugate = isSource && powerWhere(-1) > powerWhere(1);
  if (isSource && !isConjugate && powerWhere(-1) > 0)
    warnings.push(
      'One wave converges on the array, which no source in front of it does. It is reported with no distance.',
    );

  const isPlane = free.map(({ curvature, spread }) => curvature <= doubt * spread);
  const flattened = fit.waves.map((wave, i) => (isPlane[i] ? { ...wave, curvature: 0 } : wave));
  const last = isPlane.includes(true) && !isConjugate ? refine(observation, flattened, 'thorough', isPlane) : fit;
  const paths = estimatesOf(observation, last.waves, Math.sqrt(varianceOf(last))).map(({ located }, i): Located =>
    isPlane[i] || located.distance === undefined || !(located.distance.value > SIGNIFICANT * located.distance.deviation)
      ? { ...located, distance: undefined, beyond: 1 / (Math.max(0, free[i].curvature) + doubt * free[i].spread) }
      : located,
  );

  const residual = last.cost / total;
  const isPoor = !isSource || residual > POOR_RESIDUAL || (holdsMore && residual > 0.02);
  const cause = !isSource
    ? 'No source stands out of the noise. Check the carrier, the spacing and the order of the elements.'
    : holdsMore
      ? 'That is not noise, so the values are less sure than stated. Try more paths, or check the carrier and the spacing.'
      : 'That looks like noise.';
  if (isPoor || holdsMore)
    warnings.push(
      `${isPoor ? 'The fit is poor: it' : 'The fit'} leaves ${residual < 1e-3 ? 'a little' : formatPercent(residual)} of the power. ${cause}`,
    );
  const left = leftOver(observation, last.waves);
  const fitted = {
    re: samples.re.map((value, n) => value - left.re[n]),
    im: samples.im.map((value, n) => value - left.im[n]),
  };
  return {
    fitted,
    paths: paths.sort((a, b) => b.gain.value - a.gain.value),
    residual,
    hasTaper: last.hasTaper,
    isPoor,
    isConjugate,
    warnings: [...warnings, ...doubts],
  };
}
