import { WEIGHTS } from '../../model/elements/beam';
import { elementCount } from '../../model/shapes';
import type { NamedArray, NamedBeam } from '../../scenario';
import { formatCount, joinWords } from '../../wording/display';
import { quote, type Span } from '../diagnostics';
import { countType, key, reference } from '../keys';
import { arrayFor } from '../meaning/arrays';
import { built, type Block, type BlockDefinition, type Property } from '../meaning/block';
import { table, type Context } from '../meaning/context';
import { isOnOwnArray, OWN_ARRAY } from '../meaning/ownArray';
import { targetSeenBy } from '../meaning/paths';
import { readNumber, reportMissing } from '../meaning/values';
import { readBlocks, readChoice } from '../meaning/words';
import { PLAIN } from '../units';
import { placeOf } from './view';

/** Finer steps would be lost in the rounding of a phase. */
const MOST_BITS = 32;

function nearestDivisors(count: number, wanted: number): number[] {
  let [below, above] = [Math.min(wanted, count), wanted];
  while (count % below !== 0) below--;
  while (above < count && count % above !== 0) above++;
  return wanted < count ? [below, above] : [below];
}

function readDelays(context: Context, block: Block, array: NamedArray): number | undefined {
  const [delays, count] = [readNumber(context, block, 'delays', 1), elementCount(array)];
  if (!delays || count % delays === 0) return delays;
  const others = joinWords(nearestDivisors(count, delays).map(String), 'or');
  const message = `${formatCount(delays)} delays do not divide the ${formatCount(count)} elements of ${quote(array.name)} into equal runs. Take ${others}.`;
  return context.reporter.error(placeOf(block, 'delays'), 'out-of-range', message);
}

/** Builds the beam as this array forms it. A mismatch of the two is reported at `use`. */
export function beamOn(context: Context, block: Block, array: NamedArray, use: Span): NamedBeam | undefined {
  if (!isOnOwnArray(context, block, array, use)) return undefined;
  const path = block.entries.has('target')
    ? readBlocks(context, block, 'target', 'path')?.[0]
    : reportMissing(context, block, 'target');
  const weights = block.entries.has('weights') ? readChoice(context, block, 'weights', WEIGHTS) : 'focused';
  const [delays, bits] = [readDelays(context, block, array), readNumber(context, block, 'bits')];
  if (bits && bits > MOST_BITS) {
    const message = `A phase may have ${MOST_BITS} bits at most. For exact phases, leave \`bits\` out.`;
    return context.reporter.error(placeOf(block, 'bits'), 'limit', message);
  }
  const target = path && targetSeenBy(context, path, array, placeOf(block, 'target'));
  if (!target || !weights || !delays || (block.entries.has('bits') && !bits)) return undefined;
  return { name: block.name, targetName: path.name, target, weights, delays, bits };
}

export const beamBlock: BlockDefinition<NamedBeam> = {
  role: 'thing',
  help: 'Weights of unit norm that are aimed at a path, for the measures, `focus` and `wideband`.',
  keys: {
    target: key(reference('path'), 'wall', 'The path that it is aimed at.', undefined, 'path', 'focus', 'user'),
    weights: key(
      { form: 'choice', choices: WEIGHTS },
      'steered',
      '`focused` has the phases of the spherical wave, and `steered` those of the plane wave. `matched` is g/‖g‖, with the amplitudes.',
      'focused',
    ),
    delays: key(
      countType('number', 1),
      '16',
      'The number of true-time delays. Each feeds an equal run of elements, and is that of their mean position.',
      '1',
      'ttd',
      'ttds',
    ),
    bits: key(
      countType('number', 1),
      '2',
      'Rounds each phase, taken from the centre, to a multiple of 2π/2^bits.',
      'exact',
    ),
    array: OWN_ARRAY,
  },
  firstKeys: ['target'],
  properties: table<Property>({
    delays: {
      help: 'The number of true-time delays.',
      dimension: PLAIN,
      value: (context, block) => readNumber(context, block, 'delays', 1),
    },
    bits: {
      help: 'The bits of each phase.',
      dimension: PLAIN,
      value: (context, block) =>
        block.entries.has('bits') ? readNumber(context, block, 'bits') : reportMissing(context, block, 'bits'),
    },
  }),
  build: (context, block) => {
    const array = built(context, arrayFor(context, block), 'array');
    return array && beamOn(context, block, array, block.head);
  },
};
