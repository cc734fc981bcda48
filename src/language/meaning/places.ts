// This file finds where a block is, from its distance and angles, its `position`, or the coordinates that a sweep
// gives.
import { inOneTurn, placeAt, unitVector, type Direction, type Place } from '../../model/geometry';
import { formatLength } from '../../wording/display';
import { replace, type Span } from '../diagnostics';
import { ANGLE, LENGTH, type Quantity } from '../units';
import { isOpenScene, once, type Block, type Property } from './block';
import { givenValue, sourceOf, type Context } from './context';
import { isConflict, positionParts, readNumber, readNumbers, reportMissing } from './values';

/** The keys that can state each part of a place, and how each is turned into it. */
const FORMS: Readonly<Record<keyof Place, Readonly<Record<string, (value: number) => number>>>> = {
  distance: { distance: (distance) => distance },
  angle: { angle: (angle) => angle, broadside_angle: (angle) => Math.PI / 2 - angle, azimuth: inOneTurn },
  elevation: { elevation: (angle) => angle, zenith: (angle) => Math.PI / 2 - angle },
};
const KEYS_OF = {
  distance: Object.keys(FORMS.distance),
  angle: Object.keys(FORMS.angle),
  elevation: Object.keys(FORMS.elevation),
};

export const POLAR_KEYS = Object.values(KEYS_OF).flat();
/** The pairs of keys that state the same part of a place. */
export const PLACE_RIVALS = [
  ...Object.values(KEYS_OF).flatMap((keys) =>
    keys.flatMap((first, i) => keys.slice(i + 1).map((second) => [first, second] as const)),
  ),
  ...POLAR_KEYS.map((name) => ['position', name] as const),
];
export const CARTESIAN_KEYS = ['x', 'y', 'z'];

const FARTHEST = 1e12;

const isCartesian = ({ entries }: Block): boolean => entries.has('x') || entries.has('y') || entries.has('z');

/** An array has only a `position`, which is the origin by default. */
const hasPolarKeys = ({ definition }: Block): boolean => Object.hasOwn(definition.keys, 'distance');

/** Whether the place is stated as a point, of which the distance and the angles are then worked out. */
const isPoint = (block: Block): boolean =>
  block.move ? isCartesian(block.move.coordinates) : block.entries.has('position') || !hasPolarKeys(block);

const writtenPoint = once((context, block) => {
  const coordinates = block.entries.has('position') ? readNumbers(context, block, 'position') : [0, 0];
  const hasConflict = POLAR_KEYS.some((key) => isConflict(context, block, 'position', key));
  return coordinates && !hasConflict ? [...coordinates, 0] : undefined;
});

/** Returns x, y or z, for an `axis` of 0, 1 or 2. */
export function coordinateOf(context: Context, block: Block, axis: number): number | undefined {
  const { move } = block;
  if (move && isPoint(block)) {
    const name = CARTESIAN_KEYS[axis];
    return move.coordinates.entries.has(name)
      ? readNumber(context, move.coordinates, name)
      : coordinateOf(context, move.from, axis);
  }
  if (isPoint(block)) return writtenPoint(context, block)?.[axis];
  // With no elevation, z does not depend on the distance, which may itself be worked out from x and y.
  if (axis === 2 && placeValue(context, block, 'elevation') === 0) return 0;
  const [distance, direction] = [placeValue(context, block, 'distance'), directionOf(context, block)];
  return distance === undefined ? undefined : direction && distance * unitVector(direction)[axis];
}

function refuseBehind(context: Context, block: Block, y: number): undefined {
  const message = `With y below zero, the path is behind the array. It looks the same at y = ${formatLength(-y)}.`;
  const position = block.entries.get('position')?.value;
  const moved = block.move?.coordinates.entries.get('y');
  const node = !moved && position && positionParts(position)?.items[1];
  if (!node) return context.reporter.error(moved?.value ?? block.head, 'angle-range', message);
  const written = sourceOf(context, node);
  const mirrored = node.kind !== 'sum' && /^[-−]/.test(written) ? written.slice(1) : `-(${written})`;
  return context.reporter.error(node, 'angle-range', message, replace(node, mirrored));
}

const placeOfPoint = once((context, block): Place | undefined => {
  const x = coordinateOf(context, block, 0);
  const y = coordinateOf(context, block, 1);
  const z = coordinateOf(context, block, 2);
  if (x === undefined || y === undefined || z === undefined) return undefined;
  const isFree = (): boolean => isOpenScene(context.symbols) || block.entries.has('azimuth');
  if (y < 0 && !isFree()) return refuseBehind(context, block, y);
  const place = placeAt([x, y, z]);
  // The origin has no direction, so it gets broadside. A sweep over its distance then moves a block straight ahead.
  if (place.distance === 0 && isFree()) return { ...place, angle: Math.PI / 2 };
  if (place.distance > 0 && place.distance <= FARTHEST) return place;
  const message = 'The distance from the origin must be more than zero, and 1e12 m at most.';
  return context.reporter.error(placeSpan(block), 'out-of-range', message);
});

const statedKeys = ({ entries }: Block, part: keyof Place): string[] => KEYS_OF[part].filter((key) => entries.has(key));

/**
 * Returns the distance, the angle or the elevation of a block. It reads only the keys that this one value depends on,
 * so that `distance = effective_rayleigh(self) / 2` is no cycle.
 */
