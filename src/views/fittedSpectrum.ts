// This view draws a measurement beside its fit: as a spectrum for a line, and as the response for any other array.
import { fitRefusal, locateWith, type FitRequest } from '../fit/anyArray';
import { OPPOSITE_SIGN, type Fit } from '../fit/located';
import { describeLocated, describePosition, describeResidual } from '../fit/report';
import { remembered } from '../model/numerics/recent';
import { Problem } from '../problem';
import type { ResponseView, SpectrumView } from '../scenario';
import { response } from './response';
import { lineSpectrum } from './spectrum';
import type { ViewModule, Work } from './viewModule';

const recentFit = remembered((request: FitRequest, work: Work) => locateWith(request, work.progress));

const asResponse = (view: SpectrumView): ResponseView => ({ ...view, kind: 'response' });

function withFit(view: SpectrumView, work: Work): { fit: Fit; both: SpectrumView } {
  const {
    measurements: [measurement],
    fittedPaths = 1,
  } = view;
  const { samples, name, array, roundTrip } = measurement;
  if (!samples) throw new Problem(fitRefusal(array, fittedPaths) ?? `${name} has not been read.`);
  const fit = recentFit({ array, samples, paths: fittedPaths, roundTrip }, work);
  if (fit.isConjugate) throw new Problem(OPPOSITE_SIGN);
  return {
    fit,
    both: { ...view, measurements: [measurement, { ...measurement, name: `${name}_fit`, samples: fit.fitted }] },
  };
}

export const fittedSpectrum: ViewModule<SpectrumView> = {
  figure: (view, choices, work) => {
    const { fit, both } = withFit(view, work);
    const figure =
      view.array.shape === 'line'
        ? lineSpectrum.figure(both, choices, work)
        : response.figure(asResponse(both), choices, work);
    const sources = fit.paths.map((path, i) => {
      const [gain, phase] = describeLocated(path).slice(2);
      return `Source ${i + 1}: ${describePosition(path)}, gain ${gain}, phase ${phase}.`;
    });
    return {
      ...figure,
      notes: [...sources, describeResidual(fit), ...(fit.notes ?? []), ...figure.notes],
      warnings: [...fit.warnings, ...figure.warnings],
    };
  },
  dataset: (view, choices, work) => {
    const { fit, both } = withFit(view, work);
    const dataset =
      view.array.shape === 'line'
        ? lineSpectrum.dataset(both, choices, work)
        : response.dataset(asResponse(both), choices, work);
    return { ...dataset, warnings: fit.warnings };
  },
};
