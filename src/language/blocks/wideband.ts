import type { WidebandView } from '../../scenario';
import { formatFrequency } from '../../wording/display';
import { axisRange, BAND, choice, countType, key, numberType, RATE, reference } from '../keys';
import { arrayOfShown } from '../meaning/ownArray';
import { carrierOf, readNumber } from '../meaning/values';
import { FREQUENCY } from '../units';
import { defineView, placeOf, VIEW_KEYS, type Building } from './view';
import { readBeams, readPoints, readTarget } from './viewKeys';

function buildWideband(building: Building): WidebandView | undefined {
  const { context, block, common } = building;
  const beams = readBeams(building, 'beams');
  const [target, carrier] = [beams && readTarget(building, beams.at(0)), carrierOf(context)];
  if (!beams || !target || !carrier) return undefined;
  const bandwidth = readNumber(context, block, 'bandwidth') ?? carrier / 10;
  if (bandwidth >= 2 * carrier) {
    const message = `This band reaches down to 0 Hz. Keep \`bandwidth\` under ${formatFrequency(2 * carrier)}, twice the carrier.`;
    return context.reporter.error(placeOf(block, 'bandwidth'), 'out-of-range', message);
  }
  return {
    kind: 'wideband',
    ...common,
    paths: [target],
    target,
    beams,
    carrier,
    bandwidth,
    points: readPoints(building)?.[0] ?? 201,
  };
}

export const widebandBlock = defineView<WidebandView>({
  help: 'The gain across a band, with weights that are set at the carrier.',
  keys: {
    path: { ...VIEW_KEYS.target, default: "the first beam's target, or else the first path" },
    beams: key(reference('beam', true), 'delayed', 'Further beams, each with its gain toward `path`.', 'none', 'beam'),
    bandwidth: key(
      numberType(FREQUENCY, RATE),
      '3 GHz',
      'The whole band, centred on the carrier.',
      'carrier / 10',
      'band',
      'b',
    ),
    points: key(countType('number', 2), '401', 'The number of frequencies.', '201'),
    scale: choice(VIEW_KEYS.scale.help, 'db', 'linear'),
    floor: { ...VIEW_KEYS.floor, default: '-40 dB', example: '-30 dB' },
    range: axisRange(BAND, '0.4 .. 0.6', 'The stretch of u in the map.', 'where the power is'),
    array: VIEW_KEYS.array,
  },
  firstKeys: ['bandwidth'],
  arrayOf: arrayOfShown(['beams', 'beam']),
  build: buildWideband,
});
