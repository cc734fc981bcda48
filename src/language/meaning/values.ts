// This file reads and checks the numbers of a block's keys, and the settings that units depend on.
import type { Interval } from '../../model/numerics/numbers';
import { formatLength } from '../../wording/display';
import { at, insert, quote, replace, spanning, type Fix } from '../diagnostics';
import type { Key, NumericType } from '../keyTypes';
import { trailingUnit, type BlockNode, type Entry, type Expression, type Unit } from '../syntax/tree';
import {
  ANGLE,
  causeOf,
  combine,
  describeDimension,
  findUnit,
  isPending,
  isPlain,
  isSame,
  LENGTH,
  LEVEL,
  PLAIN,
  unitSize,
  type Dimension,
  type Quantity,
} from '../units';
import type { Block } from './block';
import { checkBounds, checkDimension } from './bounds';
import { allDefined, sourceOf, type AxisName, type Context, type Site } from './context';
import { sharedUnit } from './sharedUnit';

const LIGHT_SPEED = 299_792_458;
const ANY_LENGTH: NumericType = { form: 'number', dimension: LENGTH };
const ANY_ANGLES: NumericType = { form: 'range', dimension: ANGLE };

interface Reading {
  readonly context: Context;
  readonly block: Block;
  readonly entry: Entry;
  readonly key: Key;
}

/**
 * Returns the one number of a key, or the parts of its range, pair or position. It returns undefined if the key is in
 * error or is not given.
 */
export function readNumbers(context: Context, block: Block, name: string): readonly number[] | undefined {
  const entry = block.entries.get(name);
  if (!entry || entry.value.kind === 'invalid') return undefined;
  return context.lazy.get(
    readNumbers,
    entry,
    () => readParts({ context, block, entry, key: block.definition.keys[name] }),
    () => ({ name: block.kind === 'settings' ? name : `${block.name}.${name}`, span: entry.key }),
  );
}

export function readNumber(context: Context, block: Block, name: string, fallback?: number): number | undefined {
  return block.entries.has(name) ? readNumbers(context, block, name)?.[0] : fallback;
}

export const readRange = (context: Context, block: Block, name: string): Interval | undefined =>
  readNumbers(context, block, name) as Interval | undefined;

export const lineEndOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

