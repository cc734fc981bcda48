import { cancelInLink } from '../../model/elements/cancellation';
import { endsTouch, type LinkPlan } from '../../model/elements/link';
import type { Target } from '../../model/geometry';
import { seenBy } from '../../model/pose';
import { elementCount } from '../../model/shapes';
import type { LinkView, NamedArray, Path } from '../../scenario';
import { formatCount, formatLength } from '../../wording/display';
import { NO_LINE_OF_SIGHT } from '../../wording/shapes';
import { quote, replace } from '../diagnostics';
import { axisRange, BAND, between, key, numberType, reference } from '../keys';
import { LIMITS } from '../limits';
import { adviseOnCancelling } from '../meaning/advice';
import { firstArray } from '../meaning/arrays';
import { blocksOf, built, hasPosition, type Block } from '../meaning/block';
import { allDefined, type Context } from '../meaning/context';
import { isClearOf } from '../meaning/paths';
import { placeSpan } from '../meaning/places';
import { readNumber, reportMissing } from '../meaning/values';
import { readBlocks, readModels } from '../meaning/words';
import { LEVEL } from '../units';
import { defineView, placeOf, VIEW_KEYS, type Building } from './view';

/** A link gives its capacity at this SNR, in dB, unless it states another. */
const USUAL_SNR = 10;

/**
 * Returns the receiver and the transmitter. An end that is not given takes the array named `rx` or `tx`, or else one
 * that the other end does not use.
 */
function linkEnds(context: Context, link: Block): (Block | undefined)[] {
  const { arrays } = context.symbols;
  const [rx, tx] = ['rx', 'tx'].map((key) =>
    link.entries.has(key) ? readBlocks(context, link, key, 'array')?.[0] : arrays.find((array) => array.name === key),
  );
  const otherThan = (taken: Block | undefined): Block | undefined =>
    arrays.find((array) => array !== taken) ?? firstArray(context);
  const receiver = rx ?? (link.entries.has('rx') ? undefined : otherThan(tx));
  return [receiver, tx ?? (link.entries.has('tx') ? undefined : otherThan(receiver))];
}

type LinkPath = LinkPlan['paths'][number];

/** In equation (1), each path states its own place as the transmitter sees it. */
function statedAtTransmitter(
  { context, block }: Building,
  pathBlock: Block,
  path: Path,
  tx: NamedArray,
): Target | undefined {
  if (path.tx)
    return isClearOf(context, tx, path.tx, path.name, placeOf(pathBlock, 'tx_distance')) ? path.tx : undefined;
  if (pathBlock.entries.has('tx_distance') || pathBlock.entries.has('tx_angle')) return undefined;
  const rest = ` and \`tx_angle = 100 deg\` for the transmit side of ${quote(block.name)}, or leave the path out of its \`paths\`, or give an array a \`position\``;
  return reportMissing(context, pathBlock, 'tx_distance', rest);
}

/** In a geometric link, a path is a scatterer at its place in the world. Its `visible` applies only to the receiver. */
function seenAtTransmitter(
  { context, block }: Building,
  pathBlock: Block,
  path: Path,
  tx: NamedArray,
): Target | undefined {
  const stated = ['tx_distance', 'tx_angle'].flatMap((name) => pathBlock.entries.get(name) ?? []);
  if (stated.length > 0) {
    const message = `An end of ${quote(block.name)} has a \`position\`, so the transmitter sees ${quote(path.name)} at its place. Remove \`tx_distance\` and \`tx_angle\`.`;
    const edits = stated.flatMap((entry) => replace(entry, '').edits);
    return context.reporter.error(stated[0].key, 'conflicting-keys', message, { title: 'Remove them', edits });
  }
  const seen = seenBy<Target>(tx, { distance: path.distance, angle: path.angle, elevation: path.elevation });
  return isClearOf(context, tx, seen, path.name, placeSpan(pathBlock)) ? seen : undefined;
}

/**
 * Returns the paths as both ends see them, or undefined if any is in error. A sweep must have a gap at such a point,
 * and not the link that the remaining paths would make.
 */
