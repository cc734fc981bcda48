// The one table of blocks and keys. Checks, completion, hover and the reference page all read it.
import type { ViewKind } from '../scenario';
import type { BlockDefinition, BlockKind, Bounds, Key, KeyType, NamedKind } from './keyTypes';
import { ANGLE, FREQUENCY, LENGTH, LEVEL, PLAIN, SPEED, type Dimension } from './units';

const between = (least: number, most: number): Bounds => ({ kind: 'between', least, most });
const SIZE = between(1e-12, 1e12);
const RATE = between(1e-3, 1e20);
const QUARTER_TURN = between(-Math.PI / 2, Math.PI / 2);
const FRONT: Bounds = { kind: 'front' };

const number = (dimension: Dimension, bounds?: Bounds): KeyType => ({ form: 'number', dimension, bounds });
const range = (dimension: Dimension, bounds?: Bounds): KeyType => ({ form: 'range', dimension, bounds });
const count = (form: 'number' | 'pair', least: number): KeyType => ({
  form,
  dimension: PLAIN,
  bounds: { kind: 'count', least },
});
const reference = (target: NamedKind, many = false): KeyType => ({ form: 'reference', target, many });
const LENGTHS: KeyType = { form: 'pair', dimension: LENGTH, bounds: SIZE };

function key(type: KeyType, example: string, help: string, fallback?: string, ...mistakenAs: string[]): Key {
  return { type, example, help, default: fallback, mistakenAs };
}

/** The first choice is the default. */
function choice(help: string, ...choices: string[]): Key {
  return { ...key({ form: 'choice', choices }, choices[1], help, choices[0]), sets: 'option' };
}

function toggle(help: string, fallback: boolean): Key {
  return { ...key({ form: 'boolean' }, String(!fallback), help, String(fallback)), sets: 'option' };
}

const axisRange = (type: KeyType, example: string, help: string, fallback: string): Key => ({
  ...key(type, example, help, fallback),
  sets: 'range',
});

const BAND = range(PLAIN, between(-1, 1));
const array = key(reference('array'), 'rx', 'The array that sees the paths.', 'the first');
const paths = key(reference('path', true), 'wall, desk', 'The paths to take.', 'all', 'path');
const title = key({ form: 'text' }, '"Two scatterers"', 'The heading of the figure.');
const measurements = key(reference('measurement', true), 'lab', 'Measured vectors to draw too.', 'all of the array');
const target = key(reference('path'), 'wall', 'The path that the beam is aimed at.', 'the first', 'paths');
const scale = choice('Whether amplitudes are drawn as they are, or in decibels.', 'linear', 'db');
const floor: Key = {
  ...key(number(LEVEL, between(-300, -1)), '-40 dB', 'How far below the peak a dB scale ends.', '-60 dB'),
  sets: 'option',
};

export const SETTINGS: BlockDefinition = {
  help: 'Settings stand outside any block.',
  keys: {
    carrier: key(
      number(FREQUENCY, RATE),
      '30 GHz',
      'The carrier frequency. Give this or `wavelength`.',
      undefined,
      'frequency',
      'freq',
      'fc',
      'f',
      'carrier_frequency',
    ),
    wavelength: key(
      number(LENGTH, SIZE),
      '10 mm',
      'The wavelength λ. Give this or `carrier`.',
      undefined,
      'lambda',
      'λ',
    ),
    light_speed: key(
      number(SPEED, between(1, 1e12)),
      '3e8 m/s',
      'The speed of light. The paper and most scripts take 3e8 m/s.',
      '299792458 m/s',
      'c',
      'c0',
      'speed_of_light',
    ),
  },
};

