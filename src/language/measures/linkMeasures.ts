// The measures of a link between two arrays, and of a downlink to several users.
import { ratesOf, type DownlinkPlan } from '../../model/elements/downlink';
import { linkSingularValues, type LinkPlan } from '../../model/elements/link';
import { capacityOf, degreesOfFreedom, effectiveRank } from '../../model/elements/linkMeasures';
import { sum } from '../../model/numerics/numbers';
import { elementCount } from '../../model/shapes';
import { describeUnserved } from '../../wording/beams';
import { MATRIX_IS_ZERO } from '../../wording/shapes';
import { PLAIN } from '../units';
import { measure, passes, type Measure } from './measure';
import type { Answer, Setting } from './question';

/**
 * Estimates the milliseconds for the singular values of a link. The terms count the filling of the matrix, its
 * decomposition, and the paths. The factor is set so that a matrix of 256 × 256 and full rank takes about 30 ms.
 */
function linkCost(_: Setting, { rx, tx, paths }: LinkPlan): number {
  const [rows, columns] = [elementCount(rx), elementCount(tx)];
  return 1.5e-6 * (rows * columns * (40 + Math.min(rows, columns)) + paths.length * (rows + 15) * (columns + 15));
}

function rankMeasure(title: string, help: string, find: (values: Float64Array) => number): Measure {
  return measure({
    parameters: ['link'],
    dimension: PLAIN,
    title,
    help,
    cost: linkCost,
    compute: ({ progress }, link) => find(linkSingularValues(link, progress)) || { cause: MATRIX_IS_ZERO },
  });
}

const downlinkCost = (setting: Setting, { users }: DownlinkPlan): number =>
  passes(users.length * (1 + users.length / 4))(setting) + 1e-5 * users.length ** 3;

function withRates(
  { array, progress }: Setting,
  plan: DownlinkPlan,
  snr: number,
  pick: (rates: Float64Array) => number,
): Answer {
  const rates = ratesOf(array, plan, snr, progress);
  return 'reason' in rates ? { cause: describeUnserved(rates) } : pick(rates);
}

export const LINK_MEASURES: Record<string, Measure> = {
  singular_value: measure({
    parameters: ['link', 'index'],
    dimension: PLAIN,
    title: 'Singular value',
    help: "A singular value of a link's matrix, counted from 1 with the largest first. Its square is the power gain of that stream.",
    cost: linkCost,
    compute: ({ progress }, link, index) => {
      const count = Math.min(elementCount(link.rx), elementCount(link.tx));
      return index <= count
        ? (linkSingularValues(link, progress).at(index - 1) ?? 0)
        : { cause: `The matrix has only ${count} singular values.` };
    },
  }),
  effective_rank: rankMeasure(
    'Effective rank',
    'exp(−Σ p·ln p) with p = σ/Σσ: the effective rank of Roy and Vetterli. It counts weak streams more than `edof` does.',
    effectiveRank,
  ),
  edof: rankMeasure(
    'Effective degrees of freedom',
    '(Σσ²)²/Σσ⁴: the effective degrees of freedom. Others count the singular values above a threshold, take `effective_rank`, or take D_rx·D_tx/(λd).',
    degreesOfFreedom,
  ),
  capacity: measure({
    parameters: ['link', 'snr'],
    dimension: PLAIN,
    title: 'Capacity',
    unit: 'bit/s/Hz',
    help: 'The most of Σ log₂(1 + pσ²) with Σp = `snr`, by water-filling, in bit/s/Hz. The matrix has no path loss, so `snr` is that of one pair of elements at the centres.',
    cost: linkCost,
    compute: ({ progress }, link, snr) => capacityOf(linkSingularValues(link, progress), snr),
  }),
  rate: measure({
    parameters: ['downlink', 'user', 'snr'],
    dimension: PLAIN,
    title: 'Rate',
    unit: 'bit/s/Hz',
    help: 'log₂(1 + SINR) of one user, in bit/s/Hz. Its channel is α·g, the noise is 1, and the beams have unit norm and powers that add up to `snr`. For a power of P for each of K users, give K·P.',
    cost: downlinkCost,
    compute: (setting, plan, user, snr) => withRates(setting, plan, snr, (rates) => rates[user]),
  }),
  sum_rate: measure({
    parameters: ['downlink', 'snr'],
    dimension: PLAIN,
    title: 'Sum rate',
    unit: 'bit/s/Hz',
    help: "The sum of every user's `rate`, in bit/s/Hz. `snr` is what one element at the centre, with all the power, would give a user of gain 1.",
    cost: downlinkCost,
    compute: (setting, plan, snr) => withRates(setting, plan, snr, sum),
  }),
};