export function placeValue(context: Context, block: Block, key: keyof Place): number | undefined {
  if (isPoint(block)) return placeOfPoint(context, block)?.[key];
  const { move } = block;
  if (move)
    return placeValue(context, statedKeys(move.coordinates, key).length > 0 ? move.coordinates : move.from, key);
  const [stated, rival] = statedKeys(block, key);
  if (!stated)
    return key === 'elevation'
      ? 0
      : reportMissing(context, block, key, key === 'angle' ? ', or a `broadside_angle`' : ', or a `position`');
  const value = readNumber(context, block, stated);
  return value === undefined || (rival && isConflict(context, block, stated, rival))
    ? undefined
    : FORMS[key][stated](value);
}

/**
 * A reader gives one coordinate at the present point of a sweep. It gives undefined if the value is in error or outside
 * the usual bounds, and the caller then falls back on the full checks of `placeValue`.
 */
type Reader = () => number | undefined;

/** Returns a reader for a key that the sweep varies, and undefined for any other key. */
function variedReader(context: Context, { entries, definition }: Block, key: string): Reader | undefined {
  const node = entries.get(key)?.value;
  if (node?.kind !== 'given') return undefined;
  const { type } = definition.keys[key];
  const bounds = 'bounds' in type ? type.bounds : undefined;
  const [least, most] =
    bounds?.kind === 'between' ? [bounds.least, bounds.most] : bounds ? [0, Math.PI] : [-Infinity, Infinity];
  return () => {
    const { value } = givenValue(context, node) as Quantity;
    return value >= least && value <= most ? value : undefined;
  };
}

const fixedReader =
  (value: number | undefined): Reader =>
  () =>
    value;

function pointReader(context: Context, block: Block): (() => Place | undefined) | undefined {
  const varied = CARTESIAN_KEYS.map((name) => block.move && variedReader(context, block.move.coordinates, name));
  if (!varied.some(Boolean)) return undefined;
  const [readX, readY, readZ] = varied.map((reader, axis) => reader ?? fixedReader(coordinateOf(context, block, axis)));
  return () => {
    const x = readX();
    const y = readY();
    const z = readZ();
    const place = x !== undefined && y !== undefined && z !== undefined && y > 0 ? placeAt([x, y, z]) : undefined;
    return place && place.distance > 0 && place.distance <= FARTHEST ? place : undefined;
  };
}

function polarReader(context: Context, block: Block): (() => Place | undefined) | undefined {
  const holder = block.move?.coordinates ?? block;
  const parts = ['distance', 'angle', 'elevation'] as const;
  const varied = parts.map((part): Reader | undefined => {
    const [key] = statedKeys(holder, part);
    const read = key ? variedReader(context, holder, key) : undefined;
    const toPart = FORMS[part][key];
    return (
      read &&
      ((): number | undefined => {
        const value = read();
        return value === undefined ? undefined : toPart(value);
      })
    );
  });
  if (!varied.some(Boolean)) return undefined;
  const [readDistance, readAngle, readElevation] = varied.map(
    (reader, i) => reader ?? fixedReader(placeValue(context, block, parts[i])),
  );
  return () => {
    const distance = readDistance();
    const angle = readAngle();
    const elevation = readElevation();
    return distance === undefined || angle === undefined || elevation === undefined
      ? undefined
      : { distance, angle, elevation };
  };
}

/**
 * A sweep that moves a block asks for its place at every point. This works out once which coordinates are varied and what
 * the others are, and gives a function for the rest. Where that gives nothing, `placeValue` has the place or its message.
 */
export const movingPlace = once((context, block) => (isPoint(block) ? pointReader : polarReader)(context, block));

export function directionOf(context: Context, block: Block): Direction | undefined {
  const angle = placeValue(context, block, 'angle');
  const elevation = placeValue(context, block, 'elevation');
  return angle === undefined || elevation === undefined ? undefined : { angle, elevation };
}

/** Where a message about the place goes. */
export const placeSpan = ({ entries, head, move }: Block): Span =>
  (move ? [...move.coordinates.entries.values()][0] : (entries.get('distance') ?? entries.get('position')))?.value ??
  head;

function ofPlace(help: string, part: keyof Place, change = (value: number): number => value): Property {
  const value: Property['value'] = (context, block) => {
    const own = placeValue(context, block, part);
    return own === undefined ? undefined : change(own);
  };
  return { help, dimension: part === 'distance' ? LENGTH : ANGLE, value };
}

/** The coordinates of whatever has a place, in the world's frame. */
export const PLACE_PROPERTIES: Readonly<Record<string, Property>> = {
  distance: ofPlace('The distance d from the origin, however it was placed.', 'distance'),
  angle: ofPlace(
    'The angle φ from the +x axis, whatever the elevation: 0° to 180°, and up to 360° where y is below zero.',
    'angle',
  ),
  broadside_angle: ofPlace(
    'The angle θ = 90° − φ, from −180° to 180°.',
    'angle',
    (angle) => (angle > 1.5 * Math.PI ? 2.5 : 0.5) * Math.PI - angle,
  ),
  azimuth: ofPlace('The same as `angle`.', 'angle'),
  elevation: ofPlace('The elevation.', 'elevation'),
  zenith: ofPlace('90° − elevation.', 'elevation', (angle) => Math.PI / 2 - angle),
  ...Object.fromEntries(
    CARTESIAN_KEYS.map((name, axis): [string, Property] => [
      name,
      {
        help: `The coordinate ${name}.`,
        dimension: LENGTH,
        value: (context, block) => coordinateOf(context, block, axis),
      },
    ]),
  ),
};
