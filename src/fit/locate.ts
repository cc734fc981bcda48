// Locates the sources in a channel vector, and says how sure each value is.
import type { Line } from '../model/geometry';
import type { ComplexArray } from '../model/numerics/complex';
import { formatAngle, formatPercent } from '../wording/display';
import { settleAliases } from './aliases';
import {
  angleOf,
  AS_GOOD,
  DECISIVE,
  distanceOf,
  gainOf,
  POOR_RESIDUAL,
  SIGNIFICANT,
  type Fit,
  type Located,
} from './located';
import { phaseSignOf, type PhaseSign } from './phaseSign';
import { exploreNeighbours, resolvedSpreads, type Uncertainty } from './resolution';
import { chanceShare, findWaves, holdsMore, refitWithin, varianceOf } from './search';
import { gapBetween, widest } from './spreads';
import { FRONTS, leftOver, observe, powerOf, refine, type Observation, type Refined, type Wave } from './waves';

/** A fit that leaves more than this share of the power is poor if that is not noise. */
const POOR_REMAINDER = 0.02;

/**
 * Turns into a plane wave each wave whose curvature the data does not need. Of two neighbours, either may do without
 * its curvature although both cannot. So the waves are tried one at a time, the flattest first, and a step is kept only
 * if the cost stays near that of the best fit.
 */
function flattened(plain: Observation, best: Refined, uncertainties: readonly Uncertainty[]): Refined {
  const observation = { ...plain, hasTaper: best.hasTaper };
  const variance = varianceOf(observation, best);
  const candidates = best.waves
    .map(({ curvature }, i) => ({ i, significance: curvature / uncertainties[i].spread.curvature }))
    .filter(({ significance }) => significance > 0 && significance < SIGNIFICANT + 1)
    .sort((a, b) => a.significance - b.significance);
  let fit = best;
  for (const { i } of candidates) {
    const waves = fit.waves.with(i, { ...fit.waves[i], curvature: 0 });
    const tried = refine(observation, waves, 'thorough', (n) => (waves[n].curvature === 0 ? ['curvature'] : []));
    // An unresolved wave can trade its curvature with its neighbour's, which is no sign that it has none.
    const allowed = uncertainties[i].isUnresolved ? 1 : SIGNIFICANT ** 2;
    const costsLittle = tried.cost - fit.cost < allowed * variance;
    const isAsGoodAsBest = tried.cost - best.cost < AS_GOOD * variance;
    if (costsLittle && isAsGoodAsBest) fit = tried;
  }
  return fit;
}

/**
 * `best` is the same wave before any was flattened. A value's deviation is at least as large as flattening has moved
 * it.
 */
function locatedOf(wave: Wave, best: Wave, { spread: atBest, isUnresolved }: Uncertainty): Located {
  const spread = widest([atBest, gapBetween(wave, best)]);
  const amplitude = Math.hypot(wave.re, wave.im);
  return {
    ...(wave.curvature > 0
      ? distanceOf(wave.curvature, spread.curvature)
      : { beyond: 1 / (best.curvature + SIGNIFICANT * atBest.curvature) }),
    angle: angleOf(wave, spread.u),
    gain: gainOf(amplitude, spread.amplitude * amplitude),
    phase: { value: Math.atan2(wave.im, wave.re), deviation: Math.min(Math.PI, spread.phase) },
    isUnresolved,
  };
}

export function resolutionWarnings(paths: readonly Located[], wanted: number): string[] {
  const warnings: string[] = [];
  if (paths.length < wanted)
    warnings.push(
      `Only ${paths.length} of the ${wanted} paths stand out of the noise. Any others are too weak, or are unresolved and blended into these.`,
    );
  const angles = paths.filter((path) => path.isUnresolved).map(({ angle }) => formatAngle(angle.value, 4));
  if (angles.length > 0)
    warnings.push(
      `The ${angles.length > 1 ? `sources at ${angles.join(' and ')} are` : `source at ${angles[0]} is`} unresolved: the data cannot tell such close sources apart. Quite different values fit as well, and each ± is only rough.`,
    );
  return warnings;
}