function linkPaths(building: Building, tx: NamedArray, isGeometric: boolean): LinkPath[] | undefined {
  const { context, block, common } = building;
  const blocks = readBlocks(context, block, 'paths', 'path') ?? blocksOf(context.symbols, 'path');
  return allDefined(
    blocks.map((pathBlock) => {
      const path = built(context, pathBlock, 'path');
      const atTx = path && (isGeometric ? seenAtTransmitter : statedAtTransmitter)(building, pathBlock, path, tx);
      const atRx = path && seenBy(common.array, path);
      return atRx && isClearOf(context, common.array, atRx, atRx.name, placeSpan(pathBlock)) && atTx
        ? { name: atRx.name, rx: atRx, tx: atTx }
        : undefined;
    }),
  );
}

function buildLink(building: Building): LinkView | undefined {
  const { context, block, common } = building;
  const { reporter } = context;
  const ends = allDefined(linkEnds(context, block));
  const [rx, tx] = [common.array, built(context, ends?.[1], 'array')];
  if (!ends || !tx) return undefined;
  if (elementCount(rx) * elementCount(tx) > LIMITS.points) {
    return reporter.error(
      block.head,
      'limit',
      `A view may have 2^22 = ${formatCount(LIMITS.points)} points at most, and this matrix has more. Use fewer elements.`,
    );
  }
  const isGeometric = ends.some(hasPosition);
  if (isGeometric && endsTouch(rx, tx)) {
    const advice =
      rx === tx
        ? 'Add a second array.'
        : `Their centres and their outlines must be at least λ = ${formatLength(rx.wavelength, 3)} apart.`;
    return reporter.error(
      block.head,
      'elements-overlap',
      `The two ends of this link, ${quote(rx.name)} and ${quote(tx.name)}, touch. ${advice}`,
    );
  }
  const paths = linkPaths(building, tx, isGeometric);
  const [los, level] = [readNumber(context, block, 'los', 1), readNumber(context, block, 'snr', USUAL_SNR)];
  if (!paths || los === undefined || level === undefined) return undefined;
  const hasModels = !isGeometric && rx.shape === 'line' && tx.shape === 'line';
  const model = readModels(context, block, 'model', undefined)?.[0] ?? (hasModels ? 'near' : 'discrete');
  if (!hasModels && model !== 'discrete') {
    const message =
      'Only equation (1) between two lines has continuous models. The joint spectrum of this link is `discrete`.';
    return reporter.error(placeOf(block, 'model'), 'unsuited-array', message);
  }
  const plan = { rx, tx, isGeometric, los: isGeometric ? los : 0, paths };
  return { kind: 'link', ...common, tx, plan, model, snr: 10 ** (level / 10) };
}

function adviseOnLink(context: Context, block: Block, view: LinkView): void {
  const { plan } = view;
  if (plan.los === 0) adviseOnCancelling(context, block, view, () => cancelInLink(plan));
  const los = block.entries.get('los');
  const expectsLineOfSight = los !== undefined || plan.paths.length === 0;
  if (!plan.isGeometric && expectsLineOfSight)
    context.reporter.add('warning', los?.key ?? block.head, 'no-line-of-sight', NO_LINE_OF_SIGHT);
}

export const linkBlock = defineView<LinkView>({
  help: 'The channel matrix between two arrays: its joint spectrum and its singular values. If an end has a `position`, it has a line of sight, and each path is a scatterer. Else it is equation (1).',
  keys: {
    rx: key(reference('array'), 'base', 'The receiving array.', 'the first that is not `tx`'),
    tx: key(
      reference('array'),
      'user',
      'The transmitting array. In equation (1) it sees each path at `tx_distance` and `tx_angle`.',
      'the first that is not `rx`',
    ),
    paths: VIEW_KEYS.paths,
    los: key(
      { form: 'gain' },
      '-6 dB',
      'The gain of the line of sight, in dB or as an amplitude. 0 leaves it out.',
      '1',
    ),
    snr: key(
      numberType(LEVEL, between(-300, 300)),
      '20 dB',
      'The SNR at which the view gives the capacity.',
      `${USUAL_SNR} dB`,
    ),
    model: key(
      { form: 'models', many: false },
      'uniform',
      'The model of the joint spectrum, for equation (1) between two lines.',
      'near',
      'models',
    ),
    scale: VIEW_KEYS.scale,
    floor: VIEW_KEYS.floor,
    rx_range: axisRange(BAND, '0 .. 1', 'The stretch of uᵣ to show.', 'where the power is'),
    tx_range: axisRange(BAND, '-0.5 .. 0.5', 'The stretch of uₜ to show.', 'where the power is'),
  },
  arrayOf: (context, block) => linkEnds(context, block)[0],
  build: buildLink,
  check: adviseOnLink,
  isMeasured: true,
});
