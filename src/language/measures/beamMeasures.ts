// The measures of a beam: its gain, and the edges of that in space and in frequency.
import { Beam, beamFor, type BeamPlan } from '../../model/elements/beam';
import { angleEdge, depthEdge, gapBetween, halfPowerBand } from '../../model/elements/beamEdges';
import { bestWordGain } from '../../model/elements/codebook';
import { reachOf, responsePower } from '../../model/elements/elements';
import type { AntennaArray, Target } from '../../model/geometry';
import { sum } from '../../model/numerics/numbers';
import { stages, UNWATCHED, type Progress } from '../../model/numerics/progress';
import type { NamedCodebook } from '../../scenario';
import { ANGLE, FREQUENCY, LENGTH, PLAIN, type Dimension } from '../units';
import { measure, passes, UNREACHED, type Measure } from './measure';
import type { Answer, Setting } from './question';

/** The search for one edge of a beam takes roughly this many passes over the elements. It is used only for costs. */
const PASSES_PER_EDGE = 30;

const gainCost = (setting: Setting, plan: BeamPlan | NamedCodebook): number =>
  passes('rings' in plan ? plan.angles * plan.rings : 1)(setting);

function withBeam(array: AntennaArray, plan: BeamPlan, compute: (beam: Beam) => Answer): Answer {
  const beam = beamFor(array, plan);
  return beam.activeElements > 0 ? compute(beam) : UNREACHED;
}

const gainBy =
  (response: 'phases' | 'amplitudes') =>
  ({ array, ratio, progress }: Setting, plan: BeamPlan | NamedCodebook, path: Target): Answer =>
    'rings' in plan
      ? bestWordGain(plan.array, plan, path, ratio, response, progress)
      : withBeam(array, plan, (beam) =>
          response === 'phases' ? beam.gainAt(path, ratio) : beam.arrayGainAt(path, ratio),
        );

const staysAbove = (where: string): Answer => ({ cause: `The gain stays above the level ${where}.` });
const nearEdgeOf = (beam: Beam, level: number, progress: Progress): Answer =>
  depthEdge(beam, 'near', level, progress) ?? staysAbove('up to a wavelength from the array');
const farEdgeOf = (beam: Beam, level: number, progress: Progress): Answer =>
  depthEdge(beam, 'far', level, progress) ?? staysAbove('however far away');

function spotMeasure(
  title: string,
  dimension: Dimension,
  what: string,
  find: (beam: Beam, level: number, progress: Progress) => Answer,
): Measure {
  return measure({
    parameters: ['beam', 'level'],
    dimension,
    title,
    help: `${what} \`beam_gain\` first falls to \`level\`: half the power by default. For half the amplitude, give 0.25.`,
    cost: passes(2 * PASSES_PER_EDGE),
    compute: ({ array, progress = UNWATCHED }, plan, level) =>
      withBeam(array, plan, (beam) =>
        beam.gainAt(beam.target) > level
          ? find(beam, level, progress)
          : { cause: 'The gain is below the level at the target itself.' },
      ),
  });
}

export const BEAM_MEASURES: Record<string, Measure> = {
  beam_gain: measure({
    parameters: ['beamOrCodebook', 'path'],
    takesFrequency: true,
    dimension: PLAIN,
    title: 'Beam gain',
    help: 'abs(wᴴa)²/N, from 0 to 1: the power gain of a beam toward a path, by the phases alone. A path stands for the beam that is focused on it, and a codebook for its best word. For the amplitude, or "correlation", take its `sqrt`; for a level, its `db`.',
    cost: gainCost,
    compute: gainBy('phases'),
  }),
  array_gain: measure({
    parameters: ['beamOrCodebook', 'path'],
    takesFrequency: true,
    dimension: PLAIN,
    title: 'Array gain',
    help: "abs(wᴴg)²/N: the power gain of a beam toward a path, with the elements' amplitudes. `array_gain(path)` is ‖g‖²/N, the most that any beam gets. N counts the elements that the target reaches: multiply by it for the gain over one element.",
    cost: gainCost,
    compute: gainBy('amplitudes'),
    shortForm: measure({
      parameters: ['path'],
      takesFrequency: true,
      dimension: PLAIN,
      title: 'Array gain',
      help: '',
      cost: passes(1),
      compute: ({ array }, path) => {
        const reached = sum(reachOf(array, path));
        return reached > 0 ? responsePower(array, path) / reached : UNREACHED;
      },
    }),
  }),
  near_edge: spotMeasure('Near edge', LENGTH, 'The distance, going in from the target, at which', nearEdgeOf),
  far_edge: spotMeasure('Far edge', LENGTH, 'The distance, going out from the target, at which', farEdgeOf),
  beam_depth: spotMeasure(
    'Beam depth',
    LENGTH,
    'The length between the two distances at which',
    (beam, level, progress) => {
      const [ofFar, ofNear] = stages(progress, [1, 1]);
      const far = farEdgeOf(beam, level, ofFar);
      if (typeof far !== 'number') return far;
      const near = nearEdgeOf(beam, level, ofNear);
      return typeof near === 'number' ? far - near : near;
    },
  ),
  beam_width: spotMeasure(
    'Beam width',
    ANGLE,
    "The angle between the two directions, at the target's distance, in which",
    (beam, level, progress) => {
      const [ofLow, ofHigh] = stages(progress, [1, 1]);
      const width = gapBetween(angleEdge(beam, 'low', level, ofLow), angleEdge(beam, 'high', level, ofHigh));
      return width ?? staysAbove('up to end-fire, or up to the array');
    },
  ),
  beam_bandwidth: measure({
    parameters: ['beam'],
    dimension: FREQUENCY,
    title: 'Beam bandwidth',
    help: 'The whole band around the carrier in which a beam keeps, on its target, half of the gain that it has at the carrier. Its weights stay as they are set at the carrier.',
    cost: passes(2 * PASSES_PER_EDGE),
    compute: ({ array, progress }, plan) =>
      withBeam(array, plan, (beam) => {
        const share = halfPowerBand(beam, progress);
        return share === undefined
          ? { cause: 'The beam keeps half its power down to 0 Hz, or up to twice the carrier.' }
          : (share * array.lightSpeed) / array.wavelength;
      }),
  }),
};