export const BLOCKS: Readonly<Record<BlockKind, BlockDefinition>> = {
  array: {
    help: 'An antenna array, centred on the origin: a line along x, or a plane in x and z.',
    keys: {
      elements: key(
        count('pair', 1),
        '256',
        'The number of elements: `256`, or `64 x 32` along x and z.',
        undefined,
        'n',
        'antennas',
        'size',
      ),
      spacing: key(
        LENGTHS,
        'lambda / 2',
        'The distance Δ between neighbouring elements.',
        'lambda / 2',
        'd',
        'pitch',
        'delta',
      ),
      aperture: key(
        LENGTHS,
        '(elements - 1) * spacing',
        'The length D that the continuous models and the boundaries use.',
        'elements * spacing',
        'length',
      ),
    },
  },
  path: {
    help: 'A source or scatterer, and the spherical wave that comes from it.',
    keys: {
      distance: key(
        number(LENGTH, SIZE),
        '10 m',
        'The distance d from the centre of the array.',
        undefined,
        'd',
        'r',
        'range',
      ),
      angle: key(
        number(ANGLE, FRONT),
        '60 deg',
        'The angle φ from the axis of the array, 0° to 180°. Broadside is 90°.',
        undefined,
        'phi',
        'φ',
        'azimuth',
      ),
      broadside_angle: key(
        number(ANGLE, QUARTER_TURN),
        '30 deg',
        'The angle θ = 90° − φ from broadside, in place of `angle`.',
        undefined,
        'theta',
        'θ',
        'broadside',
      ),
      position: key(
        { form: 'position' },
        '(3 m, 4 m)',
        'The place as `(x, y)` or `(x, y, z)`, in place of distance and angles.',
        undefined,
        'pos',
        'location',
      ),
      elevation: key(number(ANGLE, QUARTER_TURN), '15 deg', 'The angle above the x–y plane.', '0 deg'),
      gain: key(
        { form: 'gain' },
        '-6 dB',
        'The amplitude at the centre of the array, in dB or as a plain factor. No path loss is added.',
        '1',
        'amplitude',
        'alpha',
        'power',
      ),
      phase: key(number(ANGLE), '90 deg', 'The phase at the centre of the array. No travel phase is added.', '0 deg'),
      visible: key(
        range(LENGTH),
        '0 m .. aperture / 2',
        'The stretch of x that the path reaches.',
        'all',
        'visibility',
      ),
      tx_distance: key(number(LENGTH, SIZE), '15 m', 'The distance from the transmitter of a `link`.'),
      tx_angle: key(number(ANGLE, FRONT), '100 deg', 'The angle from the axis of the transmitter of a `link`.'),
    },
  },
  measurement: {
    help: 'A measured or simulated channel vector, read from a data file.',
    keys: {
      file: key({ form: 'text' }, '"h.mat"', 'The data file, relative to the scenario.', undefined, 'path', 'filename'),
      variable: key({ form: 'text' }, '"H"', 'The variable to take from the file.', 'the only one that fits'),
      index: key(count('number', 1), '2', 'Which vector of several, counted from 1.', '1', 'column'),
      conjugate: key({ form: 'boolean' }, 'true', 'Turns data with the phase e^(+jkr) into our e^(−jkr).', 'false'),
      array: key(reference('array'), 'rx', 'The array that the vector belongs to.', 'the first'),
    },
  },
  spectrum: {
    help: 'The wave-number spectrum of the paths, by each model.',
    keys: {
      paths,
      models: key(
        { form: 'models', many: true },
        'near, far, uniform',
        'The models to draw.',
        'near, far, close, simp',
      ),
      measurements,
      range: axisRange(
        BAND,
        '0.4 .. 0.6',
        'The stretch of u = kₓ/k. With none, a plot shows where the power is.',
        '-1 .. 1',
      ),
      points: key(
        count('pair', 2),
        '4096',
        'The samples in exported data: `n`, or `n x m` for a plane.',
        'enough to resolve the ripple',
        'samples',
      ),
      normalize: choice(
        'In the plot, divide every curve by the peak of `near`, each by its own, or by nothing.',
        'exact',
        'each',
        'none',
      ),
      combine: choice('In the plot, add the paths coherently, or draw each by itself.', 'sum', 'separate'),
      part: choice('What to draw of the complex spectrum.', 'magnitude', 'phase'),
      scale,
      floor,
      axis: choice('The horizontal axis: u, kₓ in rad/m, or the angle acos u.', 'u', 'kx', 'angle'),
      y_range: axisRange(
        { form: 'axisRange' },
        '0 .. 1.2',
        'The vertical range of a line array’s plot: plain, in dB, or an angle, as `scale` and `part` have it.',
        'all the data',
      ),
      v_range: axisRange(BAND, '0 .. 0.5', 'The stretch of v, for a plane.', 'as `range`'),
      supports: toggle('Marks the edges of the support of each path, equation (12).', true),
      beams: toggle('Marks the N DFT beams.', false),
      array,
      title,
    },
  },
  heatmap: {
    help: 'The PSP of each model against `near`, over distance and angle.',
    keys: {
      distance: key(
        range(LENGTH, SIZE),
        '1 m .. rayleigh',
        'The distances, log-spaced.',
        '1 m .. rayleigh, or a range that fits a very small or large array',
      ),
      angle: key(range(ANGLE, FRONT), '0 .. 180 deg', 'The angles φ.', '0 .. 180 deg'),
      elevation: key(number(ANGLE, QUARTER_TURN), '15 deg', 'The elevation of every cell.', '0 deg'),
      models: key({ form: 'models', many: true }, 'far, close, uniform', 'The models to judge.', 'far, close, simp'),
      points: key(count('pair', 1), '100 x 91', 'Distances × angles.', '200 x 181; fewer for a plane'),
      show: choice('A map for each model, or one map of the best model.', 'psp', 'best'),
      contours: toggle('Draws contour lines at 50, 80 and 95 %.', false),
      markers: toggle('Marks the paths.', true),
      paths: { ...paths, help: 'The paths to mark.' },
      array,
      title,
    },
  },
  geometry: {
    help: 'The array, the paths and the five boundaries, from above.',
    keys: {
      radius: choice('The scale of distance from the centre.', 'log', 'linear'),
      x_range: axisRange(range(LENGTH), '-20 .. 20 m', 'The stretch of x to show, on a linear radius.', 'all'),
      y_range: axisRange(range(LENGTH), '0 .. 20 m', 'The stretch of y to show, on a linear radius.', 'all'),
      paths,
      array,
      title,
    },
  },
  response: {
    help: 'The field at each element: its magnitude, its phase, and how far that is from a plane wave.',
    keys: {
      paths,
      measurements,
      range: axisRange(range(LENGTH), '-0.2 .. 0.2 m', 'The stretch of x to show.', 'all'),
      array,
      title,
    },
  },
  link: {
    help: 'The channel matrix between two arrays, equation (1): its joint spectrum and its singular values.',
    keys: {
      rx: key(reference('array'), 'base', 'The receiving array.', 'the first that is not `tx`'),
      tx: key(
        reference('array'),
        'user',
        'The transmitting array. It sees each path at `tx_distance` and `tx_angle`.',
        'the first that is not `rx`',
      ),
      paths,
      model: key({ form: 'models', many: false }, 'uniform', 'The model of the joint spectrum.', 'near', 'models'),
      scale,
      floor,
      rx_range: axisRange(BAND, '0 .. 1', 'The stretch of uᵣ to show.', 'where the power is'),
      tx_range: axisRange(BAND, '-0.5 .. 0.5', 'The stretch of uₜ to show.', 'where the power is'),
      title,
    },
  },
  focus: {
    help: 'The gain, over distance and angle, of a beam that is focused on a path.',
    keys: {
      path: target,
      distance: key(range(LENGTH, SIZE), '5 .. 20 m', 'The distances, log-spaced.', 'around the focal spot'),
      angle: key(range(ANGLE, FRONT), '85 .. 95 deg', 'The angles φ.', 'around the focal spot'),
      points: key(count('pair', 1), '100 x 91', 'Distances × angles.', '200 x 181; fewer for a plane'),
      scale,
      floor,
      array,
      title,
    },
  },
  wideband: {
    help: 'The gain across a band, with weights that are set at the carrier.',
    keys: {
      path: target,
      bandwidth: key(
        number(FREQUENCY, RATE),
        '3 GHz',
        'The whole band, centred on the carrier.',
        'carrier / 10',
        'band',
        'b',
      ),
      points: key(count('number', 2), '401', 'The number of frequencies.', '201'),
      scale: choice(scale.help, 'db', 'linear'),
      floor: { ...floor, default: '-40 dB', example: '-30 dB' },
      range: axisRange(BAND, '0.4 .. 0.6', 'The stretch of u in the map.', 'where the power is'),
      array,
      title,
    },
  },
};

export const BLOCK_KINDS = Object.keys(BLOCKS) as BlockKind[];

export const isViewKind = (kind: string): kind is ViewKind =>
  Object.hasOwn(BLOCKS, kind) && kind !== 'array' && kind !== 'path' && kind !== 'measurement';

export function findKey(definition: BlockDefinition, name: string): Key | undefined {
  return Object.hasOwn(definition.keys, name) ? definition.keys[name] : undefined;
}
