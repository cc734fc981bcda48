// Where the curves of a plot run on the canvas.
import type { Curve, Plot, Scale } from './figure';
import { shareOf, type Box } from './look';

export type Spot = readonly [x: number, y: number];

/** A plot's scales, laid over its area on the canvas. */
export interface Field {
  readonly area: Box;
  readonly x: Scale;
  readonly y: Scale;
}

export const spotOf = ({ area, x, y }: Field, across: number, up: number): Spot => [
  area.x + shareOf(x, across) * area.width,
  area.y + (1 - shareOf(y, up)) * area.height,
];

export const isWithin = ([x, y]: Spot, box: Box): boolean =>
  x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;

export const spotsOf = (field: Field, { x, y }: Curve): Spot[] =>
  Array.from(x, (across, i) => spotOf(field, across, y[i]));

/** The part of a straight line that lies in a box, by Liang and Barsky's method. */
function partWithin(from: Spot, to: Spot, box: Box): readonly [Spot, Spot] | undefined {
  if (isWithin(from, box) && isWithin(to, box)) return [from, to];
  let [enters, leaves] = [0, 1];
  const steps = [to[0] - from[0], to[1] - from[1]];
  const sides = [
    [box.x, box.x + box.width],
    [box.y, box.y + box.height],
  ];
  for (const [axis, step] of steps.entries()) {
    const [low, high] = sides[axis].map((side) => (side - from[axis]) / step);
    enters = Math.max(enters, Math.min(low, high));
    leaves = Math.min(leaves, Math.max(low, high));
  }
  const along = (share: number): Spot => [from[0] + share * steps[0], from[1] + share * steps[1]];
  return enters <= leaves ? [enters === 0 ? from : along(enters), leaves === 1 ? to : along(leaves)] : undefined;
}

/** The unbroken stretches of a line within a box. It breaks at a gap, and where it leaves the box. */
export function stretchesWithin(spots: readonly Spot[], box: Box): Spot[][] {
  const stretches: Spot[][] = [];
  for (let i = 1; i < spots.length; i++) {
    const isKnown = Number.isFinite(spots[i - 1][0] + spots[i - 1][1] + spots[i][0] + spots[i][1]);
    const part = isKnown && partWithin(spots[i - 1], spots[i], box);
    if (!part) continue;
    const last = stretches.at(-1);
    if (last?.at(-1) === part[0]) last.push(part[1]);
    else stretches.push([...part]);
  }
  return stretches;
}

/** Tells whether any curve of a plot passes through a box. */
export function curveFinder(field: Field, { curves }: Pick<Plot, 'curves'>): (box: Box) => boolean {
  const traces = curves.map((curve) => ({ spots: spotsOf(field, curve), isDots: curve.stroke.isDots }));
  return (box) =>
    traces.some(
      ({ spots, isDots }) =>
        spots.some((spot) => isWithin(spot, box)) || (!isDots && stretchesWithin(spots, box).length > 0),
    );
}

/** A ripple is dense where this many of its flanks in a row are steep and close together. */
const LEAST_FLANKS = 4;

/**
 * Cuts a stretch into the parts where it is smooth and those where it ripples densely. A flank, from one turn to the
 * next, is dense if it is narrower than `pitch` and higher than it is wide.
 */
export function splitAtRipple(spots: readonly Spot[], pitch: number): { spots: Spot[]; isDense: boolean }[] {
  const turns = [0];
  let heading = 0;
  for (let i = 1; i < spots.length; i++) {
    const now = Math.sign(spots[i][1] - spots[i - 1][1]);
    if (now * heading < 0) turns.push(i - 1);
    heading = now || heading;
  }
  turns.push(spots.length - 1);
  const isDenseFlank = (flank: number): boolean => {
    const [from, to] = [spots[turns[flank]], spots[turns[flank + 1]]];
    const width = Math.abs(to[0] - from[0]);
    return width < pitch && Math.abs(to[1] - from[1]) > Math.max(width, pitch / 4);
  };
  const parts: { spots: Spot[]; isDense: boolean }[] = [];
  let done = 0;
  const addUpTo = (end: number, isDense: boolean): void => {
    if (end > done) parts.push({ spots: spots.slice(done, end + 1), isDense });
    done = end;
  };
  for (let flank = 0; flank < turns.length - 1; flank++) {
    const first = flank;
    while (flank < turns.length - 1 && isDenseFlank(flank)) flank++;
    if (flank - first < LEAST_FLANKS) continue;
    addUpTo(turns[first], false);
    addUpTo(turns[flank], true);
  }
  addUpTo(spots.length - 1, false);
  return parts;
}
