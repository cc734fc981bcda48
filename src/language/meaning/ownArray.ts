// Beams, codebooks and downlinks work on the array that they name. With none, they take the array of whatever uses them.
import type { NamedArray, NamedKind } from '../../scenario';
import { quote, type Span } from '../diagnostics';
import { key, reference } from '../keys';
import { firstArray } from './arrays';
import type { Block } from './block';
import type { Context } from './context';
import { readBlocks } from './words';

export const OWN_ARRAY = key(reference('array'), 'rx', 'The array that it works on.', 'that of the measure or view');

export const ownArray = (context: Context, block: Block | undefined): Block | undefined =>
  block?.entries.has('array') ? readBlocks(context, block, 'array', 'array')?.[0] : undefined;

/** Whether the block may be used on this array. If it names another array, that is reported at `use`. */
export function isOnOwnArray(context: Context, block: Block, array: NamedArray, use: Span): boolean {
  const own = ownArray(context, block);
  if (!own || own.name === array.name) return own !== undefined || !block.entries.has('array');
  const message = `${quote(block.name)} belongs to the array ${quote(own.name)}, and cannot be used on ${quote(array.name)}.`;
  context.reporter.error(use, 'conflicting-keys', message);
  return false;
}

/**
 * Makes the `arrayOf` of a view that draws beams or the like. Unless the view names an array, it takes the first that
 * one of the drawn blocks names, or else the first of the file.
 */
export const arrayOfShown =
  (...shown: (readonly [key: string, kind: NamedKind])[]) =>
  (context: Context, view: Block): Block | undefined => {
    if (view.entries.has('array')) return ownArray(context, view);
    const blocks = shown.flatMap(([name, kind]) => readBlocks(context, view, name, kind) ?? []);
    return blocks.flatMap((block) => ownArray(context, block) ?? []).at(0) ?? firstArray(context);
  };
