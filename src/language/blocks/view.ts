// This file holds the keys and the steps of building that all kinds of view share.
import type { Interval } from '../../model/numerics/numbers';
import { seenBy } from '../../model/pose';
import type { Options, Path, View } from '../../scenario';
import type { Span } from '../diagnostics';
import { between, choice, key, numberType, reference } from '../keys';
import type { Key } from '../keyTypes';
import { arrayFor } from '../meaning/arrays';
import { allBuilt, built, type Block, type BlockDefinition } from '../meaning/block';
import type { Context } from '../meaning/context';
import { isInAngles, readNumbers } from '../meaning/values';
import { readBlocks, readBoolean, readChoice, readText } from '../meaning/words';
import { LEVEL } from '../units';
import { FIGURE_KEYS, readPresentation } from './figureKeys';

export const VIEW_KEYS = {
  array: key(reference('array'), 'rx', 'The array that sees the paths.', 'the first'),
  paths: key(reference('path', true), 'wall, desk', 'The paths to take, or `none`.', 'all', 'path'),
  measurements: key(reference('measurement', true), 'lab', 'Measured vectors to draw too.', 'all of the array'),
  target: key(reference('path'), 'wall', 'The path that the beam is aimed at.', 'the first', 'paths'),
  scale: choice('Whether amplitudes are drawn as they are, or in decibels.', 'linear', 'db'),
  floor: {
    ...key(numberType(LEVEL, between(-300, -1)), '-40 dB', 'How far below the peak a dB scale ends.', '-60 dB'),
    sets: 'option',
  },
} satisfies Record<string, Key>;

export interface Building {
  readonly context: Context;
  readonly block: Block;
  readonly worldPaths: readonly Path[];
  readonly common: Pick<View, 'name' | 'title' | 'presentation' | 'array' | 'paths' | 'options' | 'ranges'>;
}

export const placeOf = (block: Block, key: string): Span => block.entries.get(key)?.value ?? block.head;

/** Reads every key, so that each mistake has its message even if the view's array is in error. */
function readLook(context: Context, block: Block): Pick<View, 'options' | 'ranges'> {
  const options: Record<string, Options[string]> = {};
  const ranges: Record<string, Interval> = {};
  for (const [name, entry] of block.entries) {
    const { type, sets } = block.definition.keys[name];
    const numbers = readNumbers(context, block, name);
    if (sets === 'range' && numbers)
      ranges[isInAngles(context, block, entry) ? 'angle_range' : name] = [numbers[0], numbers[1]];
    if (sets !== 'option') continue;
    const word = type.form === 'choice' ? readChoice(context, block, name, type.choices) : undefined;
    const value = type.form === 'boolean' ? readBoolean(context, block, name) : (word ?? numbers?.[0]);
    if (value !== undefined) options[name] = value;
  }
  return { options, ranges };
}

/** Reads the keys that views share, and leaves the rest to `build`. */
export function defineView<Kind extends View>({
  build,
  ...rest
}: Omit<BlockDefinition<Kind>, 'role' | 'build'> & {
  readonly build: (building: Building) => Kind | undefined;
}): BlockDefinition<Kind> {
  return {
    ...rest,
    keys: { ...rest.keys, ...FIGURE_KEYS },
    role: 'view',
    build: (context, block) => {
      const look = readLook(context, block);
      const title = readText(context, block, 'title');
      const presentation = readPresentation(context, block);
      const paths = allBuilt(context, 'path', readBlocks(context, block, 'paths', 'path'));
      const array = built(context, arrayFor(context, block), 'array');
      if (!array) return undefined;
      const seen = paths.map((path) => seenBy(array, path));
      return build({
        context,
        block,
        worldPaths: paths,
        common: { name: block.name, title, presentation, array, paths: seen, ...look },
      });
    },
  };
}
