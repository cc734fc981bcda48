// How each kind of argument of a measure is read.
import type { BeamPlan } from '../../model/elements/beam';
import type { DownlinkPlan } from '../../model/elements/downlink';
import type { Target } from '../../model/geometry';
import type { BlockKind, NamedArray } from '../../scenario';
import { beamOn } from '../blocks/beam';
import { codebookOn } from '../blocks/codebook';
import { downlinkOn } from '../blocks/downlink';
import { quote } from '../diagnostics';
import { arrayFor } from '../meaning/arrays';
import { built, type Block } from '../meaning/block';
import { sourceOf, type Context, type Site } from '../meaning/context';
import { targetSeenBy } from '../meaning/paths';
import { blockNamed, modelNamed } from '../meaning/words';
import type { Expression, ExpressionOf } from '../syntax/tree';
import { describeDimension, formatQuantity, isPlain, isSame, LEVEL, type Absence } from '../units';
import type { ArgumentTypes, ParameterKind } from './measure';

export interface Call {
  readonly context: Context;
  readonly node: ExpressionOf<'call'>;
  readonly site: Site;
  readonly array: NamedArray;
  /**
   * Reads the array anew. A lazy cell keeps the function that it was first given, so one that used `array` would keep
   * the array of a sweep's first point.
   */
  readonly readArray: () => NamedArray | undefined;
}

/**
 * This stands for an argument that is undefined or still being computed. The measure is then absent for the same
 * reason.
 */
export class Absent {
  constructor(readonly absence: Absence) {}
}

export interface Parameter<Value> {
  /** The argument names a block of one of these kinds, or a model. If this is not set, it is an expression. */
  readonly names?: readonly BlockKind[] | 'model';
  /** This is set if the argument brings its own arrays, as a link does. The measure then takes no array. */
  readonly arrayOf?: (context: Context, argument: Expression) => Block | undefined;
  /** Help shows this label in place of the parameter's kind. */
  readonly label?: string;
  /** If this is set, the argument may be left out, and then has this value. */
  readonly fallback?: Value;
  readonly read: (call: Call, argument: Expression) => Value | Absent | undefined;
}

function readPath({ context, array, node }: Call, argument: Expression): Target | undefined {
  const path = blockNamed(context, argument, 'path');
  return path && targetSeenBy(context, path, array, node);
}

function readBeam({ context, node, readArray }: Call, argument: Expression): BeamPlan | undefined {
  // The plan stays one object for as long as the beam does not change, so that its weights are worked out once.
  return context.lazy.get(readBeam, argument, () => {
    const [block, array] = [blockNamed(context, argument, 'path', 'beam'), readArray()];
    if (!block || !array) return undefined;
    if (block.kind === 'beam') return beamOn(context, block, array, argument);
    const target = targetSeenBy(context, block, array, node);
    return target && { target };
  });
}

function readDownlink({ context, readArray }: Call, argument: Expression): DownlinkPlan | undefined {
  return context.lazy.get(readDownlink, argument, () => {
    const [block, array] = [blockNamed(context, argument, 'downlink'), readArray()];
    return block && array && downlinkOn(context, block, array, argument);
  });
}

function readUser(call: Call, argument: Expression): number | undefined {
  const { context, node } = call;
  const [path, plan] = [blockNamed(context, argument, 'path'), readDownlink(call, node.items[0])];
  const place = path && plan?.users.findIndex(({ name }) => name === path.name);
  if (!path || place !== -1) return place;
  const message = `${quote(path.name)} is not among the \`users\` of ${quote(sourceOf(context, node.items[0]))}.`;
  return context.reporter.error(argument, 'wrong-arguments', message);
}

/** A power ratio must lie within ±300 dB. */
const LARGEST_RATIO = 1e30;

function powerRatio(noun: string, limit: number, rule: string): Parameter<number>['read'] {
  return ({ context, site }, argument) => {
    const quantity = context.evaluate(argument, site);
    if (!quantity) return undefined;
    if (!isPlain(quantity) && !isSame(quantity.dimension, LEVEL)) {
      const message = `${noun} is in \`dB\` or a plain power ratio, but this is ${describeDimension(quantity.dimension)}.`;
      return context.reporter.error(argument, 'wrong-dimension', message);
    }
    if (quantity.absence) return new Absent(quantity.absence);
    const ratio = isPlain(quantity) ? quantity.value : 10 ** (quantity.value / 10);
    if (ratio > 1 / LARGEST_RATIO && ratio < limit) return ratio;
    return context.reporter.error(
      argument,
      'out-of-range',
      `${noun} must be ${rule}, but this is ${formatQuantity(quantity)}.`,
    );
  };
}

export const PARAMETERS: { readonly [Kind in ParameterKind]: Parameter<ArgumentTypes[Kind]> } = {
  path: { names: ['path'], read: readPath },
  beam: { names: ['path', 'beam'], read: readBeam },
  beamOrCodebook: {
    names: ['path', 'beam', 'codebook'],
    label: 'beam',
    read: (call, argument) => {
      const block = blockNamed(call.context, argument, 'path', 'beam', 'codebook');
      return block?.kind === 'codebook'
        ? codebookOn(call.context, block, call.array, argument)
        : block && readBeam(call, argument);
    },
  },
  downlink: { names: ['downlink'], read: readDownlink },
  user: { names: ['path'], label: 'path', read: readUser },
  model: { names: 'model', read: ({ context, array }, argument) => modelNamed(context, argument, array) },
  link: {
    names: ['link'],
    arrayOf: (context, argument) => {
      const link = blockNamed(context, argument, 'link');
      return link && arrayFor(context, link);
    },
    read: ({ context }, argument) => built(context, blockNamed(context, argument, 'link'), 'link')?.plan,
  },
  index: {
    read: ({ context, site }, argument) => {
      const quantity = context.evaluate(argument, site);
      if (!quantity || quantity.absence) return quantity?.absence && new Absent(quantity.absence);
      const whole = Math.round(quantity.value);
      if (isPlain(quantity) && whole >= 1 && Math.abs(quantity.value - whole) < 1e-9) return whole;
      return context.reporter.error(
        argument,
        'out-of-range',
        `This must be a whole number from 1 on, but is ${formatQuantity(quantity)}.`,
      );
    },
  },
  snr: { read: powerRatio('The SNR', LARGEST_RATIO, 'a ratio above 0, or a level within ±300 dB') },
  level: { fallback: 0.5, read: powerRatio('The level', 1, 'between 0 and 1, or below 0 dB') },
};
