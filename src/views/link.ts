import type { Dataset } from '../dataset';
import type { Choices, Figure, Plot } from '../figure/figure';
import { linkMatrix, linkMatrixCost, linkSingularValues, singularValuesCost } from '../model/elements/link';
import { capacityOf, degreesOfFreedom, effectiveRank } from '../model/elements/linkMeasures';
import type { AntennaArray } from '../model/geometry';
import { tidy } from '../model/numerics/numbers';
import { stages } from '../model/numerics/progress';
import { elementCount } from '../model/shapes';
import { Problem } from '../problem';
import type { LinkView } from '../scenario';
import { formatDecibels, formatNumber } from '../wording/display';
import { MATRIX_IS_ZERO, NO_LINE_OF_SIGHT } from '../wording/shapes';
import { jointSpectrum, jointSpectrumCost } from './jointSpectrum';
import { NO_PATHS, onScale, Settings, unitScale } from './settings';
import type { ViewModule, Work } from './viewModule';

/**
 * With a line of sight, most singular values are tiny. The plot then starts out with those that can be seen on its
 * scale and a fifth more. On a linear scale, those are the ones above this share of the largest.
 */
const LEAST_SEEN = 1e-3;
const MOST_SHOWN_ANYWAY = 16;

function singularPlot(values: Float64Array, { plan, snr }: LinkView, floor: number | undefined): Plot {
  const scale = unitScale('$\\sigma_n / \\sigma_1$', floor);
  const room = 0.06 * (scale.limits[1] - scale.limits[0]);
  const least = floor === undefined ? LEAST_SEEN : 10 ** (floor / 20);
  const seen = values.filter((value) => value >= least * values[0]).length;
  const shown =
    plan.los === 0 ? values.length : Math.min(values.length, Math.max(MOST_SHOWN_ANYWAY, Math.ceil(1.2 * seen)));
  const measures = [
    `Effective rank ${formatNumber(effectiveRank(values), 3)}`,
    `$\\sigma_1$ = ${formatNumber(values[0], 4)}`,
    `edof ${formatNumber(degreesOfFreedom(values), 3)}`,
    `capacity ${formatNumber(capacityOf(values, snr), 4)} bit/s/Hz at ${formatDecibels(snr)}`,
  ];
  return {
    title: 'Singular values',
    caption: measures.join('; '),
    x: {
      id: 'index',
      name: 'Index $n$',
      isWhole: true,
      limits: [0.5, shown + 0.5],
      bounds: [0.5, values.length + 0.5],
    },
    y: { id: 'singular', ...scale, limits: [scale.limits[0], scale.limits[1] + room] },
    curves: [
      {
        label: 'singular value',
        isAlone: true,
        x: values.map((_, i) => i + 1),
        y: values.map((value) => onScale(value / values[0], floor)),
        stroke: { colour: 1, dash: 0, weight: seen > 40 ? 0.8 : 1.4, isDots: true },
      },
    ],
  };
}

/** Removes the paths that are switched off in the panel. It returns undefined if nothing is left of the link. */
function withChosenPaths(view: LinkView, settings: Settings): LinkView | undefined {
  const chosen = new Set(settings.paths().map(({ name }) => name));
  const plan = { ...view.plan, paths: view.plan.paths.filter(({ name }) => chosen.has(name)) };
  return plan.los === 0 && plan.paths.length === 0 ? undefined : { ...view, plan };
}

const remarksOn = ({ plan }: LinkView): string[] => (plan.isGeometric ? [] : [NO_LINE_OF_SIGHT]);

function figure(whole: LinkView, choices: Choices, work: Work): Figure {
  const settings = new Settings(whole, choices);
  const floor = settings.decibelFloor();
  const [view, remarks] = [withChosenPaths(whole, settings), remarksOn(whole)];
  if (!view) return settings.figure({ plots: [], warnings: [NO_PATHS], remarks });
  const [ofValues, ofMap] = stages(work.progress, [singularValuesCost(view.plan), jointSpectrumCost(view)]);
  const values = linkSingularValues(view.plan, ofValues);
  if (values[0] === 0) return settings.figure({ plots: [], warnings: [MATRIX_IS_ZERO] });
  const { plot, warning } = jointSpectrum(view, settings, floor, ofMap);
  const singular = singularPlot(values, view, floor);
  const noMap =
    plot || warning ? [] : ['Only two arrays that each lie along their x axis have a joint spectrum to draw.'];
  return settings.figure({
    plots: [...(plot ? [plot] : []), { ...singular, x: settings.zoomed(singular.x) }],
    notes: ['The effective rank is exp(−Σ p·ln p), with p = σ/Σσ, and edof is (Σσ²)²/Σσ⁴.', ...noMap],
    remarks,
    warnings: warning ? [warning] : [],
  });
}

function dataset(whole: LinkView, choices: Choices, work: Work): Dataset {
  const view = withChosenPaths(whole, new Settings(whole, choices));
  if (!view) throw new Problem(NO_PATHS);
  const { plan, snr } = view;
  const [ofValues, ofMatrix] = stages(work.progress, [singularValuesCost(plan), linkMatrixCost(plan)]);
  const values = linkSingularValues(plan, ofValues);
  const indices = (array: AntennaArray): Float64Array => new Float64Array(elementCount(array)).map((_, n) => n);
  return {
    axes: [
      { name: 'rx', values: indices(plan.rx) },
      { name: 'tx', values: indices(plan.tx) },
    ],
    columns: [{ name: 'H', isBare: true, ...linkMatrix(plan, ofMatrix) }],
    results: {
      singular_values: values,
      effective_rank: effectiveRank(values),
      edof: degreesOfFreedom(values),
      capacity: capacityOf(values, snr),
      snr_db: tidy(10 * Math.log10(snr)),
    },
    warnings: values[0] === 0 ? [MATRIX_IS_ZERO] : [],
    remarks: remarksOn(view),
  };
}

export const link: ViewModule<LinkView> = { figure, dataset };
