// Locates the sources that an array of any shape has seen.
import type { AntennaArray } from '../../model/geometry';
import { magnitudes, type ComplexArray } from '../../model/numerics/complex';
import { extent } from '../../model/numerics/numbers';
import { spacingsOf } from '../../model/shapes';
import { assessResidual, convergenceWarning, resolutionWarnings } from '../locate';
import { DECISIVE, POOR_RESIDUAL, type Fit } from '../located';
import { DECISIVE_SHARE, EXTRA_WAVES, NEGLIGIBLE, type PhaseSign } from '../phaseSign';
import { chanceIn, findFronts, leavesMore, nothingIn, sceneOf, withAnother, withRivals } from './finding';
import type { Frame } from './frame';
import { periodIn, powerIn, remainder, varianceIn, type Scene, type Solved } from './fronts';
import { estimateSources } from './uncertainty';
import { isScanned } from './scan';

const NO_FIT: Fit = { paths: [], residual: 1, hasTaper: false, isPoor: true, isConjugate: false, warnings: [] };

const isSourceIn = (scene: Scene, { cost }: Solved): boolean => 1 - cost / powerIn(scene) > chanceIn(scene);

/**
 * Decides the phase sign by fitting the conjugated data too. Both fits get the further sources that stand out, since
 * those can pass for a curvature.
 */
function phaseSignIn(scene: Scene, found: Solved, wanted: number, isIncomplete: boolean, tick: () => void): PhaseSign {
  const turned = { ...scene, samples: { re: scene.samples.re, im: scene.samples.im.map((value) => -value) } };
  const first = findFronts(turned, wanted, tick);
  if (!isSourceIn(turned, first) || found.cost - first.cost < DECISIVE * varianceIn(turned, first)) return 'ours';
  const isFirstIncomplete = leavesMore(turned, first);
  const opposite = isFirstIncomplete ? findFronts(turned, wanted + EXTRA_WAVES, tick, first) : first;
  const count = opposite.fronts.length;
  const ours = isIncomplete ? findFronts(scene, count, tick, found) : found;
  const margin = isFirstIncomplete && leavesMore(turned, opposite) ? DECISIVE_SHARE * opposite.cost : 0;
  if (ours.cost - opposite.cost < Math.max(margin, DECISIVE * varianceIn(turned, opposite))) return 'ours';
  // Plane waves from nearly one direction add up to a front that is bent either way.
  const enough = opposite.cost + (count > 1 ? NEGLIGIBLE * powerIn(scene) : 0);
  let cluster = nothingIn(scene);
  for (let n = 0; n < 2 * count && cluster.cost > enough; n++)
    cluster = withAnother({ ...scene, mostCurvature: 0 }, cluster);
  return cluster.cost <= enough ? 'open' : 'opposite';
}

/** Listed elements have no lattice from which their lobes follow, so only a scan of them all finds those. */
function searchWarnings(scene: Scene, { fronts }: Solved): string[] {
  const { array, frame, elements } = scene;
  const meanGap = Math.max(spacingsOf(array)[0], (2 * frame.radius) / elements.count ** (1 / Math.min(2, frame.rank)));
  const isSparse = array.shape === 'listed' && meanGap > 2 * periodIn(scene);
  return isSparse && !isScanned(scene, Math.max(...fronts.map(({ curvature }) => curvature)))
    ? [
        'The elements are too far apart for every place to be searched. A source may be at a grating lobe of the place given.',
      ]
    : [];
}

export function locateInSpace(
  array: AntennaArray,
  frame: Frame,
  samples: ComplexArray,
  wanted: number,
  legs: number,
  progress: (share: number) => void,
): Fit {
  const scene: Scene = {
    array,
    frame,
    samples,
    legs,
    elements: frame.elements,
    origin: [0, 0, 0],
    amplitude: array.amplitude ?? 'taper',
    mostCurvature: 1 / array.wavelength,
  };
  if (extent(magnitudes(samples))[1] === 0) return { ...NO_FIT, warnings: assessResidual(1, false, false).warnings };
  const found = findFronts(scene, wanted, (share) => progress(0.6 * share));
  progress(0.6);
  const { best, rivals } = withRivals(scene, found);
  progress(0.7);
  const isIncomplete = leavesMore(scene, best);
  // The opposite sign shows as a source that presses against κ = 0, or as power that is left.
  const isSuspect =
    isIncomplete || best.cost > POOR_RESIDUAL * powerIn(scene) || best.fronts.some(({ curvature }) => curvature === 0);
  const sign = isSuspect ? phaseSignIn(scene, best, wanted, isIncomplete, () => progress(0.8)) : 'ours';
  if (sign === 'opposite') return { ...NO_FIT, isConjugate: true };
  const { fit, paths, doubts } = estimateSources(sceneOf(scene, best), best, rivals);
  const { residual, isPoor, warnings } = assessResidual(
    fit.cost / powerIn(scene),
    isSourceIn(scene, fit),
    isIncomplete,
  );
  const left = remainder(sceneOf(scene, fit), fit.fronts);
  const [re, im] = (['re', 'im'] as const).map((part) => samples[part].map((value, n) => value - left[part][n]));
  return {
    fitted: { re, im },
    paths,
    residual,
    hasTaper: fit.amplitude !== 'flat',
    isPoor,
    isConjugate: false,
    warnings: [
      ...resolutionWarnings(paths, wanted),
      ...(sign === 'open' ? [convergenceWarning(sign, true)] : []),
      ...warnings,
      ...doubts,
      ...searchWarnings(scene, fit),
    ],
  };
}
