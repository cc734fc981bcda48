// This table lists every measure. Checks, hover, completion, sweeps, the workers and the reference page all read it.
import { pspCost, pspOf } from '../../model/apertures/anyPsp';
import { cellPsp } from '../../model/apertures/cellPsp';
import { isEndFire } from '../../model/apertures/models';
import { isTooLargeForNear, TOO_LARGE_FOR_NEAR } from '../../model/apertures/planar';
import { cramerRao } from '../../model/elements/cramerRao';
import { elementArea, largestPhaseError, responsePower } from '../../model/elements/elements';
import { isAperture } from '../../model/geometry';
import { noAperture } from '../../wording/shapes';
import { NO_ELEMENT_AREA } from '../blocks/arrayProperties';
import { table } from '../meaning/context';
import { ANGLE, LENGTH, PLAIN, type Dimension } from '../units';
import { BEAM_MEASURES } from './beamMeasures';
import { LINK_MEASURES } from './linkMeasures';
import { measure, passes, UNREACHED, type Measure } from './measure';
import type { Answer, Question } from './question';

/** The PSP of the paper's array, with its 320 cells, takes about a millisecond. */
const CELLS_PER_MS = 400;

function bound(parameter: 'distance' | 'angle', dimension: Dimension): Measure {
  return measure({
    parameters: ['path', 'snr'],
    dimension,
    title: `Bound on the ${parameter}`,
    help: `The root of the Cramér–Rao bound on the ${parameter}: a standard deviation, so square it for the variance. It is for one snapshot of α·g + noise with α, d and φ unknown, and \`snr\` = abs(α)²/σ² is that of one element.`,
    cost: passes(4),
    compute: ({ array }, path, snr) => {
      const root = cramerRao(array, path, parameter);
      return root === undefined
        ? {
            cause:
              'The elements that the path reaches cannot tell its distance from its angle: they are too few or face away, or it is at end-fire, or its angle changes nothing.',
          }
        : root / Math.sqrt(snr);
    },
  });
}

export const MEASURES = table<Measure>({
  ...BEAM_MEASURES,
  channel_gain: measure({
    parameters: ['path'],
    dimension: PLAIN,
    title: 'Channel gain',
    help: "A·‖g‖²/(4πd²), with A the array's `element_area`: the share of an isotropic source's power that the array collects.",
    cost: passes(1),
    refusal: (array) => (elementArea(array) ? undefined : ['missing-key', NO_ELEMENT_AREA]),
    compute: ({ array }, path) =>
      ((elementArea(array) ?? 0) * responsePower(array, path)) / (4 * Math.PI * path.distance ** 2),
  }),
  phase_error: measure({
    parameters: ['path'],
    dimension: ANGLE,
    title: 'Phase error',
    help: 'The largest phase difference from the plane wave, over the elements. It is about π/8 at the Rayleigh distance.',
    cost: passes(1),
    compute: ({ array }, path) => {
      const largest = largestPhaseError(array, path);
      return largest >= 0 ? largest : UNREACHED;
    },
  }),
  crb_distance: bound('distance', LENGTH),
  crb_angle: bound('angle', ANGLE),
  ...LINK_MEASURES,
  psp: measure({
    parameters: ['path', 'model'],
    dimension: PLAIN,
    title: 'PSP',
    help: "Power spectrum proximity (PSP): the overlap of a model's power spectrum with that of `near`, from 0 to 1.",
    refusal: (array) => {
      if (!isAperture(array)) return ['unsuited-array', noAperture(array, 'PSP')];
      return isTooLargeForNear(array) ? ['limit', TOO_LARGE_FOR_NEAR] : undefined;
    },
    cost: ({ array }) => pspCost(array) / CELLS_PER_MS,
    computeCell: ({ array, progress }, path, model) => cellPsp(array, path, model, progress),
    compute: ({ array, progress }, path, model) =>
      pspOf(array, path, model, progress) ?? {
        cause: isEndFire(array, path)
          ? `\`${model}\` has no value at end-fire.`
          : 'The path does not reach the array, or its elements face away.',
      },
  }),
});

/** Finds the row that answers a question. A short form is recognized by the number of its arguments. */
function rowOf({ measure: name, args }: Question): Measure {
  const row = MEASURES.get(name);
  if (!row) throw new Error(`There is no measure ${name}.`);
  return row.shortForm?.parameters.length === args.length ? row.shortForm : row;
}

export const answerQuestion = (question: Question): Answer =>
  rowOf(question).compute(question, ...(question.args as never[]));

export const answerAsCell = (question: Question): Answer =>
  rowOf(question).computeCell?.(question, ...(question.args as never[])) ?? answerQuestion(question);

export const costOf = (question: Question): number => rowOf(question).cost(question, ...(question.args as never[]));
