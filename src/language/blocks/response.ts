import { cancelOnElements } from '../../model/elements/cancellation';
import type { ResponseView } from '../../scenario';
import { axisRange } from '../keys';
import { adviseOnCancelling } from '../meaning/advice';
import { LENGTH } from '../units';
import { defineView, VIEW_KEYS } from './view';
import { readMeasurements } from './viewKeys';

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
  build: (building) => ({ kind: 'response', ...building.common, measurements: readMeasurements(building) }),
  check: (context, block, view) =>
    adviseOnCancelling(context, block, view, () => cancelOnElements(view.array, view.paths)),
});
