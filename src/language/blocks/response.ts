import { cancelOnElements } from '../../model/elements/cancellation';
import type { ResponseView } from '../../scenario';
import { axisRange } from '../keys';
import { adviseOnCancelling } from '../meaning/advice';
import { ROUNDING } from '../meaning/bounds';
import { LENGTH } from '../units';
import { defineView, placeOf, VIEW_KEYS, type Building } from './view';
import { readMeasurements } from './viewKeys';

function buildResponse(building: Building): ResponseView | undefined {
  const { context, block, common } = building;
  const [from, to] = common.ranges.angle_range ?? [0, 0];
  if (from < -ROUNDING || to > 2 * Math.PI + ROUNDING)
    return context.reporter.error(
      placeOf(block, 'range'),
      'angle-range',
      'The azimuth of an element runs from 0° to 360°.',
    );
  return { kind: 'response', ...common, measurements: readMeasurements(building) };
}

export const responseBlock = defineView<ResponseView>({
  help: 'The field at each element: its magnitude, its phase, and how far that is from a plane wave.',
  keys: {
    paths: VIEW_KEYS.paths,
    measurements: VIEW_KEYS.measurements,
    range: axisRange(
      { form: 'range', dimension: LENGTH, mayBeAngles: true },
      '-0.2 .. 0.2 m',
      "The stretch of x to show, or of a circle's azimuth.",
      'all',
    ),
    array: VIEW_KEYS.array,
  },
  build: buildResponse,
  check: (context, block, view) =>
    adviseOnCancelling(context, block, view, () => cancelOnElements(view.array, view.paths)),
});
