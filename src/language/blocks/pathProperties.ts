// This file defines the properties of a path, such as `wall.distance`.
import type { Property } from '../meaning/block';
import { table } from '../meaning/context';
import { txValue } from '../meaning/paths';
import { PLACE_PROPERTIES } from '../meaning/places';
import { readNumber } from '../meaning/values';
import { ANGLE, LENGTH, LEVEL, PLAIN } from '../units';

const mapDefined = (value: number | undefined, change: (value: number) => number): number | undefined =>
  value === undefined ? undefined : change(value);

export const PATH_PROPERTIES = table<Property>({
  ...PLACE_PROPERTIES,
  gain: {
    help: 'The gain as an amplitude factor.',
    dimension: PLAIN,
    value: (context, path) => readNumber(context, path, 'gain', 1),
  },
  gain_db: {
    help: 'The gain in dB.',
    dimension: LEVEL,
    value: (context, path) =>
      mapDefined(readNumber(context, path, 'gain', 1), (gain) => 20 * Math.log10(Math.abs(gain))),
  },
  phase: { help: 'The phase.', dimension: ANGLE, value: (context, path) => readNumber(context, path, 'phase', 0) },
  tx_distance: {
    help: 'The distance from the transmitter.',
    dimension: LENGTH,
    value: (context, path) => txValue(context, path, 'tx_distance'),
  },
  tx_angle: {
    help: 'The angle at the transmitter.',
    dimension: ANGLE,
    value: (context, path) => txValue(context, path, 'tx_angle'),
  },
});
