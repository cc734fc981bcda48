import { formatNumber } from '../../wording/display';
import type { Block } from '../meaning/block';
import type { Context } from '../meaning/context';
import { isInAngles, readNumbers } from '../meaning/values';
import { ANGLE, formatQuantity, LENGTH, PLAIN } from '../units';

/** Formats the value of a numeric key in the form in which it is written, such as a range or a pair. */
export function describeKeyValue(context: Context, block: Block, name: string): string | undefined {
  const entry = block.entries.get(name);
  if (!entry) return undefined;
  const { type } = block.definition.keys[name];
  const numbers = readNumbers(context, block, name);
  if (!numbers || type.form === 'axisRange') return undefined;
  if (type.form === 'positions') return `${numbers.length / 3} positions`;
  if (type.form === 'counts') return numbers.join(', ');
  const usual = 'dimension' in type ? type.dimension : type.form === 'position' ? LENGTH : PLAIN;
  const dimension = isInAngles(context, block, entry) ? ANGLE : usual;
  const parts = numbers.map((value) => formatQuantity({ value, dimension }));
  if (type.form === 'gain')
    return numbers[0] === 0 ? '0' : `${parts[0]} (${formatNumber(20 * Math.log10(Math.abs(numbers[0])))} dB)`;
  return type.form === 'position' ? `(${parts.join(', ')})` : parts.join(type.form === 'pair' ? ' x ' : ' .. ');
}