/** Adds `key = value` after the last entry of a block, in the block's own style. */
export function addEntry(text: string, { body, entries }: BlockNode, line: string): Fix {
  const separator =
    entries.length === 0 ? ' ' : text.slice(body.start, body.end).includes('\n') ? `${lineEndOf(text)}  ` : '; ';
  const end = entries.at(-1)?.end ?? body.start + 1;
  // A comment stays with the entry that it follows.
  const comment = separator.includes('\n')
    ? /^[ \t;]*(?:#|\/\/)[^\r\n]*/.exec(text.slice(end, body.end))?.[0]
    : undefined;
  return insert(end + (comment?.length ?? 0), separator + line, `Add ${quote(line)}`);
}

export function reportMissing(context: Context, block: Block, name: string, otherwise = ''): undefined {
  if (block.isDamaged || !block.node) return undefined;
  const line = `${name} = ${block.definition.keys[name].example}`;
  const fix = addEntry(context.text, block.node, line);
  const message = `${quote(block.name)} needs ${quote(name)}. Add ${quote(line)}${otherwise}.`;
  return context.reporter.error(block.head, 'missing-key', message, fix);
}

/** Whether both keys are given, which is then reported as an error. */
export function isConflict(
  context: Context,
  block: Block,
  first: string,
  second: string,
  why = 'set the same thing',
): boolean {
  const [a, b] = [block.entries.get(first), block.entries.get(second)];
  if (!a || !b) return false;
  const fixes = [a, b].map((entry) => replace(entry, '', `Remove ${quote(entry.key.text)}`));
  const message = `${quote(first)} and ${quote(second)} ${why}. Keep one.`;
  context.reporter.error(a.start > b.start ? a.key : b.key, 'conflicting-keys', message, ...fixes);
  return true;
}

export function lightSpeedOf(context: Context): number | undefined {
  return readNumber(context, context.symbols.settings, 'light_speed', LIGHT_SPEED);
}

export function wavelengthOf(context: Context): number | undefined {
  const { settings } = context.symbols;
  if (isConflict(context, settings, 'carrier', 'wavelength')) return undefined;
  if (settings.entries.has('wavelength')) return readNumber(context, settings, 'wavelength');
  if (!settings.entries.has('carrier')) {
    if (settings.isDamaged) return undefined;
    const message = 'The scenario needs a frequency. Add `carrier = 30 GHz` or `wavelength = 10 mm`.';
    const place = context.symbols.blocks.at(0)?.node?.keyword ?? at(0);
    return context.reporter.error(place, 'missing-key', message, insert(0, 'carrier = 30 GHz\n'));
  }
  const [speed, carrier] = [lightSpeedOf(context), readNumber(context, settings, 'carrier')];
  return speed && carrier && speed / carrier;
}

export function carrierOf(context: Context): number | undefined {
  const { settings } = context.symbols;
  if (settings.entries.has('carrier')) return readNumber(context, settings, 'carrier');
  const [speed, wavelength] = [lightSpeedOf(context), wavelengthOf(context)];
  return speed && wavelength && speed / wavelength;
}

export function applyUnit(context: Context, number: number, { text, exponent }: Unit): Quantity | undefined {
  const unit = findUnit(text);
  const times = unit?.times === 'wavelength' ? wavelengthOf(context) : unit?.times;
  if (!unit || !times) return undefined;
  if (exponent === undefined) return { value: (number / unit.over) * times, dimension: unit.dimension };
  return { value: number * unitSize(unit, times) ** exponent, dimension: combine(PLAIN, unit.dimension, exponent) };
}

function readParts(reading: Reading): readonly number[] | undefined {
  const { type } = reading.key;
  switch (type.form) {
    case 'number':
      return allDefined([readPart(reading, reading.entry.value, type)]);
    case 'pair':
      return readPair(reading, type);
    case 'range':
      return readEnds(reading, isInAngles(reading.context, reading.block, reading.entry) ? ANY_ANGLES : type);
    case 'counts':
      return readCounts(reading);
    case 'axisRange':
      return readEnds(reading, { form: 'range', dimension: verticalDimension(reading.block) });
    case 'gain':
      return allDefined([readGain(reading)]);
    case 'position':
      return readPosition(reading, reading.entry.value);
    case 'positions':
      return readPositions(reading);
    default:
      return undefined;
  }
}

/** Whether a key that may be a range of angles is written as one. */
export function isInAngles(context: Context, block: Block, entry: Entry): boolean {
  const { type } = block.definition.keys[entry.key.text.toLowerCase()];
  if (!('mayBeAngles' in type) || entry.value.kind !== 'range') return false;
  return entry.value.items.some((end) => isSame(context.evaluate(end, { block, entry })?.dimension ?? PLAIN, ANGLE));
}

function readCounts(reading: Reading): readonly number[] | undefined {
  const { context, entry } = reading;
  const type: NumericType = { form: 'number', dimension: PLAIN, bounds: { kind: 'count', least: 1 } };
  if (entry.value.kind === 'range') return refuseForm(reading, 'a list');
  const nodes = entry.value.kind === 'list' ? entry.value.items : [entry.value];
  const counts = allDefined(nodes.map((node) => readPart(reading, node, type)));
  const repeated = counts?.findIndex((count, i) => counts.indexOf(count) < i) ?? -1;
  if (repeated < 0) return counts;
  return context.reporter.error(
    nodes[repeated],
    'duplicate-key',
    `${quote(sourceOf(context, nodes[repeated]))} is listed twice.`,
  );
}

function verticalDimension({ entries }: Block): Dimension {
  const has = (key: string, word: string): boolean => {
    const value = entries.get(key)?.value;
    return value?.kind === 'name' && value.text.toLowerCase() === word;
  };
  return has('part', 'phase') ? ANGLE : has('scale', 'db') ? LEVEL : PLAIN;
}

function refuseForm({ context, entry, key }: Reading, form: string): undefined {
  const message = `${quote(entry.key.text)} needs ${form}, as in ${quote(`${entry.key.text} = ${key.example}`)}.`;
  return context.reporter.error(entry.value, 'wrong-type', message);
}

/**
 * Evaluates an expression that must give a number. A measure that is undefined is an error here. One that is still
 * being computed gives undefined with no message.
 */
export function numberAt(context: Context, node: Expression, site: Site): Quantity | undefined {
  const quantity = context.evaluate(node, site);
  const cause = quantity && causeOf(quantity);
  if (cause)
    return context.reporter.error(node, 'not-finite', `${quote(sourceOf(context, node))} is undefined. ${cause}`);
  return isPending(quantity) ? undefined : quantity;
}

/** A plain number takes the `shared` unit, as the 0 of `0 .. 180 deg` does. */
function readPart(
  { context, block, entry }: Reading,
  node: Expression,
  type: NumericType,
  shared?: Unit,
  axis?: AxisName,
): number | undefined {
  const site: Site = { block, entry, axis };
  let quantity = numberAt(context, node, site);
  if (quantity && shared && isPlain(quantity) && !trailingUnit(node)) {
    quantity = applyUnit(context, quantity.value, shared);
  }
  if (!quantity) return undefined;
  const slot = { context, entry, node };
  const value = checkDimension(slot, quantity, type.dimension);
  return value === undefined ? undefined : checkBounds(slot, value, type.dimension, type.bounds);
}

/** Splits a pair into its two parts. It may be written `64 x 32`, or `64 × 32` as when it is pasted from a PDF. */
export function pairParts(node: Expression): readonly [Expression, Expression] | undefined {
  if (node.kind === 'pair') return node.items;
  if (node.kind !== 'product') return undefined;
  const cut = node.factors.findIndex((factor) => factor.operator === '×');
  if (cut < 0) return undefined;
  const part = (factors: typeof node.factors): Expression => ({
    kind: 'product',
    factors,
    ...spanning(factors[0].operand, factors.at(-1)?.unit ?? factors[factors.length - 1].operand),
  });
  return [part(node.factors.slice(0, cut)), part(node.factors.slice(cut))];
}

export function isPlanar(array: Block): boolean {
  const elements = array.entries.get('elements');
  return array.kind === 'array' && elements !== undefined && pairParts(elements.value) !== undefined;
}

function readPair(reading: Reading, type: NumericType): readonly number[] | undefined {
  const { context, block, entry } = reading;
  const { value } = entry;
  const crosses = value.kind === 'product' ? value.factors.filter((factor) => factor.operator === '×') : [];
  const cross = crosses.at(0)?.operatorSpan;
  if (cross && (crosses.length > 1 || !isSame(type.dimension, PLAIN))) {
    const message = '`×` could mean two things here. Write `x` between the two axes, or `*` to multiply.';
    return context.reporter.error(cross, 'wrong-type', message, replace(cross, '*'), replace(cross, 'x'));
  }
  if (value.kind === 'list') return refuseForm(reading, 'one value, or `a x b` with no comma');
  const parts = pairParts(value) ?? (isPlanar(block) && !type.isAlongX ? [value, value] : undefined);
  if (!parts) return allDefined([readPart(reading, value, type, undefined, 'x')]);
  // With no unit at all, one message at the end of the value is enough.
  const second = readPart(reading, parts[1], type, undefined, 'z');
  return second === undefined
    ? undefined
    : allDefined([readPart(reading, parts[0], type, sharedUnit(context, parts[0], parts[1]), 'x'), second]);
}

function readEnds(reading: Reading, type: NumericType): Interval | undefined {
  const { context, block, entry } = reading;
  if (entry.value.kind !== 'range') return refuseForm(reading, 'a range');
  const [fromNode, toNode] = entry.value.items;
  const to = readPart(reading, toNode, type);
  const from = to === undefined ? undefined : readPart(reading, fromNode, type, sharedUnit(context, fromNode, toNode));
  if (from === undefined || to === undefined) return undefined;
  // A grid may have one point along an axis.
  const mayBeEmpty = Object.hasOwn(block.definition.keys, 'points') && !reading.key.sets;
  if (from < to || (from === to && mayBeEmpty)) return [from, to];
  const isLength = isSame(type.dimension, LENGTH);
  const ends = isLength ? ` This one runs from ${formatLength(from)} to ${formatLength(to)}.` : '';
  const swap = {
    title: 'Swap the ends',
    edits: [
      { ...fromNode, text: sourceOf(context, toNode) },
      { ...toNode, text: sourceOf(context, fromNode) },
    ].map(({ start, end, text }) => ({ start, end, text })),
  };
  const fixes = from > to && !trailingUnit(fromNode) === !trailingUnit(toNode) ? [swap] : [];
  return context.reporter.error(
    entry.value,
    'out-of-range',
    `A range runs from the smaller end to the larger.${ends}`,
    ...fixes,
  );
}

function readGain({ context, block, entry }: Reading): number | undefined {
  const { value: node } = entry;
  const { reporter } = context;
  const gain = numberAt(context, node, { block, entry });
  if (!gain) return undefined;
  if (!isPlain(gain) && !isSame(gain.dimension, LEVEL)) {
    const message = `${quote(entry.key.text)} needs a level in \`dB\` or a plain factor, but this is ${describeDimension(gain.dimension)}.`;
    return reporter.error(node, 'wrong-dimension', message);
  }
  // A line of sight is meant to be switched off with a zero.
  const switchesOffLineOfSight = gain.value === 0 && block.kind === 'link';
  if (isPlain(gain) && gain.value <= 0 && !switchesOffLineOfSight) {
    const effect = gain.value === 0 ? 'switches the path off' : 'is an amplitude with its sign flipped';
    const message = `With no unit, this gain ${effect}. For a level, add \`dB\`.`;
    reporter.add('warning', node, 'suspicious-gain', message, insert(node.end, ' dB'));
  }
  const factor = isPlain(gain) ? gain.value : 10 ** (gain.value / 20);
  const size = Math.abs(factor);
  if (gain.value === 0 || (size >= 1e-30 && size <= 1e30)) return factor;
  return reporter.error(node, 'out-of-range', `${quote(entry.key.text)} must be from -600 dB to 600 dB.`);
}

/** The coordinates of `(3 m, 4 m)`, and the unit that they share in `(3, 4) m`. */
export function positionParts(node: Expression): { items: readonly Expression[]; unit?: Unit } | undefined {
  const { operand, unit } = node.kind === 'product' && node.factors.length === 1 ? node.factors[0] : { operand: node };
  const isTuple = operand.kind === 'brackets' && (operand.items.length === 2 || operand.items.length === 3);
  return isTuple && (!unit || findUnit(unit.text)) ? { items: operand.items, unit } : undefined;
}

function readPosition(reading: Reading, node: Expression, shared?: Unit): readonly number[] | undefined {
  const parts = positionParts(node);
  if (!parts) return refuseForm(reading, 'two or three lengths in brackets');
  const coordinates: number[] = [];
  for (const item of parts.items) {
    const value = readPart(reading, item, ANY_LENGTH, parts.unit ?? shared);
    if (value === undefined) return undefined;
    coordinates.push(value);
  }
  return coordinates;
}

/** Returns x, y and z of each position in turn. A position that is one number lies on the x axis. */
function readPositions(reading: Reading): readonly number[] | undefined {
  const { context, entry } = reading;
  const items = entry.value.kind === 'list' ? entry.value.items : [entry.value];
  const last = items[items.length - 1];
  const hasTuples = items.some(positionParts);
  const coordinates: number[] = [];
  // With no unit at all, one message at the end of the list is enough.
  for (const item of items.toReversed()) {
    const shared = sharedUnit(context, item, last);
    const point = hasTuples
      ? readPosition(reading, item, shared)
      : allDefined([readPart(reading, item, ANY_LENGTH, shared)]);
    if (!point) return undefined;
    coordinates.push(point.at(2) ?? 0, point.at(1) ?? 0, point[0]);
  }
  return coordinates.reverse();
}
