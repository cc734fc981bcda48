// This file checks that a number has the dimension and the size that its key allows.
import { clamp, degrees } from '../../model/numerics/numbers';
import { formatAngle, formatNumber, joinWords } from '../../wording/display';
import { quote, replace, type Fix } from '../diagnostics';
import type { Bounds } from '../keyTypes';
import { literalOf, type Entry, type Expression } from '../syntax/tree';
import {
  ANGLE,
  AREA,
  describeDimension,
  formatQuantity,
  isPlain,
  isSame,
  LENGTH,
  unitsOf,
  type Dimension,
  type Quantity,
} from '../units';
import { isOpenScene } from './block';
import { sourceOf, type Context } from './context';

/** One number of an entry: all of its value, or one part of a range, pair or position. */
export interface Slot {
  readonly context: Context;
  readonly entry: Entry;
  readonly node: Expression;
}

const keyOf = ({ entry }: Slot): string => quote(entry.key.text);
/** A value may pass a bound by this much, so that the rounding in a change of units causes no error. */
export const ROUNDING = 1e-12;

export function checkDimension(slot: Slot, quantity: Quantity, dimension: Dimension): number | undefined {
  // Zero is the same in every unit.
  if (isSame(quantity.dimension, dimension) || (isPlain(quantity) && quantity.value === 0)) return quantity.value;
  const { context, node } = slot;
  const isArea = isSame(dimension, AREA);
  const units = unitsOf(isArea ? LENGTH : dimension)
    .slice(0, 3)
    .map((unit) => (isArea ? `${unit.name}^2` : unit.name));
  const list = joinWords(units.map(quote), 'or');
  if (!isPlain(quantity)) {
    const needed =
      units[0] === '%' ? 'a plain number' : `${describeDimension(dimension)}${list && `, in a unit such as ${list}`}`;
    const message = `${keyOf(slot)} needs ${needed}, but this is ${describeDimension(quantity.dimension)}.`;
    return context.reporter.error(node, 'wrong-dimension', message);
  }
  const written = node.kind === 'sum' ? `(${sourceOf(context, node)})` : sourceOf(context, node);
  // The likelier unit is offered first: radians with π, hertz for a large number.
  if (/pi|π/i.test(written) || (units.includes('Hz') && quantity.value > 1e5)) units.reverse();
  const fixes = units.map((unit) => replace(node, `${written} ${unit}`));
  const message = `${keyOf(slot)} is ${describeDimension(dimension)} and needs a unit${list && `: add ${list}`}.`;
  return context.reporter.error(node, 'missing-unit', message, ...fixes);
}

/** Returns the value if it is within bounds. One that only rounding took past a bound is moved back onto it. */
export function checkBounds(
  slot: Slot,
  value: number,
  dimension: Dimension,
  bounds: Bounds | undefined,
): number | undefined {
  if (!bounds) return value;
  if (bounds.kind === 'front') {
    // A range may start below zero, so that it can hold the azimuth 0.
    const least = slot.node === slot.entry.value ? 0 : -Math.PI;
    const isAround =
      bounds.mayTurn && isOpenScene(slot.context.symbols) && value >= least && value <= 2 * Math.PI + ROUNDING;
    return isAround ? value : checkInFront(slot, value);
  }
  const show = (number: number): string => formatQuantity({ value: number, dimension });
  const refuse = (rule: string, ...fixes: Fix[]): undefined =>
    slot.context.reporter.error(
      slot.node,
      'out-of-range',
      `${keyOf(slot)} must be ${rule}, but this is ${show(value)}.`,
      ...fixes,
    );
  if (bounds.kind === 'count') {
    const whole = Math.round(value);
    const isWhole = Math.abs(value - whole) <= 1e-9 * Math.max(1, whole);
    return isWhole && whole >= bounds.least ? whole : refuse(`a whole number from ${bounds.least} on`);
  }
  const { least, most } = bounds;
  const inside = clamp(value, least, most);
  if (Math.abs(value - inside) <= ROUNDING * Math.abs(inside)) return inside;
  if (least > 0 && value <= 0) return refuse('more than zero');
  return refuse(`from ${show(least)} to ${show(most)}`, ...(isSame(dimension, ANGLE) ? degreesFix(slot) : []));
}

/** `60 rad` was most likely meant as degrees. */
function degreesFix({ node }: Slot): Fix[] {
  const unit = literalOf(node)?.unit;
  return unit && /^rad/i.test(unit.text) ? [replace(unit, 'deg')] : [];
}

function checkInFront(slot: Slot, angle: number): number | undefined {
  if (angle >= -ROUNDING && angle <= Math.PI + ROUNDING) return clamp(angle, 0, Math.PI);
  const { context, entry, node } = slot;
  const rule = `${keyOf(slot)} runs from 0° to 180°, from the axis of the array.`;
  const refuse = (advice: string, ...fixes: Fix[]): undefined =>
    context.reporter.error(node, 'angle-range', `${rule} ${advice}`, ...fixes);
  if (Math.abs(angle) > 2 * Math.PI && degreesFix(slot).length > 0) {
    return refuse(`This is ${formatAngle(angle)}. Did you mean \`deg\`?`, ...degreesFix(slot));
  }
  if (node !== entry.value) return refuse(`Broadside is 90°, and ${formatAngle(angle)} is behind the array.`);
  const mirrored = `${formatNumber(degrees(Math.abs(Math.atan2(Math.sin(angle), Math.cos(angle)))), 12)} deg`;
  const behind = `${formatAngle(angle)} looks the same to the array as ${quote(mirrored)}`;
  if (angle < -Math.PI / 2 - ROUNDING || angle > 0)
    return refuse(`${behind}, which is in front of it.`, replace(node, mirrored));
  const isMain = entry.key.text.toLowerCase() === 'angle';
  const fromBroadside = isMain
    ? replace(entry.key, 'broadside_angle')
    : replace(node, `${formatNumber(90 - degrees(angle), 12)} deg`);
  const advice = `If you measure from broadside, write ${quote(fromBroadside.edits[0].text)}. Behind the array, ${behind}.`;
  return refuse(advice, fromBroadside, replace(node, mirrored));
}
