import { elementCount } from '../../model/shapes';
import type { NamedArray, NamedCodebook } from '../../scenario';
import { formatCount } from '../../wording/display';
import { describeShape } from '../../wording/shapes';
import { quote, type Span } from '../diagnostics';
import { between, countType, key, numberType } from '../keys';
import { LIMITS } from '../limits';
import { arrayFor } from '../meaning/arrays';
import { built, type Block, type BlockDefinition, type Property } from '../meaning/block';
import { table, type Context, type Site } from '../meaning/context';
import { isOnOwnArray, OWN_ARRAY, ownArray } from '../meaning/ownArray';
import { readNumber } from '../meaning/values';
import { PLAIN } from '../units';

const readRings = (context: Context, block: Block): number | undefined => readNumber(context, block, 'rings', 1);
const readBeta = (context: Context, block: Block): number | undefined => readNumber(context, block, 'beta', 1.2);

/** Like a measure, a property takes the array of the view in which it stands. */
function readAngles(context: Context, block: Block, site?: Site): number | undefined {
  if (block.entries.has('angles')) return readNumber(context, block, 'angles');
  const array = built(context, ownArray(context, block) ?? arrayFor(context, site?.block), 'array');
  return array && elementCount(array);
}

/** Builds the codebook for this array. An array that does not suit it is reported at `use`. */
export function codebookOn(context: Context, block: Block, array: NamedArray, use: Span): NamedCodebook | undefined {
  if (!isOnOwnArray(context, block, array, use)) return undefined;
  if (array.shape !== 'line') {
    const message = `A codebook needs a line array, and ${quote(array.name)} is ${describeShape(array)}. Name a line with \`array\`.`;
    return context.reporter.error(use, 'unsuited-array', message);
  }
  const [angles, rings, beta] = [
    readNumber(context, block, 'angles', elementCount(array)),
    readRings(context, block),
    readBeta(context, block),
  ];
  if (!angles || !rings || !beta) return undefined;
  const most = Math.min(LIMITS.words, Math.floor(LIMITS.wordWeights / elementCount(array)));
  if (angles * rings <= most) return { name: block.name, array, angles, rings, beta };
  const message = `For this array a codebook may have ${formatCount(most)} words at most. Ask for fewer \`angles\` or \`rings\`.`;
  return context.reporter.error(block.head, 'limit', message);
}

const plain = (help: string, value: (context: Context, block: Block, site?: Site) => number | undefined): Property => ({
  help,
  dimension: PLAIN,
  value: (context, block, _, site) => value(context, block, site),
});

export const codebookBlock: BlockDefinition<NamedCodebook> = {
  role: 'thing',
  help: 'The DFT or polar codebook of a line. As the beam of `beam_gain` or `array_gain`, it gives that of its best word.',
  keys: {
    angles: key(countType('number', 1), '64', 'The number A of directions, at u = (2i − A + 1)/A.', 'elements'),
    rings: key(
      countType('number', 1),
      '6',
      'The words in each direction. Ring 0 is the plane wave, so one ring is the DFT codebook.',
      '1',
    ),
    beta: key(numberType(PLAIN, between(1e-3, 1e3)), '1.6', 'Ring s is focused at D²(1 − u²)/(2λβ²s).', '1.2'),
    array: OWN_ARRAY,
  },
  firstKeys: ['rings'],
  properties: table<Property>({
    size: plain('The number of words: angles × rings.', (context, block, site) => {
      const [angles, rings] = [readAngles(context, block, site), readRings(context, block)];
      return angles && rings && angles * rings;
    }),
    angles: plain('The number of directions.', readAngles),
    rings: plain('The number of words in each direction.', readRings),
    beta: plain('The β that spaces the rings.', readBeta),
  }),
  build: (context, block) => {
    const array = built(context, arrayFor(context, block), 'array');
    return array && codebookOn(context, block, array, block.head);
  },
};
