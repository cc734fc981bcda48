// Power spectrum proximity, equation (17): the overlap of a model's power density with that of `near`.
import { toRay, type Aperture, type Line, type Source } from '../geometry';
import { powers } from '../numerics/complex';
import { stages, UNWATCHED } from '../numerics/progress';
import { bandNodes } from './bandNodes';
import { rangeTo } from './field';
import { isDefined, MODELS, type ModelName } from './models';

/** Each PSP lies between 0 and 1. A model that is undefined for the sources has no entry. */
export type Psps = Partial<Record<ModelName, number>>;

/** A support thinner than this is a spike: doubles cannot place nodes in it, and it overlaps nothing. */
const THINNEST_SUPPORT = 1e-11;

function isSpike(model: ModelName, array: Aperture, source: Source): boolean {
  const support = MODELS[model].support?.(toRay(array, source));
  return support !== undefined && support[1] - support[0] < THINNEST_SUPPORT;
}

/** Returns the power of a spike's spectrum, which by Parseval's theorem is λ·∫|g|² dx. */
function spikePower(array: Aperture, source: Source): number {
  const ray = toRay(array, source);
  const taper = ray.distance ** 2 / (rangeTo(ray, ray.from) * rangeTo(ray, ray.to));
  return ray.gain ** 2 * array.wavelength * (ray.to - ray.from) * taper;
}

/** Σ min(a/totalA, b/totalB), where each array holds power times weight. */
export function overlap(a: ArrayLike<number>, totalA: number, b: ArrayLike<number>, totalB: number): number {
  let shared = 0;
  for (let i = 0; i < a.length; i++) shared += Math.min(a[i] / totalA, b[i] / totalB);
  return Math.min(1, shared);
}

/** Estimates what ∫|H|² du would be if the sources did not interfere. */
export function incoherentPower({ x, z, wavelength }: Aperture, sources: readonly Source[]): number {
  const [alongX, alongZ] = [x, z].map((side) => (side ? side.aperture * Math.min(side.aperture, wavelength) : 1));
  return sources.reduce((total, { gain }) => total + gain ** 2, 0) * alongX * alongZ;
}

/** Paths that cancel leave only rounding noise, which has no shape to compare. */
export function isNoise(power: number, ifIncoherent: number): boolean {
  return !(power > 1e-18 * ifIncoherent);
}

/** Computes the PSPs of a line to about 1e-4. `fineness` scales the number of nodes. */
export function linePsps(
  array: Line,
  sources: readonly Source[],
  models: readonly ModelName[],
  fineness = 1,
  progress = UNWATCHED,
): Psps {
  const defined = models.filter((model) => isDefined(model, array, sources));
  // The nodes do not depend on `models`, so a PSP has the same digits wherever it is shown.
  const { nodes, weights } = bandNodes(array, sources, fineness);
  const computed = [...new Set(['near', ...defined] as const)];
  const parts = computed.map((model) => {
    const spikes = new Set(sources.filter((source) => isSpike(model, array, source)));
    return {
      spikes,
      spectrum: MODELS[model].spectrum(
        array,
        sources.filter((source) => !spikes.has(source)),
      ),
    };
  });
  const reporters = stages(
    progress,
    parts.map(({ spectrum }) => spectrum.cost(nodes.length)),
  );
  const weightedPower = (place: number): [Float64Array, number] => {
    const { spikes, spectrum } = parts[place];
    const power = powers(spectrum(nodes, reporters[place]));
    let total = 0;
    for (let i = 0; i < power.length; i++) total += power[i] *= weights[i];
    for (const spike of spikes) total += spikePower(array, spike);
    return [power, total];
  };
  const scale = incoherentPower(array, sources);
  const [exact, exactTotal] = weightedPower(0);
  const result: Psps = {};
  if (isNoise(exactTotal, scale)) return result;
  for (const model of defined) {
    const [power, total] = model === 'near' ? [exact, exactTotal] : weightedPower(computed.indexOf(model));
    if (!isNoise(total, scale)) result[model] = model === 'near' ? 1 : overlap(exact, exactTotal, power, total);
  }
  return result;
}
