// Decides the phase sign of the data, by fitting it with each sign, and with plane waves, which have none.
import { DECISIVE } from './located';
import { chanceShare, holdsMore, NO_WAVES, refitWithin, varianceOf, withOneMore } from './search';
import { FRONTS, PARAMETERS_PER_WAVE, powerOf, type Observation, type Refined } from './waves';

/** The sign is `open` if the opposite sign fits better than ours, but a cluster of plane waves fits as well as that. */
export type PhaseSign = 'ours' | 'opposite' | 'open';

/** Sources that were not asked for can pass for a curvature, so up to this many are fitted too. */
export const EXTRA_WAVES = 3;
/** Where the residual is not noise, the opposite sign must fit better by this share of that residual. */
export const DECISIVE_SHARE = 0.1;
/** Fits of several waves that differ by less than this share of the power differ only by the luck of the search. */
export const NEGLIGIBLE = 1e-4;

/** Extends a fit by the further waves that stand out of the noise. */
function completed(observation: Observation, start: Refined): Refined {
  const count = observation.positions.length;
  const most = Math.min(start.waves.length + EXTRA_WAVES, Math.floor(count / PARAMETERS_PER_WAVE));
  let fit = start;
  while (fit.waves.length < most && fit.cost > NEGLIGIBLE ** 2 * powerOf(observation)) {
    const more = withOneMore(observation, fit);
    if (1 - more.cost / fit.cost < chanceShare(count)) break;
    fit = more;
  }
  return fit;
}

/**
 * Plane waves from nearly one direction add up to a front that is bent either way, by chance.
 * Two of them have more freedom than a curved wave, so that is how many stand in for each.
 */
function fitsAsCluster(observation: Observation, { waves, cost }: Refined): boolean {
  const flat = { ...observation, fronts: FRONTS.plane };
  const enough = cost + (waves.length > 1 ? NEGLIGIBLE * powerOf(observation) : 0);
  let fit = NO_WAVES;
  while (fit.cost > enough && fit.waves.length < 2 * waves.length) fit = withOneMore(flat, fit);
  return fit.cost <= enough;
}

/** `found` may have fronts of either kind. */
export function phaseSignOf(observation: Observation, found: Refined, isIncomplete: boolean): PhaseSign {
  const whole = isIncomplete ? completed(observation, found) : found;
  const byChance = DECISIVE * varianceOf(observation, whole);
  const ours = refitWithin({ ...observation, fronts: FRONTS.diverging }, whole);
  if (ours.cost - whole.cost < byChance) return 'ours';
  const opposite = refitWithin({ ...observation, fronts: FRONTS.converging }, whole);
  const margin = Math.max(byChance, holdsMore(observation, opposite) ? DECISIVE_SHARE * opposite.cost : 0);
  if (ours.cost - opposite.cost < margin) return 'ours';
  return fitsAsCluster(observation, opposite) ? 'open' : 'opposite';
}