/** Returns the warning for data that converging waves would fit better. */
export function convergenceWarning(sign: PhaseSign, isComplete: boolean): string {
  const advice =
    sign === 'open' && isComplete ? ' If there is no such cluster, check whether the data needs `conjugate`.' : '';
  return `A wave that converges on the array would fit better. No source makes one, so none is reported, but a cluster of paths can look so.${advice}`;
}

/** Decides from the power that a fit leaves whether the fit is poor, and words the warning. */
export function assessResidual(
  residual: number,
  hasSource: boolean,
  isIncomplete: boolean,
): { residual: number; isPoor: boolean; warnings: string[] } {
  const isPoor = !hasSource || residual > (isIncomplete ? POOR_REMAINDER : POOR_RESIDUAL);
  const cause = !hasSource
    ? 'No source stands out of the noise. Check the carrier, the spacing and the order of the elements.'
    : isIncomplete
      ? 'That is not noise, so the values are less sure than stated. Try more paths, or check the carrier and the spacing.'
      : 'That looks like noise.';
  const warning = `${isPoor ? 'The fit is poor: it' : 'The fit'} leaves ${residual < 1e-3 ? 'a little' : formatPercent(residual)} of the power. ${cause}`;
  return { residual, isPoor, warnings: isPoor || isIncomplete ? [warning] : [] };
}

const isSource = (observation: Observation, { cost }: Refined): boolean =>
  1 - cost / powerOf(observation) > chanceShare(observation.positions.length);

export function locateSources(
  array: Line,
  samples: ComplexArray,
  wanted: number,
  progress: (share: number) => void = () => undefined,
  legs = 1,
): Fit {
  // The search takes fronts of either kind, since the sign is not known yet. Only real sources are reported.
  const either = { ...observe({ ...array, wavelength: array.wavelength / legs }, samples), legs };
  const real = { ...either, fronts: FRONTS.diverging };
  const free = settleAliases(either, findWaves(either, wanted, progress));
  const isFreeIncomplete = holdsMore(either, free.fit);
  const sign =
    isSource(either, free.fit) || isFreeIncomplete ? phaseSignOf(either, free.fit, isFreeIncomplete) : 'ours';
  if (sign === 'opposite') {
    const residual = free.fit.cost / powerOf(either);
    return { paths: [], residual, hasTaper: free.fit.hasTaper, isPoor: true, isConjugate: true, warnings: [] };
  }
  progress(0.9);

  const diverging = refitWithin(real, free.fit);
  const { fit: settled, doubts } = diverging === free.fit ? free : settleAliases(real, diverging);
  const resolution = exploreNeighbours(real, settled);
  const best = resolution.fit;
  const uncertainties = resolvedSpreads(real, resolution);
  const fit = flattened(real, best, uncertainties);
  const paths = fit.waves
    .map((wave, i) => locatedOf(wave, best.waves[i], uncertainties[i]))
    .sort((a, b) => b.gain.value - a.gain.value);

  const { residual, isPoor, warnings } = assessResidual(
    fit.cost / powerOf(real),
    isSource(real, fit),
    fit === free.fit ? isFreeIncomplete : holdsMore(real, fit),
  );
  const converges = isSource(either, free.fit) && best.cost - free.fit.cost > DECISIVE * varianceOf(either, free.fit);
  const left = leftOver({ ...real, hasTaper: fit.hasTaper }, fit.waves);
  return {
    fitted: {
      re: samples.re.map((value, n) => value - left.re[n]),
      im: samples.im.map((value, n) => value - left.im[n]),
    },
    paths,
    residual,
    hasTaper: fit.hasTaper,
    isPoor,
    isConjugate: false,
    warnings: [
      ...resolutionWarnings(paths, wanted),
      ...(converges ? [convergenceWarning(sign, !isFreeIncomplete)] : []),
      ...warnings,
      ...doubts,
    ],
  };
}
